import { Option, type Command } from 'commander';
import { serializeWhatIf } from '../../../analyses/what-if/serialize';
import { buildWhatIfView } from '../../../analyses/what-if/view';
import { whatIfRequestSchema, type WhatIfRequest } from '../../../analyses/what-if/schema';
import { runWhatIf } from '../../../analyses/what-if/what-if';
import { InputError, parseInput } from '../../../util/errors';
import { EFFORTS } from '../../../optimization/annealing/effort';
import { createNumberListParser } from '../arguments';
import { addSiteDataFlags, assertMonthSpecified, loadCommandContext, type SiteDataFlags } from '../planning-flags';
import { presentResult } from '../print-view';
import { ProgressLine } from '../progress-line';
import { addSettingFlags, parseMethods, listSettingKeysExcept } from '../setting-flags';
import { withWorkers } from '../workers';

interface WhatIfFlags extends SiteDataFlags, Partial<Pick<WhatIfRequest, 'values' | 'methods' | 'effort'>> {
  months?: boolean;
  sweep?: string;
}

function createRequest(flags: WhatIfFlags, base: WhatIfRequest): WhatIfRequest {
  const { methods = base.methods, effort = base.effort, sweep: parameter = base.parameter } = flags;
  const kind = flags.months ? 'months' : flags.sweep ? 'sweep' : base.kind;
  const values = flags.values ?? (parameter === base.parameter ? base.values : []);
  const study = kind === 'months' || flags.methods !== undefined;
  return parseInput(whatIfRequestSchema, { kind, parameter, values, methods, effort, study }, 'What-if');
}

async function runWhatIfCommand(projectPath: string | undefined, flags: WhatIfFlags): Promise<void> {
  if (!projectPath && !flags.months && !flags.sweep)
    throw new InputError('Say what to vary: add --months, or --sweep with a parameter such as storage.capacityMWh.');
  if (flags.sweep && flags.methods) assertMonthSpecified(projectPath, flags);
  const progressLine = new ProgressLine();
  const { result, details } = await withWorkers(flags.threads, async (run, signal) => {
    const { inputs, requests, details } = await loadCommandContext(projectPath, flags, run);
    const result = await runWhatIf(inputs, createRequest(flags, requests.whatIf), run, {
      signal,
      onProgress: (progress) => progressLine.show('What-if', progress),
    });
    return { result, details };
  }).finally(() => progressLine.end());
  const view = buildWhatIfView(result);
  await presentResult('what-if', flags, { view, serialize: () => serializeWhatIf(result), details });
}

export function registerWhatIf(program: Command): void {
  const command = program
    .command('what-if')
    .description('study all twelve months, or find the yield at several values of a parameter')
    .addOption(new Option('--months', 'all twelve months').conflicts(['sweep', 'values']))
    .option('--sweep <parameter>', 'such as storage.capacityMWh, tariff.basePrice or tariff.periods.1.price')
    .option(
      '--values <list>',
      'such as 2000,3000,4000 (default: five about the present value)',
      createNumberListParser(-1e9, 1e9),
    )
    .option('--methods <ids>', 'also study one month by these methods (default with --months: search,h3)', parseMethods)
    .addOption(new Option('--effort <level>', 'of the search (default: quick)').choices(EFFORTS));
  addSettingFlags(
    addSiteDataFlags(command),
    listSettingKeysExcept('surplusShare', 'shortfallShare', 'methods', 'effort', 'sensitivity'),
  ).action(runWhatIfCommand);
}
