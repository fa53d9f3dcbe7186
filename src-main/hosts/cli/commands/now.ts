import { InvalidArgumentError, Option, type Command } from 'commander';
import type { Inputs } from '../../../analyses/inputs/inputs';
import { listOfferIntervalMinutes, getDeclarationMinutes } from '../../../analyses/now/day-ahead-schedule';
import { rebaseRequestStart } from '../../../analyses/now/start-change';
import { planPlaybookFromNow, planFromNow, type NowHooks } from '../../../analyses/now/plan-from-now';
import {
  convertLoad,
  getHoursAfterModeChange,
  validateTurbineLoad,
  MAX_MODE_MINUTES,
  RECEIVER_MODES,
  UNIT_MODES,
} from '../../../analyses/now/plant-state';
import {
  datedLimitSchema,
  DECLARATION_MINUTES,
  nowRequestSchema,
  REPLAN_HOURS,
  type DatedLimit,
  type NowRequest,
} from '../../../analyses/now/request';
import { parseStartMs } from '../../../analyses/now/start';
import type { NowResult } from '../../../analyses/now/result';
import { serializeNow } from '../../../analyses/now/serialize';
import { addSimulation } from '../../../analyses/now/simulation';
import { buildNowView, FIXED_PLAN_TITLE } from '../../../analyses/now/view';
import { buildDailyView } from '../../../analyses/yesterday/view';
import { InputError, parseInput } from '../../../util/errors';
import type { JobRunner } from '../../../app/workers/tasks';
import { MAX_PRICE } from '../../../model/market/tariff';
import { OUTLOOKS, type Outlook } from '../../../weather/forecast-outlook';
import { createReport } from '../../../views/create-report';
import { createNumberParser } from '../arguments';
import { addPlanWeatherFlags, loadPlanWeather, withArchive, type PlanWeatherFlags } from '../plan-weather-flags';
import { addMarketFlags, loadMarket, type MarketFlags } from '../market-flags';
import { isBrief } from '../output';
import { presentResult, printView } from '../print-view';
import { addSiteDataFlags, loadCommandContext, type SiteDataFlags } from '../planning-flags';
import { ProgressLine } from '../progress-line';
import { writeReports } from '../report-flags';
import { addSettingFlags, parseLimitFlags, OPERATING_SETTINGS } from '../setting-flags';
import { withWorkers } from '../workers';

type UnitMode = (typeof UNIT_MODES)[number];

interface NowFlags extends SiteDataFlags, PlanWeatherFlags, MarketFlags {
  at?: string;
  storageMwh?: number;
  storagePercent?: number;
  receiver?: NowRequest['receiver']['mode'];
  receiverStarted?: number;
  cycle?: UnitMode;
  cycleStarted?: number;
  cycleLoad?: number;
  cycleOutput?: number;
  dni?: number;
  fixedPlan: boolean;
  bindingOffer?: boolean;
  cycleHours?: number;
  receiverOutageAt?: DatedLimit[];
  cycleOutageAt?: DatedLimit[];
  exportCapAt?: DatedLimit[];
  declarationMinutes?: string;
  revision?: number;
  outlook?: Outlook[];
  storageValue?: number;
  replanHours?: string;
}

const normalizeStartTime = (text: string): string =>
  text
    .trim()
    .replace(' ', 'T')
    .replace(/^(\d{4}-\d\d-\d\d)$/, '$1T00:00')
    .replace(/(T\d\d:\d\d):00$/, '$1');

function parseStart(text: string): string {
  if (nowRequestSchema.shape.start.safeParse(normalizeStartTime(text)).success) return normalizeStartTime(text);
  throw new InvalidArgumentError('Give a date and time such as 2024-07-15T06:00, in the site’s standard time.');
}

/** Creates a repeatable option that takes `FROM/TO`, and `=MWE` for an export cap. `TO` may omit the date. */
function createDatedLimitOption(usage: string, help: string, kind: DatedLimit['kind']): Option {
  return new Option(usage, `${help}, in the site’s standard time; repeatable`).argParser(
    (text: string, previousLimits: DatedLimit[] = []) => {
      const [, fromText = '', toText = '', cap] = /^([^/]+)\/([^=]+)(?:=([\d.]+))?$/.exec(text) ?? [];
      const from = normalizeStartTime(fromText);
      const to = /^\d\d:\d\d$/.test(toText) ? `${from.slice(0, 11)}${toText}` : normalizeStartTime(toText);
      const limit = datedLimitSchema.safeParse({ kind, from, to, capMWe: Number(cap ?? 0) });
      if (limit.success && (cap !== undefined) === (kind === 'exportCap')) return [...previousLimits, limit.data];
      throw new InvalidArgumentError(
        `Give its beginning and its later end, such as 2024-07-15T22:00/2024-07-16T06:00${kind === 'exportCap' ? '=50' : ''}.`,
      );
    },
  );
}

