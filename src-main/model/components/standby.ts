import type { Plant } from '../plant';
import { isInStandby } from '../state';
import { defineComponent, type PlantComponent } from './component';
import { defineNumber, OPTIONAL, type ParameterSpecs, type ValuesByPath } from './parameter';
import { RECEIVER_RUNNING } from './receiver';

/** Each value requires the other. */
const getLinkedValues = ({ receiver }: Plant): ValuesByPath => ({
  'receiver.standbyHours': receiver.standbyHours ?? 0,
  'receiver.standbyMW': receiver.standbyMW ?? 0,
});

export const STANDBY_PARAMETERS = {
  standbyHours: {
    ...defineNumber(
      'Longest standby',
      'h',
      1,
      [0, 12],
      'inferred',
      'How long salt can circulate through a cloud. Rounded down to whole steps.',
    ),
    ...OPTIONAL,
    shortLabel: 'Time',
    size: {},
  },
  standbyMW: {
    ...defineNumber(
      'Standby heat',
      'MWt',
      35,
      [0, 10000],
      'inferred',
      'Taken from storage while the receiver stands by.',
    ),
    ...OPTIONAL,
    shortLabel: 'Heat',
    scalesWith: 'receiver.maxMW',
  },
} satisfies ParameterSpecs;

export const STANDBY: PlantComponent<'standbyHours' | 'standbyMWh'> = defineComponent({
  id: 'standby',
  name: 'Receiver standby',
  description: 'Hot salt keeps the receiver ready through a cloud.',
  section: 'receiver',
  parameters: STANDBY_PARAMETERS,
  hooks: { standbyHours: { getLinkedValues }, standbyMW: { getLinkedValues } },
  listErrors: ({ receiver: { standbyHours, standbyMW } }) => [
    standbyHours &&
      standbyMW === undefined && [
        'receiver.standbyMW',
        'standby needs the heat that it takes from storage. Enter it in MWt, or remove standbyHours.',
      ],
    standbyMW &&
      standbyHours === undefined && [
        'receiver.standbyHours',
        'standby needs the longest time that it may last. Enter it in hours, or remove standbyMW.',
      ],
  ],
  listWarnings: ({ receiver: { standbyHours } }, stepMinutes) => [
    standbyHours &&
      60 * standbyHours < stepMinutes - 1e-4 && [
        `The receiver never stands by: its longest standby is less than one step of ${stepMinutes} minutes.`,
        'Use a shorter step.',
      ],
  ],
  describeExtension: ({ standbySteps }) => standbySteps > 0 && 'receiver standby',
  states: {
    unit: 'receiver',
    list: ({ receiverStartSteps, standbySteps }) =>
      (standbySteps > 0 ? [...new Set([1, standbySteps])] : []).map((forSteps) => ({
        kind: 'standby',
        unit: { startStepsDone: receiverStartSteps, generating: false, forSteps },
        share: forSteps === 1 ? 0.01 : 0,
      })),
  },
  decisions: {
    receiverStandby: {
      ...RECEIVER_RUNNING,
      name: 'Receiver in standby',
      when: 'standby',
      otherwise: 'receiverOn',
      has: ({ standbySteps }) => standbySteps > 0,
      isAsked: (_, { receiver }) => isInStandby(receiver),
    },
  },
  totalKeys: ['standbyHours', 'standbyMWh'],
  addTotals(totals, step, hours) {
    totals.standbyHours += step.receiverStandsBy ? hours : 0;
    totals.standbyMWh += step.standbyMWh;
  },
  listMetrics: ({ receiver }) => [
    receiver.standbyHours && ['Receiver standby', 'h', 'standbyHours'],
    receiver.standbyHours && ['Heat for standby', 'MWht', 'standbyMWh'],
  ],
});
