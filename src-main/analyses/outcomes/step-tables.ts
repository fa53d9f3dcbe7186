// Tables with a row for every step, for the workbook.
import { toNumberCell, type Table } from '../../util/table';
import { formatDayAndTime } from '../../util/time';
import type { Problem } from '../../optimization/problem';
import { simulateScenarioStrategy, type ImplementableStrategy } from '../../optimization/strategy';
import { getUnitSetPoints, UNIT_NAMES, UNITS, type Plan } from '../../model/plan';
import { isForcedStop, STOP_CAUSE_NAMES } from '../../model/simulator';
import { listUnitStops } from '../../model/totals';

export interface NamedPlan {
  name: string;
  plan: Plan;
}

type NamedStrategy = ImplementableStrategy & { name: string };
type StepTimeFormatter = (step: number) => string;

/** With more rows than this, only the first plan is traced, to keep the workbook small enough for email. */
const MAX_TRACE_ROWS = 40_000;

export function createPlansTable(
  plans: readonly NamedPlan[],
  stepHours: number,
  formatStepTime: StepTimeFormatter = (step) => formatDayAndTime(step * stepHours),
): Table {
  return {
    id: 'plans',
    title: 'Set-points in every step',
    columns: [
      { label: 'Time' },
      { label: 'From the start', unit: 'h' },
      ...plans.flatMap(({ name }) =>
        UNITS.map((unit) => ({ label: `${name}: ${UNIT_NAMES[unit].toLowerCase()}`, unit: 'MWt' })),
      ),
    ],
    rows: (plans[0]?.plan.cycleMW ?? []).map((_, k) => [
      formatStepTime(k),
      toNumberCell(k * stepHours, 2),
      ...plans.flatMap(({ plan }) => UNITS.map((unit) => toNumberCell(getUnitSetPoints(plan, unit)[k], 1))),
    ]),
  };
}

function listTraceRows(problem: Problem, strategy: NamedStrategy, formatStepTime: StepTimeFormatter): Table['rows'] {
  return problem.scenarios.flatMap((scenario) => {
    const { steps, followed } = simulateScenarioStrategy(problem, strategy, scenario);
    const stops = listUnitStops(steps).filter(({ cause }) => isForcedStop(cause));
    return steps.map(({ collectedMW, dumpedMW, drawnMW, soldMWe, boughtMWe, storageMWh, profit }, k) => [
      ...[strategy.name, scenario.label, formatStepTime(k)],
      ...[
        scenario.thermalMW[k],
        followed.receiverMW[k],
        collectedMW,
        dumpedMW,
        followed.cycleMW[k],
        drawnMW,
        soldMWe,
        boughtMWe,
        storageMWh,
      ].map((value) => toNumberCell(value, 1)),
      ...[scenario.price[k], profit].map((value) => toNumberCell(value, 2)),
      stops
        .flatMap(({ step, unit, cause }) => (step === k ? `${UNIT_NAMES[unit]}: ${STOP_CAUSE_NAMES[cause]}` : []))
        .join('; '),
    ]);
  });
}

export function createScenarioTracesTable(
  problem: Problem,
  plans: readonly NamedStrategy[],
  currency: string,
  formatStepTime: StepTimeFormatter = (step) => formatDayAndTime(step * problem.plantModel.stepHours),
): Table {
  const isWithinRowLimit =
    plans.length * problem.scenarios.length * problem.upperBounds.cycleMW.length <= MAX_TRACE_ROWS;
  const traced = isWithinRowLimit ? plans : plans.slice(0, 1);
  const createColumns = (unit: string | undefined, ...labels: string[]): Table['columns'] =>
    labels.map((label) => ({ label, unit }));
  return {
    id: 'traces',
    title: 'What the plant does in each scenario, step by step',
    note: traced.length < plans.length ? `For ${traced[0].name} only: all plans would take too many rows.` : undefined,
    columns: [
      ...createColumns(undefined, 'Plan', 'Scenario', 'Time'),
      ...createColumns(
        'MWt',
        'Potential heat',
        'Receiver set-point',
        'Collected',
        'Dumped',
        'Turbine set-point',
        'Drawn',
      ),
      ...createColumns('MWe', 'Sold', 'Bought'),
      { label: 'Storage after', unit: 'MWht' },
      { label: 'Price', unit: `${currency}/MWh` },
      { label: 'Profit', unit: currency },
      { label: 'Forced stop' },
    ],
    rows: traced.flatMap((plan) => listTraceRows(problem, plan, formatStepTime)),
  };
}
