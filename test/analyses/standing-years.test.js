// A month has one monthly playbook across years, and the price spike rule is enabled only where it was profitable.
import { describe, expect, it } from 'vitest';
import { createPolicyContext } from '../../src-main/analyses/backtest/simulate-policy';
import { createExampleInputs } from '../../src-main/analyses/inputs/example';
import { getNewYearDayIndex } from '../../src-main/analyses/inputs/years';
import { buildMonthlyPlaybooks } from '../../src-main/analyses/standing/make-standing';
import { range } from '../../src-main/util/numbers';
import { createSeededRandom } from '../../src-main/util/random';
import { createPlaybookCalendar } from '../../src-main/optimization/policies/playbook-calendar';
import { isSpikeRuleProfitable as spikeOrderPays } from '../../src-main/optimization/policies/spike-trial';
import { MarkovWeatherModel } from '../../src-main/weather/markov-weather-model';
import { createSmallInputs } from '../support/small-study';

function createSamplingContext(inputs, testFromYear) {
  const context = createPolicyContext({ inputs });
  const { siteHistory } = context;
  return {
    context,
    weatherModel: new MarkovWeatherModel(
      siteHistory.history,
      new Set(siteHistory.daysBefore(getNewYearDayIndex(testFromYear))),
    ),
  };
}

describe('the booklet', () => {
  const inputs = createExampleInputs();
  const lastYear = new Date(inputs.weather.sources.at(-1).endMs - 2 * 864e5).getUTCFullYear();
  const splitInputs = { ...inputs, settings: { ...inputs.settings, stepMinutes: 60, testFromYear: lastYear - 2 } };
  const createBooklet = (year) => buildMonthlyPlaybooks({ inputs: splitInputs, year, months: [3], limits: [] });

  it('has, in a testing year, the playbooks of a back-test that began years before', () => {
    const { context, weatherModel } = createSamplingContext(splitInputs, lastYear - 2);
    const calendar = createPlaybookCalendar(context, weatherModel);
    const [, , followed] = range(3).map((i) => calendar(24 * (getNewYearDayIndex(lastYear - 2 + i) + 70)).playbook);
    expect(createBooklet(lastYear).playbooks[0].playbook).toEqual(followed);
    expect(createBooklet(lastYear).basis).toContain(`to ${lastYear - 3}, so that the later years can test it`);
  });

  it('is optimised on every year for a future year, and says so', () => {
    expect(createBooklet(lastYear + 1).basis).toContain(`to ${lastYear}, which is all that there is`);
    expect(createBooklet(lastYear + 1).playbooks[0].playbook).not.toEqual(
      createBooklet(lastYear).playbooks[0].playbook,
    );
  });

  it('uses only the sampling years if samplingOnly is set', () => {
    const options = { inputs: splitInputs, year: lastYear + 1, months: [3], limits: [], samplingOnly: true };
    expect(buildMonthlyPlaybooks(options).basis).toContain(`to ${lastYear - 3}, so that`);
  });
});

describe('the price spike rule', () => {
  /** Generates spikes that start at random and last `hours` each. */
  function isSpikeRuleProfitable(hours) {
    const inputs = createSmallInputs({ stepMinutes: 60 });
    const [{ startMs, dniWM2, stepMinutes }] = inputs.weather.segments;
    const random = createSeededRandom(5);
    let remainingHours = 0;
    const pricePerMWh = Float64Array.from(range((dniWM2.length * stepMinutes) / 60), () => {
      remainingHours = remainingHours > 0 ? remainingHours - 1 : random() < 0.03 ? hours + 1 : 0;
      return remainingHours > 1 ? 600 : remainingHours === 1 ? 5 : 50;
    });
    const prices = { segments: [{ startMs, stepMinutes: 60, pricePerMWh }], sources: [], typicalYear: false };
    const { context, weatherModel } = createSamplingContext({ ...inputs, prices }, 2100);
    return spikeOrderPays(context, weatherModel, 7);
  }

  it('is enabled if spikes persist, but not if they end before the turbine can respond', () => {
    expect([isSpikeRuleProfitable(4), isSpikeRuleProfitable(1)]).toEqual([true, false]);
  });
});
