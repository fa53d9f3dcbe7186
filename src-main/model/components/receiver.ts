import { range } from '../../util/numbers';
import type { ModeSpec } from '../modes';
import type { Plant } from '../plant';
import type { PlantModel } from '../plant-model';
import { isInStandby } from '../state';
import type { StepResult, StopCause } from '../step-types';
import { defineComponent, roundForMessage, type PlantComponent } from './component';
import { returnTrue, type DecisionSpec } from './decision';
import { defineNumber, OPTIONAL, type ParameterSpecs } from './parameter';

const getDefaultStartupMaxMW = ({ receiver }: Plant): number => receiver.maxMW / 2;

// prettier-ignore
export const RECEIVER_PARAMETERS = {
  /** Qrl */ minMW: defineNumber('Minimum output', 'MWt', 175, [0.1, 10000], 'paper', 'The receiver stops when the sun gives less.'),
  /** Qrlim */ maxMW: defineNumber('Maximum output', 'MWt', 700, [0.1, 10000], 'paper', 'Heat above this is dumped.'),
  /** Er */ startupMWh: defineNumber('Start energy', 'MWht', 175, [0, 10000], 'paper', 'Solar heat spent on warming up.'),
  startupHours: defineNumber('Start time', 'h', 1, [0, 6], 'paper', 'Rounded up to whole steps. An interrupted start is lost.'),
  startupMaxMW: { ...defineNumber('Most heat while starting', 'MWt', 350, [0.1, 100000], 'inferred', 'A start takes longer where it would need more sun than this. Unless set, it is half of the maximum output.'), ...OPTIONAL },
  drainMWh: defineNumber('Drain energy', 'MWht', 43.75, [0, 10000], 'paper', 'Solar heat spent on draining in the last step before a stop.'),
  heightM: defineNumber('Receiver height', 'm', 19, [0.1, 100], 'paper', 'Height of the absorbing cylinder.'),
  diameterM: defineNumber('Receiver diameter', 'm', 18, [0.1, 100], 'paper', 'Diameter of the absorbing cylinder.'),
  emissivity: defineNumber('Emissivity', '', 0.88, [0, 1], 'SAM', 'Of the coating; sets the radiative loss.'),
  surfaceK: defineNumber('Surface temperature', 'K', 775.7, [350, 1500], 'SAM', 'Mean over the absorbing surface.'),
  pipeLossMW: defineNumber('Piping loss', 'MWt', 0.85, [0, 500], 'SAM', 'Heat lost in the riser and downcomer.'),
  /** Lr */ pumpMWePerMWt: defineNumber('Receiver pumping', 'MWe/MWt', 0.013, [0, 0.5], 'SAM', 'Power bought per MW of heat collected.'),
} satisfies ParameterSpecs;

export const MAX_START_HOURS = RECEIVER_PARAMETERS.startupHours.max;

/** Returns the receiver's maximum start-up power, in MWt. */
export const getStartupMaxMW = (plant: Plant): number => plant.receiver.startupMaxMW ?? getDefaultStartupMaxMW(plant);

function listStates({ receiverStartSteps: stepCount }: PlantModel): ModeSpec[] {
  return [
    { kind: 'off', unit: { startStepsDone: 0, generating: false }, share: 0.15 },
    ...range(stepCount).map((index): ModeSpec => ({
      kind: index + 1 < stepCount ? 'starting' : 'ready',
      unit: { startStepsDone: index + 1, generating: false },
      share: 0,
    })),
    { kind: 'running', unit: { startStepsDone: stepCount, generating: true }, share: 0.05 },
  ];
}

export const RECEIVER_RUNNING: DecisionSpec = {
  unit: 'Receiver',
  name: 'Receiver running',
  when: 'running',
  action: 'Stop',
  acts: 0,
  orderedActions: [1, 0],
  has: returnTrue,
  applies: ({ upperBounds }) => upperBounds.receiverMW > 0,
  isAsked: (_, { receiver }) => receiver.startStepsDone > 0 && !isInStandby(receiver),
  obeyed: ({ receiver }) => receiver,
};

const countStops = (step: StepResult, cause: StopCause): number =>
  Number(step.receiverStop === cause) + Number(step.handoverStop === cause);

const TOTAL_KEYS = [
  'collectedMWh',
  'dumpedMWh',
  'overflows',
  'receiverStarts',
  'receiverStops',
  'cloudStops',
  'fullStorageStops',
  'fullTankStops',
] as const;

export const RECEIVER: PlantComponent<(typeof TOTAL_KEYS)[number]> = defineComponent({
  id: 'receiver',
  name: 'Receiver',
  parameters: RECEIVER_PARAMETERS,
  hooks: { startupMaxMW: { getDefault: getDefaultStartupMaxMW } },
  listErrors: ({ receiver: { minMW, maxMW, startupMWh, startupMaxMW = Infinity } }) => [
    minMW > maxMW && [
      'receiver.minMW',
      `${roundForMessage(minMW)} is above the maximum output of ${roundForMessage(maxMW)} MWt. Lower it, or raise the maximum.`,
    ],
    startupMWh > MAX_START_HOURS * startupMaxMW && [
      'receiver.startupMaxMW',
      `at ${roundForMessage(startupMaxMW)} MWt a start would take more than ${MAX_START_HOURS} hours. Raise it, or lower the start energy.`,
    ],
  ],
  states: { unit: 'receiver', list: listStates },
  listActions: () => [{ receiver: false }, { receiver: true }],
  decisions: {
    receiverOff: {
      ...RECEIVER_RUNNING,
      name: 'Receiver off',
      when: 'off',
      action: 'Start',
      acts: 1,
      isAsked: (_, { receiver }) => receiver.startStepsDone === 0,
    },
    receiverOn: RECEIVER_RUNNING,
  },
  totalKeys: TOTAL_KEYS,
  addTotals(totals, step, hours) {
    totals.collectedMWh += step.collectedMW * hours;
    totals.dumpedMWh += step.dumpedMW * hours;
    totals.overflows += Number(step.overflow);
    totals.receiverStarts += Number(step.receiverStartBegins);
    totals.receiverStops += Number(step.receiverStop !== null) + Number(step.handoverStop !== null);
    totals.cloudStops += countStops(step, 'cloud');
    totals.fullStorageStops += countStops(step, 'fullStorage');
    totals.fullTankStops += countStops(step, 'fullTank');
  },
});
