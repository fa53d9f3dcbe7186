import { basename } from 'node:path';
import type { Command } from 'commander';
import { simulateOutcome } from '../../../analyses/outcomes/outcome';
import { serializeSimulation } from '../../../analyses/study/thermal-serialize';
import { buildThermalView } from '../../../analyses/study/thermal-view';
import { getStepCount } from '../../../optimization/problem';
import { OPTIONAL_SET_POINTS } from '../../../model/plan';
import { loadPlan } from '../inputs';
import { presentResult } from '../print-view';
import { addThermalFlags, loadThermalProblem, type ThermalFlags } from '../thermal-problem';

interface SimulateFlags extends ThermalFlags {
  plan: string;
  trace?: boolean;
}

async function runSimulateCommand(flags: SimulateFlags): Promise<void> {
  const inputs = await loadThermalProblem(flags);
  const { problem, settings } = inputs;
  const frame = { plant: problem.plantModel.plant, stepMinutes: settings.stepMinutes, steps: getStepCount(problem) };
  const [name, plan] = [basename(flags.plan), await loadPlan(flags.plan, frame)];
  const [origin, outcome] = [`The plan was read from ${name}.`, simulateOutcome(problem, { plan })];
  const result = { ...inputs, planId: 'given' as const, name, origin, plan, outcome };
  const output = { view: buildThermalView(result), serialize: () => serializeSimulation(result, flags.trace) };
  await presentResult('simulate', { ...flags, json: flags.json || flags.trace }, output);
}

export function registerSimulate(program: Command): void {
  addThermalFlags(program.command('simulate').description('run a plan through every scenario of a thermal file'))
    .requiredOption(
      '--plan <file>',
      `set-points: hour, receiver_mw, cycle_mw, and optionally ${OPTIONAL_SET_POINTS.map(({ column }) => column).join(', ')}`,
    )
    .option('--trace', 'print JSON with every step of every scenario')
    .action(runSimulateCommand);
}
