<script lang="ts">
  import { formatMethodName, isMethodId } from '../../src-main/optimization/methods/catalogue';
  import {
    MAX_DETAIL_LENGTHS,
    formatPartialWarning,
    HYBRID_RULES,
    HYBRID_RULES_WARNING,
    PAPER_SIZES,
    type ChannelInput,
    type ReportDetails,
  } from '../../src-main/app/contract';
  import { getErrorMessage } from '../../src-main/util/errors';
  import { callChannel } from '../app/bridge';
  import type { ExportTarget } from '../app/exporting.svelte';
  import { completeDelivery } from '../app/files';
  import { app } from '../app/state.svelte';
  import { study } from '../app/study.svelte';
  import Banner from '../controls/Banner.svelte';
  import Dialog from '../controls/Dialog.svelte';
  import { toSelectOptions } from '../controls/options';
  import Segmented from '../controls/Segmented.svelte';
  import SelectField from '../controls/SelectField.svelte';
  import TextField from '../controls/TextField.svelte';
  import { savedPlan } from '../screens/now/entry.svelte';

  type Product = ChannelInput<'export.save'>['product'];

  const DETAIL_FIELDS = toSelectOptions({ plantName: 'Plant’s name', title: 'Title', author: 'Author' });

  const { exportRequest, onclose }: { exportRequest: ExportTarget; onclose: () => void } = $props();
  const id = $props.id();
  const { kind } = $derived(exportRequest);
  const details = $derived(app.document.report);
  const changedInputs = $derived(app.project.results[kind]?.changed ?? []);
  const missing = $derived(app.project.results[kind]?.missing ?? []);
  const entries = $derived(kind === 'study' ? (study.result?.plans ?? []) : []);
  const plans = $derived(entries.filter(({ plan }) => plan));
  const playbooks = $derived(entries.filter(({ playbook }) => playbook));
  /** Returns the id of the displayed plan if it is in `candidates`, else of the recommended plan, else of the first. */
  const findDefaultPlanId = (candidates: typeof entries): string | undefined =>
    [exportRequest.planId, study.recommendation?.planId, study.recommendation?.fixed?.planId, candidates[0]?.id].find(
      (candidateId) => candidates.some(({ id }) => id === candidateId),
    );
  let planId = $derived(findDefaultPlanId(plans));
  let cardId = $derived(findDefaultPlanId(playbooks));
  let isSaving = $state(false);
  let status = $state({ text: '', problem: false });

  const createLengthValidator = (field: keyof typeof MAX_DETAIL_LENGTHS) => (text: string) =>
    text.length > MAX_DETAIL_LENGTHS[field] ? `use at most ${MAX_DETAIL_LENGTHS[field]} characters.` : undefined;

  function editDetails(change: Partial<ReportDetails>): void {
    void app.edit('the change to the report’s details', { report: { ...details, ...change } });
  }

  async function saveExport(product: Product, pdf: boolean): Promise<void> {
    if (isSaving) return;
    [isSaving, status] = [true, { text: 'Making the file…', problem: false }];
    try {
      const { delivery, notice } = await callChannel('export.save', {
        kind,
        product,
        pdf,
        planId: product.startsWith('card') ? cardId : planId,
      });
      const deliveryMessage = completeDelivery(delivery);
      status = { text: deliveryMessage && `${notice ?? ''} ${deliveryMessage}`, problem: notice !== null };
    } catch (error) {
      status = { text: getErrorMessage(error), problem: true };
    }
    isSaving = false;
  }
</script>

