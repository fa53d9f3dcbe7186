// Explanations of the parameters that a log cannot identify.
import type { AlignedLog } from './align-log';
import type { PlantFit } from './result';

type UndeterminedEntry = PlantFit['undetermined'][number];

/** Parameters for which the log has the required columns, but too few suitable hours. */
const INSUFFICIENT_DATA_ENTRIES = {
  optics: ['The field’s optics', 'The log has too few hours of free collection, or gives a value that no field has.'],
  fixedUse: ['Fixed own use', 'The log has too few hours of standstill at night, or shows no power bought in them.'],
  turbine: [
    'The turbine’s efficiency',
    'The log has too few hours of generation, or gives a value that no turbine has.',
  ],
  fullLoad: [
    'The turbine’s maximum heat input',
    'The log’s highest load is not the plant’s, but is too seldom reached to be taken as the limit. Check that value.',
  ],
  partLoad: [
    'Efficiency at part load',
    'The log has too few steady hours at both low and high load, so output at minimum load keeps its proportion to output at full load.',
  ],
  air: ['Output by air temperature', 'The log has too few hours at high load in both cool and warm air.'],
  ownUse: [
    'Cooling and pumping',
    'The log has too few hours of running, or shows less own use than the other loads alone.',
  ],
  unloggedPv: [
    'Cooling and pumping',
    'The log has no PV output, so they cannot be told from the error in the modelled PV.',
  ],
} satisfies Record<string, UndeterminedEntry>;

export type InsufficientDataReason = keyof typeof INSUFFICIENT_DATA_ENTRIES;

const UNIDENTIFIABLE_ENTRIES: UndeterminedEntry[] = [
  [
    'Reflectance, cleanliness and availability',
    'Only their product shows in the heat, together with the receiver’s losses and any error in the DNI. The optical correction stands for whichever of them the log does not give.',
  ],
  [
    'Start times, start energies and minimum loads',
    'The mean over a step does not show when in it a unit began or ended.',
  ],
  [
    'The tank’s capacity and loss',
    'Its level is only used to see when it was full, and its loss is smaller than a heat meter’s error.',
  ],
  ['Running and start costs', 'A log holds no money.'],
];

export function listUndeterminedParameters(
  logged: AlignedLog['logged'],
  insufficientData: ReadonlySet<InsufficientDataReason>,
): UndeterminedEntry[] {
  const signalRequirements: [has: unknown, entry: UndeterminedEntry][] = [
    [logged.receiver, ['The field’s optics', 'The log has no receiver heat.']],
    [logged.net, ['Own use', 'The log has no net output.']],
    [!logged.pv, ['The PV’s losses', 'They are not fitted. Change them by the error in PV output.']],
    [
      !logged.heater,
      ['The heater’s efficiency', 'The log shows the power that it takes, and not the heat that it gives.'],
    ],
    [
      logged.cycle && (logged.gross ?? logged.net),
      ['The turbine’s efficiency', `The log has no ${logged.cycle ? 'output' : 'turbine heat'}.`],
    ],
    [
      logged.gross ?? !logged.net,
      ['Cooling and pumping', 'The log has no gross output, so they cannot be told from the turbine’s efficiency.'],
    ],
  ];
  return [
    ...signalRequirements.filter(([has]) => !has).map(([, entry]) => entry),
    ...[...insufficientData].map((id): UndeterminedEntry => INSUFFICIENT_DATA_ENTRIES[id]),
    ...UNIDENTIFIABLE_ENTRIES,
  ];
}
