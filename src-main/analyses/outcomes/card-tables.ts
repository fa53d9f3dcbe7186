// The card as tables, for the workbook and its CSV. Together they hold all that is needed to follow it.
import { toNumberCell, formatExact, type Table } from '../../util/table';
import { MONTH_NAMES } from '../../util/time';
import {
  getMinLoadPercent,
  getMaxLoadPercent,
  CORE_DECISIONS,
  WEATHER_STATES,
  WEATHER_STATE_LABELS,
  type StorageBand,
  type Orders,
  type PlaybookStep,
  type Decision,
} from '../../model/playbook';
import { getOrderLabel } from '../../model/decision-labels';
import { ALL_DECISIONS, getDecisionBands, DECISION_SPECS } from '../../model/decisions';
import { getCardClock, getStepStartHour, createStandardTimeClock, type Card } from './card';
import { isLoadReadPerRow } from './card-rows';
import { formatCardCoverage, describeProtectionRules, formatCardTime, type LabelledText } from './card-text';

/** The decisions that every file has as columns, in this order. */
export const REQUIRED_DECISIONS: Decision[] = ['turbineOn', 'turbineOff', 'receiverOn', 'receiverOff'];
/** Optional columns, like those of the other decisions: a file has them only if its playbook uses them. */
export const LOAD_COLUMNS = { least: 'Load at least', most: 'Load at most', reads: 'Read load' };
export const OFFER_BINDS_COLUMN = 'Offer binds';
export const NUMBER_COLUMNS = {
  offerMWe: { label: 'Offer', unit: 'MWe' },
  firmMWe: { label: 'Firm power', unit: 'MWe' },
  startDniWM2: { label: 'Start DNI', unit: 'W/m²' },
};

const formatLoadPercent = (percent: number): string =>
  percent >= 100 ? 'full' : percent > 0 ? `${formatExact(percent)}%` : 'minimum';

/** Formats `bands` as `stop / minimum from 25% / full from 70%`. */
export function formatBands(
  bands: readonly StorageBand[],
  getBandName = (band: StorageBand): string => getOrderLabel(band.leastPercent === undefined ? band.order : 'range'),
): string {
  return bands
    .filter((band, i) => i === 0 || getBandName(band) !== getBandName(bands[i - 1]))
    .map((band, i) => getBandName(band) + (i > 0 ? ` from ${formatExact(band.fromPercent)}%` : ''))
    .join(' / ');
}

type FileColumn = [
  column: Table['columns'][number],
  cell: (step: PlaybookStep, orders: Orders) => Table['rows'][number][number],
];

const createDecisionColumn = (decision: Decision): FileColumn => [
  { label: DECISION_SPECS[decision].name },
  (_, orders) => formatBands(getDecisionBands(orders, decision)),
];

function listOrderColumns(card: Card): FileColumn[] {
  const { steps } = card.playbook;
  const hasAnyOrders = (predicate: (orders: Orders) => unknown): boolean =>
    steps.some(({ orders }) => WEATHER_STATES.some((sky) => predicate(orders[sky])));
  const ranges: FileColumn[] = [
    [
      { label: LOAD_COLUMNS.least },
      (_, { turbineOn }) => formatBands(turbineOn, (band) => formatLoadPercent(getMinLoadPercent(band))),
    ],
    [
      { label: LOAD_COLUMNS.most },
      (_, { turbineOn }) => formatBands(turbineOn, (band) => formatLoadPercent(getMaxLoadPercent(band))),
    ],
  ];
  const readLoadColumn: FileColumn = [{ label: LOAD_COLUMNS.reads }, ({ keepsLoad }) => (keepsLoad ? 'no' : 'yes')];
  const offerBindsColumn: FileColumn = [{ label: OFFER_BINDS_COLUMN }, ({ offerBinds }) => (offerBinds ? 'yes' : 'no')];
  return [
    ...REQUIRED_DECISIONS.map(createDecisionColumn),
    [{ label: 'Raise load' }, ({ raisesLoad }) => (raisesLoad ? 'yes' : 'no')],
    ...(hasAnyOrders(({ turbineOn }) => turbineOn.some((band) => band.leastPercent !== undefined)) ? ranges : []),
    ...(isLoadReadPerRow(card) ? [readLoadColumn] : []),
    ...ALL_DECISIONS.filter(
      (candidate) => !CORE_DECISIONS.includes(candidate as never) && hasAnyOrders((orders) => orders[candidate]),
    ).map(createDecisionColumn),
    ...(Object.keys(NUMBER_COLUMNS) as (keyof typeof NUMBER_COLUMNS)[])
      .filter((key) => steps.some((step) => step[key] !== undefined))
      .map((key): FileColumn => [
        NUMBER_COLUMNS[key],
        (step) => toNumberCell(step[key], Number.isInteger(step[key]) ? 0 : 3),
      ]),
    ...(steps.some(({ offerBinds }) => offerBinds) ? [offerBindsColumn] : []),
  ];
}

