<script lang="ts">
  import { VERSION } from '../../src-main/util/version';
  import { callChannel } from '../app/bridge';
  import { performCommand } from '../app/commands.svelte';
  import { navigation } from '../app/navigation.svelte';
  import { runWithErrorNotice } from '../app/notices.svelte';
  import { app } from '../app/state.svelte';
  import Icon from '../controls/Icon.svelte';
  import { toSelectOptions } from '../controls/options';
  import Segmented from '../controls/Segmented.svelte';
  import { SCREENS, type ScreenEntry } from '../screens';

  const { current }: { current: string } = $props();
  const THEME_OPTIONS = toSelectOptions({ system: 'Auto', light: 'Light', dark: 'Dark' });

  function getStatusBadge({ kinds = [] }: ScreenEntry): { text: string; tone: string } | undefined {
    if (kinds.some((kind) => app.isRunning(kind))) return { text: 'running', tone: 'accent' };
    if (app.hasProject && kinds.some((kind) => app.project.results[kind]?.changed.length))
      return { text: 'stale', tone: 'warning' };
    if (app.hasProject && kinds.some((kind) => app.project.results[kind]?.missing.length))
      return { text: 'partial', tone: 'warning' };
    return undefined;
  }
</script>

<nav aria-label="Screens">
  {#each SCREENS as screen, i (screen.id)}
    {@const badge = getStatusBadge(screen)}
    {#if screen.group && screen.group !== SCREENS[i - 1].group}<p class="group">{screen.group}</p>{/if}
    <button
      class="quiet"
      aria-current={screen.id === current ? 'page' : undefined}
      disabled={i > 0 && !app.hasProject}
      onclick={() => navigation.go(screen.id)}
    >
      <Icon name={screen.icon} size={18} />
      <span class="title">{screen.title}</span>
      {#if badge}<span class="badge {badge.tone}">{badge.text}</span>{/if}
    </button>
  {/each}
  <div class="foot stack tight">
    <button class="quiet" onclick={() => performCommand('help')}>
      <Icon name="info" size={18} />Terms and shortcuts
    </button>
    <Segmented
      label="Theme"
      bare
      options={THEME_OPTIONS}
      value={app.theme}
      onchange={(theme) => runWithErrorNotice(async () => app.accept(await callChannel('app.setTheme', { theme })))}
    />
    <p class="hint">Version {VERSION}</p>
  </div>
</nav>

<style>
  nav {
    display: flex;
    flex-direction: column;
    gap: 1px;
    padding: 10px;
    overflow-y: auto;
    scrollbar-width: thin;
    background: var(--surface);
    border-right: 1px solid var(--line);
  }
  button.quiet {
    justify-content: start;
    gap: 9px;
    text-align: left;
  }
  button.quiet[aria-current] {
    background: var(--accent-wash);
    color: var(--accent);
  }
  .title {
    flex: 1;
  }
  .badge {
    margin-inline: -7px -4px;
    padding-inline: 4px;
  }
  .group {
    padding: 8px 9px 2px;
    color: var(--muted);
    font-size: 11px;
    font-weight: 600;
    letter-spacing: 0.06em;
    text-transform: uppercase;
  }
  .foot {
    margin-top: auto;
    padding-top: 6px;
  }
  .foot > :global(:not(button)) {
    margin-left: 8px;
  }
</style>
