// Speed and quality benchmarks, printed but never asserted. `npm run bench -- search pk` runs only the named ones.
import { cpus, availableParallelism } from 'node:os';
import { hasShared } from '../support/shared';
import { checkBenchmark } from './check';
import { forecastsBenchmark } from './forecasts';
import { importBenchmark } from './import';
import { morningBenchmark } from './morning';
import { pkBenchmark } from './pk';
import { plausibilityBenchmark } from './plausibility';
import { realPlantsBenchmark } from './real-plants';
import { releaseBenchmark } from './release';
import { responsivenessBenchmark } from './responsiveness';
import { kernelBenchmark, scalingBenchmark, searchBenchmark, thoroughBenchmark } from './search';
import { cbcBenchmark, solversBenchmark } from './solvers';
import { playbookBenchmark, policiesBenchmark, spotBenchmark, steadinessBenchmark } from './playbook';
import { studyBenchmark } from './study';
import { wholePlanBenchmark } from './whole-plan';

/** Each has a `name` and a `run` function, and optionally `needsShared` or a `flag` that is required to run it. */
const BENCHMARKS = [
  searchBenchmark,
  thoroughBenchmark,
  kernelBenchmark,
  scalingBenchmark,
  studyBenchmark,
  playbookBenchmark,
  policiesBenchmark,
  steadinessBenchmark,
  forecastsBenchmark,
  morningBenchmark,
  spotBenchmark,
  realPlantsBenchmark,
  releaseBenchmark,
  pkBenchmark,
  wholePlanBenchmark,
  cbcBenchmark,
  solversBenchmark,
  checkBenchmark,
  importBenchmark,
  plausibilityBenchmark,
  responsivenessBenchmark,
];

async function main() {
  const args = process.argv.slice(2);
  const names = args.filter((argument) => !argument.startsWith('--'));
  console.log(`${cpus()[0].model.trim()}, ${availableParallelism()} cores, Node ${process.versions.node}`);
  for (const { name, run, needsShared, flag } of BENCHMARKS) {
    if (names.length && !names.includes(name)) continue;
    console.log(`\n== ${name}`);
    if (flag && !args.includes(flag)) console.log(`skipped: it is long; add ${flag} to run it`);
    else if (needsShared && !hasShared) console.log('skipped: ../shared is absent');
    else await run(args);
  }
}

void main();
