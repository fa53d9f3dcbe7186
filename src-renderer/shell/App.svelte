<script lang="ts">
  import { callChannel } from '../app/bridge';
  import { handleNavigationKey, helpDialog, handleCommandKey, handleHistoryInput } from '../app/commands.svelte';
  import { unstoredLabels } from '../app/drafts';
  import { fileDrops } from '../app/drops.svelte';
  import { exportState } from '../app/exporting.svelte';
  import { connectToHost, hostConnection } from '../app/link.svelte';
  import { navigation } from '../app/navigation.svelte';
  import { hasUnsavedWork } from '../app/project-actions';
  import { prompts } from '../app/questions.svelte';
  import { app } from '../app/state.svelte';
  import { DARK_THEME, LIGHT_THEME, setChartThemeContext } from '../charts/theme';
  import { SCREENS } from '../screens';
  import ExportDialog from './ExportDialog.svelte';
  import HelpDialog from './HelpDialog.svelte';
  import NoticeList from './NoticeList.svelte';
  import QuestionDialog from './QuestionDialog.svelte';
  import ScreenHost from './ScreenHost.svelte';
  import Sidebar from './Sidebar.svelte';
  import TopBar from './TopBar.svelte';

  connectToHost();
  setChartThemeContext(() => (app.dark ? DARK_THEME : LIGHT_THEME));

  const screen = $derived((app.hasProject && SCREENS.find(({ id }) => id === navigation.screen)) || SCREENS[0]);
  const projectKey = $derived(app.hasProject ? app.project.key : '');

  $effect(() => {
    document.documentElement.dataset.theme = app.dark ? 'dark' : 'light';
    document.title = app.hasProject ? `${app.project.unsaved ? '• ' : ''}${app.project.name} – Helioplan` : 'Helioplan';
  });

  const unstoredLabel = $derived([...unstoredLabels.values()][0] ?? null);
  $effect(() => {
    if (app.host === 'electron') void callChannel('app.setUnstoredField', { label: unstoredLabel });
  });

  function onkeydown(event: KeyboardEvent): void {
    handleNavigationKey(event, SCREENS);
    handleCommandKey(event);
  }

  /** Under Electron, the main process shows the confirmation instead. */
  function onbeforeunload(event: BeforeUnloadEvent): void {
    if (app.host === 'browser' && !hostConnection.lost && (unstoredLabel !== null || hasUnsavedWork()))
      event.preventDefault();
  }

  function ondragover(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    fileDrops.hovering = true;
  }

  function ondrop(event: DragEvent): void {
    fileDrops.hovering = false;
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    void fileDrops.receive([...event.dataTransfer.files]);
  }
</script>

<svelte:window
  {onkeydown}
  onbeforeinput={handleHistoryInput}
  {onbeforeunload}
  {ondragover}
  {ondrop}
  ondragleave={() => (fileDrops.hovering = false)}
/>

{#if app.ready}
  <div class="app">
    <TopBar />
    <Sidebar current={screen.id} />
    {#key projectKey + screen.id}<ScreenHost {screen} />{/key}
  </div>
{/if}
<NoticeList />
{#if prompts.current}{#key prompts.current}<QuestionDialog question={prompts.current} />{/key}{/if}
{#if exportState.exportRequest}<ExportDialog
    exportRequest={exportState.exportRequest}
    onclose={() => (exportState.exportRequest = null)}
  />{/if}
{#if helpDialog.open}<HelpDialog onclose={() => (helpDialog.open = false)} />{/if}

<style>
  .app {
    display: grid;
    grid-template: auto minmax(0, 1fr) / 228px minmax(0, 1fr);
    height: 100vh;
  }
</style>