function parseOutlook(text: string): Outlook[] {
  return text.split(/[, ]+/).map((word) => {
    const outlook = OUTLOOKS.find((candidate) => candidate === word.toLowerCase());
    if (!outlook) throw new InvalidArgumentError(`"${word}" is not an outlook. Use ${OUTLOOKS.join(', ')}.`);
    return outlook;
  });
}

/** Returns `base` with the overrides. Without `mode`, `startedMinutesAgo` implies `starting`. */
function buildUnitState<U extends NowRequest['receiver']>(base: U, mode?: U['mode'], startedMinutesAgo?: number): U {
  return {
    ...base,
    mode: mode ?? (startedMinutesAgo === undefined ? base.mode : 'starting'),
    startedMinutesAgo: startedMinutesAgo ?? base.startedMinutesAgo,
  };
}

/** Returns the cycle's thermal input in MWt, from `--cycle-load` or `--cycle-output`. Undefined if neither is set. */
function getCycleLoad({ cycleLoad, cycleOutput }: NowFlags, { plant }: Inputs): number | undefined {
  if (!cycleOutput) return cycleOutput ?? cycleLoad;
  const problem = validateTurbineLoad(plant, cycleOutput, 'MWe');
  if (problem) throw new InputError(`--cycle-output: ${problem} Give an output in that range, or 0.`);
  return convertLoad(plant, cycleOutput, 'MWe', 'MWt');
}

/** If any limit flag is set, the flags replace all the limits of `base`. */
function resolveLimits(flags: NowFlags, base: NowRequest): Pick<NowRequest, 'limits' | 'datedLimits'> {
  const limits = parseLimitFlags(flags) ?? [];
  const datedLimits = [flags.receiverOutageAt, flags.cycleOutageAt, flags.exportCapAt].flatMap(
    (flagLimits) => flagLimits ?? [],
  );
  return limits.length || datedLimits.length
    ? { limits, datedLimits }
    : { limits: base.limits, datedLimits: base.datedLimits };
}

async function buildNowRequest(
  flags: NowFlags,
  inputs: Inputs,
  saved: NowRequest,
  run: JobRunner,
): Promise<NowRequest> {
  const { plant, site, settings } = inputs;
  const start = flags.at ?? saved.start;
  if (!start) throw new InputError('Say when the plan begins: add --at, such as --at 2024-07-15T06:00.');
  const startMs = parseStartMs(start, site.utcOffsetHours);
  const hasNewStart = saved.start && saved.start !== start;
  const base = {
    ...saved,
    ...(hasNewStart && {
      ...rebaseRequestStart(saved, saved.start as string, start, settings.stepMinutes),
      dniWM2: null,
    }),
  };
  const loadMW = getCycleLoad(flags, inputs);
  const cycleMode = flags.cycle ?? (loadMW === undefined ? undefined : loadMW > 0 ? 'running' : 'off');
  const cycle = {
    ...buildUnitState(base.cycle, cycleMode, flags.cycleStarted),
    ...(loadMW !== undefined && { loadMW, grossMWe: flags.cycleOutput || undefined }),
  };
  const forHours = flags.cycleHours ?? getHoursAfterModeChange(base.cycle, cycle.mode);
  const request = {
    ...base,
    start,
    storageMWh:
      flags.storagePercent === undefined
        ? (flags.storageMwh ?? base.storageMWh)
        : (flags.storagePercent / 100) * plant.storage.capacityMWh,
    receiver: buildUnitState(base.receiver, flags.receiver, flags.receiverStarted),
    cycle: { ...cycle, forHours },
    unmeasured: (flags.storagePercent ?? flags.storageMwh) === undefined ? base.unmeasured : null,
    declarationMinutes: parseDeclarationMinutes(flags, inputs) ?? base.declarationMinutes,
    offersBind: flags.bindingOffer ?? base.offersBind,
    dniWM2: flags.dni ?? base.dniWM2,
    outlook: flags.outlook ?? base.outlook,
    ...(await loadPlanWeather(flags, site, startMs, run)),
    ...(await loadMarket(flags, inputs, startMs, base)),
    ...resolveLimits(flags, base),
    storageValuePerMWh: flags.storageValue ?? base.storageValuePerMWh,
    replanHours: flags.replanHours === undefined ? base.replanHours : Number(flags.replanHours) || null,
  };
  return parseInput(nowRequestSchema, request, 'Today');
}

function parseDeclarationMinutes(
  { declarationMinutes }: NowFlags,
  { settings: { stepMinutes } }: Inputs,
): number | undefined {
  if (declarationMinutes === undefined) return undefined;
  const minutes = Number(declarationMinutes);
  if (listOfferIntervalMinutes(stepMinutes).includes(minutes)) return minutes;
  throw new InputError(
    `--declaration-minutes: ${minutes} minutes are not whole steps of ${stepMinutes}. Add --step-minutes ${minutes}, or declare by the hour.`,
  );
}

