import { Option, type Command } from 'commander';
import { toNumberCell, formatExact, formatNumber, formatUnit, type Cell, type Table } from '../../../util/table';
import { InputError } from '../../../util/errors';
import { formatTimeOfDay, formatUtcOffset } from '../../../util/time';
import type { InputFile } from '../../../io/files';
import { detectJsonKind } from '../../../io/json-kind';
import { readPlantFile, readTariffFile } from '../../../io/plant/plant-file';
import type { ImportRequest, SeriesInput } from '../../../io/series/import';
import type { SeriesFileKind } from '../../../io/series/layout';
import type { FilePreview, ImportPreview, RecordPreview } from '../../../io/series/preview';
import { JSON_LIMIT_BYTES } from '../../../io/tables/json-tables';
import { isJsonLike, readJson } from '../../../io/text';
import { addSiteFlags } from '../arguments';
import { addCorrectionFlags, getCorrectionsForKind, hasPriceFlags, type ImportFlags } from '../import-flags';
import { isBrief, printBrief, printJson, printLine, printTable, warn } from '../output';
import { readInputPaths } from '../read-files';
import { withWorkers } from '../workers';

interface InspectFlags extends ImportFlags {
  kind?: SeriesFileKind;
  json?: boolean;
}

const BAR_WIDTH = 50;

function createTable(title: string, labels: string[], rows: Cell[][]): Table {
  return { id: 'inspect', title, columns: labels.map((label) => ({ label })), rows };
}

const printRows = (...table: Parameters<typeof createTable>): void => printTable(createTable(...table));

function inspectTariff(file: InputFile, json: boolean | undefined): void {
  const tariff = readTariffFile(file);
  if (json) printJson({ kind: 'tariff', tariff });
  else printLine(`${file.name} is a valid tariff file.`);
}

function inspectPlant(file: InputFile, json: boolean | undefined): void {
  const { plant, sam, warnings } = readPlantFile(file);
  warnings.forEach(warn);
  if (json) return printJson({ kind: 'plant', format: sam ? 'sam-inputs' : 'plant', warnings, plant, ...sam });
  if (!sam) return printLine(`${file.name} is a valid plant file.`);
  if (isBrief()) {
    const rows = sam.derived.map(({ path, value, unit }) => [
      path,
      typeof value === 'number' ? formatExact(value) : String(value),
      formatUnit(unit, 'money'),
    ]);
    const counts = `${sam.taken.length} are taken from it, ${rows.length} derived, and ${sam.defaulted.length} left at the default`;
    return printBrief({
      answer: [`${file.name} is a SAM case. Of the plant’s values, ${counts}.`],
      table: createTable('Derived, and so worth a look', ['Key', 'Value', 'Unit'], rows),
      rest: 'Add --full for every value, where it came from, and what was ignored.',
    });
  }
  const lists = { 'Taken from SAM': sam.taken, Derived: sam.derived, 'Left at the default': sam.defaulted };
  for (const [title, entries] of Object.entries(lists)) {
    const rows = entries.map((entry) => [
      entry.path,
      String(entry.value),
      entry.unit,
      'from' in entry ? String(entry.from) : '',
    ]);
    printRows(title, ['Key', 'Value', 'Unit', 'From'], rows);
  }
  printLine(`Also carried over: ${sam.carried.join(' ')}`);
  printLine(`Ignored: ${sam.ignored.join(', ')}`);
}

function createFileRow({ name, formatName, summary, clock, columns = {}, units = {} }: FilePreview): Cell[] {
  const formatUnitSuffix = (role: string): string => (role in units ? ` in ${units[role as keyof typeof units]}` : '');
  const columnDescriptions = Object.entries(columns).map(
    ([role, column]) => `${role}: ${column}${formatUnitSuffix(role)}`,
  );
  return [
    name,
    formatName!,
    `${clock!.name}, ${clock!.stamp}`,
    toNumberCell(summary!.stepMinutes),
    toNumberCell(summary!.rows),
    columnDescriptions.join('; '),
  ];
}

function createRecordRows(record: RecordPreview): Cell[][] {
  const { site, gaps, sun, dniKWhPerM2, meanPrice = 0 } = record;
  const zone = site.utcOffsetHours === undefined ? '' : `, ${formatUtcOffset(site.utcOffsetHours)}`;
  return [
    ['Start', record.start],
    ['End', record.end],
    ['Years', record.typicalYear ? 'a typical year' : record.years.join(' ')],
    ['Step', `${record.stepMinutes} minutes`],
    ['Rows with a value', formatNumber(record.rows)],
    dniKWhPerM2 === undefined
      ? ['Mean price', `${formatNumber(meanPrice, 2)} per MWh`]
      : ['Total DNI', `${formatNumber(dniKWhPerM2, 1)} kWh/m²`],
    ['Gaps interpolated', `${gaps.interpolated} (${gaps.interpolatedHours} h)`],
    ['Gaps left', `${gaps.missing} (${gaps.missingHours} h)`],
    ...(sun
      ? [
          ['Site', `${site.latitudeDeg}°, ${site.longitudeDeg}°${zone}`],
          [
            'Mean sunrise and sunset',
            `${formatTimeOfDay(sun.sunriseHour + 24)} and ${formatTimeOfDay(sun.sunsetHour + 24)}`,
          ],
          ['DNI after the sun by', sun.lateMinutes === null ? null : `${sun.lateMinutes} minutes`],
        ]
      : []),
  ];
}

