import { Option, type Command } from 'commander';
import { backtestRequestSchema, DEFAULT_POLICY_IDS } from '../../../analyses/backtest/request';
import { runBacktest } from '../../../analyses/backtest/run-backtest';
import { serializeBacktest } from '../../../analyses/backtest/serialize';
import { buildBacktestView } from '../../../analyses/backtest/view';
import { describeGainOverLog } from '../../../analyses/check/against-log';
import { REPLAN_HOURS } from '../../../analyses/now/request';
import { InputError, parseInput } from '../../../util/errors';
import { ALL_POLICY_IDS } from '../../../optimization/policies/catalogue';
import type { OwnPlan } from '../../../io/project/own-plans';
import { createNumberParser } from '../arguments';
import { addSiteDataFlags, loadCommandContext, type SiteDataFlags } from '../planning-flags';
import { isPlaybookPath, loadPlaybookPolicies } from '../playbook-policies';
import { presentResult } from '../print-view';
import { ProgressLine } from '../progress-line';
import { addSettingFlags, parseLimitFlags, OPERATING_SETTINGS } from '../setting-flags';
import { addArchiveFlags, withArchive, type PlanWeatherFlags } from '../plan-weather-flags';
import { withWorkers } from '../workers';

interface BacktestFlags extends SiteDataFlags, Pick<PlanWeatherFlags, 'forecastArchive'> {
  year?: number;
  month?: number;
  days?: number;
  replanHours?: string;
  policies?: string[];
  knownPrices?: boolean;
  booklet?: boolean;
  declare?: boolean;
  followOffers?: boolean;
  dayAheadHour?: number;
}

/** Resolves `text` to a built-in policy by id, or to one of the project's playbooks by id or name. */
function resolvePolicyId(text: string, ownPlans: readonly OwnPlan[]): string {
  const playbooks = ownPlans.filter(({ playbook }) => playbook?.span === 'standing');
  const id = [...ALL_POLICY_IDS.map((id) => ({ id, name: id })), ...playbooks].find(
    ({ id, name }) => id === text.toLowerCase() || name === text,
  )?.id;
  if (id) return id;
  throw new InputError(
    `--policies: "${text}" is not a policy. Use ${[...ALL_POLICY_IDS, ...playbooks.map(({ id }) => id)].join(', ')}.`,
  );
}

async function runBacktestCommand(projectPath: string | undefined, flags: BacktestFlags): Promise<void> {
  const progressLine = new ProgressLine();
  const { result, details, check } = await withWorkers(flags.threads, async (run, signal) => {
    const {
      inputs: loadedInputs,
      requests,
      ownPlans,
      details,
      check,
    } = await loadCommandContext(projectPath, flags, run);
    const inputs = await withArchive(loadedInputs, flags, run);
    const base = requests.backtest;
    const { year = base.year, month = base.month, days = base.days, replanHours = base.replanHours } = flags;
    const { knownPrices = base.knownPrices, dayAheadHour = base.dayAheadHour } = flags;
    const filePolicies = await loadPlaybookPolicies(flags.policies?.filter(isPlaybookPath) ?? [], month);
    const rawRequest = {
      ...{ year, month, days, knownPrices, dayAheadHour },
      policies: flags.policies?.map(
        (text) => filePolicies.find(({ origin }) => origin === text)?.id ?? resolvePolicyId(text, ownPlans),
      ) ?? [...base.policies, ...(flags.forecastArchive ? ['forecast'] : [])],
      booklet: flags.booklet ?? base.booklet,
      declare: flags.declare ?? flags.followOffers ?? base.declare,
      followOffers: flags.followOffers ?? base.followOffers,
      replanHours: Number(replanHours),
      limits: parseLimitFlags(flags) ?? base.limits,
    };
    const slowestPolicy =
      ['scenarios', 'forecast'].find((id) => rawRequest.policies.includes(id)) ?? rawRequest.policies[0];
    const result = await runBacktest(inputs, parseInput(backtestRequestSchema, rawRequest, 'Back-test'), run, {
      signal,
      own: [...ownPlans, ...filePolicies],
      onProgress: (policy, progress) => policy === slowestPolicy && progressLine.show('Back-test', progress),
    });
    return { result, details, check };
  }).finally(() => progressLine.end());
  const view = buildBacktestView(result, describeGainOverLog(result, check));
  await presentResult('backtest', flags, { view, serialize: () => serializeBacktest(result), details });
}

export function registerBacktest(program: Command): void {
  const command = program
    .command('backtest')
    .description('follow the playbook and other policies through the testing years; operating limits hold every day')
    .option(
      '--policies <ids>',
      `some of ${ALL_POLICY_IDS.join(',')}, a project’s own playbooks, and cards’ CSV files (default: ${DEFAULT_POLICY_IDS.join(',')}, and forecast with --forecast-archive)`,
      (text: string) => text.split(',').flatMap((id) => id.trim() || []),
    )
    .option('--known-prices', 'each day’s prices are published on the day before')
    .option(
      '--booklet',
      'under a price history, follow the printed booklet and not playbooks that are made again each week',
    )
    .option('--declare', 'declare each next day’s output, and settle the imbalance')
    .option('--follow-offers', 'the same, and make each day’s playbook again for its offer')
    .option('--day-ahead-hour <hour>', 'when both happen (default: 12)', createNumberParser(0, 23, true))
    .option('--year <year>', 'one testing year (default: all of them)', createNumberParser(1900, 2200, true))
    .option('--month <1-12>', 'only this month', createNumberParser(1, 12, true))
    .option('--days <count>', 'only the first days', createNumberParser(1, 100_000, true))
    .addOption(
      new Option('--replan-hours <hours>', 'between fixed plans (default: 24)').choices(REPLAN_HOURS.map(String)),
    );
  addSettingFlags(addArchiveFlags(addSiteDataFlags(command)), [
    'testFromYear',
    'medoids',
    ...OPERATING_SETTINGS,
  ]).action(runBacktestCommand);
}
