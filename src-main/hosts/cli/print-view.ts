// Prints a view in the terminal, in full or brief form.
import type { PrintableView, View } from '../../analyses/outcomes/view';
import { flattenBlocks, formatStatValues, type FlatBlock, type Target } from '../../util/blocks';
import type { Table } from '../../util/table';
import type { ReportDetails } from '../../io/project/report-details';
import { createReport } from '../../views/create-report';
import type { Brief } from './brief-lines';
import { isBrief, printBrief, printJson, printLine, printTable, warn } from './output';
import { writeReports, type ReportFlags } from './report-flags';

const listBlocks = ({ front, sections }: PrintableView, target: Target): FlatBlock[] =>
  flattenBlocks([...front, ...sections.flatMap(({ blocks }) => blocks)], target);

function omitColumns(table: Table, labels: RegExp): Table {
  const filterCells = <T>(cells: T[]): T[] => cells.filter((_, index) => !labels.test(table.columns[index].label));
  return { ...table, note: undefined, columns: filterCells(table.columns), rows: table.rows.map(filterCells) };
}

/** Builds the brief form from the text of the front blocks and the first table that is marked `brief`. */
export function createBrief(view: PrintableView): Brief {
  const { table, brief } = listBlocks(view, 'brief')
    .filter((block) => 'table' in block)
    .find((block) => block.brief)!;
  return {
    answer: flattenBlocks(view.front, 'brief').map(
      (block) => 'text' in block && block.tone !== 'warning' && block.text,
    ),
    table: brief instanceof RegExp ? omitColumns(table, brief) : table,
    rest: view.briefHint ?? `Add --full for ${view.fullFormContents}, or --out FOLDER for the report.`,
  };
}

function printBlock(block: FlatBlock): void {
  if ('table' in block) printTable(block.table);
  else if ('text' in block && block.tone !== 'warning') printLine(`${block.text}\n`);
  else if ('facts' in block) printLine(block.facts.map(([label, text]) => `${label}: ${text}\n`).join(''));
  else if ('stats' in block)
    printLine(block.stats.map((stat) => `${stat.label}: ${formatStatValues(stat).join(' to ')}\n`).join(''));
}

/** Prints the warnings among the front blocks, then `json` if it is given, or else the brief or the full form. */
export function printView(view: PrintableView, json?: object): void {
  for (const block of flattenBlocks(view.front, 'terminal'))
    if ('text' in block && block.tone === 'warning') warn(block.text);
  if (json) printJson(json);
  else if (isBrief()) printBrief(createBrief(view));
  else listBlocks(view, 'terminal').forEach(printBlock);
}

/** Prints a result in the form that `flags` select. With `--out`, it also writes the files whose names begin with `stem`. */
export async function presentResult(
  stem: string,
  flags: ReportFlags & { json?: boolean },
  { view, serialize, details }: { view: View; serialize: () => object; details?: ReportDetails },
): Promise<void> {
  printView(view, flags.json ? serialize() : undefined);
  await writeReports(stem, flags, () => createReport(view), details);
}
