import { range } from '../../util/numbers';
import { getMaxOutputFactor } from '../air-table';
import type { ModeSpec } from '../modes';
import type { Plant } from '../plant';
import type { CycleStart, PlantModel } from '../plant-model';
import { getCycleStart, type UnitState } from '../state';
import { defineComponent, roundForMessage, type PlantComponent } from './component';
import { returnTrue, type DecisionSpec } from './decision';
import { defineNumber, OPTIONAL, type ParameterSpecs } from './parameter';

// prettier-ignore
export const CYCLE_PARAMETERS = {
  /** Ql */ minMW: defineNumber('Minimum heat input', 'MWt', 65.7, [0.1, 10000], 'paper', 'The turbine cannot run on less.'),
  /** Qu */ maxMW: defineNumber('Maximum heat input', 'MWt', 329, [0.1, 10000], 'paper', 'Heat drawn at full load.'),
  /** Wl */ minGrossMWe: defineNumber('Gross output at minimum', 'MWe', 21.8, [0, 5000], 'SAM', 'Output is linear between minimum and full load.'),
  /** Wu */ maxGrossMWe: defineNumber('Gross output at full load', 'MWe', 115, [0.01, 5000], 'paper', 'The nameplate rating.'),
  /** Ec */ startupMWh: defineNumber('Start energy', 'MWht', 164.3, [0, 10000], 'paper', 'Heat from storage spent on warming up.'),
  startupHours: defineNumber('Start time', 'h', 1, [0, 6], 'inferred', 'Rounded up to whole steps. An interrupted start is lost.'),
  /** Lc */ pumpMWePerMWt: defineNumber('Turbine pumping', 'MWe/MWt', 0.0013, [0, 0.5], 'SAM', 'Power bought per MW of heat used.'),
  /** ηc */ condenserFraction: defineNumber('Condenser load', '', 0.029, [0, 0.5], 'SAM', 'Share of gross output that cooling uses.'),
  fixedMWe: defineNumber('Fixed own use', 'MWe', 0, [0, 500], 'paper', 'Bought at all times, even while the plant stands idle.'),
  availabilityLoss: { ...defineNumber('Availability loss', '', 0, [0, 0.9], 'paper', 'Share of the turbine’s output after cooling that is lost to outages, on average. A check against a log ignores it, since a log shows its own outages.'), ...OPTIONAL },
} satisfies ParameterSpecs;

/** Returns the fraction of gross output that remains after cooling and the availability loss. */
export const getSoldFraction = ({ condenserFraction, availabilityLoss = 0 }: Plant['cycle']): number =>
  (1 - condenserFraction) * (1 - availabilityLoss);

/** A log contains its own outages, so a model that is compared with one, or fitted to one, must not add this loss. */
export const withoutAvailabilityLoss = (plant: Plant): Plant => ({
  ...plant,
  cycle: { ...plant.cycle, availabilityLoss: undefined },
});

/** Returns the turbine's export in MWe at a rated output of `grossMWe` and the highest output factor. */
export const getBestSoldMWe = (cycle: Plant['cycle'], grossMWe: number): number =>
  grossMWe * getMaxOutputFactor(cycle.outputByAirC) * getSoldFraction(cycle);

/**
 * Lists the sampled down times in steps, longest first: 1, the minimum down time, and each start kind's threshold and
 * the midpoint before it.
 */
function listOffDurations({ cycleStarts, minDownSteps }: PlantModel): number[] {
  const startDurations = cycleStarts.flatMap(({ afterSteps }, index) =>
    index > 0 ? [Math.ceil((cycleStarts[index - 1].afterSteps + afterSteps) / 2), afterSteps] : [],
  );
  return [...new Set([1, Math.max(1, minDownSteps), ...startDurations])].sort((a, b) => b - a);
}

/** Lists the turbine's states, expanded by start kind and minimum times. The first is that of a cold plant. */
function listStates(plantModel: PlantModel, loadsMW: readonly number[]): ModeSpec[] {
  const { cycleStarts, cycleStartSteps, minDownSteps, minUpSteps } = plantModel;
  const offDurations = listOffDurations(plantModel);
  const offModes = offDurations.map((forSteps): ModeSpec => {
    const { kind } = cycleStarts.findLast(({ afterSteps }) => forSteps >= afterSteps) ?? cycleStarts[0];
    const mustStayOff = forSteps < minDownSteps;
    return {
      kind: 'off',
      detail: mustStayOff ? 'within its least time stopped' : cycleStarts.length > 1 ? kind : undefined,
      unit: { startStepsDone: 0, generating: false, forSteps },
      share: mustStayOff ? 0 : 1 / offDurations.length,
    };
  });
  const startingModes = cycleStarts.flatMap(({ steps, afterSteps }, startKind) =>
    range(steps - 1).map((index): ModeSpec => ({
      kind: 'starting',
      unit: { startStepsDone: index + 1, generating: false, startKind, forSteps: Math.max(afterSteps, minDownSteps) },
      share: 0,
    })),
  );
  const createHotState = (generating: boolean, forSteps: number): UnitState => ({
    startStepsDone: cycleStartSteps,
    generating,
    forSteps,
  });
  const runningModes = (minUpSteps > 2 ? [2, minUpSteps] : [2]).flatMap((forSteps) =>
    loadsMW.map((loadMW): ModeSpec => ({
      kind: 'running',
      detail: forSteps < minUpSteps ? 'within its least time' : undefined,
      unit: createHotState(true, forSteps),
      loadMW,
      share: forSteps < minUpSteps ? 0 : 2 / loadsMW.length,
    })),
  );
  return [
    ...offModes,
    ...startingModes,
    { kind: 'ready', unit: createHotState(false, minDownSteps), share: 0 },
    { kind: 'running', label: 'Just started', unit: createHotState(true, 1), loadMW: 0, share: 0 },
    ...runningModes,
  ];
}

