<script lang="ts">
  import { NowRequestModel } from '../now/entry.svelte';
  import { listProjectLimits, formatEditableLimit, type LimitTimeBasis } from './limits';
  import LimitsDialog from './LimitsDialog.svelte';

  /** Summarises the limits whose time basis is in `holds`, and opens their editor. A new limit uses `holds[0]`. */
  const { holds = ['daily', 'dated', 'study'] }: { holds?: LimitTimeBasis[] } = $props();
  const entry = new NowRequestModel();
  const texts = $derived(
    listProjectLimits(entry)
      .filter((limit) => holds.includes(limit.when))
      .filter((limit) => limit.when !== 'dated' || entry.msOf(limit.to) > entry.firstStepMs)
      .map((limit) => formatEditableLimit(entry, limit)),
  );
  let isEditing = $state(false);
</script>

<section class="card" aria-label="Operating limits">
  <p><strong>Operating limits:</strong> {texts.join('; ') || 'none'}.</p>
  <button class="small" onclick={() => (isEditing = true)}>Outages and caps…</button>
</section>
{#if isEditing}<LimitsDialog {entry} usual={holds[0]} onclose={() => (isEditing = false)} />{/if}

<style>
  section.card {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: var(--gap);
    padding-block: 8px;
  }
</style>
