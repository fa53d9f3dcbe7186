import { mean, range } from '../../util/numbers';
import type { WeatherStateName } from '../../model/playbook';
import type { Scenario } from '../../model/scenario';
import type { StepResult } from '../../model/simulator';
import type { PlantState } from '../../model/state';
import {
  computeImbalanceCostPerHour,
  computeMeanNetMWe,
  OFFER_KINDS,
  computeOffer,
  type Settlement,
  type ImbalanceShares,
  type Offer,
} from '../day-ahead-offer';
import { followCalendar } from './playbook-policy';
import type { PlaybookCalendar } from './playbook-calendar';
import type { PolicyContext } from './policy';
import { selectAnalogueStarts } from './replanning';

/** Tolerance for comparing output with a percentile. */
const TOLERANCE_MWE = 1e-6;

/** Creates hourly day-ahead offers from analogue days, and settles them against simulated output. */
export class OfferSimulator {
  readonly settlement: Settlement = {
    dailyCosts: { best: [], mean: [], yesterday: [] },
    ...{ offersMWe: [], hours: 0, hoursUnderP10: 0, hoursOverP90: 0 },
  };
  private readonly offers = new Map<number, { hours: Offer[]; madeAtHour: number }>();
  private readonly delivered = new Map<number, number[]>();

  constructor(
    private readonly context: PolicyContext,
    private readonly calendar: PlaybookCalendar,
    private readonly shares: ImbalanceShares,
    /** Returns the first steps of the historical analogues of the `steps` steps from `now`. */
    private readonly startsAt = (now: number, steps: number): number[] => selectAnalogueStarts(context, now, steps),
  ) {}

  declare(now: number, state: PlantState, sky: WeatherStateName): void {
    const { context, calendar } = this;
    const { history } = context.siteHistory;
    const tomorrow = history.dayOf(now) + 1;
    const leadSteps = tomorrow * history.stepsPerDay - now;
    const steps = leadSteps + history.stepsPerDay;
    const reading = history.read('seenDniWM2', now, 1)[0];
    const outputs = this.startsAt(now, steps).map((start) => {
      const historicalScenario = context.siteHistory.scenario(start, now, steps);
      const scenario = {
        ...historicalScenario,
        seenDniWM2: historicalScenario.seenDniWM2?.with(0, reading >= 0 ? reading : null),
      };
      return this.hourly(
        followCalendar(context, calendar, { now, at: now, state, sky }, scenario).steps.slice(leadSteps),
      );
    });
    if (outputs.length === 0) return;
    const hours = range(24).map((hour) =>
      computeOffer(
        outputs.map((output) => output[hour]),
        this.shares,
      ),
    );
    this.offers.set(tomorrow, { hours, madeAtHour: 24 - leadSteps * context.plantModel.stepHours });
  }

  /** Returns the hourly offers for `day` in MWe, if it has any. */
  offeredOn(day: number): number[] | undefined {
    return this.offers.get(day)?.hours.map(({ offerMWe }) => offerMWe);
  }

  settle(day: number, { price }: Scenario, steps: readonly StepResult[]): void {
    const { settlement, delivered } = this;
    const output = this.hourly(steps);
    delivered.set(day, output);
    const declared = this.offers.get(day);
    const stepsPerHour = steps.length / 24;
    const costs = { best: 0, mean: 0, yesterday: 0 };
    declared?.hours.forEach(({ offerMWe, meanMWe, p10MWe, p90MWe }, hour) => {
      const persistenceMWe = delivered.get(day - (hour + 1 <= declared.madeAtHour + 1e-9 ? 1 : 2))?.[hour] ?? meanMWe;
      const offers = { best: offerMWe, mean: meanMWe, yesterday: persistenceMWe };
      const hourPrice = mean(price.slice(hour * stepsPerHour, (hour + 1) * stepsPerHour));
      for (const kind of OFFER_KINDS)
        costs[kind] += computeImbalanceCostPerHour(this.shares, hourPrice, offers[kind], output[hour]);
      settlement.hours++;
      settlement.hoursUnderP10 += Number(output[hour] < p10MWe - TOLERANCE_MWE);
      settlement.hoursOverP90 += Number(output[hour] > p90MWe + TOLERANCE_MWE);
    });
    for (const kind of OFFER_KINDS) settlement.dailyCosts[kind].push(costs[kind]);
    settlement.offersMWe.push(...range(24).map((hour) => declared?.hours[hour].offerMWe ?? null));
  }

  private hourly(day: readonly StepResult[]): number[] {
    const stepsPerHour = day.length / 24;
    return range(24).map((hour) => computeMeanNetMWe(day, hour * stepsPerHour, (hour + 1) * stepsPerHour));
  }
}
