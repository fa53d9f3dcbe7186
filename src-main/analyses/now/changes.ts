// Describes the differences between two revisions of a plan.
import { findMaxIndex, sum } from '../../util/numbers';
import { formatAmount, formatNumber } from '../../util/table';
import { HOUR_MS } from '../../util/time';
import { LIMIT_NAMES } from '../../model/limits';
import { WEATHER_STATE_LABELS } from '../../model/playbook';
import { classifyUnitMode, getModeLabel } from '../../model/modes';
import type { Unit } from '../../model/plan';
import { createPlantModel } from '../../model/plant-model';
import { selectSegments } from '../../weather/price-segments';
import { formatPowerMWe } from '../outcomes/power-text';
import { createSiteClock, formatDayAndMonth, formatWeekdayDate, type SiteClock } from './site-clock';
import { getPlanEndMs, getPlanDate, type RevisionInfo, type Revision } from './result';

/** Median output counts as changed if it differs by more than this fraction of the turbine's rating. */
const NOTABLE_CHANGE_FRACTION = 0.01;

/** Returns the fields whose old and new values are reported, by label. */
function formatStateFields(
  { startMs, initial, inputs, playbook, request }: Revision,
  clock: SiteClock,
): Record<string, string> {
  const plantModel = createPlantModel(inputs.plant, inputs.settings.stepMinutes);
  const formatMode = (unit: Unit): string =>
    getModeLabel(unit, classifyUnitMode(plantModel, unit, initial[unit])).toLowerCase();
  const outlook = request.outlook.flatMap((kind, day) =>
    kind === 'unknown' ? [] : [`${kind} on ${formatDayAndMonth(clock.standard.date(startMs + 24 * day * HOUR_MS))}`],
  );
  return {
    Start: clock.brief(startMs),
    Tank: `${formatNumber(initial.storageMWh)} MWht`,
    Receiver: formatMode('receiver'),
    Turbine: initial.cycle.generating
      ? `${formatPowerMWe(inputs.plant, initial.grossMWe)} MWe gross`
      : formatMode('cycle'),
    'Present DNI': request.dniWM2 === null ? 'not given' : `${formatNumber(request.dniWM2)} W/m²`,
    'Assumed sky': playbook ? WEATHER_STATE_LABELS[playbook.firstSky].toLowerCase() : 'none',
    Outlook: outlook.join(' and ') || 'none',
  };
}

/** Returns the inputs that are reported only as changed, by label. */
function getComparedInputs({ inputs, request }: Revision, fromMs: number): Record<string, unknown> {
  const { horizonHours, stepMinutes, seed, discountPerHour, riskWeight, priceCap } = inputs.settings;
  return {
    'known prices': selectSegments(request.knownPrices, fromMs),
    forecast: request.forecast,
    observations: [request.useObserved, request.observed],
    'offers fixed as sent': request.sentOffers.filter(({ startMs }) => startMs >= fromMs),
    'cost of missing an offer': [inputs.settings.surplusShare, inputs.settings.shortfallShare, request.offersBind],
    plant: inputs.plant,
    site: inputs.site,
    tariff: inputs.tariff,
    'weather record': inputs.weatherSources,
    'price history': inputs.priceSources,
    'planning settings': [
      ...[horizonHours, stepMinutes, seed, discountPerHour, riskWeight, priceCap, inputs.settings.effort],
      ...[request.storageValuePerMWh, request.replanHours, inputs.settings.steadiness],
    ],
  };
}

/** Formats the revision's operating limits from `fromMs` onwards. */
function formatLimits({ request, startMs }: Revision, fromMs: number, clock: SiteClock): string[] {
  return request.limits.flatMap(({ kind, fromHour, toHour, capMWe }) => {
    const [from, to] = [fromHour, toHour].map((hour) => Math.max(fromMs, startMs + Math.round(hour * HOUR_MS)));
    const cap = kind === 'exportCap' ? ` of ${capMWe} MWe` : '';
    return to > from ? [`${LIMIT_NAMES[kind].toLowerCase()}${cap}, ${clock.brief(from)} to ${clock.brief(to)}`] : [];
  });
}

