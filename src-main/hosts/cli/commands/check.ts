import { Option, type Command } from 'commander';
import type { PlantLog } from '../../../analyses/check/log';
import { acceptProposals } from '../../../analyses/check/proposals';
import { WEATHER_ORIGINS, type CheckRequest } from '../../../analyses/check/request';
import type { CheckResult } from '../../../analyses/check/result';
import { runCheck } from '../../../analyses/check/run-check';
import { serializeCheck } from '../../../analyses/check/serialize';
import { createSyntheticLog } from '../../../analyses/check/synthetic-log';
import { buildCheckView } from '../../../analyses/check/view';
import { createExampleInputs } from '../../../analyses/inputs/example';
import { InputError } from '../../../util/errors';
import { writeAtomically } from '../../../io/project/atomic-write';
import { readProject } from '../../../io/project/file';
import { loadStandaloneLog } from '../standalone-log';
import { addLogFlags, getClockHints, loadLog, type LogFlags } from '../log-flags';
import { addSiteDataFlags, loadCommandContext, type SiteDataFlags, type CommandContext } from '../planning-flags';
import { presentResult } from '../print-view';
import { ProgressLine } from '../progress-line';
import { addSettingFlags } from '../setting-flags';
import { withWorkers } from '../workers';

interface CheckFlags extends SiteDataFlags, LogFlags, Partial<CheckRequest> {
  fit?: boolean;
  savePlant?: string;
}

async function resolveLog(
  projectPath: string | undefined,
  flags: CheckFlags,
  { inputs, requests }: CommandContext,
): Promise<PlantLog> {
  if (flags.log) return loadLog(flags.log, flags, inputs, requests.check.headings);
  if (flags.example) return createSyntheticLog(createExampleInputs());
  const log = projectPath && (await readProject(projectPath)).log;
  if (!log) throw new InputError('There is no log. Give --log with a file, a project that has one, or --example.');
  return log;
}

async function savePlant(path: string, { inputs, fit }: CheckResult): Promise<void> {
  if (!fit) throw new InputError(`${path} was not written, because the log is too short for a fit.`);
  await writeAtomically(path, `${JSON.stringify(acceptProposals(inputs.plant, fit.proposals, fit.days), null, 2)}\n`);
  process.stderr.write(`Wrote the fitted plant to ${path}\n`);
}

async function runCheckCommand(projectPath: string | undefined, flags: CheckFlags): Promise<void> {
  const progressLine = new ProgressLine();
  const { result, details } = await withWorkers(
    flags.threads,
    async (run) => {
      const standaloneContext =
        flags.log && !(projectPath ?? flags.weather ?? flags.example)
          ? await loadStandaloneLog(flags.log, flags, run)
          : undefined;
      const context = standaloneContext ?? (await loadCommandContext(projectPath, flags, run));
      const { inputs, requests, details } = context;
      const log = standaloneContext?.log ?? (await resolveLog(projectPath, flags, context));
      const { weatherFrom = requests.check.weatherFrom, trustClock = requests.check.trustClock, worth = false } = flags;
      const fit = Boolean(flags.fit ?? flags.savePlant);
      const checkInput = { inputs, log, request: { weatherFrom, trustClock, worth }, fit, hints: getClockHints(flags) };
      const result = await runCheck(checkInput, run, {
        onProgress: (policy, progress) => policy === 'playbook' && progressLine.show('Worth', progress),
      });
      return { result, details };
    },
    flags.worth ? 2 : 0,
  ).finally(() => progressLine.end());
  await presentResult('check', flags, {
    view: buildCheckView(result),
    serialize: () => serializeCheck(result),
    details,
  });
  if (flags.savePlant) await savePlant(flags.savePlant, result);
}

export function registerCheck(program: Command): void {
  const command = program
    .command('check')
    .description('hold the plant model against the plant’s log, and fit the values that the log determines');
  addLogFlags(command)
    .option('--fit', 'propose better values, and try them on days that were not fitted')
    .option('--save-plant <file>', 'write the plant with the fitted values; implies --fit')
    .option('--worth', 'also set the logged operation against the playbook and perfect knowledge')
    .option('--trust-clock', 'go on where the log’s clock does not seem to fit the weather')
    .addOption(
      new Option('--weather-from <source>', 'whose DNI, air and wind the model is given (default: log)').choices(
        Object.keys(WEATHER_ORIGINS),
      ),
    );
  const settings = ['stepMinutes', 'horizonHours', 'seed', 'effort', 'priceSource', 'priceCap'] as const;
  addSettingFlags(addSiteDataFlags(command), settings).action(runCheckCommand);
}
