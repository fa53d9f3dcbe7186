<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { AnalysisKind } from '../../src-main/app/contract';
  import { reportInvalidField } from '../app/drafts';
  import { runWithErrorNotice } from '../app/notices.svelte';
  import { startAnalysis } from '../app/start-analysis';
  import { app } from '../app/state.svelte';
  import Empty from './Empty.svelte';
  import ExportButton from './ExportButton.svelte';
  import Icon from './Icon.svelte';
  import JobProgress from './JobProgress.svelte';
  import Screen from './Screen.svelte';

  /** A screen that sets up one kind of analysis, runs it and shows its result. */
  interface Props {
    kind: AnalysisKind;
    title?: string;
    lead: string;
    runLabel: string;
    /** True if the project's data is insufficient for the analysis. */
    disabled?: boolean;
    /** True if the running job is a background job: the screen shows its progress itself, and a new run cancels it. */
    inBackground?: boolean;
    /** Extra buttons, placed before the standard ones. */
    more?: Snippet;
    colourOf?: (partId: string) => string;
    /** Called just before a run. */
    onrun?: () => void;
    children: Snippet;
  }

  const { kind, title, lead, runLabel, disabled, inBackground, more, colourOf, onrun, children }: Props = $props();
  /** The log check can use the log's own DNI instead of a weather record. */
  const hasWeather = $derived(app.project.weather !== null || kind === 'check');
  const isUpToDate = $derived(app.project.results[kind]?.changed.length === 0);

  async function runAnalysis(): Promise<void> {
    if (reportInvalidField()) return;
    onrun?.();
    await runWithErrorNotice(() => startAnalysis(kind));
  }
</script>

<Screen {title} {lead}>
  {#snippet actions()}
    {@render more?.()}
    <ExportButton {kind} />
    <button
      class:primary={!isUpToDate}
      disabled={disabled || (app.isRunning(kind) && !inBackground) || !hasWeather}
      onclick={runAnalysis}
    >
      <Icon name="play" />{runLabel}
    </button>
  {/snippet}

  {#if hasWeather}
    {#if app.jobs[kind]?.state !== 'done' && !inBackground}<JobProgress {kind} {colourOf} />{/if}
    {@render children()}
  {:else}
    <Empty
      title="No weather yet"
      text="Every plan is made from the site’s past weather. Ten years of it are much better than one."
      link={{ screen: 'weather', label: 'Add weather' }}
    />
  {/if}
</Screen>
