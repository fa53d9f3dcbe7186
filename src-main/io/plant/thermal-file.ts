import { InputError } from '../../util/errors';
import { range, roundTo } from '../../util/numbers';
import type { ReadOptions } from '../import-spec';
import type { InputFile } from '../files';
import { createCellError } from '../tables/grid';
import { getMegawattsPerUnit, readStepTable, type StepTable, type UntimedTable } from './step-table';

/** Above any receiver's rating, and the smallest positive missing-value code. */
const MIN_INVALID_MW = 9999;

/** Potential thermal power from the user's own plant model, one column per scenario. */
export interface ThermalFile {
  stepMinutes: number;
  columns: { label: string; thermalMW: number[] }[];
}

function inferUniformStepMinutes({ grid, header, rows, minutes, hourColumn }: StepTable, layoutHint: string): number {
  if (rows.length < 2) throw new InputError(`${grid.name}: one row does not show the step. ${layoutHint}`);
  const stepMinutes = minutes[1] - minutes[0];
  const unevenIndex = minutes.findIndex((minute, k) => minute !== k * stepMinutes);
  if (unevenIndex >= 0) {
    const expected = roundTo((unevenIndex * stepMinutes) / 60, 4);
    throw createCellError(
      grid,
      header,
      rows[unevenIndex],
      hourColumn,
      `should be ${expected}. Hours start at 0 and rise in equal steps.`,
    );
  }
  if (stepMinutes > 60)
    throw createCellError(grid, header, rows[1], hourColumn, 'makes a step of over an hour. Use a shorter one.');
  return stepMinutes;
}

/**
 * Returns true if a column named "day" is a scenario: it is the only column beside the hours, or it has a 0 and a
 * value above any day number that steps of at most 1 h can reach.
 */
function isPowerColumn({ header, rows, numberAt }: UntimedTable, column: number): boolean {
  if (rows[0].cells.filter(Boolean).length === 2 && header.cells.filter(Boolean).length === 2) return true;
  const values = rows.map((row) => numberAt(row, column));
  return values.includes(0) && values.some((value) => value > rows.length / 24 + 1);
}

function readPowers(file: InputFile, options: ReadOptions, kind: 'thermal' | 'PV'): ThermalFile {
  const layoutHint = `A ${kind} file has a column "hour" (0, 0.5, …) and one column of MW for each scenario.`;
  const table = readStepTable(file, options, layoutHint, isPowerColumn);
  const { grid, header, rows, hourColumn, dayColumn, numberAt } = table;
  const stepMinutes = inferUniformStepMinutes(table, layoutHint);
  // A column without a header, before the hours, is a row index.
  const isScenario = (i: number): boolean =>
    i !== hourColumn &&
    i !== dayColumn &&
    (header.cells[i] !== '' || (i > hourColumn && rows.some(({ cells }) => cells[i])));
  const columns = range(header.cells.length)
    .filter(isScenario)
    .map((column, i) => {
      const scale = getMegawattsPerUnit(header.cells[column]);
      const thermalMW = rows.map((row) => {
        const powerMW = numberAt(row, column) * scale;
        if (powerMW >= 0 && powerMW < MIN_INVALID_MW) return powerMW;
        throw createCellError(
          grid,
          header,
          row,
          column,
          `is not a ${kind} power. Every step needs one, of 0 MW or more.`,
        );
      });
      return { label: header.cells[column] || `Scenario ${i + 1}`, thermalMW };
    });
  if (!columns.length) throw new InputError(`${file.name}: it has no scenario. ${layoutHint}`);
  return { stepMinutes, columns };
}

export async function readThermalFile(file: InputFile, options: ReadOptions = {}): Promise<ThermalFile> {
  return readPowers(file, options, 'thermal');
}

/**
 * Reads PV output in MWe for each scenario of `thermal`, from a file of the same layout. Columns are paired by name if
 * both files have the same names, and otherwise by position. A single column whose name matches no scenario applies to
 * all.
 */
export async function readPvFile(
  file: InputFile,
  thermal: ThermalFile,
  options: ReadOptions = {},
): Promise<number[][]> {
  const pv = readPowers(file, options, 'PV');
  const [pvDimensions, thermalDimensions] = [pv, thermal].map(
    ({ stepMinutes, columns }) => `${columns[0].thermalMW.length} steps of ${stepMinutes} minutes`,
  );
  if (pvDimensions !== thermalDimensions)
    throw new InputError(
      `${file.name}: it has ${pvDimensions}, but the thermal file has ${thermalDimensions}. Give both the same hours.`,
    );
  const isShared = pv.columns.length === 1 && !thermal.columns.some(({ label }) => label === pv.columns[0].label);
  if (!isShared && pv.columns.length !== thermal.columns.length)
    throw new InputError(
      `${file.name}: the thermal file has ${thermal.columns.length} scenarios, and this has ${pv.columns.length}. Give a column for each, or one named "pv" for all.`,
    );
  const matchedByName = thermal.columns.flatMap(
    ({ label }) => pv.columns.find((column) => column.label === label) ?? [],
  );
  const paired = new Set(matchedByName).size === thermal.columns.length ? matchedByName : pv.columns;
  return thermal.columns.map((_, i) => (paired[i] ?? paired[0]).thermalMW);
}
