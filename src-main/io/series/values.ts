import { createQuestionError, formatFlagHint, type ReadOptions } from '../import-spec';
import { formatCountWithNoun } from '../files';
import { formatCellLocation, formatColumnLabel } from '../tables/grid';
import { createColumnChoice, listNumericColumns, type TableLayout, type ValueColumn } from './layout';
import { findDeclaredCodes, getPreamble } from './preamble';
import { getUnitConverter, UNIT_IDS, type Measure } from './units';
import { isBestEffortMeasure, MEASURE_NAMES, classifyIrradiance } from './value-columns';

/**
 * Physically possible ranges, in internal units. Small negative DNI is a pyrheliometer's offset, and is clamped to
 * zero.
 */
const VALID_RANGES: Record<Measure, [number, number]> = {
  dni: [-50, 1500],
  air: [-70, 65],
  wind: [-1, 90],
  ghi: [-50, 1800],
  pv: [-100, 20_000],
  price: [-1e12, 1e12],
};

export const COMMON_MISSING_CODES = [
  -999, -999.9, -999.99, -6999, -7999, -9900, -9999, -9999.9, -9999.99, -99999, -999999, 9999, 9999.9, 99999, 999999,
];
const WEATHER_CODES = [...COMMON_MISSING_CODES, -99, -99.9, -99.99];

/** Raw missing-value codes by measure. 999 W/m² is a valid irradiance, and −99 is a valid price. */
const MISSING_CODES: Record<Measure, number[]> = {
  dni: WEATHER_CODES,
  air: [...WEATHER_CODES, 999, 999.9],
  wind: [...WEATHER_CODES, 999, 999.9],
  ghi: WEATHER_CODES,
  pv: WEATHER_CODES.filter((code) => code < 0),
  price: COMMON_MISSING_CODES,
};
/** Missing-value codes in °C or m/s, but valid values in °F or km/h. */
const METRIC_CODES = [99, 99.9, 99.99];
/** A higher fraction of out-of-range values indicates a wrong unit or column, not a faulty sensor. */
const WRONG_UNIT_FRACTION = 0.2;

function convertAll(values: Float64Array, stepMinutes: Uint8Array, convert: ReturnType<typeof getUnitConverter>): void {
  for (let i = 0; i < values.length; i++) values[i] = convert(values[i], stepMinutes[i] / 60);
}

/** Returns the first index from `from` whose raw value may be a code, or whose converted value is out of range. */
function findSuspectIndex(
  raw: Float64Array,
  codeFreeRange: number[],
  values: Float64Array,
  valid: number[],
  from: number,
): number {
  const [above, below, min, max] = [...codeFreeRange, ...valid];
  let i = from;
  while (i < values.length && !(raw[i] <= above || raw[i] >= below || values[i] < min || values[i] > max)) i++;
  return i;
}

/** Raises the values below `floor` to it. Returns the maximum, or 0. */
function clampBelow(floor: number, values: Float64Array): number {
  let max = 0;
  for (let i = 0; i < values.length; i++) {
    if (values[i] <= floor) values[i] = floor;
    else if (values[i] > max) max = values[i];
  }
  return max;
}

/** Asks which of `units` a column is in. If no unit fits its values, asks for another column. */
function askUnit(
  layout: TableLayout,
  { measure, column }: ValueColumn,
  units: string[],
  text: string,
  options: ReadOptions,
): Error {
  if (units.length)
    return createQuestionError(
      options,
      `${measure}Unit`,
      `${text} What is its unit?`,
      Object.fromEntries(units.map((id) => [id, id])),
    );
  const choices = listNumericColumns(layout)
    .filter((other) => other !== column)
    .filter((other) => measure !== 'dni' || classifyIrradiance(layout.header.cells[other]) !== 'horizontal')
    .map((other) => createColumnChoice(layout.header, other));
  if (measure !== 'dni' && measure !== 'price') choices.unshift({ value: 'none', label: 'None' });
  const question = `${text} No unit would explain them. Which column holds the ${MEASURE_NAMES[measure]}?`;
  return createQuestionError(
    options,
    `${measure}Column`,
    question,
    Object.fromEntries(choices.map(({ value, label }) => [value, label])),
  );
}