function createMeanDayRows({ meanDay: { hours, values }, sun }: RecordPreview): Cell[][] {
  const maxValue = Math.max(1e-9, ...values.map((value) => value ?? 0));
  return hours.map((hour, i) => {
    const bar = '#'.repeat(Math.round((BAR_WIDTH * Math.max(0, values[i] ?? 0)) / maxValue));
    const sunPosition = sun ? (hour > sun.sunriseHour && hour < sun.sunsetHour ? 'up' : 'down') : null;
    return [formatTimeOfDay(hour), toNumberCell(values[i]), sunPosition, bar];
  });
}

function printPreview(
  { kind, files, questions }: ImportPreview,
  record: RecordPreview,
  json: boolean | undefined,
): void {
  const parsedFiles = files.filter(({ summary }) => summary);
  const getFileDetails = ({ clock, dateOrder, columns, units, currency }: FilePreview): object => ({
    clock,
    dateOrder,
    columns,
    units,
    currency,
  });
  record.warnings.forEach(warn);
  if (json) {
    const fileListing = {
      files: parsedFiles.map((file) => ({ name: file.name, ...file.summary, ...getFileDetails(file) })),
    };
    return printJson({
      kind,
      ...record,
      ...(parsedFiles.length === 1 ? getFileDetails(parsedFiles[0]) : fileListing),
      questions: questions.map(({ text }) => text),
    });
  }
  const reminders = questions.map(({ text }) => `Before a study: ${text}`);
  if (isBrief()) {
    const layouts = new Set(
      parsedFiles.map(({ formatName, clock }) => `${formatName}; ${clock!.name}, ${clock!.stamp}`),
    );
    const subject = parsedFiles.length > 1 ? `${parsedFiles.length} files hold` : `${parsedFiles[0].name} holds`;
    const layout = layouts.size > 1 ? `, read in ${layouts.size} ways` : `. Read as: ${[...layouts][0]}`;
    return printBrief({
      answer: [`${subject} ${kind}${layout}.`, ...reminders],
      table: createTable('What was read', ['Item', 'Value'], createRecordRows(record)),
      rest: 'Add --full for each file’s columns, and the mean day.',
    });
  }
  printRows('Files', ['File', 'Format', 'Clock and stamp', 'Step', 'Rows', 'Columns'], parsedFiles.map(createFileRow));
  printRows(kind === 'weather' ? 'Weather' : 'Prices', ['Item', 'Value'], createRecordRows(record));
  printRows('Mean day', ['Time', kind === 'weather' ? 'DNI (W/m²)' : 'Price', 'Sun', ''], createMeanDayRows(record));
  for (const reminder of reminders) printLine(reminder);
}

/**
 * Previews `files` with the corrections in `flags`. Each kind has its own flags, so files detected as prices are read
 * again with the price flags.
 */
export async function previewWithFlags(
  files: SeriesInput[],
  flags: InspectFlags,
  preview: (request: ImportRequest) => Promise<ImportPreview>,
): Promise<ImportPreview> {
  const previewAsKind = (kind: SeriesFileKind | undefined): Promise<ImportPreview> => {
    const { corrections, flags: names } = getCorrectionsForKind(flags, kind ?? 'weather');
    return preview({
      files,
      corrections: { ...corrections, kind },
      flags: { priceColumn: '--price-column', ...names },
    });
  };
  const kind = flags.kind ?? (hasPriceFlags(flags) ? 'prices' : undefined);
  const firstPreview = await previewAsKind(kind);
  return firstPreview.kind === 'prices' && !kind ? previewAsKind('prices') : firstPreview;
}

async function inspectSeries(files: SeriesInput[], flags: InspectFlags): Promise<void> {
  const preview = await withWorkers(1, (run) =>
    previewWithFlags(files, flags, (request) => run('previewImport', request)),
  );
  if (!preview.record) throw new InputError(preview.refusals[0] ?? preview.questions[0].text);
  const skippedCount = preview.files.filter(({ skipped, format }) => skipped && format).length;
  if (skippedCount && !flags.kind)
    warn(`${skippedCount} of the files hold prices, and were passed over. Add --kind prices to inspect those.`);
  printPreview(preview, preview.record, flags.json);
}

export function registerInspect(program: Command): void {
  const command = program
    .command('inspect')
    .description('Show how weather, price or SAM files are read, and check their clock against the sun.')
    .argument('<paths...>', 'files or folders')
    .addOption(new Option('--kind <kind>', 'which to read, where files hold both').choices(['weather', 'prices']))
    .option('--json', 'print one JSON document');
  addCorrectionFlags(addSiteFlags(command)).action(async (paths: string[], flags: InspectFlags) => {
    const files = await readInputPaths(paths);
    const isOneJson = !flags.kind && files.length === 1 && isJsonLike(files[0]);
    const kind = isOneJson ? detectJsonKind(readJson(files[0], JSON_LIMIT_BYTES)) : 'series';
    if (kind === 'series') await inspectSeries(files, flags);
    else if (kind === 'tariff' || kind === 'urdbTariff') inspectTariff(files[0], flags.json);
    else inspectPlant(files[0], flags.json);
  });
}
