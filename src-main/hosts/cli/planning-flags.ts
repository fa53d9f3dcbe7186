import type { Command } from 'commander';
import type { CheckResult } from '../../analyses/check/result';
import { createExampleInputs } from '../../analyses/inputs/example';
import { getPriceHistory, type Inputs } from '../../analyses/inputs/inputs';
import { listInputWarnings } from '../../analyses/inputs/plausibility';
import { requestsSchema, type Requests } from '../../analyses/registry';
import type { PastHour } from '../../analyses/yesterday/hours';
import { InputError } from '../../util/errors';
import type { JobRunner } from '../../app/workers/tasks';
import { describeSizes } from '../../model/plant';
import { createHybridPlant, PRESETS } from '../../model/presets';
import { isSameCurrency } from '../../model/market/tariff-currency';
import { readProject } from '../../io/project/file';
import type { OwnPlan } from '../../io/project/own-plans';
import { findCurrentCheck, getProjectInputs } from '../../io/project/project';
import type { ReportDetails } from '../../io/project/report-details';
import { addSiteFlags, createNumberParser } from './arguments';
import { addImportFlags, loadPlant, loadPrices, loadTariff, loadWeather, type ImportFlags } from './inputs';
import { warn, printValidationWarnings } from './output';
import { addReportFlags, type ReportFlags } from './report-flags';
import { parseSettingFlags } from './setting-flags';

export interface PlanningFlags extends ReportFlags {
  plant?: string;
  tariff?: string;
  threads?: number;
  json?: boolean;
}

/** Adds the flags that all planning commands share. */
export function addPlanningFlags(command: Command): Command {
  command
    .option(
      '--plant <file>',
      `a plant file, a SAM case, "sam-tower" for SAM’s 115 MWe tower, or "hybrid" for the preset with ${describeSizes(createHybridPlant(), String).join(', ')} (default: the preset plant)`,
    )
    .option('--tariff <file>', 'a tariff file (default: 120 from 17:00 to 21:00, else 40)')
    .option('--threads <count>', 'worker threads (default: one per core, up to 24)', createNumberParser(1, 256, true))
    .option('--json', 'print one JSON document');
  return addReportFlags(command);
}

export interface SiteDataFlags extends PlanningFlags, ImportFlags {
  weather?: string[];
  prices?: string[];
  example?: boolean;
  month?: number;
  stepMinutes?: number;
}

/** Adds the flags of a command that needs a site's weather, from files, the example or a project. */
export function addSiteDataFlags(command: Command): Command {
  command
    .argument('[project]', 'a .helioplan file; flags override what it holds')
    .option('--weather <paths...>', 'weather files or folders')
    .option('--prices <paths...>', 'price history files or folders, in place of the tariff')
    .option('--example', 'the preset plant at Woomera, on synthetic weather');
  return addImportFlags(addPlanningFlags(addSiteFlags(command)));
}

/** Loads the inputs that `flags` specify. They override those of `project` or of the example. */
async function loadInputs(
  flags: SiteDataFlags,
  run: JobRunner,
  project?: Inputs,
  oldCurrency?: string,
): Promise<Inputs> {
  if (flags.example && (flags.weather || project))
    throw new InputError('--example brings its own weather. Leave out either it or your files.');
  const base = flags.example ? createExampleInputs() : project;
  const settings = parseSettingFlags(flags, base?.settings);
  const tariff = base && !flags.tariff ? base.tariff : await loadTariff(flags.tariff);
  const costCurrency = (!flags.plant && (oldCurrency ?? base?.tariff.currency)) || '$';
  if ((!flags.plant || PRESETS.has(flags.plant)) && !isSameCurrency(costCurrency, tariff.currency))
    warn(
      `The tariff is in ${tariff.currency}, but the plant’s costs are in ${costCurrency}. Convert them in the app, or give --plant a file with costs in ${tariff.currency}.`,
    );
  const source = flags.weather ? await loadWeather(flags.weather, { ...getSiteFlags(base), ...flags }, run) : base;
  if (!source)
    throw new InputError('There is no weather. Give --weather with files or a folder, a project file, or --example.');
  const site = {
    latitudeDeg: flags.latitude ?? source.site.latitudeDeg,
    longitudeDeg: flags.longitude ?? source.site.longitudeDeg,
    utcOffsetHours: flags.utcOffset ?? source.site.utcOffsetHours,
  };
  return {
    // A project's field map has already been checked for its hemisphere in the app.
    plant:
      base && !flags.plant && !flags.fieldMap ? base.plant : await loadPlant(flags.plant ?? base?.plant, flags, site),
    tariff,
    site,
    weather: source.weather,
    prices: flags.prices ? await loadPrices(flags.prices, flags, site, run) : base?.prices,
    settings,
    forecasts: base?.forecasts,
    outlooks: base?.outlooks,
    dailyLimits: base?.dailyLimits,
  };
}

function getSiteFlags(inputs?: Inputs): ImportFlags {
  if (!inputs) return {};
  const { latitudeDeg, longitudeDeg, utcOffsetHours } = inputs.site;
  return { latitude: latitudeDeg, longitude: longitudeDeg, utcOffset: utcOffsetHours };
}

export interface CommandContext {
  inputs: Inputs;
  /** The project's requests, or the defaults. */
  requests: Requests;
  ownPlans: OwnPlan[];
  details?: ReportDetails;
  pastHours?: PastHour[];
  /** The project's check against its log, unless it is stale or flags override the plant, weather or prices. */
  check?: CheckResult;
}

export async function loadCommandContext(
  projectPath: string | undefined,
  flags: SiteDataFlags,
  run: JobRunner,
): Promise<CommandContext> {
  const project = projectPath === undefined ? undefined : await readProject(projectPath);
  const oldCurrency = project?.document.oldCurrency?.currency;
  const inputs = await loadInputs(flags, run, project && getProjectInputs(project, flags.stepMinutes), oldCurrency);
  printValidationWarnings(listInputWarnings({ ...inputs, prices: getPriceHistory(inputs) }));
  const inputOverride = flags.plant ?? flags.fieldMap ?? flags.tariff ?? flags.prices ?? flags.weather;
  return {
    inputs,
    check: project && !inputOverride ? findCurrentCheck(project) : undefined,
    requests: project?.document.requests ?? requestsSchema.parse({}),
    ownPlans: project?.document.ownPlans ?? [],
    details: project?.document.report,
    pastHours: project?.document.pastHours,
  };
}

/** Throws if `--weather` is used without `--month` or a project. A project and the example have a default month. */
export function assertMonthSpecified(projectPath: string | undefined, flags: SiteDataFlags): void {
  if (!projectPath && flags.weather && flags.month === undefined)
    throw new InputError('Say which month to study: add --month, from 1 to 12.');
}
