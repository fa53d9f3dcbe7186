import { extname } from 'node:path';
import { InvalidArgumentError, type Command } from 'commander';
import type { JobRunner } from '../../app/workers/tasks';
import type { Problem } from '../../optimization/problem';
import { writeAtomically } from '../../io/project/atomic-write';

export interface ModelFlags {
  exportModel?: { path: string; format: 'mps' | 'lp' };
}

export function addModelFlag(command: Command): Command {
  return command.option('--export-model <file>', 'also write the stochastic MILP, as .mps or .lp', (path) => {
    const format = extname(path).slice(1).toLowerCase();
    if (format !== 'mps' && format !== 'lp')
      throw new InvalidArgumentError('Give a file name that ends in .mps or .lp.');
    return { path, format };
  });
}

export async function exportModel(
  { exportModel: target }: ModelFlags,
  problem: Problem,
  run: JobRunner,
): Promise<void> {
  if (target) await writeAtomically(target.path, await run('exportSmilp', { problem, format: target.format }));
}
