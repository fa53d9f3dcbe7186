// Identifies the columns or rows that hold a forecast's members.
import type { Forecast } from '../../weather/forecast';
import { QuestionError, type ReadOptions } from '../import-spec';
import { findColumn, toHeaderKey, normalizeHeader } from '../tables/grid';
import { findValueColumn, listNumericColumns, type TableLayout } from './layout';
import { listTimeColumns } from './time-columns';
import { findLikelyColumns } from './value-columns';

/** The value of `dniColumn` that makes every numeric column a member. */
const ALL_COLUMNS = 'all';

const MEMBER_KEY =
  /^(dni)?((ensemble)?member|ensemble|ens|eps|gefs|ge[cp]|pf|mem|reali[sz]ation|run|scenario|m|e)?(\d+|control|ctrl)(dni)?(k?wm2)?$|^cf$|^(member|run|scenario)[a-z]$/;
const NOT_A_MEMBER =
  /clear|clrsky|\b(mean|median|average|spread|std|min|max|flag|error|bias|observed|measured|actual)\b/;

const createQuantilePattern = (percent: number): RegExp =>
  new RegExp(`^(dni[pq]?${percent}|[pq]${percent}(dni)?)(k?wm2)?$`);

/** Returns the column that identifies the members of a long-format table, if any. */
export function findMemberLabelColumn({ header, sample }: TableLayout): number | undefined {
  const column = findColumn(
    header,
    /^((ens(emble)?)?(member|reali[sz]ation|scenario)(id|no|number|name)?|ensemble|number|model)$/,
  );
  // A column without repeated values is a row index.
  return column !== undefined && new Set(sample.map(({ cells }) => cells[column])).size < sample.length
    ? column
    : undefined;
}

/** Returns the columns of `numeric` that are named as DNI or as a member. */
function findEnsembleColumns({ header }: TableLayout, numeric: number[]): number[] {
  const dniColumns = findLikelyColumns(header, 'dni');
  const members = numeric
    .filter((column) => dniColumns.includes(column) || MEMBER_KEY.test(toHeaderKey(header.cells[column])))
    .filter((column) => !NOT_A_MEMBER.test(normalizeHeader(header.cells[column])));
  // Open-Meteo can give each value both as a mean and as an instant.
  const means = members.filter((column) => !normalizeHeader(header.cells[column]).includes('instant'));
  return means.length ? means : members;
}

/** Returns the forecast's kind and its DNI columns. Quantile columns are in the order P10, P50, P90. */
export function findMemberColumns(
  layout: TableLayout,
  options: ReadOptions,
): { kind: Forecast['kind']; columns: number[] } {
  const { header, time } = layout;
  const excludedColumns = [...listTimeColumns(time), findMemberLabelColumn(layout)];
  const numeric = listNumericColumns(layout).filter((column) => !excludedColumns.includes(column));
  if (options.dniColumn?.toLowerCase() === ALL_COLUMNS && numeric.length) return { kind: 'ensemble', columns: numeric };
  if (!options.dniColumn) {
    const median = findColumn(header, createQuantilePattern(50)) ?? findColumn(header, /^dni(k?wm2)?$/);
    const quantiles = [
      findColumn(header, createQuantilePattern(10)),
      median,
      findColumn(header, createQuantilePattern(90)),
    ];
    // An ensemble may have members numbered 10 and 90, but then it has a ninth too.
    const hasNumberedMembers = findColumn(header, /^dni0*9$/) !== undefined;
    if (!hasNumberedMembers && quantiles.every((column) => column !== undefined))
      return { kind: 'quantiles', columns: quantiles };
    const members = findEnsembleColumns(layout, numeric);
    if (members.length > 1) return { kind: 'ensemble', columns: members };
  }
  try {
    return { kind: 'single', columns: [findValueColumn(layout, options, 'dni')!.column] };
  } catch (error) {
    if (!(error instanceof QuestionError) || numeric.length < 2) throw error;
    const { correction, text, choices } = error.question;
    const all = { value: ALL_COLUMNS, label: 'All, as an ensemble' };
    throw new QuestionError({
      correction,
      text: `${text} For an ensemble, choose ${ALL_COLUMNS}.`,
      choices: [all, ...choices],
    });
  }
}
