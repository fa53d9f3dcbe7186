<script lang="ts">
  import { createNowCard } from '../../../src-main/analyses/now/card';
  import { formatWeekdayDate } from '../../../src-main/analyses/now/site-clock';
  import { formatFirstOrders } from '../../../src-main/analyses/now/first-orders';
  import { getPlanDate } from '../../../src-main/analyses/now/result';
  import { MAX_REVISION_COUNT } from '../../../src-main/analyses/now/revisions';
  import type { SimulatedPlan } from '../../../src-main/analyses/now/simulation';
  import { createDayAheadTable, listRevisionRows, createRevisionsTable } from '../../../src-main/analyses/now/tables';
  import { app } from '../../app/state.svelte';
  import DataTable from '../../controls/DataTable.svelte';
  import PlaybookCard from '../../controls/PlaybookCard.svelte';
  import SelectField from '../../controls/SelectField.svelte';
  import SaveButton from './SaveButton.svelte';

  const { result }: { result: SimulatedPlan } = $props();
  const revisions = $derived(listRevisionRows(result, Date.parse(app.project.results.now?.madeAt ?? '')));
  const earlierRevisions = $derived(result.revisions ?? []);
  let issuedMs = $state(0);
  const selectedRevision = $derived(
    earlierRevisions.find(({ issue }) => issue.issuedMs === issuedMs) ?? earlierRevisions.at(-1),
  );
  const options = $derived(
    earlierRevisions.toReversed().map((revision) => ({
      value: revision.issue.issuedMs,
      label: `Revision ${revision.issue.revision} of ${formatWeekdayDate(getPlanDate(revision))}`,
    })),
  );
</script>

<div class="card">
  <DataTable
    table={{
      ...createRevisionsTable(revisions),
      note: `Each new plan is the next revision of its day. The project keeps the ${MAX_REVISION_COUNT} before it.`,
    }}
  />
</div>
{#if selectedRevision}
  <section class="card stack">
    <div class="fields">
      <SelectField
        label="Look back at"
        {options}
        value={selectedRevision.issue.issuedMs}
        onchange={(ms) => (issuedMs = ms)}
      />
    </div>
    {#if selectedRevision.playbook}
      <div class="row apart">
        <p>{formatFirstOrders(selectedRevision, selectedRevision.playbook)}</p>
        <SaveButton product="card" label="Save this card" planId={String(selectedRevision.issue.issuedMs)} />
      </div>
      <PlaybookCard card={createNowCard(selectedRevision, selectedRevision.playbook)} />
    {/if}
    <DataTable table={createDayAheadTable(selectedRevision, selectedRevision.declaration)} />
  </section>
{/if}

<style>
  .fields {
    grid-template-columns: 260px;
  }
</style>
