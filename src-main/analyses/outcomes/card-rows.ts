// Lays out the card as a table of storage levels: a row per hour or less, a line per weather state, and a column per
// action.
import { range } from '../../util/numbers';
import type { DecisionSpec } from '../../model/components/decision';
import { getStepBounds, computeSetPointBounds, type SetPointBounds, type StepBounds } from '../../model/limits';
import {
  getMinLoadPercent,
  getMaxLoadPercent,
  DECISION_OPTIONS,
  WEATHER_STATES,
  type DecisionOption,
  type StorageBand,
  type Orders,
  type Decision,
} from '../../model/playbook';
import { CARD_DECISIONS, getOrderLabel } from '../../model/decision-labels';
import {
  ALL_DECISIONS,
  getDecisionBands,
  convertPercentToLoadMW,
  DECISION_SPECS,
  listPlantDecisions,
} from '../../model/decisions';
import { getStepStartHour, splitRangeByKey, type Card, type CardPage } from './card';

/** The capacity of a page, over its two tables. */
const MAX_ROWS_PER_PAGE = 32;

const upperBoundsCache = new WeakMap<Card, SetPointBounds>();

/** Returns the set-point upper bounds that the card's operating limits impose in `step`. */
export function getCardUpperBounds(card: Card, step: number): StepBounds {
  const { plantModel, playbook, limits } = card;
  const upperBounds =
    upperBoundsCache.get(card) ??
    computeSetPointBounds({ ...plantModel, stepHours: playbook.stepMinutes / 60 }, playbook.steps.length, limits);
  upperBoundsCache.set(card, upperBounds);
  return getStepBounds(upperBounds, step);
}

/** Returns whether a running turbine's load is looked up only at the start of a row, instead of in every step. */
export const isLoadReadPerRow = ({ playbook }: Card): boolean => playbook.steps.some(({ keepsLoad }) => keepsLoad);

/** Splits `page` into rows: runs of steps within one clock hour that have the same orders and limits. */
export function listCardRows(card: Card, page: CardPage): CardPage[] {
  const { playbook } = card;
  const isPerRow = isLoadReadPerRow(card);
  let lastReadStep = 0;
  const keys = playbook.steps.map(({ keepsLoad, ...step }, k) => {
    if (isPerRow && !keepsLoad) lastReadStep = k;
    return JSON.stringify([Math.floor(getStepStartHour(playbook, k)), lastReadStep, step, getCardUpperBounds(card, k)]);
  });
  return splitRangeByKey(page, (k) => keys[k]);
}

/** Splits the card at whole hours into pages of about a day, or less if a page would exceed `MAX_ROWS_PER_PAGE`. */
export function listCardPages(card: Card): CardPage[] {
  const { steps, startHour, stepMinutes } = card.playbook;
  const hours = (steps.length * stepMinutes) / 60;
  const rows = listCardRows(card, { from: 0, to: steps.length });
  for (let count = Math.max(1, Math.ceil((hours - 4) / 24)); ; count++) {
    const getPageStartStep = (page: number): number =>
      Math.ceil((60 * (Math.floor(startHour) + Math.round((page * hours) / count) - startHour)) / stepMinutes - 1e-6);
    const pages = range(count).map((page) => ({
      from: page === 0 ? 0 : getPageStartStep(page),
      to: page === count - 1 ? steps.length : getPageStartStep(page + 1),
    }));
    const fitsOnPage = ({ from, to }: CardPage): boolean =>
      rows.filter((row) => row.from >= from && row.from < to).length <= MAX_ROWS_PER_PAGE;
    if (count >= hours || pages.every(fitsOnPage)) return pages;
  }
}

/** Returns the plant's decisions. `follow` is included only if the playbook uses it. */
export const listCardDecisions = ({ plantModel, playbook }: Card): Decision[] =>
  listPlantDecisions(
    plantModel,
    playbook.steps.some(({ orders }) => WEATHER_STATES.some((sky) => orders[sky].follow)),
  );

/** Returns `minimum`, `45%` or `full`. */
function formatLoadName({ plantModel }: Pick<Card, 'plantModel'>, percent: number): string {
  return percent >= 100
    ? 'full'
    : convertPercentToLoadMW(plantModel, percent) === plantModel.plant.cycle.minMW
      ? 'minimum'
      : `${percent}%`;
}

/** Formats `option` as `start`, `minimum`, `at most 45%` or `keep the load`, for example. */
export function formatCardOption(card: Pick<Card, 'plantModel'>, option: DecisionOption): string {
  if (option.leastPercent === undefined) return getOrderLabel(option.order);
  const [minLabel, maxLabel] = [getMinLoadPercent(option), getMaxLoadPercent(option)].map((percent) =>
    formatLoadName(card, percent),
  );
  if (minLabel === maxLabel) return minLabel;
  if (minLabel === 'minimum') return maxLabel === 'full' ? 'keep the load' : `at most ${maxLabel}`;
  return maxLabel === 'full' ? `at least ${minLabel}` : `${minLabel} to ${maxLabel}`;
}