const TURBINE_RUNNING: DecisionSpec = {
  unit: 'Turbine',
  name: 'Turbine running',
  when: 'running',
  action: 'Stop',
  acts: 0,
  orderedActions: [0, 1],
  setsLoad: true,
  has: returnTrue,
  applies: ({ upperBounds }) => upperBounds.cycleMW > 0,
  isAsked: (_, { cycle }) => cycle.startStepsDone > 0,
  obeyed: ({ load }) => load !== 'none',
};

const TURBINE_FOLLOWS: DecisionSpec = {
  ...TURBINE_RUNNING,
  name: 'Turbine follows',
  action: 'Follow',
  acts: 1,
  orderedActions: [0, 1, 0],
  has: (_, canFollow) => canFollow,
  applies: ({ promises }) => promises,
  isAsked: returnTrue,
  obeyed: ({ load, follows }) => (load === 'none' ? null : follows === true),
  beatsLoad: true,
  meaning({ plant }, steps) {
    const hasOffer = steps.some(({ offerMWe }) => offerMWe !== undefined);
    const hasFirmPower = !hasOffer || steps.some(({ firmMWe }) => firmMWe);
    const targets = [hasFirmPower && 'firm power', hasOffer && 'offer, which is net'].filter(Boolean);
    return `Read it at every step. In place of the load columns, give the row’s ${targets.join(', or its ')}${plant.pv ? ', less the PV that is exported' : ''}; but no less than minimum load.`;
  },
};

/** Returns the decision to begin a start of this `kind`. `when` names the turbine's state on the card. */
export const defineStartDecision = (kind: CycleStart['kind'], when: string): DecisionSpec => ({
  ...TURBINE_RUNNING,
  name: `Turbine ${when}`,
  when,
  action: 'Start',
  acts: 1,
  setsLoad: undefined,
  has: ({ cycleStarts }) => cycleStarts.some((start) => start.kind === kind),
  isAsked: (plantModel, { cycle }) => cycle.startStepsDone === 0 && getCycleStart(plantModel, cycle).kind === kind,
});

const TOTAL_KEYS = [
  'cycleHeatMWh',
  'grossMWh',
  'cycleStarts',
  'cycleStops',
  'emptyStorageStops',
  'lowTankStops',
] as const;

export const CYCLE: PlantComponent<(typeof TOTAL_KEYS)[number]> = defineComponent({
  id: 'cycle',
  name: 'Turbine',
  parameters: CYCLE_PARAMETERS,
  listErrors: ({ cycle: { minMW, maxMW, minGrossMWe, maxGrossMWe } }) => [
    minMW >= maxMW && [
      'cycle.minMW',
      `${roundForMessage(minMW)} is not below the maximum heat input of ${roundForMessage(maxMW)} MWt. Lower it, or raise the maximum.`,
    ],
    minGrossMWe >= maxGrossMWe && [
      'cycle.minGrossMWe',
      `${roundForMessage(minGrossMWe)} is not below the full-load output of ${roundForMessage(maxGrossMWe)} MWe. Lower it, or raise that output.`,
    ],
    maxGrossMWe > maxMW && [
      'cycle.maxGrossMWe',
      `${roundForMessage(maxGrossMWe)} MWe is more than the ${roundForMessage(maxMW)} MWt of heat that goes in. Lower it, or raise the heat input.`,
    ],
  ],
  getMaxExportMWe: ({ cycle }) => getBestSoldMWe(cycle, cycle.maxGrossMWe),
  states: { unit: 'cycle', list: listStates },
  listActions: ({ plant }, loadsMW, canFollow) => [
    ...(['none', ...loadsMW] as const).map((load) => ({ load })),
    ...(canFollow ? [{ load: plant.cycle.maxMW, follows: true }] : []),
  ],
  decisions: {
    turbineOff: {
      ...defineStartDecision('hot', 'off'),
      describeState: ({ cycleStarts }) => (cycleStarts.length > 1 ? 'hot' : 'off'),
    },
    turbineOn: TURBINE_RUNNING,
    follow: TURBINE_FOLLOWS,
  },
  listLosses: ({ cycle: { condenserFraction, availabilityLoss } }, { grossMWh }) =>
    availabilityLoss
      ? [
          {
            carrier: 'power',
            label: 'Availability loss',
            energyMWh: grossMWh * (1 - condenserFraction) * availabilityLoss,
          },
        ]
      : [],
  totalKeys: TOTAL_KEYS,
  addTotals(totals, step, hours) {
    totals.cycleHeatMWh += step.drawnMW * hours;
    totals.grossMWh += step.grossMWe * hours;
    totals.cycleStarts += Number(step.cycleStartBegins);
    totals.cycleStops += Number(step.cycleStop !== null);
    totals.emptyStorageStops += Number(step.cycleStop === 'emptyStorage');
    totals.lowTankStops += Number(step.cycleStop === 'lowTank');
  },
});
