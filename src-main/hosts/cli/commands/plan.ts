import type { Command } from 'commander';
import { simulateOutcome } from '../../../analyses/outcomes/outcome';
import { formatSolverReport } from '../../../analyses/study/tables';
import { serializePlanning } from '../../../analyses/study/thermal-serialize';
import { buildThermalView } from '../../../analyses/study/thermal-view';
import { InputError } from '../../../util/errors';
import { formatPlanCsv } from '../../../io/plant/plan-file';
import { BEST_FOUND_METHOD, METHOD_IDS, METHODS, type MethodId } from '../../../optimization/methods/catalogue';
import { PerfectKnowledgeCache } from '../../../optimization/methods/perfect-knowledge-cache';
import { runAsJob, measureDuration, type MethodJob } from '../../../optimization/methods/job';
import { METHOD_IMPLEMENTATIONS } from '../../../optimization/methods/planners';
import { listUnmodelledFeatures } from '../../../optimization/nearest-plant';
import { writeAtomically } from '../../../io/project/atomic-write';
import { addModelFlag, exportModel, type ModelFlags } from '../model-export';
import { warn } from '../output';
import { presentResult } from '../print-view';
import { ProgressLine } from '../progress-line';
import { addSettingFlags, parseMethod } from '../setting-flags';
import { addThermalFlags, loadThermalProblem, type ThermalFlags } from '../thermal-problem';
import { withWorkers } from '../workers';

interface PlanFlags extends ThermalFlags, ModelFlags {
  method?: MethodId;
  savePlan?: string;
}

async function runPlanCommand(flags: PlanFlags): Promise<void> {
  const { method = 'search', savePlan } = flags;
  if (METHODS[method].gives === 'ceiling' && savePlan)
    throw new InputError('--save-plan: pk has one plan per scenario. Choose another method.');
  const inputs = await loadThermalProblem(flags);
  const { problem, settings } = inputs;
  // Every column of the file is in both the scenario set and the sampling set.
  const foresight = new PerfectKnowledgeCache(settings.exact);
  const methodInputs = { sampling: problem, scenarioSet: problem, judged: problem, settings, foresight };
  const progressLine = new ProgressLine();
  const { value, seconds } = await withWorkers(flags.threads, async (run, cancel) => {
    await exportModel(flags, problem, run);
    const reportProgress: MethodJob['report'] = (progress) => progressLine.show(METHODS[method].name, progress);
    return measureDuration(() =>
      runAsJob(run, { cancel }, reportProgress, (job) => METHOD_IMPLEMENTATIONS[method](methodInputs, job)),
    );
  }).finally(() => progressLine.end());
  const { plan, solver } = value;
  solver?.notes.forEach(warn);
  if (plan && savePlan) await writeAtomically(savePlan, formatPlanCsv(plan, settings.stepMinutes));
  const { name, description } =
    method === 'pk' && listUnmodelledFeatures(problem).length > 0 ? BEST_FOUND_METHOD : METHODS[method];
  const origin = plan ? value.origin + (solver ? ` ${formatSolverReport(solver)}` : '') : description;
  const result = { ...inputs, planId: method, name, origin, plan, outcome: simulateOutcome(problem, value) };
  await presentResult('plan', flags, {
    view: buildThermalView(result),
    serialize: () => serializePlanning(result, value, seconds),
  });
}

export function registerPlan(program: Command): void {
  const command = addThermalFlags(
    program.command('plan').description('make one plan for the scenarios of a thermal file'),
  )
    .option(
      '--method <id>',
      `one of ${METHOD_IDS.filter((id) => METHODS[id].gives !== 'playbook').join(', ')} (default: search)`,
      parseMethod,
    )
    .option('--save-plan <file>', 'also write the plan as CSV');
  addSettingFlags(command, [
    'effort',
    'milpSeconds',
    'exact',
    'medoids',
    'discountPerHour',
    'steadiness',
    'storageValuePerMWh',
    'riskWeight',
  ]);
  addModelFlag(command).action(runPlanCommand);
}
