<script lang="ts">
  import type { CommandId, OpenProjectResult } from '../../../src-main/app/contract';
  import { callChannel } from '../../app/bridge';
  import { performCommand } from '../../app/commands.svelte';
  import { runWithErrorNotice } from '../../app/notices.svelte';
  import { switchProject } from '../../app/project-actions';
  import { createQuery } from '../../app/query.svelte';
  import { prompts } from '../../app/questions.svelte';
  import { app } from '../../app/state.svelte';
  import { formatLocalDateTime } from '../../app/text';
  import Banner from '../../controls/Banner.svelte';
  import Card from '../../controls/Card.svelte';
  import Icon, { type IconName } from '../../controls/Icon.svelte';
  import Screen from '../../controls/Screen.svelte';
  import Today from './Today.svelte';

  const START_ACTIONS: { command: CommandId; icon: IconName; title: string; text: string }[] = [
    {
      command: 'example',
      icon: 'sun',
      title: 'Open the example',
      text: 'A 115 MWe tower at Woomera with 16 years of synthetic weather, its card and a year’s result.',
    },
    {
      command: 'new',
      icon: 'plus',
      title: 'New project',
      text: 'Describe your plant, then add your own weather and prices.',
    },
    {
      command: 'open',
      icon: 'folder',
      title: 'Open a project file',
      text: 'One .helioplan file holds the plant, the weather and the results.',
    },
  ];
  const STEPS = {
    'Real days become scenarios':
      'Every day of a month, in each year of your weather, is one course that the sun could take.',
    'A playbook gives the orders':
      'For each time of day, sky and tank level, it says what the receiver and the turbine should do.',
    'Unseen years are the judge':
      'It is simulated on weather that it was not made for, and compared with your own practice or a simple rule.',
  };

  let discardCount = $state(0);
  let isBusy = $state(false);
  const listing = createQuery(
    () => [discardCount, app.hasProject && [app.project.path, app.project.unsaved]],
    () => callChannel('project.list', {}),
  );

  async function runExclusively(action: () => Promise<unknown>): Promise<void> {
    if (isBusy) return;
    isBusy = true;
    await runWithErrorNotice(action);
    isBusy = false;
  }

  const openProject = (loadProject: () => Promise<OpenProjectResult>) =>
    runExclusively(() => switchProject(loadProject));

  async function discardRecovery(id: string, name: string): Promise<void> {
    if (
      !(await prompts.ask({
        title: `Discard the unsaved work on ${name}?`,
        text: 'This cannot be undone.',
        choices: ['Discard'],
      }))
    )
      return;
    await runWithErrorNotice(() => callChannel('project.discardUnsaved', { id }));
    discardCount++;
  }
</script>

<Screen
  title="Plan a solar tower’s next days before you know the weather"
  lead="Helioplan finds the orders that earn most across many real weather histories."
>
  {#each listing.value?.unsaved ?? [] as { id, name, savedMs } (id)}
    <Banner tone="warning">
      Unsaved work on <strong>{name}</strong> was kept from {formatLocalDateTime(savedMs)}.
      {#snippet action()}
        <button class="primary" onclick={() => openProject(() => callChannel('project.recover', { id }))}>
          Recover
        </button>
        <button onclick={() => discardRecovery(id, name)}>Discard</button>
      {/snippet}
    </Banner>
  {/each}

  {#if app.hasProject && app.project.weather}<Today />{/if}

  <div class="thirds">
    {#each START_ACTIONS as { command, icon, title, text } (command)}
      <button
        class="way"
        class:first={command === 'example'}
        onclick={() => runExclusively(() => performCommand(command))}
      >
        <Icon name={icon} size={26} />
        <strong>{title}</strong>
        <span>{text}</span>
      </button>
    {/each}
  </div>

  {#if isBusy}<label class="card row">Opening the project… <progress></progress></label>{/if}

  <Card title="Recent projects" note={listing.value?.folder ? `In ${listing.value.folder}` : undefined}>
    {#if listing.value?.projects.length}
      <ul class="plain">
        {#each listing.value.projects as { path, name, modifiedMs } (path)}
          <li>
            <button class="link" onclick={() => openProject(() => callChannel('project.openListed', { path }))}>
              {name}
            </button>
            <span class="hint path">{listing.value.folder ? '' : path}</span>
            <span class="hint">{formatLocalDateTime(modifiedMs)}</span>
          </li>
        {/each}
      </ul>
    {:else}
      <p class="muted">{listing.error ?? 'Projects that you save will be listed here.'}</p>
    {/if}
  </Card>

  <Card title="How it works">
    <ol class="thirds">
      {#each Object.entries(STEPS) as [title, text], i (title)}
        <li>
          <span class="number" aria-hidden="true">{i + 1}</span>
          <div>
            <h3>{title}</h3>
            <p class="muted">{text}</p>
          </div>
        </li>
      {/each}
    </ol>
  </Card>
</Screen>

<style>
  .thirds {
    display: grid;
    grid-template-columns: repeat(3, 1fr);
    gap: var(--gap);
    padding: 0;
  }
  .way {
    flex-direction: column;
    align-items: start;
    justify-content: start;
    padding: 20px;
    border-color: var(--line);
    border-radius: var(--radius);
    color: var(--accent);
    text-align: left;
  }
  .way.first {
    background: var(--accent-wash);
    border-color: var(--accent);
  }
  .way strong {
    font-size: 16px;
  }
  .way span {
    color: var(--muted);
  }
  li {
    display: flex;
    gap: 12px;
  }
  ul li {
    align-items: center;
    padding: 5px 0;
    border-top: 1px solid var(--line);
  }
  ul button {
    flex: 0 1 auto;
  }
  .path {
    flex: 1;
    overflow-wrap: anywhere;
  }
  .number {
    flex: none;
    width: 24px;
    height: 24px;
    background: var(--sunken);
    border-radius: 50%;
    font-weight: 600;
    line-height: 24px;
    text-align: center;
  }
</style>
