// COIN-OR's CBC, as an independent reader and solver of exported models. The product never uses it.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { clamp, range } from '../../src-main/util/numbers';

export const hasCbc = () => !spawnSync('cbc', ['-quit']).error;

/**
 * Returns CBC's status, its objective in the file's own sense, and the column values by name. `columns` is empty
 * without an integer solution.
 */
export async function solveWithCbc(text, format, seconds) {
  const directory = mkdtempSync(join(tmpdir(), 'helioplan-cbc-'));
  try {
    writeFileSync(join(directory, `model.${format}`), text);
    const limit = seconds ? ['timeMode', 'elapsed', 'seconds', String(seconds)] : [];
    const args = [`model.${format}`, ...limit, 'solve', 'solution', 'solution.txt'];
    // Output is discarded, because a pipe would fill and block CBC while this thread is busy.
    await once(spawn('cbc', args, { cwd: directory, stdio: 'ignore' }), 'exit');
    const [statusLine, ...rows] = readFileSync(join(directory, 'solution.txt'), 'utf8').trim().split(/\r?\n/);
    const [verdict, objective] = statusLine.split(' - objective value ');
    const isIntegerFeasible = /^(Optimal|Stopped on \w+$)/.test(verdict);
    const cells = rows.map((row) => row.trim().split(/\s+/).slice(-3));
    const columns = new Map(isIntegerFeasible ? cells.map(([name, value]) => [name, Number(value)]) : []);
    return { verdict, objective: Number(objective), columns };
  } finally {
    rmSync(directory, { recursive: true, force: true });
  }
}

/** The plan in a solution of the exported model, read by column name as a user would. */
export function extractPlanFromColumns({ plantModel, upperBounds }, columns) {
  const readSetPoints = (unit) =>
    range(upperBounds.cycleMW.length).map((k) => {
      const { minMW, maxMW } = plantModel.plant[unit];
      return columns.get(`${unit}On_k${k}`) > 0.5 ? clamp(columns.get(`${unit}MW_k${k}`), minMW, maxMW) : 0;
    });
  return { receiverMW: readSetPoints('receiver'), cycleMW: readSetPoints('cycle') };
}
