// Applies a log's final state as the initial state of the next plan.
import { roundTo } from '../../util/numbers';
import { DAY_MS, HOUR_MS } from '../../util/time';
import type { FinalLoggedState } from '../check/last-state';
import type { Inputs } from '../inputs/inputs';
import { createSiteClock } from '../now/site-clock';
import { rebaseRequestStart, unloadExpiredForecast } from '../now/start-change';
import { tracksTurbineHours } from '../now/plant-state';
import type { NowRequest } from '../now/request';
import { formatStartTimestamp, parseStartMs } from '../now/start';

/** A state that is older than this at the plan's start is flagged as unmeasured. */
const MAX_MEASUREMENT_AGE_MS = HOUR_MS;

/**
 * Returns `request` with the logged `state`. The new start is `presentMs` or else the entered start, if within a day
 * after the log's end; otherwise it is the log's end.
 * The request is unchanged if neither is and the entered start is later, or if it has measured readings from over an
 * hour after the log's end.
 */
export function applyLoggedState(
  request: NowRequest,
  state: FinalLoggedState,
  inputs: Pick<Inputs, 'plant' | 'site' | 'tariff' | 'settings'>,
  presentMs: number,
): { request: NowRequest; notes: string[] } {
  const { atMs, storageMWh, receiver, cycle } = state;
  const { utcOffsetHours } = inputs.site;
  const { stepMinutes } = inputs.settings;
  const clock = createSiteClock(inputs);
  const enteredMs = request.start ? parseStartMs(request.start, utcOffsetHours) : NaN;
  const candidateStartMs = [presentMs, enteredMs].find((ms) => ms >= atMs && ms <= atMs + DAY_MS);
  const hasNewerReadings =
    request.storageMWh !== null && !request.unmeasured && enteredMs > atMs + MAX_MEASUREMENT_AGE_MS;
  if (hasNewerReadings || (candidateStartMs === undefined && enteredMs > atMs)) {
    const reason = hasNewerReadings
      ? `before the readings that were entered for ${clock.brief(enteredMs)}`
      : 'over a day before the plan’s start';
    const note = `The log ends on ${clock.brief(atMs)}, ${reason}, so the plant’s state was left as it is.`;
    return { request, notes: [note] };
  }
  const startMs = candidateStartMs ?? atMs;
  const start = formatStartTimestamp(startMs, utcOffsetHours, stepMinutes);
  const moved = { ...request, ...rebaseRequestStart(request, request.start ?? start, start, stepMinutes) };
  const isFresh = startMs - atMs <= MAX_MEASUREMENT_AGE_MS;
  const createUnitEntry = (running: boolean): { mode: 'running' | 'off'; startedMinutesAgo: number } => ({
    mode: running ? 'running' : 'off',
    startedMinutesAgo: 0,
  });
  return {
    request: {
      ...unloadExpiredForecast(moved, start, utcOffsetHours),
      ...(storageMWh !== null && { storageMWh }),
      ...(receiver && { receiver: createUnitEntry(receiver.running) }),
      ...(cycle && {
        cycle: {
          ...createUnitEntry(cycle.running),
          loadMW: cycle.running ? roundTo(cycle.loadMW, 3) : null,
          ...(tracksTurbineHours(inputs.plant) && {
            forHours: roundTo(cycle.forHours + (startMs - atMs) / HOUR_MS, 2),
          }),
        },
      }),
      unmeasured: isFresh && storageMWh !== null ? null : 'earlier',
      dniWM2: null,
    },
    notes: [
      `The plant’s state is the log’s of ${clock.brief(atMs)}, and the plan starts ${startMs === atMs ? 'then' : `on ${clock.brief(startMs)}`}.`,
      ...state.notes,
      ...(cycle && tracksTurbineHours(inputs.plant)
        ? ['The turbine’s hours on or off are counted only as far back as the log goes.']
        : []),
      ...(receiver ? [] : ['The log does not say what the receiver is doing: check it.']),
    ],
  };
}
