// The rule-based baseline: an attentive operator without an optimiser.
import { runStepwise } from '../trajectory';
import type { Policy, PolicyContext } from './policy';
import { computeRuleSetPoints } from '../rule-based/orders';
import { computeClearDayProfile, OperatorViewBuilder, type ClearDayProfile } from '../rule-based/view';

/** The seasonal clear-day profile is recomputed at this interval. */
const CLEAR_DAY_REFRESH_DAYS = 4;

/** Creates the rule-based policy. It observes the last DNI reading and price, never the current step's. */
export function createRulePolicy(context: PolicyContext): Policy {
  const { plantModel, siteHistory } = context;
  let season: { until: number; clear: ClearDayProfile } | undefined;
  return {
    runDay(now, day, initial) {
      if (!season || now >= season.until)
        season = {
          until: now + CLEAR_DAY_REFRESH_DAYS * siteHistory.history.stepsPerDay,
          clear: computeClearDayProfile(siteHistory, now),
        };
      const views = new OperatorViewBuilder(context, season.clear, now, day);
      return runStepwise({ plantModel, initial, upperBounds: views.upperBounds }, day, (k, state, upperBounds) =>
        computeRuleSetPoints(plantModel, views.at(k), state, upperBounds),
      );
    },
  };
}