{#snippet offer(product: Product, name: string, text: string, formats: string[])}
  <div>
    <h3>{name}</h3>
    <p class="hint">{text}</p>
  </div>
  <div class="row formats">
    {#each formats as format (format)}
      <button
        class:primary={product === 'report' && format === 'PDF'}
        aria-label="{name} as {format}"
        aria-disabled={isSaving}
        onclick={() => saveExport(format === 'CSV' ? 'cardCsv' : product, format === 'PDF')}
      >
        {format}
      </button>
    {/each}
  </div>
{/snippet}

{#snippet selector(label: string, among: typeof entries, value: string, onchange: (value: string) => void)}
  {@const options = among.map(({ id, name }) => ({ value: id, label: isMethodId(id) ? formatMethodName(id) : name }))}
  <div class="plan"><SelectField {label} bare {options} {value} {onchange} /></div>
{/snippet}

<Dialog title="Export the {app.project.results[kind]?.title ?? 'result'}" width={900} {onclose}>
  {#if missing.length}<Banner tone="warning">{formatPartialWarning(missing)} Exports say so.</Banner>{/if}
  {#if changedInputs.includes(HYBRID_RULES)}
    <Banner tone="warning">{HYBRID_RULES_WARNING} Exports say so.</Banner>
  {:else if changedInputs.length}
    <Banner>
      The project has changed since this was run ({changedInputs.join(', ')}). Exports show it as it was run, and say
      so.
    </Banner>
  {/if}
  <div class="sides">
    <div class="stack details">
      {#each DETAIL_FIELDS as { value: field, label } (field)}
        <TextField
          {label}
          placeholder={field === 'plantName' ? 'The project’s name' : 'Optional'}
          value={details[field]}
          check={createLengthValidator(field)}
          onchange={(text) => editDetails({ [field]: text })}
        />
      {/each}
      <div class="field">
        <label for={id}>Notes</label>
        <textarea
          {id}
          rows="4"
          placeholder="Optional"
          maxlength={MAX_DETAIL_LENGTHS.notes}
          value={details.notes}
          onchange={({ currentTarget }) => editDetails({ notes: currentTarget.value })}></textarea>
      </div>
      <Segmented
        label="Paper"
        options={PAPER_SIZES.map((size) => ({ value: size, label: size }))}
        value={details.paper}
        onchange={(paper) => editDetails({ paper })}
      />
    </div>
    <div class="offers">
      {@render offer(
        'report',
        'Report',
        'The finding on page one, then charts, tables and inputs. It opens without Helioplan.',
        ['PDF', 'HTML'],
      )}
      {#if kind === 'now' || cardId}
        {@render offer('card', 'Playbook’s card', 'A page for each day. The CSV imports again.', [
          'PDF',
          'HTML',
          'CSV',
        ])}
      {/if}
      {#if cardId && playbooks.length > 1}
        {@render selector('Playbook on the card', playbooks, cardId, (value) => (cardId = value))}
      {/if}
      {#if planId || (kind === 'now' && savedPlan.value?.plan)}
        {@render offer(
          'sheet',
          'Operator’s sheet',
          'The fixed plan on one page: times and set-points, with storage and forced stops.',
          ['PDF', 'HTML'],
        )}
      {/if}
      {#if planId}{@render selector('Plan on the sheet', plans, planId, (value) => (planId = value))}{/if}
      {@render offer('workbook', 'Workbook', 'Every figure and input, for Excel or LibreOffice.', ['XLSX'])}
      {@render offer(
        'tables',
        'CSV files',
        `The workbook’s tables, and ${kind === 'backtest' ? 'each policy’s set-points as SAM’s dispatch targets, with a note on how to run them' : 'any plans in the form that imports again'}.`,
        ['ZIP'],
      )}
    </div>
  </div>
  {#snippet buttons()}
    <p role="status" class={status.problem ? 'problem' : 'muted'}>{status.text}</p>
    <button onclick={onclose}>Close</button>
  {/snippet}
</Dialog>

<style>
  .sides {
    display: grid;
    grid-template-columns: 4fr 6fr;
    gap: 24px;
  }
  .details {
    gap: 10px;
  }
  .offers {
    display: grid;
    grid-template-columns: 1fr auto;
    align-content: start;
    align-items: start;
    gap: 18px 16px;
    padding-left: 24px;
    border-left: 1px solid var(--line);
  }
  h3 {
    font-size: 14px;
  }
  .formats {
    justify-content: end;
    gap: 8px;
  }
  .formats button {
    width: 64px;
  }
  [aria-disabled='true'] {
    cursor: progress;
  }
  .plan {
    grid-column: 1 / -1;
    margin-top: -12px;
  }
  [role='status'] {
    flex: 1;
    overflow-wrap: anywhere;
  }
</style>