/** Returns the playbook's load percentages strictly between minimum and full load, in ascending order. */
export function listIntermediateLoads({ playbook }: Card): number[] {
  const bands = playbook.steps.flatMap(({ orders }) => WEATHER_STATES.flatMap((sky) => orders[sky].turbineOn));
  const percents = new Set(bands.flatMap((band) => [getMinLoadPercent(band), getMaxLoadPercent(band)]));
  return [...percents].filter((percent) => percent > 0 && percent < 100).sort((a, b) => a - b);
}

export interface CardColumn extends Pick<DecisionSpec, 'unit' | 'when' | 'action'> {
  question: Decision;
  /** Returns whether `band` gives this column's action or a stricter one. */
  holds(band: StorageBand): boolean;
  /** The column with the next stricter action. This column's cell is empty where both have the same levels. */
  stronger?: CardColumn;
}

function createLoadColumns(card: Card, stop: CardColumn): CardColumn[] {
  const intermediateLoads = listIntermediateLoads(card);
  const createColumnChain = (
    percents: number[],
    createColumn: (percent: number) => Partial<CardColumn>,
    first?: CardColumn,
  ): CardColumn[] => {
    let stronger = first;
    return percents.map((percent) => (stronger = { ...stop, ...createColumn(percent), stronger }));
  };
  const createMaxLoadColumn = (percent: number): Partial<CardColumn> => ({
    action: percent > 0 ? `At most ${percent}%` : 'Minimum',
    holds: (band) => getMaxLoadPercent(band) <= percent,
  });
  const createMinLoadColumn = (percent: number): Partial<CardColumn> => ({
    action: percent < 100 ? `At least ${percent}%` : 'Full',
    holds: (band) => getMinLoadPercent(band) >= percent,
  });
  return [
    stop,
    ...createColumnChain([0, ...intermediateLoads], createMaxLoadColumn, stop),
    ...createColumnChain([100, ...intermediateLoads.toReversed()], createMinLoadColumn).reverse(),
  ];
}

function listAllColumns(card: Card): CardColumn[] {
  const decisions = listCardDecisions(card);
  return CARD_DECISIONS.filter((question) => decisions.includes(question)).flatMap((question) => {
    const { unit, action, acts, when, describeState } = DECISION_SPECS[question];
    const column: CardColumn = {
      ...{ question, unit, action, when: describeState?.(card.plantModel) ?? when },
      holds: ({ order }) => order === DECISION_OPTIONS[question][acts],
    };
    return question === 'turbineOn' ? createLoadColumns(card, column) : [column];
  });
}

/** With more columns than this, a page omits its unused ones, except each unit's first. */
const MAX_COLUMN_COUNT = 8;

export function listPageColumns(card: Card, { from, to }: CardPage): CardColumn[] {
  const columns = listAllColumns(card);
  const tables = card.playbook.steps.slice(from, to).flatMap(({ orders }) => Object.values(orders));
  const isUsed = (column: CardColumn): boolean =>
    tables.some((orders) => formatCardCell(orders, column) !== NEVER_CELL);
  return columns.filter(
    (column, i) => columns.length <= MAX_COLUMN_COUNT || columns[i - 1]?.unit !== column.unit || isUsed(column),
  );
}

export const NEVER_CELL = '–';
export const ALWAYS_CELL = 'yes';

function formatLevelRanges(bands: readonly StorageBand[], holds: CardColumn['holds']): string {
  const edges = bands.filter((band, i) => i === 0 || holds(band) !== holds(bands[i - 1]));
  const spans = edges.flatMap((band, i) => {
    const ends = [i > 0 && `≥${band.fromPercent}`, edges[i + 1] && `<${edges[i + 1].fromPercent}`].filter(Boolean);
    return holds(band) ? [ends.join('\u00a0') || ALWAYS_CELL] : [];
  });
  return spans.join(' or ') || NEVER_CELL;
}

/** Formats the storage levels at which a column's action applies: `≥45`, `<20`, `≥15 <80`, `yes` or a dash. */
export function formatCardCell(orders: Orders, { question, action, holds, stronger }: CardColumn): string {
  const bands = getDecisionBands(orders, question);
  const isAlwaysOverriding = (other: Decision): boolean | undefined =>
    DECISION_SPECS[other].beatsLoad && orders[other]?.every(({ order }) => order !== DECISION_OPTIONS[other][0]);
  if (question === 'turbineOn' && action !== 'Stop' && ALL_DECISIONS.some(isAlwaysOverriding)) return NEVER_CELL;
  const text = formatLevelRanges(bands, holds);
  return stronger && text === formatLevelRanges(bands, stronger.holds) ? NEVER_CELL : text;
}
