<script lang="ts">
  import { untrack, type Snippet } from 'svelte';
  import { formatStatValues, selectBlocks, type Blocks } from '../../src-main/util/blocks';
  import { getSyntheticContext } from '../app/synthetic';
  import ChartFrame from '../charts/ChartFrame.svelte';
  import BlockList from './Blocks.svelte';
  import Card from './Card.svelte';
  import Choice from './Choice.svelte';
  import DataTable from './DataTable.svelte';
  import Finding from './Finding.svelte';
  import Fold from './Fold.svelte';
  import Stats from './Stats.svelte';
  import Warnings from './Warnings.svelte';

  interface Props {
    blocks: Blocks;
    /** The screen's controls, by the names that `slot` and `action` refer to. */
    slots?: Record<string, Snippet>;
    /** Inside a card, blocks get no card of their own. */
    nested?: boolean;
  }

  const { blocks, slots = {}, nested = false }: Props = $props();
  const isSynthetic = getSyntheticContext();
  const screenBlocks = $derived(selectBlocks(blocks, 'screen'));

  /** The texts of the consecutive warnings from `start`, which share one banner. */
  function listWarnings(start: number): string[] {
    const block = screenBlocks[start];
    return block && 'text' in block && block.tone === 'warning' ? [block.text, ...listWarnings(start + 1)] : [];
  }
</script>

{#each screenBlocks as block, index (index)}
  {#if 'finding' in block}
    <Finding
      sentence={block.finding}
      colour={block.color.startsWith('#') ? block.color : `var(--${block.color})`}
      label={block.label}
      action={slots[block.action ?? '']}
    >
      <BlockList blocks={block.blocks ?? []} {slots} nested />
    </Finding>
  {:else if 'text' in block}
    {#if block.tone !== 'warning'}
      <p class:muted={block.tone === 'note'}>{block.text}</p>
    {:else if listWarnings(index - 1).length === 0}
      <Warnings warnings={listWarnings(index)} />
    {/if}
  {:else if 'slot' in block}
    {@render slots[block.slot]?.()}
  {:else if 'choice' in block}
    <Choice {block} {nested}>
      {#snippet children(chosen, inCard)}<BlockList blocks={chosen} {slots} nested={inCard} />{/snippet}
    </Choice>
  {:else if 'group' in block && block.folded}
    <Fold title={block.title ?? ''} note={block.note} open={untrack(() => block.open)}>
      <BlockList blocks={block.group} {slots} {nested} />
    </Fold>
  {:else if 'group' in block && block.title}
    <Card title={block.title} note={block.note}><BlockList blocks={block.group} {slots} nested /></Card>
  {:else if 'pair' in block && block.pair.some((child) => 'group' in child)}
    <div class="halves"><BlockList blocks={block.pair} {slots} {nested} /></div>
  {:else}
    <div class="stack" class:card={!nested}>
      {#if 'group' in block}
        <BlockList blocks={block.group} {slots} nested />
      {:else if 'pair' in block}
        <div class="halves"><BlockList blocks={block.pair} {slots} nested /></div>
      {:else if 'table' in block}
        <DataTable table={block.table} colourOf={(text) => block.colors?.[text]} />
      {:else if 'chart' in block}
        <ChartFrame
          name={block.id}
          title="{block.title}{isSynthetic() ? ' (synthetic weather)' : ''}"
          note={block.note}
          height={block.height}
          chart={block.chart()}
          onpick={block.onPick}
        />
      {:else if 'stats' in block}
        <Stats stats={block.stats.map((stat) => ({ ...stat, value: formatStatValues(stat).join(' to ') }))} />
      {:else}
        <dl>
          {#each block.facts as [label, text], row (row)}<dt>{label}</dt>
            <dd>{text}</dd>{/each}
        </dl>
      {/if}
    </div>
  {/if}
{/each}

<style>
  dl {
    display: grid;
    grid-template-columns: auto 1fr;
    align-content: start;
    gap: 10px 16px;
  }
  dt {
    font-weight: 600;
  }
  dd {
    white-space: pre-line;
  }
</style>
