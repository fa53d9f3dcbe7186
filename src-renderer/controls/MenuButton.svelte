<script lang="ts">
  import Icon, { type IconName } from './Icon.svelte';

  interface MenuItem {
    label: string;
    shortcut?: string;
    run: () => unknown;
  }

  /** `icon` replaces the visible label. */
  const { label, items, quiet, icon }: { label: string; items: MenuItem[]; quiet?: boolean; icon?: IconName } =
    $props();
  const ITEM_HEIGHT = 32;
  const id = $props.id();
  let opener: HTMLButtonElement;
  let menu: HTMLElement;
  let isOpen = $state(false);

  const listItemButtons = (): HTMLElement[] => [...menu.querySelectorAll('button')];

  function positionMenu(): void {
    const { top, bottom, right } = opener.getBoundingClientRect();
    const { clientWidth, clientHeight } = document.documentElement;
    const fitsBelow = bottom + ITEM_HEIGHT * (items.length + 1) < clientHeight;
    Object.assign(menu.style, {
      top: fitsBelow ? `${bottom + 4}px` : '',
      bottom: fitsBelow ? '' : `${clientHeight - top + 4}px`,
      right: `${clientWidth - right}px`,
    });
  }

  function ontoggle({ newState }: ToggleEvent): void {
    isOpen = newState === 'open';
    if (isOpen) listItemButtons()[0].focus();
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.key === 'Tab') menu.hidePopover();
    const offset = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!offset) return;
    event.preventDefault();
    listItemButtons()
      .at((listItemButtons().indexOf(event.target as HTMLElement) + offset) % items.length)
      ?.focus();
  }

  function selectItem(item: MenuItem): void {
    menu.hidePopover();
    item.run();
  }
</script>

<button
  bind:this={opener}
  class:quiet
  class:icon
  aria-label={icon && label}
  title={icon && label}
  popovertarget={id}
  aria-haspopup="menu"
  aria-expanded={isOpen}
>
  {#if icon}<Icon name={icon} />{:else}{label}<Icon name="down" size={14} />{/if}
</button>
<div
  bind:this={menu}
  {id}
  popover="auto"
  role="menu"
  aria-label={label}
  tabindex="-1"
  onbeforetoggle={positionMenu}
  {ontoggle}
  {onkeydown}
>
  {#each items as item (item.label)}
    <button role="menuitem" class="quiet" onclick={() => selectItem(item)}>
      {item.label}<span class="hint">{item.shortcut}</span>
    </button>
  {/each}
</div>

<style>
  .icon {
    min-height: 24px;
    padding: 0 4px;
    color: var(--muted);
  }
  [popover] {
    inset: auto;
    padding: 4px;
    background: var(--surface);
    border: 1px solid var(--line);
    border-radius: var(--radius);
    box-shadow: var(--shadow);
    color: inherit;
  }
  [role='menuitem'] {
    display: flex;
    justify-content: space-between;
    gap: 28px;
    width: 100%;
  }
</style>
