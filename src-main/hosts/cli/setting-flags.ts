import { InvalidArgumentError, Option, type Command } from 'commander';
import { METHOD_IDS, type MethodId } from '../../optimization/methods/catalogue';
import {
  createDefaultSettings,
  SETTING_QUANTITIES,
  settingsSchema,
  SPLITS,
  type Settings,
} from '../../analyses/inputs/settings';
import { STEP_CHOICES_MINUTES } from '../../model/plant-model';
import { parseInput } from '../../util/errors';
import type { Quantity } from '../../util/quantity';
import { EFFORTS } from '../../optimization/annealing/effort';
import { operatingLimitSchema, type OperatingLimit } from '../../model/limits';
import { parseDayTypes, type DayType } from '../../model/market/tariff-days';
import { createNumberParser } from './arguments';

export function parseMethod(text: string): MethodId {
  const id = METHOD_IDS.find((method) => method === text.trim().toLowerCase());
  if (!id) throw new InvalidArgumentError(`"${text}" is not a method. Use ${METHOD_IDS.join(', ')}.`);
  return id;
}

export function parseMethods(text: string): MethodId[] {
  return [...new Set(text.trim().split(/[, ]+/).map(parseMethod))];
}

function parseDays(text: string): DayType[] {
  const dayGroups = text.split(',').map(parseDayTypes);
  if (dayGroups.every((days) => days.length > 0 && !days.includes('Holiday'))) return [...new Set(dayGroups.flat())];
  throw new InvalidArgumentError('Give days of the week, such as Mon-Thu, Fri, weekdays or Sat,Sun.');
}

function parseStep(text: string): number {
  if (STEP_CHOICES_MINUTES.some((minutes) => minutes === Number(text))) return Number(text);
  throw new InvalidArgumentError(`Give one of ${STEP_CHOICES_MINUTES.join(', ')}.`);
}

