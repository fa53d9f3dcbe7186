<script lang="ts">
  import { formatNumber } from '../../../src-main/util/table';
  import { MONTH_NAMES } from '../../../src-main/util/time';
  import type { YearOverview } from '../../../src-main/io/project/overview';

  interface Props {
    years: YearOverview[];
    /** Each cell shows a monthly mean times `scale`, with `decimals` decimal places. */
    scale: number;
    decimals: number;
    nameOf: (year: number) => string;
    roleOf: (year: number) => string;
    selected: number;
    onselect: (year: number) => void;
  }

  const { years, scale, decimals, nameOf, roleOf, selected, onselect }: Props = $props();
  const maxMean = $derived(Math.max(...years.flatMap(({ months }) => months.map(({ mean }) => mean ?? 0))));
</script>

<table aria-label="Coverage by year and month">
  <thead>
    <tr>
      <th scope="col">Year</th>
      {#each MONTH_NAMES as month (month)}<th scope="col" abbr={month}>{month.slice(0, 3)}</th>{/each}
      <th scope="col">Covered</th>
      <th scope="col">Used for</th>
    </tr>
  </thead>
  <tbody>
    {#each years as { year, months } (year)}
      {@const yearCoverage = months.reduce((total, { coverage }) => total + coverage, 0) / 12}
      <tr>
        <th scope="row">
          <button class="link" aria-pressed={year === selected} onclick={() => onselect(year)}>{nameOf(year)}</button>
        </th>
        {#each months as { coverage, mean }, m (m)}
          {#if mean === null}
            <td class="none">none</td>
          {:else}
            <td style:--strength="{Math.max(0, (42 * mean) / (maxMean || 1))}%" class="month" class:gaps={coverage < 1}>
              {formatNumber(mean * scale, decimals)}
              {#if coverage < 1}<span class="gap">({Math.floor(100 * coverage)}%)</span>{/if}
            </td>
          {/if}
        {/each}
        <td>{yearCoverage < 1 ? formatNumber(Math.floor(1000 * yearCoverage) / 10, 1) : 100}%</td>
        <td><span class="badge" class:accent={roleOf(year) === 'testing'}>{roleOf(year)}</span></td>
      </tr>
    {/each}
  </tbody>
</table>

<style>
  table {
    width: 100%;
    border-spacing: 2px;
    font-size: 12.5px;
    font-variant-numeric: tabular-nums;
    table-layout: fixed;
    text-align: center;
  }
  thead th {
    color: var(--muted);
    font-weight: 600;
  }
  thead th:last-child {
    width: 80px;
  }
  th,
  td {
    padding: 0;
    border-radius: 3px;
    font-weight: 400;
  }
  [aria-pressed='true'] {
    font-weight: 700;
    text-decoration: underline;
  }
  .month {
    background: color-mix(in srgb, var(--sun) var(--strength), var(--surface));
  }
  .gaps {
    box-shadow: inset 0 0 0 1.5px var(--error);
  }
  .gap {
    font-size: 11px;
  }
  .none {
    background: var(--sunken);
    color: var(--muted);
  }
</style>