/** Compares predicted output instead of offers, because a submitted offer is fixed. */
function describeOutputChanges(before: Revision, after: Revision, clock: SiteClock): string[] {
  const { plant } = after.inputs;
  const pairs = after.declaration.flatMap((now) =>
    before.declaration.flatMap((then) =>
      then.startMs === now.startMs && then.minutes === now.minutes ? [{ then, now }] : [],
    ),
  );
  if (pairs.length === 0) return [];
  const differences = pairs.map(({ then, now }) => Math.abs(now.p50MWe - then.p50MWe));
  const changedCount = differences.filter(
    (difference) => difference > NOTABLE_CHANGE_FRACTION * plant.cycle.maxGrossMWe,
  ).length;
  if (changedCount === 0)
    return [
      `Median net output moves by at most ${100 * NOTABLE_CHANGE_FRACTION}% of the rating in the hours that both plans cover.`,
    ];
  const { then, now } = pairs[findMaxIndex(differences)];
  const formatEnergy = (side: 'then' | 'now'): string =>
    formatNumber(sum(pairs.map((pair) => (pair[side].meanMWe * pair[side].minutes) / 60)));
  return [
    `Median net output moves in ${changedCount} of the ${pairs.length} hours that both plans cover, most at ${clock.brief(now.startMs)}: from ${formatPowerMWe(plant, then.p50MWe)} to ${formatPowerMWe(plant, now.p50MWe)} MWe.`,
    `Expected energy in those ${pairs.length} hours: ${formatEnergy('now')} MWh net, was ${formatEnergy('then')}.`,
  ];
}

export function describeRevisionChanges(before: Revision, after: Revision): NonNullable<RevisionInfo['changes']> {
  const clock = createSiteClock(after.inputs);
  const revisions = [before, after];
  const [stateBefore, stateAfter] = revisions.map((plan) => formatStateFields(plan, clock));
  const sharedFromMs = Math.max(before.startMs, after.startMs);
  const [inputsBefore, inputsAfter] = revisions.map((plan) => getComparedInputs(plan, sharedFromMs));
  const [limitsBefore, limitsAfter] = revisions.map((plan) => formatLimits(plan, sharedFromMs, clock));
  const [profitBefore, profitAfter] = revisions.map((plan) =>
    formatAmount(plan.meanProfit, plan.inputs.tariff.currency),
  );
  const changedInputs = Object.keys(inputsAfter).filter(
    (name) => JSON.stringify(inputsBefore[name]) !== JSON.stringify(inputsAfter[name]),
  );
  const causes = [
    ...Object.keys(stateAfter).flatMap((name) =>
      stateAfter[name] === stateBefore[name] ? [] : [`${name}: ${stateAfter[name]}, was ${stateBefore[name]}.`],
    ),
    ...limitsAfter.flatMap((limit) => (limitsBefore.includes(limit) ? [] : [`New: ${limit}.`])),
    ...limitsBefore.flatMap((limit) => (limitsAfter.includes(limit) ? [] : [`Lifted: ${limit}.`])),
    ...(changedInputs.length ? [`Changed: the ${changedInputs.join(', the ')}.`] : []),
  ];
  const sameState = JSON.stringify(before.initial) === JSON.stringify(after.initial);
  const sameSpan = before.startMs === after.startMs && getPlanEndMs(before) === getPlanEndMs(after);
  const day = getPlanDate(before) === getPlanDate(after) ? '' : ` of ${formatWeekdayDate(getPlanDate(before))}`;
  return {
    since: `revision ${before.issue.revision}${day}`,
    sentences: [
      ...(causes.length ? causes : [sameState ? 'Nothing was entered differently.' : 'Changed: the plant’s state.']),
      ...describeOutputChanges(before, after, clock),
      ...(sameSpan && profitAfter !== profitBefore ? [`Expected profit: ${profitAfter}, was ${profitBefore}.`] : []),
    ],
  };
}
