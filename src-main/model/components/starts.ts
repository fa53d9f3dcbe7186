// The turbine's warm and cold starts. After a shorter down time, the turbine's own start-up parameters apply: its hot
// start.
import { formatNumber } from '../../util/table';
import type { Plant } from '../plant';
import type { PlantModel } from '../plant-model';
import { defineComponent, type PlantComponent, type MetricSpec, type Sparse } from './component';
import { CYCLE_PARAMETERS, defineStartDecision } from './cycle';
import { defineNumber, MAX_COST, REQUIRED, type NumberSpec } from './parameter';

type StartKey = 'afterHours' | 'hours' | 'MWh' | 'cost';

function defineStartParameters(defaults: Record<StartKey, number>): Record<StartKey, NumberSpec> {
  const { startupHours, startupMWh } = CYCLE_PARAMETERS;
  return {
    afterHours: {
      ...defineNumber(
        'After a stop of',
        'h',
        defaults.afterHours,
        [0.1, 1000],
        'inferred',
        'The start of a turbine that has not generated for this long.',
      ),
      ...REQUIRED,
      shortLabel: 'Time off',
    },
    hours: { ...startupHours, ...REQUIRED, default: defaults.hours, max: 12, shortLabel: 'Time' },
    MWh: {
      ...startupMWh,
      ...REQUIRED,
      default: defaults.MWh,
      source: 'inferred',
      shortLabel: 'Energy',
      scalesWith: 'cycle.startupMWh',
    },
    cost: {
      ...defineNumber(
        'Start cost',
        '¤',
        defaults.cost,
        [0, MAX_COST],
        'inferred',
        'Charged when the start begins, even if it is then lost.',
      ),
      ...REQUIRED,
      shortLabel: 'Cost',
      scalesWith: 'costs.cycleStart',
    },
  };
}

const WARM_DEFAULTS = { afterHours: 8, hours: 1.5, MWh: 250, cost: 8000 };
const COLD_DEFAULTS = { afterHours: 48, hours: 3, MWh: 400, cost: 15000 };
export const WARM_START_PARAMETERS = defineStartParameters(WARM_DEFAULTS);
export const COLD_START_PARAMETERS = defineStartParameters(COLD_DEFAULTS);

function listWarnings(kind: 'warm' | 'cold', { cycle, storage }: Plant): Sparse<[string, string]> {
  const startMWh = cycle[`${kind}Start`]?.MWh ?? 0;
  const finding = `A ${kind} start takes ${formatNumber(startMWh)} MWht, which is more than the tank can give.`;
  return [startMWh > storage.capacityMWh * (1 - storage.minFraction) && [finding, 'Check its start energy.']];
}

const describeExtension = ({ cycleStarts }: PlantModel): string | false =>
  cycleStarts.length > 1 && 'starts by time off';

const HOT_STARTS: MetricSpec = [
  'Hot starts',
  '',
  (totals) => totals.cycleStarts - totals.warmStarts - totals.coldStarts,
];

export const WARM_START: PlantComponent<'warmStarts'> = defineComponent({
  id: 'warmStart',
  name: 'Warm start',
  description: 'A slower start of the turbine after a night.',
  section: 'cycle.warmStart',
  parameters: WARM_START_PARAMETERS,
  hooks: {
    afterHours: {
      suggest: ({ cycle }) => Math.min(WARM_DEFAULTS.afterHours, (cycle.coldStart?.afterHours ?? Infinity) / 2),
    },
    hours: { suggest: ({ cycle }) => Math.max(WARM_DEFAULTS.hours, cycle.startupHours) },
  },
  listWarnings: (plant) => listWarnings('warm', plant),
  describeExtension,
  decisions: { turbineWarm: { ...defineStartDecision('warm', 'warm'), otherwise: 'turbineOff' } },
  totalKeys: ['warmStarts'],
  addTotals(totals, step) {
    totals.warmStarts += Number(step.cycleStartBegins && step.cycleStartKind === 'warm');
  },
  listMetrics: () => [HOT_STARTS, ['Warm starts', '', 'warmStarts']],
});

export const COLD_START: PlantComponent<'coldStarts'> = defineComponent({
  id: 'coldStart',
  name: 'Cold start',
  description: 'A still slower one after days.',
  section: 'cycle.coldStart',
  parameters: COLD_START_PARAMETERS,
  hooks: {
    afterHours: { suggest: ({ cycle }) => Math.max(COLD_DEFAULTS.afterHours, 2 * (cycle.warmStart?.afterHours ?? 0)) },
    hours: { suggest: ({ cycle }) => Math.max(COLD_DEFAULTS.hours, cycle.startupHours) },
  },
  listErrors: ({ cycle: { warmStart, coldStart } }) => [
    warmStart &&
      coldStart &&
      coldStart.afterHours <= warmStart.afterHours && [
        'cycle.coldStart.afterHours',
        `${coldStart.afterHours} is not later than the warm start’s ${warmStart.afterHours} hours. A turbine is warm before it is cold: raise it.`,
      ],
  ],
  listWarnings: (plant) => listWarnings('cold', plant),
  describeExtension,
  decisions: { turbineCold: { ...defineStartDecision('cold', 'cold'), otherwise: 'turbineWarm' } },
  totalKeys: ['coldStarts'],
  addTotals(totals, step) {
    totals.coldStarts += Number(step.cycleStartBegins && step.cycleStartKind === 'cold');
  },
  listMetrics: ({ cycle }) => [!cycle.warmStart && HOT_STARTS, ['Cold starts', '', 'coldStarts']],
});
