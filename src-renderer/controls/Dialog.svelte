<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    /** In pixels. */
    width?: number;
    /** Called on Escape. The dialog stays open while its parent renders it. */
    onclose: () => void;
    children: Snippet;
    buttons: Snippet;
  }

  const { title, width = 480, onclose, children, buttons }: Props = $props();
  const id = $props.id();

  function attachModal(dialog: HTMLDialogElement): () => void {
    const opener = document.activeElement;
    dialog.showModal();
    dialog.querySelector<HTMLElement>('[data-first]')?.focus();
    return () => opener instanceof HTMLElement && opener.focus();
  }
</script>

<dialog aria-labelledby={id} style:width="{width}px" {onclose} {@attach attachModal}>
  <h2 {id}>{title}</h2>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls, so the keyboard must reach it) -->
  <div class="body stack" role="group" aria-labelledby={id} tabindex="0">{@render children()}</div>
  <div class="buttons row">{@render buttons()}</div>
</dialog>

<style>
  dialog[open] {
    display: flex;
    flex-direction: column;
    max-width: calc(100vw - 48px);
    max-height: calc(100vh - 40px);
    margin: auto;
    padding: 0;
    background: var(--surface);
    border: 1px solid var(--line);
    border-radius: 10px;
    box-shadow: var(--shadow);
    color: inherit;
  }
  dialog::backdrop {
    background: rgb(10 15 22 / 50%);
  }
  h2 {
    padding: 16px 20px 8px;
    font-size: 17px;
    overflow-wrap: anywhere;
  }
  .body {
    gap: 12px;
    padding: 4px 20px 18px;
    overflow-y: auto;
    outline-offset: -2px;
  }
  .body > :global(*) {
    flex: none;
  }
  .buttons {
    justify-content: end;
    padding: 12px 20px;
    border-top: 1px solid var(--line);
  }
</style>
