<script lang="ts">
  import { formatCell, type Table } from '../../util/table';
  import { estimateTextWidth, isNumericColumn, splitTable } from './layout';

  /** A table of more rows may continue on the next page, with its header repeated. */
  const MAX_UNBROKEN_ROWS = 25;

  const { table }: { table: Table } = $props();
  const { columnGroups, maxUnwrappedWidth } = $derived(splitTable(table));
  const numeric = $derived(table.columns.map((_, column) => isNumericColumn(table, column)));
</script>

{#each columnGroups as columns, part (part)}
  <div class="table" class:whole={table.rows.length <= MAX_UNBROKEN_ROWS} data-table={table.id}>
    <h3>{table.title}{part > 0 ? ' (continued)' : ''}</h3>
    {#if table.note && part === 0}<p class="note">{table.note}</p>{/if}
    <table>
      <thead>
        <tr>
          {#each columns as column (column)}
            {@const { label, unit } = table.columns[column]}
            <th scope="col" class:number={numeric[column]}>
              {unit ? `${label} ` : label}{#if unit}<span>({unit})</span>{/if}
            </th>
          {/each}
        </tr>
      </thead>
      <tbody>
        {#each table.rows as row, index (index)}
          <tr>
            {#each columns as column (column)}
              {@const text = formatCell(row[column])}
              <td class:number={numeric[column]} class:prose={estimateTextWidth(text) > maxUnwrappedWidth}>{text}</td>
            {/each}
          </tr>
        {/each}
      </tbody>
    </table>
  </div>
{/each}
