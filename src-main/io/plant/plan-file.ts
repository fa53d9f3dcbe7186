import { InputError } from '../../util/errors';
import { createFilledArray, roundTo } from '../../util/numbers';
import { hasComponent } from '../../model/parameters';
import { OPTIONAL_SET_POINTS, UNIT_NAMES, UNITS, type Plan, type Unit } from '../../model/plan';
import type { Plant } from '../../model/plant';
import { TOLERANCE } from '../../model/plant-model';
import type { ReadOptions } from '../import-spec';
import type { InputFile } from '../files';
import { createCellError, findColumn, normalizeHeader, type GridRow } from '../tables/grid';
import { getMegawattsPerUnit, readStepTable, type StepTable } from './step-table';

const LAYOUT_HINT = 'A plan file has the columns hour, receiver_mw and cycle_mw.';
const COLUMN_KEYS: Record<Unit, RegExp> = { receiver: /^receiver/, cycle: /^(cycle|turbine|powerblock|powercycle)/ };
const FOLLOW_KEY = /^follows?$/;
const DAY_MINUTES = 1440;

/** The plant, step length and step count against which a plan is validated. */
export interface PlanDimensions {
  plant: Plant;
  stepMinutes: number;
  steps: number;
}

/** Formats `plan` as CSV at full precision, so that it round-trips through `readPlanFile`. */
export function formatPlanCsv(plan: Plan, stepMinutes: number): string {
  const { receiverMW, cycleMW, follows } = plan;
  const columns = Object.entries({
    hour: receiverMW.map((_, k) => roundTo((k * stepMinutes) / 60, 6)),
    receiver_mw: receiverMW,
    cycle_mw: cycleMW,
    ...Object.fromEntries(
      OPTIONAL_SET_POINTS.flatMap(({ key, column }) => (plan[key] ? [[column, plan[key]] as const] : [])),
    ),
    ...(follows && { follow: follows.map(Number) }),
  });
  const rows = [columns.map(([name]) => name), ...receiverMW.map((_, k) => columns.map(([, values]) => values[k]))];
  return rows.map((row) => `${row.join(',')}\n`).join('');
}

function findUnitColumn({ grid, header }: StepTable, unit: Unit): number {
  const column = findColumn(header, COLUMN_KEYS[unit]);
  if (column === undefined)
    throw new InputError(`${grid.name}, row ${header.number}: no column "${unit}_mw". ${LAYOUT_HINT}`);
  if (/\b[km]we\b/.test(normalizeHeader(header.cells[column])))
    throw createCellError(grid, header, header, column, 'is electric power. Give set-points as heat, in thermal MW.');
  return column;
}

/**
 * Returns each row's set-point in MW, or NaN for a blank cell. Throws `problem` for a value that is neither 0 nor in
 * range.
 */
function readSetPoints(table: StepTable, column: number, [minMW, maxMW]: number[], problem: string): number[] {
  const { grid, header, rows, numberAt } = table;
  const scale = getMegawattsPerUnit(header.cells[column]);
  return rows.map((row) => {
    if (!row.cells[column]) return NaN;
    const powerMW = /^off$/i.test(row.cells[column]) ? 0 : numberAt(row, column) * scale;
    if (powerMW === 0 || (powerMW >= Math.max(0, minMW - TOLERANCE) && powerMW <= maxMW + TOLERANCE)) return powerMW;
    throw createCellError(grid, header, row, column, problem);
  });
}

function readUnitSetPoints(table: StepTable, unit: Unit, plant: Plant): number[] {
  const { minMW, maxMW } = plant[unit];
  const problem = `is not a set-point of this ${UNIT_NAMES[unit].toLowerCase()}. Enter 0 for off, or from ${minMW} to ${maxMW} MWt.`;
  return readSetPoints(table, findUnitColumn(table, unit), [minMW, maxMW], problem);
}

/** Reads each of `OPTIONAL_SET_POINTS` that the file has a column for. That of a component which the plant lacks must be 0, and is dropped. */
function readOptionalSetPoints(table: StepTable, plant: Plant): [key: string, values: number[]][] {
  const { grid, header } = table;
  return OPTIONAL_SET_POINTS.flatMap(({ key, headerPattern, component, getMaxMWe }): [string, number[]][] => {
    const column = findColumn(header, headerPattern);
    if (column === undefined) return [];
    const [name, maxMWe, isPresent] = [component.name.toLowerCase(), getMaxMWe(plant), hasComponent(plant, component)];
    if (/\b[km]wth?\b/.test(normalizeHeader(header.cells[column])))
      throw createCellError(
        grid,
        header,
        header,
        column,
        `is heat. Give the ${name}’s set-point as electric power, in MWe.`,
      );
    const problem = isPresent
      ? `is not a set-point of this ${name}. Enter from 0 to ${maxMWe} MWe.`
      : `is a set-point for a ${name}, and the plant has none. Enter 0, or give the plant a ${name}.`;
    const values = readSetPoints(table, column, [0, maxMWe], problem);
    return isPresent ? [[key, values]] : [];
  });
}

