import { showOnly } from '../../util/blocks';
import { toNumberCell, type Table } from '../../util/table';
import { formatTimeOfDay, MONTH_NAMES } from '../../util/time';
import type { StorageBand } from '../../model/playbook';
import type { RecordedInputs } from '../inputs/inputs';
import { getCardClock, getStepStartHour, splitRangeByKey, type Card } from '../outcomes/card';
import { createPlaybookOrdersTable } from '../outcomes/card-tables';
import { describeProtectionRules, formatCardTime, formatToOneDecimal } from '../outcomes/card-text';
import { createLimitsTable } from '../outcomes/operator-sheet';
import type { View } from '../outcomes/view';
import { createMonthPlaybookCard, type MonthlyPlaybooksResult } from './result';

/** Returns `from 60%`, `below 55%`, `at any level` or `no`. */
function formatStartLevels(bands: readonly StorageBand[]): string {
  const levels = splitRangeByKey({ from: 0, to: bands.length }, (index) => bands[index].order)
    .filter(({ from }) => bands[from].order === 'start')
    .map(({ from, to }) => [
      ...(from > 0 ? [`from ${bands[from].fromPercent}%`] : []),
      ...(to < bands.length ? [`below ${bands[to].fromPercent}%`] : []),
    ]);
  return levels.map((ends) => ends.join(' to ') || 'at any level').join(', or ') || 'no';
}

function createStartsTable(card: Card): Table {
  const { playbook } = card;
  const cells = playbook.steps.map(({ orders: { clear } }) =>
    [clear.receiverOff, clear.turbineOff].map(formatStartLevels),
  );
  return {
    id: 'starts',
    title: `${card.name}: starts under a clear sky, by tank level`,
    note: `This is only a part of the card: do not run the plant by it. Times: ${getCardClock(card).name}.`,
    columns: ['From', 'Start the receiver', 'Start the turbine'].map((label) => ({ label })),
    rows: splitRangeByKey({ from: 0, to: cells.length }, (step) => cells[step].join()).map(({ from }) => [
      formatCardTime(card, getStepStartHour(playbook, from)),
      ...cells[from],
    ]),
  };
}

function createOrdersTable(card: Card): Table {
  const protectionRules = describeProtectionRules(
    card,
    { from: 0, to: card.playbook.steps.length },
    true,
    formatToOneDecimal,
  );
  return {
    ...createPlaybookOrdersTable(card),
    note: protectionRules.map(([label, text]) => `${label}. ${text}`).join('\n'),
  };
}

export function buildMonthlyPlaybooksView(result: MonthlyPlaybooksResult): View {
  const { inputs, limits, year, priceCap, basis, playbooks } = result;
  const title = `Standing playbooks for ${year}`;
  const listCards = (): Card[] => playbooks.map((entry) => createMonthPlaybookCard(result, entry));
  const isOneMonth = playbooks.every(({ month }) => month === playbooks[0].month);
  const period = isOneMonth ? `${MONTH_NAMES[playbooks[0].month - 1]} ${year}` : year;
  const contents: Table = {
    ...{ id: 'playbooks', title, columns: ['Month', 'For', 'Days', 'Name in files'].map((label) => ({ label })) },
    rows: playbooks.map(({ id, month, label, dates }) => [
      MONTH_NAMES[month - 1],
      label,
      toNumberCell(dates.length),
      id,
    ]),
  };
  const bookletHint = 'Add --out FOLDER for the booklet of cards, or --month and --full for one month’s orders.';
  return {
    ...{ kind: 'Playbooks', title, cards: listCards, booklet: playbooks.length > 1 },
    provenance: {
      ...{
        inputs,
        analysis: 'yield',
        limits: { ...createLimitsTable(limits, formatTimeOfDay), note: 'They hold every day.' },
      },
      rows: [
        ['Year', String(year)],
        ['Price cap used', toNumberCell(priceCap, 2), `${inputs.tariff.currency}/MWh`],
      ],
    },
    front: [
      showOnly(['report'], () => [
        {
          text: 'Each playbook gives orders by time, sky and tank level, for a month’s days of one kind.',
          tone: 'lead',
        },
      ]),
      { text: `${period} has ${playbooks.length} playbook${playbooks.length > 1 ? 's' : ''}. ${basis}` },
    ],
    sections: [
      {
        title: 'The playbooks',
        blocks: [
          playbooks.length === 1 &&
            showOnly(['brief'], () => [{ table: createStartsTable(listCards()[0]), brief: true }]),
          { table: contents, sheet: 'Playbooks', brief: true },
          // A year's orders would be too long to read in a terminal.
          showOnly(['terminal'], () =>
            isOneMonth ? listCards().map((card) => ({ table: createOrdersTable(card) })) : [{ text: bookletHint }],
          ),
        ],
      },
    ],
    fullFormContents: '',
    briefHint: isOneMonth ? 'Add --full for all the orders, or --out FOLDER for the card to print.' : bookletHint,
  };
}

/** Returns a view that contains only the card of a user's playbook. */
export const buildOwnPlaybookView = (inputs: RecordedInputs, card: Card): View => ({
  ...{ kind: 'Playbook', title: card.name, provenance: { inputs, analysis: 'yield' } },
  ...{ front: [], sections: [], fullFormContents: '', cards: () => [card] },
});
