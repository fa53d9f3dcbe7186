<script lang="ts">
  import type { ComponentProps } from 'svelte';
  import { range } from '../../../src-main/util/numbers';
  import { formatTimeOfDay, MONTH_NAMES } from '../../../src-main/util/time';
  import type { MonthHourGrid } from '../../../src-main/model/market/tariff-grids';
  import NumberGrid from '../../controls/NumberGrid.svelte';
  import TakeOutMenu from '../../controls/TakeOutMenu.svelte';

  interface Props extends Pick<ComponentProps<typeof NumberGrid>, 'onchange' | 'onreplace'> {
    title: string;
    unit: string;
    grid: MonthHourGrid;
    /** The prices of every grid that is shown, so that all share one colour scale. */
    among: number[];
  }

  const { title, unit, grid, among, ...handlers }: Props = $props();
  const HOURS = range(24);
  /** Keeps a cell to five digits. */
  const [divisor, scale] = $derived.by(() => {
    const size = handlers.onchange ? 0 : Math.max(...among.map(Math.abs));
    return size >= 1e8 ? [1e6, 'million '] : size >= 1e5 ? [1e3, 'thousand '] : [1, ''];
  });

  const formatPrice = (price: number): string =>
    String(Number((price / divisor).toPrecision(price / divisor >= 1e4 ? 5 : 4)));
  const formatTable = (delimiter: string): string =>
    [['Month', ...HOURS.map(formatTimeOfDay)], ...grid.map((row, i) => [MONTH_NAMES[i], ...row])]
      .map((row) => `${row.join(delimiter)}\r\n`)
      .join('');
</script>

<div class="stack tight">
  <div class="row apart">
    <h3>{title} <span class="hint">{scale}{unit}, by the hour in which it begins</span></h3>
    <TakeOutMenu
      {title}
      fileName="tariff {title.replace(/[:,]/g, '')}.csv"
      content={() => formatTable(',')}
      clipping={() => ({ 'text/plain': new Blob([formatTable('\t')], { type: 'text/plain' }) })}
    />
  </div>
  <NumberGrid
    label={title}
    rowLabels={MONTH_NAMES.map((name) => name.slice(0, 3))}
    columnLabels={HOURS.map(String)}
    values={grid}
    scaleValues={among}
    format={formatPrice}
    {...handlers}
  />
</div>
