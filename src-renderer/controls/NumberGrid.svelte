<script lang="ts">
  import { parseTypedNumber } from '../app/text';
  import NumberField from './NumberField.svelte';

  interface Props {
    label: string;
    rowLabels: string[];
    /** Omitted for a single column, which wraps to fill the width. */
    columnLabels?: string[];
    values: number[][];
    /** The values that set the colour scale, if it is shared with other grids. */
    scaleValues?: number[];
    /** Formats the cells of a read-only grid. */
    format?: (value: number) => string;
    /** Returns the validation error of a value. */
    check?: (value: number) => string | undefined;
    /** Makes the cells editable. Invalid text stays in its cell as a draft. */
    onchange?: (values: number[][]) => unknown;
    /** Receives a paste that is not a block of plain numbers inside the grid, such as a whole table with headings. */
    onreplace?: (text: string) => unknown;
  }

  const {
    label,
    rowLabels,
    columnLabels,
    values,
    scaleValues,
    format = String,
    check,
    onchange,
    onreplace,
  }: Props = $props();
  const [min, max] = $derived([Math.min, Math.max].map((select) => select(...(scaleValues ?? values.flat()))));

  const getColour = (value: number): string =>
    `color-mix(in srgb, var(--sun) ${Math.round((38 * (value - min)) / (max - min || 1))}%, var(--sunken))`;

  function writeBlock(top: number, left: number, block: number[][]): void {
    onchange?.(values.map((cells, row) => cells.map((value, column) => block[row - top]?.[column - left] ?? value)));
  }

  function pasteCells(event: ClipboardEvent, top: number, left: number): void {
    const text = event.clipboardData?.getData('text/plain').trimEnd() ?? '';
    // A single value is inserted as typed text.
    if (!/[\t\n]/.test(text) && text.split(/[ ,;]+/).length < 4) return;
    event.preventDefault();
    const block = text.split(/\r?\n/).map((line) => line.split('\t').map(parseTypedNumber));
    const isInside = block.every((cells, row) => left + cells.length <= values[top + row]?.length);
    // In `1,250` the comma is ambiguous, so the text goes to `onreplace`, whose parser asks the user.
    const isPlain = block.flat().every(Number.isFinite) && !/,\d{3}\b/.test(text);
    if (isInside && isPlain && block.flat().length < values.flat().length) writeBlock(top, left, block);
    else onreplace?.(text);
  }
</script>

<div class:wrapped={!columnLabels}>
  <table aria-label={label}>
    {#if columnLabels}
      <thead>
        <tr>
          <th scope="col"><span class="unseen">Month</span></th>
          {#each columnLabels as columnLabel (columnLabel)}<th scope="col">{columnLabel}</th>{/each}
        </tr>
      </thead>
    {/if}
    <tbody>
      {#each values as cells, row (row)}
        <tr>
          <th scope="row">{rowLabels[row]}</th>
          {#each cells as value, column (column)}
            <td
              style:background={getColour(value)}
              title={String(value)}
              onpaste={(event) => pasteCells(event, row, column)}
            >
              {#if onchange}
                <NumberField
                  label={`${label}, ${rowLabels[row]} ${columnLabels?.[column] ?? ''}`.trim()}
                  layout="bare"
                  {value}
                  rule={check}
                  problem={check?.(value)}
                  onchange={(entered) => writeBlock(row, column, [[entered]])}
                />
              {:else}{format(value)}{/if}
            </td>
          {/each}
        </tr>
      {/each}
    </tbody>
  </table>
</div>

<style>
  table {
    width: 100%;
    border-spacing: 1px;
    font-size: 11px;
    font-variant-numeric: tabular-nums;
    table-layout: fixed;
  }
  th,
  td {
    position: relative;
    padding: 0;
    text-align: center;
  }
  th {
    color: var(--muted);
    font-weight: 400;
  }
  td :global(input) {
    height: 24px;
    padding: 0;
    background: none;
    border-radius: 0;
    text-align: center;
  }
  td :global(input[aria-invalid='false']) {
    border-color: transparent;
  }
  .wrapped :global(.problem) {
    margin-left: -40px;
  }
  div:not(.wrapped) td :global(.problem) {
    position: absolute;
    right: 0;
    bottom: 100%;
    z-index: 1;
    width: 120px;
    background: var(--surface);
  }
  .wrapped {
    max-height: 320px;
    overflow-y: auto;
  }
  .wrapped tbody {
    display: block;
    columns: 100px;
    font-size: 12.5px;
  }
  .wrapped tr {
    display: grid;
    grid-template-columns: auto 58px;
    align-items: baseline;
    break-inside: avoid;
  }
</style>
