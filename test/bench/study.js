import { getSharedPath, getSiteFlags, SITES } from '../support/shared';
import { measureCli, reportMetric } from './measure';

export const getWeatherArgs = (site) => [
  '--weather',
  getSharedPath('data', site),
  ...getSiteFlags(site),
  '--threads',
  '2',
];

export const studyBenchmark = {
  name: 'study',
  needsShared: true,
  async run() {
    const whole = await measureCli(['study', ...getWeatherArgs('las-vegas'), '--month', '1']);
    reportMetric('las-vegas, January, every method', whole.seconds, 's', { atMost: 60 });
    reportMetric('las-vegas, January, every method: memory', whole.peakMB, 'MB', { atMost: 1000 });
    for (const [id, { testing }] of Object.entries(whole.json.methods))
      reportMetric(`  ${id}: testing profit`, testing.meanProfit, '');
    reportMetric('  smilp: gap', 100 * whole.json.methods.smilp.solver.gap, '%');
    for (const site of Object.keys(SITES)) {
      for (const month of ['1', '7']) {
        const { seconds, peakMB } = await measureCli([
          'study',
          ...getWeatherArgs(site),
          '--month',
          month,
          '--milp-seconds',
          '0',
        ]);
        reportMetric(`${site}, month ${month}, without HiGHS`, seconds, 's', { atMost: 12 });
        reportMetric(`${site}, month ${month}, without HiGHS: memory`, peakMB, 'MB', { atMost: 600 });
      }
    }
  },
};