async function runNowCommand(projectPath: string | undefined, flags: NowFlags): Promise<void> {
  const progressLine = new ProgressLine();
  const fixedPlan = flags.fixedPlan && (!isBrief() || flags.out !== undefined);
  const { result, details, minutes, pastHours } = await withWorkers(
    flags.threads,
    async (run, cancel) => {
      const { inputs: loadedInputs, requests, details, pastHours } = await loadCommandContext(projectPath, flags, run);
      const inputs = await withArchive(loadedInputs, flags, run);
      const request = await buildNowRequest(flags, inputs, requests.now, run);
      const minutes = getDeclarationMinutes(request, inputs.settings.stepMinutes);
      // The playbook is printed while the search for the fixed plan continues.
      const onPlaybook = (orders: NowResult): void => {
        progressLine.end();
        if (!flags.json) printView(buildNowView(addSimulation(orders), { minutes }));
      };
      const onProgress: NowHooks['onProgress'] = (progress) => progressLine.show('Today', progress);
      const result = fixedPlan
        ? await planFromNow(inputs, request, run, { cancel, onProgress, onPlaybook })
        : await planPlaybookFromNow(inputs, request, run);
      return { result, details, minutes, pastHours };
    },
    fixedPlan ? 2 : 0,
  ).finally(() => progressLine.end());
  const issue = { revision: flags.revision ?? 1, issuedMs: Date.now(), changes: null };
  const plan = addSimulation({ ...result, issue });
  const view = buildDailyView(plan, pastHours, minutes);
  if (flags.json || !fixedPlan)
    return presentResult('now', flags, { view, serialize: () => serializeNow(plan, minutes), details });
  if (!isBrief())
    printView({ ...view, front: [], sections: view.sections.filter(({ title }) => title === FIXED_PLAN_TITLE) });
  await writeReports('now', flags, () => createReport(view), details);
}

export function registerNow(program: Command): void {
  const mode = (flag: string, unit: string): Option =>
    new Option(`${flag} <mode>`, `what the ${unit} is doing (default: off)`).choices(
      unit === 'receiver' ? RECEIVER_MODES : UNIT_MODES,
    );
  const command = program
    .command('now')
    .description('today’s playbook and declaration, from where the plant stands')
    .option('--at <time>', 'when the plan begins, such as 2024-07-15T06:00, in the site’s standard time', parseStart)
    .option(
      '--cycle-hours <hours>',
      'how long the turbine has generated, or has stood (default: a long time)',
      createNumberParser(0, 1e5),
    )
    .option('--binding-offer', 'the sent offer is a dispatcher’s schedule: keep to it, whatever the prices')
    .option('--no-fixed-plan', 'give the orders and the declaration only, which is quicker')
    .option('--dni <W/m2>', 'the present DNI reading', createNumberParser(0, 1400))
    .option('--storage-mwh <heat>', 'heat in the tank (default: its minimum)', createNumberParser(0, 1e6))
    .addOption(
      new Option('--storage-percent <share>', 'the same, as a share of capacity')
        .argParser(createNumberParser(0, 100))
        .conflicts('storageMwh'),
    )
    .addOption(mode('--receiver', 'receiver'))
    .option('--receiver-started <minutes>', 'how long ago its start began', createNumberParser(0, MAX_MODE_MINUTES))
    .addOption(mode('--cycle', 'turbine'))
    .option('--cycle-started <minutes>', 'how long ago its start began', createNumberParser(0, MAX_MODE_MINUTES))
    .option('--cycle-load <MWt>', 'heat input of the running turbine', createNumberParser(0, 1e5))
    .addOption(
      new Option('--cycle-output <MWe>', 'the same, as gross output')
        .argParser(createNumberParser(0, 1e5))
        .conflicts('cycleLoad'),
    )
    .addOption(createDatedLimitOption('--receiver-outage-at <from/to>', 'when the receiver is out', 'receiverOutage'))
    .addOption(createDatedLimitOption('--cycle-outage-at <from/to>', 'when the turbine is out', 'cycleOutage'))
    .addOption(createDatedLimitOption('--export-cap-at <from/to=MWe>', 'when at most this is sold', 'exportCap'))
    .addOption(
      new Option(
        '--declaration-minutes <minutes>',
        'the declaration’s interval (default: the project’s, the sent offer’s, or 60)',
      ).choices(DECLARATION_MINUTES.map(String)),
    )
    .option(
      '--revision <number>',
      'to print on reports, sheets and cards (default: 1)',
      createNumberParser(1, 999, true),
    )
    .option(
      '--outlook <days>',
      `for each day from the start’s, such as clear,mixed: ${OUTLOOKS.join(', ')}`,
      parseOutlook,
    )
    .option(
      '--storage-value <price>',
      'per MWht left at the end (default: a little under what it earns at the median price)',
      createNumberParser(0, MAX_PRICE),
    )
    .addOption(
      new Option('--replan-hours <hours>', 'when the next plan will be made (default: 24)').choices([
        ...REPLAN_HOURS.map(String),
        'never',
      ]),
    );
  addPlanWeatherFlags(addSettingFlags(addSiteDataFlags(addMarketFlags(command)), OPERATING_SETTINGS)).action(
    runNowCommand,
  );
}
