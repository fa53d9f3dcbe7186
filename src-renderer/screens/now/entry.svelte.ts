import { createSiteClock } from '../../../src-main/analyses/now/site-clock';
import { toDatedLimits } from '../../../src-main/analyses/now/dated-limits';
import {
  withNextStart,
  withStartMoved,
  withTrip,
  type StartChange,
} from '../../../src-main/analyses/now/request-updates';
import type { NowRequest } from '../../../src-main/analyses/now/request';
import { floorStartToStep, formatStartTimestamp, parseStartMs } from '../../../src-main/analyses/now/start';

import { DAY_MS, HOUR_MS, getMidnightMs } from '../../../src-main/util/time';
import type { Unit } from '../../../src-main/model/plan';
import { callChannel } from '../../app/bridge';
import { createSavedResultQuery } from '../../app/results.svelte';
import { app } from '../../app/state.svelte';
import { getRecordYearRange } from '../weather/years';

export const savedPlan = createSavedResultQuery('now', () => callChannel('now.result', {}));

/** Readings entered for a start within this time of a trip take precedence over the last plan's prediction. */
const MAX_READING_AGE_MS = 2 * HOUR_MS;

/** View model of the `now` request: it always has a start, and all its limits are dated. */
export class NowRequestModel {
  readonly #openedMs = Date.now();
  readonly request = $derived(app.document.requests.now);
  readonly stepMinutes = $derived(app.document.settings.stepMinutes);
  readonly clock = $derived(createSiteClock(app.document));
  readonly utcOffsetHours = $derived(this.clock.utcOffsetHours);
  readonly start = $derived(
    this.request.start ?? formatStartTimestamp(this.#suggestedMs(), this.utcOffsetHours, this.stepMinutes),
  );
  readonly startMs = $derived(this.msOf(this.start));
  readonly firstStepMs = $derived(this.msOf(floorStartToStep(this.start, this.stepMinutes)));
  readonly limits = $derived(toDatedLimits(this.request, floorStartToStep(this.start, this.stepMinutes)));

  /**
   * The default start: the current time, or with synthetic weather a morning inside the record, so that observations
   * exist.
   */
  #suggestedMs(): number {
    const { weather, document } = app.project;
    if (!weather?.synthetic) return this.#openedMs;
    const [, lastYear] = getRecordYearRange(weather, document.site);
    return getMidnightMs(lastYear, document.settings.month, 15, this.utcOffsetHours) + 6 * HOUR_MS;
  }

  /** Parses a request timestamp to epoch milliseconds. */
  msOf(time: string): number {
    return parseStartMs(time, this.utcOffsetHours);
  }

  /** Formats epoch milliseconds as a request timestamp. */
  startAt(ms: number): string {
    return formatStartTimestamp(ms, this.utcOffsetHours);
  }

  edit(label: string, change: Partial<NowRequest> = {}): Promise<void> {
    return app.editRequest('now', label, { start: this.start, ...change });
  }

  #moveTo(to: string): StartChange {
    const { start: from, stepMinutes, utcOffsetHours } = this;
    return { from, to, stepMinutes, utcOffsetHours, last: savedPlan.value };
  }

  move(ms: number): void {
    void this.edit('the start', withStartMoved(this.request, this.#moveTo(this.startAt(ms))));
  }

  /** Advances the request to the plan that starts at `ms`. */
  async prepare(ms: number, keepReadings = false): Promise<void> {
    const start = formatStartTimestamp(ms, this.utcOffsetHours, this.stepMinutes);
    if (start !== this.request.start)
      await this.edit('the start', withNextStart(this.request, this.#moveTo(start), keepReadings));
  }

  /** Returns the request for replanning after `unit` trips, with an outage until `untilMs`. */
  tripped(unit: Unit, atMs: number, untilMs: number): NowRequest {
    const start = this.startAt(atMs);
    const hasRecentReadings = Math.abs(atMs - this.startMs) <= MAX_READING_AGE_MS;
    return withTrip(
      { ...withNextStart(this.request, this.#moveTo(start), hasRecentReadings), start },
      unit,
      this.startAt(untilMs),
    );
  }

  /**
   * Returns the current time, or the request's start if the weather is synthetic and that start is over two days away.
   */
  presentMs(): number {
    const usesSimulatedTime = app.project.weather?.synthetic && Math.abs(Date.now() - this.startMs) > 2 * DAY_MS;
    return usesSimulatedTime ? this.startMs : Date.now();
  }
}
