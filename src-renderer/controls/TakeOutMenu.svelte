<script lang="ts">
  import { saveFile } from '../app/files';
  import { runWithErrorNotice, notices } from '../app/notices.svelte';
  import MenuButton from './MenuButton.svelte';

  /** Saves or copies one chart or table. */
  interface Props {
    title: string;
    /** Includes the extension. */
    fileName: string;
    content: () => string | Promise<Blob>;
    /** Returns the clipboard content, by MIME type. */
    clipping: () => Record<string, Blob | Promise<Blob>>;
  }

  const { title, fileName, content, clipping }: Props = $props();

  async function copyToClipboard(): Promise<void> {
    try {
      await navigator.clipboard.write([new ClipboardItem(clipping())]);
      notices.show('good', 'Copied to the clipboard.');
    } catch {
      notices.show('error', 'The clipboard would not take it. Save it as a file instead.');
    }
  }

  const items = $derived([
    {
      label: `Save as ${fileName.split('.').at(-1)?.toUpperCase()}…`,
      run: () => runWithErrorNotice(async () => saveFile(fileName, await content())),
    },
    { label: 'Copy to the clipboard', run: copyToClipboard },
  ]);
</script>

<MenuButton label="Save or copy: {title}" icon="download" quiet {items} />