function parsePriceCap(text: string): Settings['priceCap'] {
  if (text === 'auto' || text === 'none') return text;
  if (Number(text) > 0 && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError('Give a price above 0, auto or none.');
}

/** Returns the parser of a repeatable flag that takes `FROM-TO`, and `:MWE` for a cap. */
function createLimitParser(
  kind: OperatingLimit['kind'],
): (text: string, previousLimits?: OperatingLimit[]) => OperatingLimit[] {
  return (text, previousLimits = []) => {
    const [, from, to, cap] = /^([\d.]+)-([\d.]+)(?::([\d.]+))?$/.exec(text) ?? [];
    const limit = operatingLimitSchema.safeParse({ kind, fromHour: +from, toHour: +to, capMWe: Number(cap ?? 0) });
    if (limit.success && (cap !== undefined) === (kind === 'exportCap')) return [...previousLimits, limit.data];
    throw new InvalidArgumentError(
      `Give rising hours from the plan's start, up to 168, such as ${kind === 'exportCap' ? '6-12:50' : '6-12'}.`,
    );
  };
}

/** `values` is the parser of the flag's argument, or its choices. */
type SettingFlag = [
  usage: string,
  help: string,
  values?: ((text: string, previousLimits: never) => unknown) | readonly string[],
];

function createQuantityFlags(usage: string, key: keyof typeof SETTING_QUANTITIES): SettingFlag[] {
  const { min, max, integer, help, default: value }: Quantity = SETTING_QUANTITIES[key];
  return [[usage, `${help} (default: ${value})`, createNumberParser(min, max, integer)]];
}

const SETTING_FLAGS: Record<keyof Settings, SettingFlag[]> = {
  month: createQuantityFlags('--month <1-12>', 'month'),
  horizonHours: createQuantityFlags('--horizon-hours <hours>', 'horizonHours'),
  stepMinutes: [['--step-minutes <minutes>', `${STEP_CHOICES_MINUTES.join(', ')} (default: 30)`, parseStep]],
  testFromYear: [
    [
      '--test-from <year>',
      'first testing year (default: the latest third of the years)',
      createNumberParser(1900, 2200, true),
    ],
  ],
  days: [
    [
      '--weekdays <days>',
      'the days to plan for, such as Mon-Thu, Fri or weekends (default: every day as it was)',
      parseDays,
    ],
  ],
  steadiness: createQuantityFlags('--steadiness <0-10>', 'steadiness'),
  surplusShare: createQuantityFlags('--surplus-share <share>', 'surplusShare'),
  shortfallShare: createQuantityFlags('--shortfall-share <share>', 'shortfallShare'),
  split: [['--split <kind>', 'how days are divided into sampling and testing (default: years)', SPLITS]],
  scenarios: createQuantityFlags('--scenarios <count>', 'scenarios'),
  seed: createQuantityFlags('--seed <number>', 'seed'),
  methods: [['--methods <ids>', `some of ${METHOD_IDS.join(',')} (default: all)`, parseMethods]],
  effort: [['--effort <level>', 'of the search (default: default)', EFFORTS]],
  milpSeconds: createQuantityFlags('--milp-seconds <seconds>', 'milpSeconds'),
  exact: [['--exact', 'solve single windows on HiGHS, not by the fast path']],
  medoids: createQuantityFlags('--medoids <count>', 'medoids'),
  sensitivity: [['--sensitivity', 'also run h2 and search on the latest 50, 100, … windows']],
  discountPerHour: createQuantityFlags('--discount <factor>', 'discountPerHour'),
  storageValuePerMWh: createQuantityFlags('--storage-value <price>', 'storageValuePerMWh'),
  riskWeight: createQuantityFlags('--risk-weight <0-1>', 'riskWeight'),
  limits: [
    [
      '--receiver-outage <from-to>',
      'hours in which the receiver is out; repeatable',
      createLimitParser('receiverOutage'),
    ],
    ['--cycle-outage <from-to>', 'hours in which the turbine is out; repeatable', createLimitParser('cycleOutage')],
    ['--export-cap <from-to:MWe>', 'hours in which at most this is sold; repeatable', createLimitParser('exportCap')],
  ],
  priceSource: [
    ['--price-source <source>', 'where there is both a history and a tariff (default: history)', ['history', 'tariff']],
  ],
  priceCap: [
    ['--price-cap <price>', 'the most that planners count on: a price, auto or none (default: auto)', parsePriceCap],
  ],
};

function createOption([usage, help, values]: SettingFlag): Option {
  const option = new Option(usage, help);
  if (typeof values === 'function') return option.argParser(values as (text: string) => unknown);
  return values ? option.choices(values) : option;
}

/** The settings that affect every playbook. */
export const PLAYBOOK_SETTINGS = [
  'stepMinutes',
  'seed',
  'discountPerHour',
  'steadiness',
  'priceSource',
  'priceCap',
] as const;
/** The playbook settings, plus those of daily operation: the fixed plan, the operating limits and the offers. */
export const OPERATING_SETTINGS = [
  ...PLAYBOOK_SETTINGS,
  'horizonHours',
  'effort',
  'riskWeight',
  'limits',
  'surplusShare',
  'shortfallShare',
] as const;

export function listSettingKeysExcept(...excluded: (keyof Settings)[]): (keyof Settings)[] {
  return (Object.keys(SETTING_FLAGS) as (keyof Settings)[]).filter((key) => !excluded.includes(key));
}

export function addSettingFlags(command: Command, keys: readonly (keyof Settings)[]): Command {
  for (const key of keys) for (const flag of SETTING_FLAGS[key]) command.addOption(createOption(flag));
  return command;
}

function getFlagValues(flags: object, key: keyof Settings): unknown[] {
  const values = SETTING_FLAGS[key].map(
    (flag) => (flags as Record<string, unknown>)[createOption(flag).attributeName()],
  );
  return values.filter((value) => value !== undefined);
}

/** Returns the operating limits that `flags` specify, or undefined if there are none. */
export function parseLimitFlags(flags: object): OperatingLimit[] | undefined {
  const limits = getFlagValues(flags, 'limits').flat() as OperatingLimit[];
  return limits.length ? limits : undefined;
}

/** Returns `base` with the overrides in `flags`, validated. */
export function parseSettingFlags(flags: object, base: Settings = createDefaultSettings()): Settings {
  const entries = listSettingKeysExcept('limits').map((key) => [key, getFlagValues(flags, key)[0] ?? base[key]]);
  return parseInput(
    settingsSchema,
    { ...Object.fromEntries(entries), limits: parseLimitFlags(flags) ?? base.limits },
    'Settings',
  );
}
