<script lang="ts">
  import { COMMANDS, type CommandId } from '../../src-main/app/contract';
  import { callChannel } from '../app/bridge';
  import { performCommand, formatShortcut } from '../app/commands.svelte';
  import { receiveDelivery } from '../app/files';
  import { runWithErrorNotice } from '../app/notices.svelte';
  import { app } from '../app/state.svelte';
  import IconButton from '../controls/IconButton.svelte';
  import MenuButton from '../controls/MenuButton.svelte';
  import mark from '../mark.svg';

  const createMenuItem = (id: CommandId) => ({
    label: COMMANDS[id].label,
    shortcut: formatShortcut(id),
    run: () => performCommand(id),
  });
  const saveCopy = () => runWithErrorNotice(async () => receiveDelivery(await callChannel('project.sendCopy', {})));
  const items = $derived([
    createMenuItem('new'),
    createMenuItem('open'),
    createMenuItem('saveAs'),
    { label: app.host === 'browser' ? 'Download a copy' : 'Save a copy…', run: saveCopy },
    createMenuItem('export'),
    createMenuItem('close'),
  ]);
</script>

<header>
  <div class="brand"><img src={mark} alt="" width="26" height="26" />Helioplan</div>
  {#if app.hasProject}
    {@const { name, path, unsaved, undoLabel, redoLabel, weather } = app.project}
    <div class="project">
      <span class="name" title={path ?? name}>{name}</span>
      {#if weather?.synthetic}<span class="badge warning">Synthetic weather</span>{/if}
      <span class="hint">{unsaved ? 'Unsaved changes' : path ? 'Saved' : ''}</span>
    </div>
    <IconButton
      icon="undo"
      label="Undo {undoLabel ?? ''}"
      disabled={!undoLabel}
      onclick={() => performCommand('undo')}
    />
    <IconButton
      icon="redo"
      label="Redo {redoLabel ?? ''}"
      disabled={!redoLabel}
      onclick={() => performCommand('redo')}
    />
    <MenuButton label="Project" quiet {items} />
    <button title={formatShortcut('save')} onclick={() => performCommand('save')}>Save</button>
  {/if}
</header>

<style>
  header {
    display: flex;
    grid-column: 1 / -1;
    align-items: center;
    gap: 4px;
    height: 48px;
    padding: 0 16px;
    background: var(--surface);
    border-bottom: 1px solid var(--line);
  }
  .brand {
    display: flex;
    flex: none;
    align-items: center;
    gap: 9px;
    width: 212px;
    font-size: 16px;
    font-weight: 600;
  }
  .project {
    display: flex;
    flex: 1;
    align-items: baseline;
    gap: 10px;
    min-width: 0;
    white-space: nowrap;
  }
  .name {
    overflow: hidden;
    font-weight: 600;
    text-overflow: ellipsis;
  }
</style>
