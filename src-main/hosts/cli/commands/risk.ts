import { Option, type Command } from 'commander';
import { runRiskFrontier } from '../../../analyses/risk/frontier';
import { riskRequestSchema, type RiskRequest } from '../../../analyses/risk/schema';
import { serializeRisk } from '../../../analyses/risk/serialize';
import { buildRiskView } from '../../../analyses/risk/view';
import { parseInput } from '../../../util/errors';
import { createNumberListParser } from '../arguments';
import { addSiteDataFlags, assertMonthSpecified, loadCommandContext, type SiteDataFlags } from '../planning-flags';
import { presentResult } from '../print-view';
import { ProgressLine } from '../progress-line';
import { addSettingFlags, listSettingKeysExcept } from '../setting-flags';
import { withWorkers } from '../workers';

type RiskFlags = SiteDataFlags & Partial<RiskRequest>;

async function runRiskCommand(projectPath: string | undefined, flags: RiskFlags): Promise<void> {
  assertMonthSpecified(projectPath, flags);
  const progressLine = new ProgressLine();
  const { result, details } = await withWorkers(flags.threads, async (run, signal) => {
    const { inputs, requests, details } = await loadCommandContext(projectPath, flags, run);
    const { method = requests.risk.method, weights = requests.risk.weights } = flags;
    const request = parseInput(riskRequestSchema, { method, weights }, 'Risk');
    const result = await runRiskFrontier(inputs, request, run, {
      signal,
      onProgress: (progress) => progressLine.show('Risk', progress),
    });
    return { result, details };
  }).finally(() => progressLine.end());
  await presentResult('risk', flags, { view: buildRiskView(result), serialize: () => serializeRisk(result), details });
}

export function registerRisk(program: Command): void {
  const command = program
    .command('risk')
    .description('plan a month at several risk weights: expected against bad-case profit')
    .addOption(new Option('--method <id>', '(default: search)').choices(['search', 'smilp']))
    .option('--weights <list>', 'from 0 to 1 (default: 0,0.2,0.4,0.5,0.6,0.7,0.8,1)', createNumberListParser(0, 1));
  addSettingFlags(
    addSiteDataFlags(command),
    listSettingKeysExcept('surplusShare', 'shortfallShare', 'methods', 'exact', 'medoids', 'sensitivity', 'riskWeight'),
  ).action(runRiskCommand);
}