/**
 * Converts a column in place to the product's unit. Codes and impossible values become NaN. Returns the warnings.
 * `stepMinutes` and `rowNumbers` have one entry for each value.
 */
export function cleanValues(
  layout: TableLayout,
  valueColumn: ValueColumn,
  values: Float64Array,
  { stepMinutes, rowNumbers }: { stepMinutes: Uint8Array; rowNumbers: Int32Array },
  options: ReadOptions,
): string[] {
  const { measure, column, unit } = valueColumn;
  const { grid, header } = layout;
  const [min, max] = VALID_RANGES[measure];
  const codes = [
    ...(layout.noMissingCodes ? [] : MISSING_CODES[measure]),
    ...(layout.missingCodes?.[measure] ?? []),
    ...findDeclaredCodes(getPreamble(grid, header), header, column),
  ];
  const raw = values.slice();
  if (unit !== UNIT_IDS[measure][0]) convertAll(values, stepMinutes, getUnitConverter(measure, unit));
  const codeFreeRange = [Math.max(...codes.filter((code) => code < 0)), Math.min(...codes.filter((code) => code >= 0))];
  const [codeIndices, invalidIndices]: number[][] = [[], []];
  for (let i = -1; (i = findSuspectIndex(raw, codeFreeRange, values, [min, max], i + 1)) < values.length;) {
    const isValid = values[i] >= min && values[i] <= max;
    const isCode = codes.includes(raw[i]) || (!isValid && METRIC_CODES.includes(raw[i]));
    if (isValid && !isCode) continue;
    (isCode ? codeIndices : invalidIndices).push(i);
    values[i] = NaN;
  }
  const peak = clampBelow(measure === 'air' || measure === 'price' ? -Infinity : 0, values);
  const nonZeroCount =
    invalidIndices.length || peak < 1.5 ? raw.filter(Boolean).length - codeIndices.length : values.length;
  const maxInvalidCount = Math.max(3, WRONG_UNIT_FRACTION * nonZeroCount);
  const listFittingUnits = (): string[] =>
    UNIT_IDS[measure].filter((id) => {
      const converted = raw.map((value) => (codes.includes(value) || METRIC_CODES.includes(value) ? NaN : value));
      convertAll(converted, stepMinutes, getUnitConverter(measure, id));
      return converted.filter((value) => value < min || value > max).length <= maxInvalidCount;
    });
  const formatFirstCell = ([first]: number[], problem: string): string =>
    `${formatCellLocation(grid, header, rowNumbers[first], column)}: ${raw[first]} ${problem}`;
  const problem = `is not a possible ${MEASURE_NAMES[measure]} in ${unit}`;
  if (invalidIndices.length > maxInvalidCount) {
    const text = `${formatFirstCell(invalidIndices, problem)}, and nor are ${formatCountWithNoun(invalidIndices.length - 1, 'other value')} in that column.`;
    if (!isBestEffortMeasure(measure, options)) throw askUnit(layout, valueColumn, listFittingUnits(), text, options);
    values.fill(NaN);
    const hint = formatFlagHint(options, `${measure}Unit`);
    return [
      `${formatFirstCell(invalidIndices, problem)}, so that column was left out. To use it, give its unit${hint}.`,
    ];
  }
  if (measure === 'dni' && !options.dniUnit && unit === 'W/m2' && peak > 0 && peak < 1.5 && nonZeroCount > 3) {
    const text = `${grid.name}, column ${formatColumnLabel(header, column)}: DNI never exceeds ${peak}, which is too little for W/m2.`;
    throw askUnit(layout, valueColumn, listFittingUnits(), text, options);
  }
  const listWarnings = (indices: number[], text: string): string[] =>
    indices.length
      ? [`${formatFirstCell(indices, text)}; ${formatCountWithNoun(indices.length, 'such value')} taken as missing.`]
      : [];
  return [...listWarnings(codeIndices, 'is a missing-value code'), ...listWarnings(invalidIndices, problem)];
}
