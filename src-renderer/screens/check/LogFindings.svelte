<script lang="ts">
  import { createLogDayChart } from '../../../src-main/analyses/check/charts';
  import { LOG_SIGNALS } from '../../../src-main/analyses/check/log';
  import type { LogOverview } from '../../../src-main/analyses/check/overview';
  import { toNumberCell, formatNumber, type Table } from '../../../src-main/util/table';
  import { capitaliseFirstLetter, formatCountWithNoun } from '../../app/text';
  import ChartFrame from '../../charts/ChartFrame.svelte';
  import DataTable from '../../controls/DataTable.svelte';
  import Stats from '../../controls/Stats.svelte';
  import Warnings from '../../controls/Warnings.svelte';

  const { overview }: { overview: LogOverview } = $props();
  const { sources, signals, hours, gapHours, firstDate, lastDate } = $derived(overview);
  const stats = $derived([
    { label: 'From', value: firstDate, note: `to ${lastDate}` },
    { label: 'Step', value: `${sources[0].stepMinutes} min`, note: formatCountWithNoun(Math.round(hours), 'hour') },
    {
      label: capitaliseFirstLetter(LOG_SIGNALS[signals[0].id].name),
      value: formatNumber(signals[0].mean * hours),
      note: LOG_SIGNALS[signals[0].id].unit.replace('MW', 'MWh'),
    },
    { label: 'Gaps', value: gapHours > 0.01 ? `${formatNumber(Math.ceil(gapHours))} h` : 'None' },
  ]);
  const table: Table = $derived({
    id: 'log-signals',
    title: 'What it holds',
    columns: ['Signal', 'Mean', 'Highest', 'Unit', 'Hours'].map((label) => ({ label })),
    rows: signals.map(({ id, mean, highest, hours }) => {
      const { name, unit } = LOG_SIGNALS[id];
      return [capitaliseFirstLetter(name), toNumberCell(mean, 1), toNumberCell(highest, 1), unit, toNumberCell(hours)];
    }),
  });
</script>

<Stats {stats} />
<ChartFrame
  name="log-mean-day"
  title="The mean day{overview.synthetic ? ' (synthetic log)' : ''}"
  height={200}
  chart={createLogDayChart(overview)}
/>
<Warnings warnings={sources.flatMap(({ warnings }) => warnings)} />
<DataTable {table} />
