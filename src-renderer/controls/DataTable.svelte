<script lang="ts">
  import { formatCell, type Table } from '../../src-main/util/table';
  import { markTableSynthetic, formatTableCsv, formatTableTsv } from '../../src-main/app/contract';
  import { getSyntheticContext } from '../app/synthetic';
  import FrameHeading from './FrameHeading.svelte';
  import Swatch from './Swatch.svelte';
  import TakeOutMenu from './TakeOutMenu.svelte';

  interface Props {
    table: Table;
    /** Returns the colour of a heading or text cell that names a plan. */
    colourOf?: (text: string) => string | undefined;
  }

  const { table, colourOf }: Props = $props();
  const id = $props.id();
  const isSynthetic = getSyntheticContext();
  const exportTable = $derived(markTableSynthetic(table, isSynthetic()));
  const isNumericColumn = $derived(
    table.columns.map((_, i) => table.rows.some((row) => row[i] !== null && typeof row[i] === 'object')),
  );
</script>

{#snippet named(text: string)}
  {@const colour = colourOf?.(text)}
  {#if colour}<Swatch {colour} />{/if}{text}
{/snippet}

<div class="stack tight" data-table={table.id}>
  <div class="head">
    <FrameHeading {id} title={table.title} note={table.note} />
    <TakeOutMenu
      title={table.title}
      fileName="{table.id}.csv"
      content={() => formatTableCsv(exportTable)}
      clipping={() => ({ 'text/plain': new Blob([formatTableTsv(exportTable)], { type: 'text/plain' }) })}
    />
  </div>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls, so the keyboard must reach it) -->
  <div class="scroller" role="group" aria-labelledby={id} tabindex="0">
    <table aria-labelledby={id}>
      <thead>
        <tr>
          {#each table.columns as { label, unit }, i (i)}
            <th scope="col" class:numeric={isNumericColumn[i]}>
              {@render named(label)}
              {#if unit}<span class="unit">({unit})</span>{/if}
            </th>
          {/each}
        </tr>
      </thead>
      <tbody>
        {#each table.rows as row, r (r)}
          <tr>
            <th scope="row" class:numeric={isNumericColumn[0]}>{@render named(formatCell(row[0]))}</th>
            {#each row.slice(1) as cell, i (i)}
              {@const text = formatCell(cell)}
              <td class:numeric={isNumericColumn[i + 1]} class:prose={text.length > 32}>{@render named(text)}</td>
            {/each}
          </tr>
        {/each}
      </tbody>
    </table>
  </div>
</div>

<style>
  .head {
    display: flex;
    align-items: start;
    justify-content: space-between;
    gap: 12px;
  }
  .scroller {
    overflow-x: auto;
  }
  table {
    width: 100%;
    border-collapse: collapse;
    font-size: 13px;
    font-variant-numeric: tabular-nums;
  }
  th,
  td {
    padding: 6px 8px;
    border-bottom: 1px solid var(--line);
    font-weight: 400;
    text-align: left;
    vertical-align: top;
    white-space: nowrap;
  }
  thead th {
    border-bottom-color: var(--line-strong);
    color: var(--muted);
    font-size: 12.5px;
    font-weight: 600;
    vertical-align: bottom;
    white-space: normal;
  }
  tbody tr:last-child > * {
    border-bottom: 0;
  }
  tbody tr:hover {
    background: var(--sunken);
  }
  .unit {
    font-weight: 400;
  }
  .numeric {
    text-align: right;
  }
  .prose {
    min-width: 220px;
    white-space: pre-line;
  }
</style>