/** Returns 1 for each row in which the turbine follows the firm power, NaN for a blank cell, and undefined without such a column. */
function readFollowFlags({ grid, header, rows }: StepTable): number[] | undefined {
  const column = findColumn(header, FOLLOW_KEY);
  if (column === undefined) return undefined;
  return rows.map((row) => {
    const text = row.cells[column];
    if (!text) return NaN;
    if (/^(1([.,]0+)?|yes|true|follows?)$/i.test(text)) return 1;
    if (/^(0([.,]0+)?|no|false)$/i.test(text)) return 0;
    throw createCellError(
      grid,
      header,
      row,
      column,
      'does not say whether the turbine follows. Enter 1 for yes, or 0.',
    );
  });
}

/** Returns the spacing in minutes of a table that lists every interval, or undefined for a list of changes. */
function inferFullTableSpacing({ minutes }: StepTable, stepMinutes: number): number | undefined {
  const spacing = minutes[1] - minutes[0];
  const isEvenCandidate = minutes.length >= 6 && spacing <= Math.max(60, stepMinutes);
  const evenRowCount = minutes.filter((minute, k) => k > 0 && minute - minutes[k - 1] === spacing).length;
  return isEvenCandidate && evenRowCount >= 0.9 * (minutes.length - 1) ? spacing : undefined;
}

/** Throws if a table of every interval lacks a row or cell, or does not cover `lengthMinutes`. */
function assertCompleteTable(table: StepTable, spacing: number, lengthMinutes: number): void {
  const { grid, header, rows, minutes, hourColumn } = table;
  const missingIndex = minutes.findIndex((minute, k) => minute !== k * spacing);
  if (missingIndex >= 0) {
    const problem = `should be hour ${roundTo((missingIndex * spacing) / 60, 4)}. List every step from 0, or only the changes.`;
    throw createCellError(grid, header, rows[missingIndex], hourColumn, problem);
  }
  const optionalColumns = OPTIONAL_SET_POINTS.flatMap(({ headerPattern }) => findColumn(header, headerPattern) ?? []);
  for (const column of [...UNITS.map((unit) => findUnitColumn(table, unit)), ...optionalColumns]) {
    const blank = rows.find(({ cells }: GridRow) => !cells[column]);
    if (blank) throw createCellError(grid, header, blank, column, 'is not a set-point. Enter 0 for off.');
  }
  const coveredMinutes = rows.length * spacing;
  if (coveredMinutes !== lengthMinutes && coveredMinutes !== lengthMinutes + spacing)
    throw new InputError(
      `${grid.name}: the plan covers ${roundTo(coveredMinutes / 60, 2)} hours, but the horizon is ${lengthMinutes / 60}. Make them equal.`,
    );
}

/**
 * Reads a plan that lists every step, or only the times at which set-points change. Both units are off until the first
 * row, and a blank cell in a list of changes keeps its set-point. Clock times within one day repeat daily.
 */
export async function readPlanFile(
  file: InputFile,
  { plant, stepMinutes, steps }: PlanDimensions,
  options: ReadOptions = {},
): Promise<{ plan: Plan; warnings: string[] }> {
  const table = readStepTable(file, options, LAYOUT_HINT);
  const { grid, header, rows, minutes, hourColumn } = table;
  const [receiver, cycle] = UNITS.map((unit) => readUnitSetPoints(table, unit, plant));
  const [optional, follow] = [readOptionalSetPoints(table, plant), readFollowFlags(table)];
  const values = [receiver, cycle, ...optional.map(([, column]) => column), follow ?? []].filter(
    (column) => column.length > 0,
  );
  const horizonMinutes = steps * stepMinutes;
  const repeatsDaily = table.clockOnly && minutes.at(-1)! <= DAY_MINUTES && horizonMinutes > DAY_MINUTES;
  const periodMinutes = repeatsDaily ? DAY_MINUTES : horizonMinutes;
  const spacing = inferFullTableSpacing(table, stepMinutes);
  if (spacing) assertCompleteTable(table, spacing, periodMinutes);
  rows.forEach((row, i) => {
    const hasChange = values.some((unit) => !Number.isNaN(unit[i]) && unit[i] !== (unit[i - 1] ?? 0));
    if (hasChange && minutes[i] % stepMinutes !== 0)
      throw createCellError(
        grid,
        header,
        row,
        hourColumn,
        `falls inside a ${stepMinutes}-minute step. Move it, or use a shorter step.`,
      );
    if (minutes[i] > horizonMinutes)
      throw createCellError(
        grid,
        header,
        row,
        hourColumn,
        `is past the ${horizonMinutes / 60}-hour horizon. Remove it, or lengthen the horizon.`,
      );
  });
  const expandToSteps = (rowValues: number[]): number[] => {
    const stepValues = createFilledArray(steps, 0);
    for (let from = 0; from < horizonMinutes; from += periodMinutes)
      rowValues.forEach((value, i) => {
        if (!Number.isNaN(value)) stepValues.fill(value, Math.ceil((from + minutes[i]) / stepMinutes));
      });
    return stepValues;
  };
  const plan = {
    receiverMW: expandToSteps(receiver),
    cycleMW: expandToSteps(cycle),
    ...Object.fromEntries(optional.map(([key, column]) => [key, expandToSteps(column)])),
    ...(follow && { follows: expandToSteps(follow).map(Boolean) }),
  };
  return {
    plan,
    warnings: repeatsDaily ? [`${file.name}: the schedule covers one day, and is repeated on every day.`] : [],
  };
}