/** Returns whether the card's times differ from the site's standard time on numbered days. */
function hasOwnClock(card: Card): boolean {
  const standardTimeCard = { ...card, clock: createStandardTimeClock() };
  return formatCardTime(card, card.playbook.startHour) !== formatCardTime(standardTimeCard, card.playbook.startHour);
}

/** Tabulates the orders, with a row for each step and weather state. */
export function createPlaybookOrdersTable(card: Card): Table {
  const { playbook } = card;
  const isDated = playbook.span === 'dated';
  const hasCardTimeColumn = hasOwnClock(card);
  const fileColumns = listOrderColumns(card);
  const createHeaders = (...labels: (string | false)[]): Table['columns'] =>
    labels.flatMap((label) => (label ? [{ label }] : []));
  return {
    id: 'playbook',
    title: `${card.name}: orders by time, sky and tank level`,
    columns: [
      ...createHeaders(isDated && 'Day', 'Time', hasCardTimeColumn && 'On the card', 'Sky'),
      { label: 'DNI from', unit: 'W/m²' },
      ...fileColumns.map(([column]) => column),
    ],
    rows: playbook.steps.flatMap((step, k) => {
      const { skyLimits } = step;
      const hours = getStepStartHour(playbook, k);
      const dni = skyLimits && { clear: skyLimits.clearFromWM2, broken: skyLimits.brokenFromWM2, overcast: 0 };
      return WEATHER_STATES.toReversed().map((sky) => [
        ...(isDated ? [toNumberCell(Math.floor(hours / 24) + 1)] : []),
        createStandardTimeClock().at(hours).time,
        ...(hasCardTimeColumn ? [formatCardTime(card, hours)] : []),
        WEATHER_STATE_LABELS[sky],
        toNumberCell(dni?.[sky]),
        ...fileColumns.map(([, getCell]) => getCell(step, step.orders[sky])),
      ]);
    }),
  };
}

/** Returns the card's metadata, the instructions for its table, and the protection rules. */
export function listCardNotes(card: Card): LabelledText[] {
  const { playbook, plantModel, month, facts = [] } = card;
  const allSteps = { from: 0, to: playbook.steps.length };
  const timeZoneNote = hasOwnClock(card) ? ` All other times are those of the card: ${getCardClock(card).name}.` : '';
  return [
    ['Playbook', card.name],
    ...(month ? [['Month', MONTH_NAMES[month - 1]] as LabelledText] : []),
    ['Covers', [formatCardCoverage(card, allSteps), ...facts].join(' · ')],
    ...(card.about ? [['Plant and prices', card.about] as LabelledText] : []),
    ['Steps', String(playbook.steps.length)],
    ['First sky', WEATHER_STATE_LABELS[playbook.firstSky]],
    ...(playbook.fullLoadAbovePrice === undefined
      ? []
      : [['Full load above price', String(playbook.fullLoadAbovePrice)] as LabelledText]),
    ['Time', `A row holds from its time until the next. That column is the site’s standard time.${timeZoneNote}`],
    [
      'Sky',
      `Every ${Math.round(60 * plantModel.stepHours)} minutes, take the last DNI reading and use the first row of that time whose DNI it reaches. Where no DNI is given, or without a reading, keep the last sky.`,
    ],
    [
      'Orders',
      'Read each unit’s column for how it stands. An order holds from its level of the hot tank up to the next. The standing orders that follow come before the table.',
    ],
    [
      'Ranges',
      `Where its order is “range”, a running turbine keeps its load if that lies between “${LOAD_COLUMNS.least}” and “${LOAD_COLUMNS.most}”, and otherwise goes to the nearer. Where “${LOAD_COLUMNS.reads}” says no, it keeps its load and does not stop, unless it has only just started. One that is starting, or has only just started, counts as at minimum.`,
    ],
    ...describeProtectionRules(card, allSteps, true),
  ];
}

export function createCardNotesTable(cards: readonly Card[]): Table {
  return {
    id: 'playbook-notes',
    title: 'How to read each playbook, and its standing orders',
    columns: [{ label: 'Item' }, { label: 'Text' }],
    rows: cards.flatMap(listCardNotes),
  };
}
