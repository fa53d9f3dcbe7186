import type { StudyWindows } from '../../../src-main/analyses/study/result';
import { callChannel } from '../../app/bridge';
import { createQuery, type Query } from '../../app/query.svelte';
import { app } from '../../app/state.svelte';

/** The last request, shared by all components that need the windows. */
let cached: { key: string; windows: Promise<StudyWindows> } | undefined;

/** Returns a cache key of all inputs that the windows depend on, or null if there is no weather. */
function getWindowsKey(): string | null {
  const { plant, tariff, site, weatherId, pricesId, settings } = app.document;
  const { month, horizonHours, stepMinutes, scenarios, seed, split, testFromYear, priceSource, priceCap } = settings;
  const relevantSettings = [
    settings.days,
    month,
    horizonHours,
    stepMinutes,
    scenarios,
    seed,
    split,
    testFromYear,
    priceSource,
    priceCap,
  ];
  return weatherId && JSON.stringify([plant, tariff, site, weatherId, pricesId, relevantSettings]);
}

function loadWindows(): Promise<StudyWindows> {
  const key = getWindowsKey() ?? '';
  if (cached?.key !== key) {
    cached = { key, windows: callChannel('study.windows', {}) };
    cached.windows.catch(() => (cached = undefined));
  }
  return cached.windows;
}

/** Creates a query for the study windows of the project's current inputs. */
export function createWindowsQuery(): Query<StudyWindows> {
  return createQuery(getWindowsKey, loadWindows);
}
