import type { Plant } from '../plant';
import type { PlantModel } from '../plant-model';
import { defineComponent, type PlantComponent } from './component';
import { returnTrue, type DecisionSpec } from './decision';
import { defineNumber, REQUIRED, type ParameterSpecs } from './parameter';

export const HEATER_PARAMETERS = {
  maxMWe: {
    ...defineNumber(
      'Heater rating',
      'MWe',
      60,
      [0, 10000],
      'inferred',
      'The most power that it turns into stored heat.',
    ),
    ...REQUIRED,
    shortLabel: 'Rating',
    scalesWith: 'cycle.maxGrossMWe',
    size: {},
  },
  efficiency: {
    ...defineNumber('Heater efficiency', '', 0.99, [0.1, 1], 'inferred', 'Heat stored over power taken.'),
    shortLabel: 'Efficiency',
  },
  fromGrid: {
    label: 'May draw from the grid',
    default: false,
    source: 'inferred',
    help: 'At the price of bought power. Otherwise it takes PV alone.',
  },
} satisfies ParameterSpecs;

const getMaxMWe = ({ heater }: Plant): number => heater?.maxMWe ?? 0;
const getHeatPerMWe = ({ heater }: Plant): number => heater?.efficiency ?? 0;
const canHeat = ({ plant }: PlantModel): boolean => getMaxMWe(plant) > 0;

const HEATER_DECISION: DecisionSpec = {
  unit: 'Heater',
  name: 'Heater',
  when: '',
  action: 'Full',
  acts: 1,
  orderedActions: [1, 0],
  has: canHeat,
  applies: returnTrue,
  isAsked: returnTrue,
  obeyed: ({ heats }) => heats === true,
  lapse: 'take the heater off Full',
  meaning: ({ plant: { pv, heater } }) =>
    pv
      ? `It always takes PV that cannot be sent out. At Full it takes all ${heater?.fromGrid ? 'that it can: PV, then the turbine’s output, then the grid’s' : 'the PV that it can'}.`
      : 'At Full it takes all the power that it can, the turbine’s before the grid’s. Otherwise it is off.',
  order({ plant: { pv, heater } }, isActionOrdered) {
    if (isActionOrdered)
      return `Run the heater ${heater?.fromGrid ? 'at full power' : 'on all the PV that it can take'}`;
    return pv ? 'Run the heater only on PV that cannot be sent out' : 'Keep the heater off';
  },
};

export const HEATER: PlantComponent<'heaterMWh'> = defineComponent({
  id: 'heater',
  name: 'Heater',
  description: 'Charges the tank with power from the PV or the grid.',
  parameters: HEATER_PARAMETERS,
  hooks: { fromGrid: { suggest: ({ pv }) => !pv } },
  listWarnings: ({ heater, pv }) => [
    heater?.maxMWe &&
      !pv &&
      !heater.fromGrid && [
        'The heater can never run: the plant has no PV.',
        'Add PV, or let the heater draw from the grid.',
      ],
  ],
  describeSize: ({ heater }, format) => heater?.maxMWe && `${format(heater.maxMWe)} MWe heater`,
  describeExtension: (plantModel) => canHeat(plantModel) && 'the heater',
  listActions: (plantModel) => (canHeat(plantModel) ? [{ heats: false }, { heats: true }] : [{}]),
  decisions: { heater: HEATER_DECISION },
  setPoint: { key: 'heaterMWe', column: 'heater_mwe', headerPattern: /^(electric)?heater/, getMaxMWe, getHeatPerMWe },
  totalKeys: ['heaterMWh'],
  addTotals(totals, step, hours) {
    totals.heaterMWh += step.heaterMWe * hours;
  },
  listMetrics: (plant) => [
    plant.heater?.fromGrid && [
      'Heater power from grid and turbine',
      'MWhe',
      (totals) => totals.heaterMWh - totals.pvStoredMWh,
    ],
    ['Heat from the heater', 'MWht', (totals) => totals.heaterMWh * getHeatPerMWe(plant)],
  ],
  listLosses: (plant, { heaterMWh }) => [
    { carrier: 'heat', label: 'Heat from the heater', energyMWh: getHeatPerMWe(plant) * heaterMWh, isGain: true },
    { carrier: 'power', label: 'Power to the heater', energyMWh: heaterMWh },
  ],
  flows: [
    {
      key: 'heaterMWe',
      totalKey: 'heaterMWh',
      label: 'To the heater',
      color: '#b0589c',
      opacity: 0.45,
      kind: 'consumed',
    },
  ],
});
