import { formatDayAndTime } from '../../util/time';
import {
  listSetPointBlocks,
  getSetPointDecimals,
  getUnitSetPoints,
  UNIT_NAMES,
  UNITS,
  type Plan,
  type Unit,
} from '../../model/plan';
import { computeGrossPowerMWe, type PlantModel } from '../../model/plant-model';
import { toNumberCell, type Table } from '../../util/table';

/** One set-point change for the operator. */
export interface Instruction {
  step: number;
  unit: Unit;
  action: 'Start' | 'Run at' | 'Raise' | 'Lower' | 'Stop';
  setPointMW: number;
}

/**
 * Returns the set-point changes of `plan` in time order. `running` lists the units that are on before the first step.
 */
export function listPlanInstructions(plan: Plan, running: readonly Unit[] = []): Instruction[] {
  const instructions = UNITS.flatMap((unit) =>
    listSetPointBlocks(getUnitSetPoints(plan, unit)).flatMap(({ from, setPointMW }, i, blocks): Instruction[] => {
      const previousMW = blocks[i - 1]?.setPointMW ?? 0;
      const wasOn = i === 0 ? running.includes(unit) : previousMW > 0;
      if (setPointMW === 0) return wasOn ? [{ step: from, unit, action: 'Stop', setPointMW }] : [];
      const change = i === 0 ? 'Run at' : setPointMW > previousMW ? 'Raise' : 'Lower';
      return [{ step: from, unit, action: wasOn ? change : 'Start', setPointMW }];
    }),
  );
  return instructions.sort((a, b) => a.step - b.step);
}

export interface ScheduleOptions {
  /** Formats a step's start time. The default is `Day 1 06:30`, counted from midnight. */
  timeOf?: (step: number) => string;
  /** A sentence that names the time zone. */
  clockNote?: string;
  running?: readonly Unit[];
}

/** Tabulates the plan's set-point changes by time of day. */
export function createScheduleTable(plantModel: PlantModel, plan: Plan, options: ScheduleOptions = {}): Table {
  const { timeOf = (step: number): string => formatDayAndTime(step * plantModel.stepHours), running } = options;
  const { clockNote = 'Times are the site’s standard time.' } = options;
  return {
    id: 'schedule',
    title: 'Operating schedule',
    note: `${clockNote} A set-point holds until that unit’s next line; the receiver collects less when the sun gives less. MWe are gross.`,
    columns: [
      { label: 'Time' },
      { label: 'Unit' },
      { label: 'Action' },
      { label: 'Set-point', unit: 'MWt' },
      { label: 'Gross output', unit: 'MWe' },
    ],
    rows: listPlanInstructions(plan, running).map(({ step, unit, action, setPointMW }) => [
      timeOf(step),
      UNIT_NAMES[unit],
      action,
      toNumberCell(setPointMW, getSetPointDecimals(plantModel.plant)),
      unit === 'cycle' ? toNumberCell(computeGrossPowerMWe(plantModel, setPointMW), 1) : null,
    ]),
  };
}
