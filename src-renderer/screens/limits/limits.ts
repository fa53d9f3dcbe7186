// Presents the project's operating limits as one list. The document stores them separately by time basis.
import type { DatedLimit } from '../../../src-main/analyses/now/request';
import { formatTimeOfDay, formatDayAndTime, HOUR_MS } from '../../../src-main/util/time';
import { LIMIT_NAMES, type OperatingLimit } from '../../../src-main/model/limits';
import { app } from '../../app/state.svelte';
import type { NowRequestModel } from '../now/entry.svelte';

export const TIME_BASIS_LABELS = { dated: 'On dates', daily: 'Every day', study: 'In the study' };
export type LimitTimeBasis = keyof typeof TIME_BASIS_LABELS;

export type EditableLimit = ({ when: 'dated' } & DatedLimit) | ({ when: 'daily' | 'study' } & OperatingLimit);

export function listProjectLimits(entry: NowRequestModel): EditableLimit[] {
  const { requests, settings } = app.document;
  return [
    ...entry.limits.map((limit) => ({ when: 'dated' as const, ...limit })),
    ...requests.backtest.limits.map((limit) => ({ when: 'daily' as const, ...limit })),
    ...settings.limits.map((limit) => ({ when: 'study' as const, ...limit })),
  ];
}

/** Stores `limits` as one undoable edit. */
export function storeProjectLimits(entry: NowRequestModel, limits: readonly EditableLimit[]): Promise<void> {
  const { requests, settings } = app.document;
  const datedLimits = limits.flatMap(({ when, ...limit }) => (when === 'dated' ? [limit as DatedLimit] : []));
  const listHourLimits = (timeBasis: LimitTimeBasis): OperatingLimit[] =>
    limits.flatMap(({ when, ...limit }) => (when === timeBasis ? [limit as OperatingLimit] : []));
  const areDatedLimitsUnchanged = JSON.stringify(datedLimits) === JSON.stringify(entry.limits);
  return app.edit('the change to the operating limits', {
    settings: { ...settings, limits: listHourLimits('study') },
    requests: {
      ...requests,
      backtest: { ...requests.backtest, limits: listHourLimits('daily') },
      now: areDatedLimitsUnchanged ? requests.now : { ...requests.now, limits: [], datedLimits },
    },
  });
}

/** Creates a four-hour limit, from the plan's start if it is dated and otherwise from 08:00. */
export function createDefaultLimit(
  entry: NowRequestModel,
  when: LimitTimeBasis,
  { kind, capMWe }: Pick<EditableLimit, 'kind' | 'capMWe'>,
): EditableLimit {
  if (when !== 'dated') return { when, kind, fromHour: 8, toHour: 12, capMWe };
  const [from, to] = [0, 4].map((hours) => entry.startAt(entry.firstStepMs + hours * HOUR_MS));
  return { when, kind, from, to, capMWe };
}

export const formatLimitHour = (when: LimitTimeBasis, hour: number): string =>
  when === 'study' ? formatDayAndTime(hour) : hour === 24 ? '24:00' : formatTimeOfDay(hour);

/** Returns, for example, `Turbine outage, 08:00 to 12:00 every day`. */
export function formatEditableLimit(entry: NowRequestModel, limit: EditableLimit): string {
  const boundLabels =
    limit.when === 'dated'
      ? [limit.from, limit.to].map((time) => entry.clock.brief(entry.msOf(time)))
      : [limit.fromHour, limit.toHour].map((hour) => formatLimitHour(limit.when, hour));
  const cap = limit.kind === 'exportCap' ? ` of ${limit.capMWe} MWe` : '';
  return `${LIMIT_NAMES[limit.kind]}${cap}, ${boundLabels.join(' to ')}${limit.when === 'daily' ? ' every day' : ''}`;
}
