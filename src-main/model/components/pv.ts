import { formatNumber } from '../../util/table';
import { defineComponent, type PlantComponent } from './component';
import { defineNumber, OPTIONAL, REQUIRED, type ParameterSpecs } from './parameter';

/** Plausible ratios of `dcMW` to `acMW`. Plants are built with 1.1 to 1.5. */
const DC_RATIO = { min: 0.9, max: 2.5 };

export const PV_PARAMETERS = {
  acMW: {
    ...defineNumber('Inverter rating', 'MWe', 250, [0.01, 10000], 'inferred', 'The most that the PV plant can give.'),
    ...REQUIRED,
    scalesWith: 'cycle.maxGrossMWe',
    size: { resizes: 'pv.dcMW' },
  },
  dcMW: {
    ...defineNumber('Panel rating', 'MWp', 325, [0.01, 20000], 'inferred', 'Direct current at 1,000 W/m² and 25 °C.'),
    ...REQUIRED,
    scalesWith: 'cycle.maxGrossMWe',
  },
  mount: {
    label: 'Mount',
    options: { tracker: 'Trackers', fixed: 'Fixed' },
    default: 'tracker',
    source: 'inferred',
    help: 'Trackers turn about a north-south axis. Fixed panels face the equator.',
  },
  tiltDeg: {
    ...defineNumber(
      'Tilt',
      '°',
      30,
      [0, 90],
      'inferred',
      'Of fixed panels, which face the equator. Unless set, it is the latitude.',
    ),
    ...OPTIONAL,
  },
  lossFraction: defineNumber(
    'Losses',
    '',
    0.12,
    [0, 0.9],
    'inferred',
    'Share of direct current lost to soiling, wiring and mismatch.',
  ),
} satisfies ParameterSpecs;

const TOTAL_KEYS = ['pvPotentialMWh', 'pvSoldMWh', 'pvStoredMWh', 'pvOwnUseMWh', 'pvCurtailedMWh'] as const;

export const PV: PlantComponent<(typeof TOTAL_KEYS)[number]> = defineComponent({
  id: 'pv',
  name: 'PV',
  description: 'Panels beside the tower, on trackers or fixed.',
  parameters: PV_PARAMETERS,
  hooks: {
    mount: { getLinkedValues: (_, mount) => (mount === 'tracker' ? { 'pv.tiltDeg': undefined } : {}) },
    tiltDeg: {
      getDefault: (_, latitudeDeg) => latitudeDeg && Math.abs(latitudeDeg),
      isApplicable: ({ pv }) => pv?.mount === 'fixed',
    },
  },
  listWarnings: ({ pv }) => [
    pv &&
      (pv.dcMW < DC_RATIO.min * pv.acMW || pv.dcMW > DC_RATIO.max * pv.acMW) && [
        `The PV has ${formatNumber(pv.dcMW)} MWp of panels on ${formatNumber(pv.acMW)} MWe of inverters, where 1.1 to 1.5 times as much is usual.`,
        'Check that both are in MW, and not swapped.',
      ],
    pv?.tiltDeg !== undefined &&
      pv.mount === 'tracker' && [
        'The PV has a tilt, but is on trackers, which have none.',
        'Make its mount fixed, or leave the tilt out.',
      ],
  ],
  describeSize: ({ pv }, format) => pv && `${format(pv.acMW)} MWe of PV`,
  getMaxExportMWe: ({ pv }) => pv?.acMW ?? 0,
  describeExtension: ({ plant }) => plant.pv && 'PV',
  totalKeys: TOTAL_KEYS,
  addTotals(totals, step, hours) {
    totals.pvPotentialMWh += step.pvMWe * hours;
    totals.pvSoldMWh += step.pvSoldMWe * hours;
    totals.pvStoredMWh += step.pvStoredMWe * hours;
    totals.pvOwnUseMWh += step.pvOwnUseMWe * hours;
    totals.pvCurtailedMWh += step.pvCurtailedMWe * hours;
  },
  listMetrics: ({ heater }) => [
    ['PV available', 'MWhe', 'pvPotentialMWh'],
    ['PV sold', 'MWhe', 'pvSoldMWh'],
    heater && ['PV stored as heat', 'MWhe', 'pvStoredMWh'],
    ['PV for own use', 'MWhe', 'pvOwnUseMWh'],
    ['PV curtailed', 'MWhe', 'pvCurtailedMWh'],
  ],
  listLosses: (_, totals) => [
    { carrier: 'power', label: 'PV output', energyMWh: totals.pvPotentialMWh, isGain: true },
    { carrier: 'power', label: 'PV curtailed', energyMWh: totals.pvCurtailedMWh },
  ],
  flows: [
    { key: 'pvSoldMWe', totalKey: 'pvSoldMWh', label: 'PV sold', color: 'sun', opacity: 0.7, kind: 'exported' },
    {
      key: 'pvCurtailedMWe',
      totalKey: 'pvCurtailedMWh',
      label: 'PV curtailed',
      color: 'muted',
      opacity: 0.25,
      kind: 'curtailed',
    },
  ],
});
