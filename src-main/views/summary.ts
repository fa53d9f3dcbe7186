import type { FlatBlock } from '../util/blocks';
import { toNumberCell, toPercentCell, type Table } from '../util/table';
import type { Worksheet } from '../io/write-workbook';
import type { Report } from './description';
import { getReportTitle, type Cover } from './cover';

type Rows = Table['rows'];

function listBlockRows(block: FlatBlock): Rows {
  if ('text' in block) return [[block.tone === 'lead' ? 'Finding' : 'Note', block.text]];
  if ('facts' in block) return block.facts;
  if (!('stats' in block)) return [];
  return block.stats.flatMap(({ label, values, unit }) =>
    values.map((value, i) => {
      const name = values.length > 1 ? `${label} ${['from', 'up to'][i]}` : label;
      return unit === '%' ? [name, toPercentCell(value)] : [`${name} (${unit})`, toNumberCell(value)];
    }),
  );
}

/** Tabulates the report's metadata, the front page's text and metrics, and an index of `otherSheets`. */
export function createWorkbookSummaryTable(report: Report, cover: Cover, otherSheets: readonly Worksheet[]): Table {
  const metadataRows = [
    ['Title', getReportTitle(report, cover)],
    ['Author', cover.author],
    ['Notes', cover.notes],
    ['Plant', [cover.plantName.trim(), report.setting].filter(Boolean).join(': ')],
    ['Issue', report.issue?.join(', ') ?? ''],
    ['Weather', report.synthetic ? 'Synthetic weather: made by a generator, not measured.' : ''],
    ['Run', `${report.kind}, on ${cover.date}, by Helioplan ${report.version}`],
    ...cover.resultWarnings.map((text) => ['Note', text]),
    ...report.doubts.map((text) => ['Warning', text]),
  ];
  return {
    id: 'summary',
    title: 'Summary',
    columns: [{ label: 'Item' }, { label: 'Value' }],
    rows: [
      ...metadataRows.filter(([, text]) => text.trim()),
      ...report.front.flatMap(listBlockRows),
      ...otherSheets.map(({ name, table }) => [`Sheet “${name}”`, `${table.title}. ${table.note ?? ''}`.trim()]),
    ],
  };
}
