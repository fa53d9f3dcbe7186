// Tests whether the price spike rule was profitable on the sampling days.
import { mean, sum } from '../../util/numbers';
import type { Playbook } from '../../model/playbook';
import { createColdState } from '../../model/state';
import type { MarkovWeatherModel } from '../../weather/markov-weather-model';
import { followPlaybook } from '../playbook/follow';
import { getMidMonthDay, DEFAULT_SKY } from '../playbook/create-playbook';
import { withPriceSpikeRule } from '../playbook/price-spike';
import { computeDefaultStorageValue } from '../storage-value';
import type { PolicyContext } from './policy';
import { PLAYBOOK_REFRESH_DAYS, createMonthlyPlaybookSource } from './monthly-playbook-source';

/** The minimum sample size of the t-test. */
const MIN_WEEK_COUNT = 10;
/** The two-sided 95% critical value of Student's t at `MIN_WEEK_COUNT`. It is conservative for larger samples. */
const CRITICAL_T = 2.26;

/** Returns whether the mean of the weekly `gains` is significantly above 0. */
export function isSignificantGain(gains: readonly number[]): boolean {
  if (gains.length < MIN_WEEK_COUNT) return false;
  const middle = mean(gains);
  const variance = sum(gains.map((gain) => (gain - middle) ** 2)) / (gains.length - 1);
  return middle > CRITICAL_T * Math.sqrt(variance / gains.length);
}

/**
 * Simulates the monthly playbook over the season's sampling days with and without the spike rule, and tests the weekly
 * gains.
 */
export function isSpikeRuleProfitable(
  context: PolicyContext,
  weatherModel: MarkovWeatherModel,
  month: number,
): boolean {
  const { siteHistory, plantModel } = context;
  const { history } = siteHistory;
  const { stepsPerDay } = history;
  if (!siteHistory.pricesSettleByStep) return false;
  const middle = getMidMonthDay(month);
  const days = weatherModel.near(middle).filter((day) => history.covers(day * stepsPerDay, stepsPerDay));
  if (days.length < MIN_WEEK_COUNT * PLAYBOOK_REFRESH_DAYS) return false;
  const { playbook } = createMonthlyPlaybookSource(context, weatherModel, true).standingOn(middle);
  const runs = [true, false].map((ordered) => ({ ordered, state: createColdState(plantModel), sky: DEFAULT_SKY }));
  const gains = new Map<number, number>();
  for (const day of days) {
    const [now, week] = [day * stepsPerDay, day - (day % PLAYBOOK_REFRESH_DAYS)];
    const actual = siteHistory.scenario(now, now, stepsPerDay);
    const expected = context.getTypicalPrices(week)(day);
    const heatValue = computeDefaultStorageValue(plantModel, [{ ...expected, thermalMW: actual.thermalMW }]);
    const [profitWithRule, profitWithoutRule] = runs.map((run) => {
      const variant: Playbook = run.ordered ? withPriceSpikeRule(playbook, expected.price) : playbook;
      const setup = { plantModel, initial: run.state, upperBounds: context.getUpperBounds(now, stepsPerDay) };
      const { steps, finalState, skies } = followPlaybook(setup, variant, actual, { sky: run.sky });
      const storageCredit = heatValue * (finalState.storageMWh - run.state.storageMWh);
      Object.assign(run, { state: finalState, sky: skies[stepsPerDay - 1] });
      return sum(steps.map(({ profit }) => profit)) + storageCredit;
    });
    gains.set(week, (gains.get(week) ?? 0) + profitWithRule - profitWithoutRule);
  }
  return isSignificantGain([...gains.values()]);
}
