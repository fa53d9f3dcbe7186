// Updates a request when its start time changes or a unit trips.
import { MINUTE_MS } from '../../util/time';
import type { Unit } from '../../model/plan';
import { rebaseRequestStart, unloadExpiredForecast } from './start-change';
import type { NowRequest } from './request';
import type { SimulatedPlan } from './simulation';
import { floorStartToStep, parseStartMs } from './start';

export interface StartChange {
  from: string;
  to: string;
  stepMinutes: number;
  utcOffsetHours: number;
  /** The latest plan, which provides the expected state at other times. */
  last?: SimulatedPlan;
}

type StateFields = Pick<NowRequest, 'storageMWh' | 'receiver' | 'cycle' | 'unmeasured'>;

/** Returns the state that `last` expects at `start`, or undefined if `start` is outside its horizon. */
export function getExpectedStateAt(last: SimulatedPlan | undefined, start: string): StateFields | undefined {
  if (!last) return undefined;
  const { site, settings } = last.inputs;
  const elapsedMinutes = (parseStartMs(start, site.utcOffsetHours) - last.startMs) / MINUTE_MS;
  const state = last.expectedStates[Math.floor(elapsedMinutes / settings.stepMinutes) - 1];
  return state && { ...state, unmeasured: 'expected' };
}

/** Returns the initial state of `last`, if that plan started in the same step as `to`. */
function findEnteredState({ to, stepMinutes, last }: StartChange): StateFields | undefined {
  if (!last?.request.start || floorStartToStep(last.request.start, stepMinutes) !== floorStartToStep(to, stepMinutes))
    return;
  const { storageMWh, receiver, cycle, unmeasured } = last.request;
  return { storageMWh, receiver, cycle, unmeasured };
}

const isSameStep = ({ from, to, stepMinutes }: StartChange): boolean =>
  floorStartToStep(from, stepMinutes) === floorStartToStep(to, stepMinutes);

/**
 * Changes the start time. An expected state is updated for the new start. An entered state is retained, and flagged
 * `earlier` if the last plan already used it.
 */
export function withStartMoved(request: NowRequest, change: StartChange): NowRequest {
  const { from, to, stepMinutes, last } = change;
  const moved = { ...request, ...rebaseRequestStart(request, from, to, stepMinutes) };
  if (isSameStep(change)) return moved;
  const isLevelAlreadyUsed = request.storageMWh === last?.request.storageMWh;
  if (!request.unmeasured && !isLevelAlreadyUsed) return moved;
  const knownState =
    request.unmeasured === 'expected' ? (findEnteredState(change) ?? getExpectedStateAt(last, to)) : undefined;
  const returnsToMeasurement = isLevelAlreadyUsed && findEnteredState(change)?.unmeasured === null;
  return { ...moved, dniWM2: null, unmeasured: returnsToMeasurement ? null : 'earlier', ...knownState };
}

/**
 * Advances to the next plan: unloads an expired forecast, and uses the state that the last plan expects, if within its
 * horizon. With `keepReadings`, a state entered since that plan is retained.
 */
export function withNextStart(request: NowRequest, change: StartChange, keepReadings = false): NowRequest {
  const moved = withStartMoved(request, change);
  if (isSameStep(change)) return moved;
  const next = unloadExpiredForecast(moved, change.to, change.utcOffsetHours);
  if (keepReadings && !moved.unmeasured) return next;
  const staleFlag = change.last && !findEnteredState(change) && ({ unmeasured: 'earlier' } as const);
  return { ...next, dniWM2: null, ...staleFlag, ...getExpectedStateAt(change.last, change.to) };
}

const OUTAGE_KIND_BY_UNIT = { receiver: 'receiverOutage', cycle: 'cycleOutage' } as const;

/**
 * Sets `unit` off, with an outage from the request's start to `until`. This replaces the rest of an ongoing outage of
 * that unit, so that a new repair estimate can be shorter.
 */
export function withTrip(request: NowRequest & { start: string }, unit: Unit, until: string): NowRequest {
  const { start } = request;
  const kind = OUTAGE_KIND_BY_UNIT[unit];
  const remainingLimits = request.datedLimits.flatMap((limit) => {
    if (limit.kind !== kind || limit.from > start || limit.to <= start) return [limit];
    return limit.from < start ? [{ ...limit, to: start }] : [];
  });
  const off = { mode: 'off' as const, startedMinutesAgo: 0 };
  return {
    ...request,
    ...(unit === 'cycle'
      ? { cycle: { ...off, loadMW: null, forHours: request.cycle.mode === 'running' ? 0 : request.cycle.forHours } }
      : { receiver: off }),
    datedLimits: [...remainingLimits, { kind, from: start, to: until, capMWe: 0 }],
  };
}
