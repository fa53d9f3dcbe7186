// Earlier sweeps, which are stored with the latest one for comparison.
import { isInputError } from '../../util/errors';
import { formatExact } from '../../util/table';
import { findOptionalComponent, hasComponent } from '../../model/parameters';
import type { RecordedInputs } from '../inputs/inputs';
import { SETTING_QUANTITIES, type Settings } from '../inputs/settings';
import { YIELD_SETTINGS } from '../yield/settings';
import { toLowerCaseLabel, getSweepParameter, listSweepParameters } from './sweep';
import type { Sweep, WhatIfResult } from './what-if';

const MAX_RETAINED_SWEEPS = 8;

/**
 * Returns the sweeps that the next run retains: those with annual metrics, newest first, without their study metrics.
 */
export function listRetainedSweeps(latest: WhatIfResult | undefined): Sweep[] {
  if (!latest) return [];
  const { earlier = [], ...sweep } = latest;
  const retained = { ...sweep, cases: sweep.cases.map((entry) => ({ ...entry, figures: null })) };
  return [...(sweep.cases.some(({ annual }) => annual) ? [retained] : []), ...earlier].slice(0, MAX_RETAINED_SWEEPS);
}

const SETTING_LABELS: Partial<Record<keyof Settings, string>> = {
  stepMinutes: 'Step in minutes',
  testFromYear: 'Test from',
  priceCap: 'Price cap',
  discountPerHour: SETTING_QUANTITIES.discountPerHour.label,
  steadiness: SETTING_QUANTITIES.steadiness.label,
};

/** Returns `inputs` with `parameter` set to `value`, or unchanged if they lack that parameter or reject the value. */
function applyCase(inputs: RecordedInputs, parameter: string, value: number): RecordedInputs {
  try {
    return { ...inputs, ...getSweepParameter(inputs, parameter).apply(value) };
  } catch (error) {
    if (isInputError(error)) return inputs;
    throw error;
  }
}

/** Returns the paths of the leaves that differ. Array indexes count from 1, as in `Sweepable.path`. */
function listChangedPaths(a: unknown, b: unknown, path: string[] = []): string[] {
  if (a === b) return [];
  const [first, second] = [a, b].map((node): Record<string, unknown> | undefined =>
    Array.isArray(node)
      ? Object.fromEntries(node.map((item, i) => [i + 1, item]))
      : typeof node === 'object'
        ? { ...node }
        : undefined,
  );
  if (!first && !second) return [path.join('.')];
  return Object.keys({ ...first, ...second }).flatMap((key) =>
    listChangedPaths(first?.[key], second?.[key], [...path, key]),
  );
}

/**
 * Describes how the yield inputs of `earlier` differ from those of `latest`, with the parameter of `earlier` at `value`
 * in both.
 */
export function describeDifferences(earlier: Sweep, value: number, latest: Sweep): string[] {
  const [before, after] = [earlier, latest].map(({ inputs }) => applyCase(inputs, earlier.request.parameter, value));
  const hasChanged = (select: (inputs: RecordedInputs) => unknown): boolean =>
    listChangedPaths(select(before), select(after)).length > 0;
  const [oldParameters, newParameters] = [before, after].map(
    (inputs) => new Map(listSweepParameters(inputs).map((entry) => [entry.path, entry])),
  );
  const describePath = (path: string): string[] => {
    const [component, parameter] = [findOptionalComponent(path), oldParameters.get(path)];
    if (component && !hasComponent(before.plant, component))
      return [`no ${component.id === 'grid' ? 'export limit' : toLowerCaseLabel(component.name)}`];
    if (parameter) {
      const isUnchanged = !component && parameter.value === newParameters.get(path)?.value;
      return isUnchanged
        ? []
        : [
            `${parameter.group}: ${toLowerCaseLabel(parameter.label)} ${formatExact(parameter.value)} ${parameter.unit}`.trim(),
          ];
    }
    // Source annotations and names affect no metric.
    if (/^sources\.|\.name$/.test(path) || (component && !hasComponent(after.plant, component))) return [];
    return [path.startsWith('tariff.') ? 'other prices' : 'another plant'];
  };
  const paths = listChangedPaths({ ...before.plant, tariff: before.tariff }, { ...after.plant, tariff: after.tariff });
  const descriptions = [
    ...paths.flatMap(describePath),
    ...YIELD_SETTINGS.map(
      (key) =>
        hasChanged(({ settings }) => settings[key]) &&
        `${SETTING_LABELS[key] ?? key} ${String(before.settings[key] ?? 'auto')}`,
    ),
    hasChanged(({ weatherSources, site }) => [weatherSources, site]) && 'other weather',
    hasChanged(({ priceSources }) => priceSources) && 'other prices',
    hasChanged(({ dailyLimits }) => dailyLimits) && 'other operating limits',
    hasChanged(({ version }) => version) && `Helioplan ${before.version}`,
  ];
  return [...new Set(descriptions.filter((text) => text !== false))];
}
