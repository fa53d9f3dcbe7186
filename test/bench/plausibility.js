import { createExampleInputs } from '../../src-main/analyses/inputs/example';
import { recordInputs } from '../../src-main/analyses/inputs/inputs';
import { reportMetric, measureWallTime } from './measure';

async function run() {
  const inputs = createExampleInputs();
  const cases = {
    'the first time': inputs,
    'after an edit that leaves the site alone': inputs,
    'after a wrong sign in the site': { ...inputs, site: { ...inputs.site, longitudeDeg: -inputs.site.longitudeDeg } },
  };
  for (const [label, caseInputs] of Object.entries(cases)) {
    const { seconds } = await measureWallTime(() => recordInputs(caseInputs));
    reportMetric(`16 years of half hours, ${label}`, 1000 * seconds, 'ms', { atMost: 100 });
  }
}

export const plausibilityBenchmark = { name: 'plausibility', run };
