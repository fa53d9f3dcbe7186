// Reads a plant's log: opens each file, assigns its columns to signals, resamples and converts them, and merges the files.
import { PRIMARY_SIGNALS, type PlantLog } from '../../analyses/check/log';
import { InputError } from '../../util/errors';
import type { Plant } from '../../model/plant';
import { ALL_SIGNAL_IDS, SIGNALS } from '../../model/signals';
import { formatFlagHint, type ImportSpec, type ReadOptions } from '../import-spec';
import type { InputFile } from '../files';
import { findSavedSpec, saveSpecs, type SavedSpec } from '../saved-specs';
import { createReadOptions } from '../series/import';
import { askColumn } from '../series/layout';
import { formatColumnLabel } from '../tables/grid';
import type { LogSource } from './blocks';
import { assignColumns, listNamedSignals } from './columns';
import { joinLogFiles, type LogFile } from './join';
import { openLogTable, type LogTable } from './log-table';
import { findQualityColumns } from './quality';
import { readTraces } from './traces';
import { convertTraces } from './values';

export interface LogRequest {
  files: (InputFile & { corrections?: ImportSpec })[];
  /** Units and signs are validated against its ratings. */
  plant: Plant;
  /** Must hold the site's UTC offset if the times have no zone. */
  corrections?: ImportSpec;
  /** Saved specs, used as defaults for files with the same headers. */
  remembered?: SavedSpec[];
  flags?: ReadOptions['flags'];
}

/** The progress of reading one file, which a preview shows even if a question interrupts it. */
export interface FileProgress extends Partial<LogSource>, Partial<LogFile> {
  usesSavedSpec?: boolean;
}

type OpenedFile = FileProgress & Pick<LogSource, 'table' | 'options'>;

const COLUMN_FIELDS = [...ALL_SIGNAL_IDS, 'quality', 'date', 'time'].map((name) => `${name}Column` as 'netColumn');

function openFile({ corrections, flags, remembered }: LogRequest, file: LogRequest['files'][number]): OpenedFile {
  const provided = { ...createReadOptions(corrections, flags), ...createReadOptions(file.corrections, flags) };
  const table = openLogTable(file, provided);
  const saved = findSavedSpec(remembered, table.file.header.cells);
  const reassigned = COLUMN_FIELDS.map((field) => provided[field]).filter((choice) => choice !== 'none');
  for (const field of COLUMN_FIELDS) if (reassigned.includes(saved[field])) delete saved[field];
  const options = { ...saved, ...provided };
  const usesSavedSpec = Object.keys(saved).length > 0;
  return {
    table: (saved.timeColumn ?? saved.dateColumn) ? openLogTable(file, options) : table,
    options,
    usesSavedSpec,
  };
}

/** Returns the header or number that selects the column which `choice` names by header, number or tag, if there is one. */
function resolveColumnChoice(
  { file, rawFile, headerRows, tags }: LogTable,
  field: string,
  choice: string,
): string | undefined {
  if (/^\d+$/.test(choice)) {
    // A number counts the columns of the main export, not those of a table of daily values.
    const signals = listNamedSignals(file.header.cells);
    const isDailyField = ALL_SIGNAL_IDS.some((id) => SIGNALS[id].isDaily && field === `${id}Column`);
    const isDailyTable = signals.length > 0 && signals.every((id) => SIGNALS[id].isDaily);
    return Number(choice) > file.header.cells.length || (isDailyTable && !isDailyField) ? undefined : choice;
  }
  const name = choice.trim().toLowerCase();
  const isMatch = (cell: string): boolean => cell.toLowerCase() === name || cell.toLowerCase().startsWith(`${name} (`);
  if (name === 'none' || file.header.cells.some(isMatch)) return choice;
  const aliases = [...headerRows.map(({ cells }) => cells), [...rawFile.header.cells, ...tags.map((tag) => tag.name)]];
  return aliases.flatMap((cells) => (cells.some(isMatch) ? String(cells.findIndex(isMatch) + 1) : []))[0];
}

function askForNetColumn({ table, options }: OpenedFile): Error {
  const text =
    'no column is named as the net output, the gross output or the receiver’s heat. Which one holds the net output?';
  return askColumn(table.file, options, 'netColumn', text, table.dataColumns);
}

function assignFileColumns(opened: OpenedFile): LogSource {
  const { table, options } = opened;
  const warnings: string[] = [];
  const qualities = findQualityColumns(table, options);
  const candidates = table.dataColumns.filter((index) => !qualities.some(({ column }) => column === index));
  const columns = assignColumns(table.file, candidates, options, warnings);
  return Object.assign(opened, { qualities, columns, warnings });
}

function readFile(source: LogSource, plant: Plant): LogFile {
  const { table, options, columns, qualities, warnings } = source;
  const { grid, header } = table.file;
  if (!columns.length) throw askForNetColumn(source);
  const traces = convertTraces(readTraces(source), plant, options, warnings).sort(
    (a, b) => ALL_SIGNAL_IDS.indexOf(a.column.signal) - ALL_SIGNAL_IDS.indexOf(b.column.signal),
  );
  if (!traces.length || (columns[0].signal === 'net' && traces[0].column.signal !== 'net'))
    throw new InputError(`${grid.name}: column ${formatColumnLabel(header, columns[0].column)} holds no usable value.`);

  const [{ columns: allColumns, timeColumns }] = table.groups;
  const used = [...traces.map(({ column }) => column), ...qualities].map(({ column }) => column);
  used.push(...timeColumns, ...Object.values(table.tagColumns ?? {}));
  const unused = [
    ...table.dataColumns,
    ...(table.tagColumns ? allColumns.filter((column) => header.cells[column]) : []),
  ]
    .filter((column) => !used.includes(column))
    .map((column) => formatColumnLabel(header, column));
  if (unused.length)
    warnings.unshift(
      `${grid.name}: ${unused.length > 1 ? 'these columns were' : 'this column was'} not used: ${unused.join(', ')}. ` +
        `You can give ${unused.length > 1 ? 'one' : 'it'} a meaning${formatFlagHint(options, 'grossColumn').replace(')', ' and the like)')}.`,
    );
  return Object.assign(source, { traces, warnings: [...new Set(warnings)] });
}

/** Reads the log. `progress` receives an entry for each file as soon as it is opened. */
export function readLog(request: LogRequest, progress: FileProgress[] = []): PlantLog {
  const opened = request.files.map((file, index) => (progress[index] = openFile(request, file)));
  for (const field of COLUMN_FIELDS) {
    const choices = opened.map(
      ({ table, options }) => options[field] && resolveColumnChoice(table, field, options[field]),
    );
    // A column that is chosen for all files need only be in one.
    if (choices.some(Boolean)) opened.forEach(({ options }, index) => (options[field] = choices[index]));
  }
  const files = opened.map(assignFileColumns).map((source) => readFile(source, request.plant));
  const signals = files.flatMap(({ traces }) => traces.map(({ column }) => column.signal));
  if (!PRIMARY_SIGNALS.some((signal) => signals.includes(signal))) throw askForNetColumn(opened[0]);
  return joinLogFiles(files, request.plant);
}

/** Reads the log, and returns it with `request.remembered` updated by each file's spec. */
export function readLogAndSaveSpecs(request: LogRequest): { log: PlantLog; remembered: ReturnType<typeof saveSpecs> } {
  const opened: OpenedFile[] = [];
  const log = readLog(request, opened);
  const specs = opened.map(({ table, options: { sheet, series, ...spec } }) => ({
    headers: table.file.header.cells,
    spec,
  }));
  return { log, remembered: saveSpecs(request.remembered, specs) };
}
