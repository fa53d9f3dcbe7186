import type { Command } from 'commander';
import { runYield } from '../../../analyses/yield/run-yield';
import { serializeYield } from '../../../analyses/yield/serialize';
import { buildYieldView } from '../../../analyses/yield/view';
import { addSiteDataFlags, loadCommandContext, type SiteDataFlags } from '../planning-flags';
import { presentResult } from '../print-view';
import { addSettingFlags, PLAYBOOK_SETTINGS } from '../setting-flags';
import { checkCancellation, withWorkers } from '../workers';

async function runYieldCommand(projectPath: string | undefined, flags: SiteDataFlags): Promise<void> {
  const { result, details } = await withWorkers(
    flags.threads,
    async (run, signal) => {
      const { inputs, details } = await loadCommandContext(projectPath, flags, run);
      // A single task finishes sooner on the main thread than in a new worker.
      return { result: await runYield(inputs, () => checkCancellation(signal)), details };
    },
    0,
  );
  await presentResult('yield', flags, {
    view: buildYieldView(result),
    serialize: () => serializeYield(result),
    details,
  });
}

export function registerYield(program: Command): void {
  const command = program
    .command('yield')
    .description('a year’s output and profit, with P50 and P90, under the standing playbooks');
  addSettingFlags(addSiteDataFlags(command), ['testFromYear', ...PLAYBOOK_SETTINGS]).action(runYieldCommand);
}
