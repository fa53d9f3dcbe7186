import type { Command } from 'commander';
import { backtestRequestSchema } from '../../../analyses/backtest/request';
import { ALL_MONTHS, runMonthlyPlaybooks } from '../../../analyses/standing/make-standing';
import { serializeMonthlyPlaybooks } from '../../../analyses/standing/serialize';
import { buildMonthlyPlaybooksView } from '../../../analyses/standing/view';
import { parseInput } from '../../../util/errors';
import { createNumberParser } from '../arguments';
import { addSiteDataFlags, loadCommandContext, type SiteDataFlags } from '../planning-flags';
import { presentResult } from '../print-view';
import { addSettingFlags, parseLimitFlags, PLAYBOOK_SETTINGS } from '../setting-flags';
import { withWorkers } from '../workers';

interface PlaybookFlags extends SiteDataFlags {
  year?: number;
  testFrom?: number;
}

async function runPlaybookCommand(projectPath: string | undefined, flags: PlaybookFlags): Promise<void> {
  const { year = new Date().getFullYear(), month } = flags;
  const { result, details } = await withWorkers(flags.threads, async (run) => {
    const { inputs, requests, details } = await loadCommandContext(projectPath, flags, run);
    const rawRequest = { limits: parseLimitFlags(flags) ?? requests.backtest.limits };
    const { limits } = parseInput(backtestRequestSchema, rawRequest, 'Playbooks');
    const playbookInput = {
      inputs,
      year,
      months: month ? [month] : ALL_MONTHS,
      limits,
      samplingOnly: flags.testFrom !== undefined,
    };
    return { result: await runMonthlyPlaybooks(playbookInput, run), details };
  });
  await presentResult('playbook', flags, {
    view: buildMonthlyPlaybooksView(result),
    serialize: () => serializeMonthlyPlaybooks(result),
    details,
  });
}

export function registerPlaybook(program: Command): void {
  const command = program
    .command('playbook')
    .description('make the standing playbooks for each month and kind of day; operating limits hold every day')
    .option('--month <1-12>', 'only this month', createNumberParser(1, 12, true))
    .option(
      '--year <year>',
      'whose weekdays, holidays and clock changes they are for (default: this one)',
      createNumberParser(1971, 2200, true),
    );
  addSettingFlags(addSiteDataFlags(command), ['testFromYear', 'limits', ...PLAYBOOK_SETTINGS]).action(
    runPlaybookCommand,
  );
}
