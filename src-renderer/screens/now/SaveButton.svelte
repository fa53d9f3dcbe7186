<script lang="ts">
  import { callChannel } from '../../app/bridge';
  import { receiveDelivery } from '../../app/files';
  import { runWithErrorNotice, notices } from '../../app/notices.svelte';
  import Icon from '../../controls/Icon.svelte';

  /** Exports one `product` of the plan. The card and the sheet are saved as PDF. */
  const { product, label, planId }: { product: 'card' | 'sheet' | 'workbook'; label: string; planId?: string } =
    $props();
  let isSaving = $state(false);

  async function saveExport(): Promise<void> {
    if (isSaving) return;
    isSaving = true;
    const saved = await runWithErrorNotice(() =>
      callChannel('export.save', { kind: 'now', product, planId, pdf: product !== 'workbook' }),
    );
    isSaving = false;
    if (saved) receiveDelivery(saved.delivery);
    if (saved?.notice) notices.show('warning', saved.notice);
  }
</script>

<button aria-disabled={isSaving} onclick={saveExport}>
  <Icon name="download" />{isSaving ? 'Making the file…' : label}
</button>
