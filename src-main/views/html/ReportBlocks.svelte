<script lang="ts">
  import { formatStatValues, type FlatBlock } from '../../util/blocks';
  import ReportBlocks from './ReportBlocks.svelte';
  import ReportTable from './ReportTable.svelte';

  const PAIR_GAP = 20;

  /** `width` is in pixels. */
  const { blocks, width = 680 }: { blocks: readonly FlatBlock[]; width?: number } = $props();
</script>

<!-- A line must not break between a minus sign and its amount. -->
{#snippet prose(text: string)}
  {#each text.split(/(?<= )(-[^\d]{0,9}[\d,]*\d)/) as part, index (index)}
    {#if index % 2}<span class="amount">{part}</span>{:else}{part}{/if}
  {/each}
{/snippet}

{#each blocks as block, index (index)}
  {#if 'text' in block}
    <p class={block.tone}>{@render prose(block.text)}</p>
  {:else if 'table' in block}
    <ReportTable table={block.table} />
  {:else if 'stats' in block}
    <div class="stats">
      {#each block.stats as stat (stat)}
        <div>
          <p class="note">{stat.label}</p>
          <p class="value">
            {#each formatStatValues(stat) as text, end (end)}{end > 0 ? ' to ' : ''}<span class="amount">
                {text}
              </span>{/each}
          </p>
          <p class="note">{stat.note}</p>
        </div>
      {/each}
    </div>
  {:else if 'facts' in block}
    <dl>
      {#each block.facts as [label, text], row (row)}
        <dt>{label}</dt>
        <dd>
          {#if text.includes('\n')}
            <ul>
              {#each text.split('\n') as line (line)}<li>{@render prose(line)}</li>{/each}
            </ul>
          {:else}{@render prose(text)}{/if}
        </dd>
      {/each}
    </dl>
  {:else if 'pair' in block}
    <div class="pair"><ReportBlocks blocks={block.pair} width={(width - PAIR_GAP) / 2} /></div>
  {:else}
    <figure>
      <figcaption>
        <h3>{block.title}</h3>
        {#if block.note}<p class="note">{block.note}</p>{/if}
      </figcaption>
      <!-- svelte-ignore a11y_no_interactive_element_to_noninteractive_role (a printed chart is only a picture) -->
      <canvas
        {width}
        height={block.reportHeight ?? block.height}
        role="img"
        aria-label="Chart: {block.title}"
        data-chart={JSON.stringify(block.chart())}
      ></canvas>
    </figure>
  {/if}
{/each}
