<script lang="ts">
  import { formatCell, formatMoney, toPercentCell } from '../../src-main/util/table';
  import type { AnalysisKind, JobPartStatus } from '../../src-main/app/contract';
  import { callChannel } from '../app/bridge';
  import { runWithErrorNotice } from '../app/notices.svelte';
  import { app } from '../app/state.svelte';
  import { capitaliseFirstLetter, formatJobDuration } from '../app/text';
  import Banner from './Banner.svelte';
  import Card from './Card.svelte';
  import Swatch from './Swatch.svelte';

  interface Props {
    kind: AnalysisKind;
    colourOf?: (partId: string) => string;
    /** True if the job's parts can stop early and return their incumbent solution. */
    stoppable?: boolean;
    /** Explains the metrics while the job runs. */
    note?: string;
  }

  const { kind, colourOf = () => 'var(--accent)', stoppable, note }: Props = $props();
  const job = $derived(app.jobs[kind]);
  const STATE_TITLES = { running: 'Running', done: 'Finished', cancelled: 'Cancelled', failed: 'Failed' };

  const stopJob = (part?: string): unknown => runWithErrorNotice(() => callChannel('job.stop', { kind, part }));

  function formatPartState({ state, progress, seconds, secondsLeft }: JobPartStatus): string {
    if (state === 'done') return `Done in ${formatJobDuration(seconds)}`;
    if (state !== 'running') return capitaliseFirstLetter(state);
    const remainingText =
      secondsLeft === null
        ? ''
        : `, about ${formatJobDuration(Math.max(1, Math.round(secondsLeft))).replace('.0', '')}\u00a0left`;
    return capitaliseFirstLetter(progress?.stage ?? 'running') + remainingText;
  }

  function formatPartMetrics({ progress, state }: JobPartStatus): string {
    if (state !== 'running' || progress?.bestProfit === undefined) return '';
    const formatAmount = (value: number): string => formatMoney(value, app.document.tariff.currency);
    const boundText =
      typeof progress.bound === 'number'
        ? `, bound ${formatAmount(progress.bound)}, gap ${formatCell(toPercentCell(progress.gap))}`
        : '';
    return `Best so far ${formatAmount(progress.bestProfit)}${boundText}`;
  }
</script>

{#if job}
  <Card title={STATE_TITLES[job.state]} note={job.state === 'running' ? note : undefined}>
    {#snippet actions()}
      {#if job.state === 'running'}
        {#if stoppable}<button onclick={() => stopJob()}>Stop and keep the best so far</button>{/if}
        <button onclick={() => runWithErrorNotice(() => callChannel('job.cancel', { kind }))}>Cancel</button>
      {/if}
    {/snippet}
    {#if job.message}<Banner tone={job.state === 'failed' ? 'error' : 'info'}>{job.message}</Banner>{/if}
    <ul class="plain" aria-label="Progress">
      {#each job.parts as part (part.id)}
        {@const percentDone = Math.round(100 * (part.state === 'done' ? 1 : (part.progress?.fraction ?? 0)))}
        <li>
          <span><Swatch colour={colourOf(part.id)} />{part.title}</span>
          <div class="track" role="progressbar" aria-label={part.title} aria-valuenow={percentDone}>
            <div style:width="{percentDone}%" style:background={colourOf(part.id)}></div>
          </div>
          <span class="hint">{formatPartState(part)}</span>
          <span class="figures">{formatPartMetrics(part)}</span>
          {#if stoppable && part.state === 'running'}
            <button class="small" aria-label="Stop {part.title}" onclick={() => stopJob(part.id)}>Stop</button>
          {/if}
          {#if part.message}<p class="message {part.state === 'failed' ? 'problem' : 'hint'}">{part.message}</p>{/if}
        </li>
      {/each}
    </ul>
  </Card>
{/if}

<style>
  li {
    display: grid;
    grid-template-columns: minmax(150px, 235px) minmax(60px, 1fr) minmax(130px, 2fr) minmax(150px, 2.4fr) 48px;
    align-items: center;
    gap: 0 14px;
    min-height: 38px;
    padding: 2px 0;
    border-top: 1px solid var(--line);
  }
  .track {
    height: 6px;
    overflow: hidden;
    background: var(--sunken);
    border-radius: 3px;
  }
  .track div {
    height: 100%;
    transition: width 0.15s linear;
  }
  .figures {
    font-size: 13px;
    font-variant-numeric: tabular-nums;
  }
  .message {
    grid-column: 3 / -1;
  }
</style>
