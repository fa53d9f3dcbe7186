// Parses one row of a playbook CSV.
import { LOAD_COLUMNS, NUMBER_COLUMNS, OFFER_BINDS_COLUMN } from '../../analyses/outcomes/card-tables';
import { range } from '../../util/numbers';
import { parseClockHours } from '../../util/time';
import {
  createLoadOption,
  DECISION_OPTIONS,
  areOptionsEqual,
  WEATHER_STATES,
  WEATHER_STATE_LABELS,
  type StorageBand,
  type Orders,
  type Decision,
  type WeatherStateName,
} from '../../model/playbook';
import { getOrderLabel } from '../../model/decision-labels';
import { ALL_DECISIONS, DECISION_SPECS } from '../../model/decisions';
import { createCellError, checkRowWidth, type TableGrid, type GridRow } from '../tables/grid';
import { parseNumber } from '../tables/numbers';

type NumberColumn = keyof typeof NUMBER_COLUMNS;

export const COLUMN_NAMES = {
  ...{ day: 'Day', time: 'Time', sky: 'Sky', dni: 'DNI from', raise: 'Raise load', ...LOAD_COLUMNS },
  binds: OFFER_BINDS_COLUMN,
  ...(Object.fromEntries(ALL_DECISIONS.map((item) => [item, DECISION_SPECS[item].name])) as Record<Decision, string>),
  ...(Object.fromEntries(Object.entries(NUMBER_COLUMNS).map(([key, { label }]) => [key, label])) as Record<
    NumberColumn,
    string
  >),
};
export type PlaybookColumn = keyof typeof COLUMN_NAMES;

export const DAY_MINUTES = 1440;
const MAX_DAY_COUNT = 8;
/** Above any DNI measured at ground level. */
const MAX_DNI_WM2 = 1500;

/** Each `value` applies from a state of charge of `fromPercent` upwards. */
type StorageBands<V> = { fromPercent: number; value: V }[];

const getBandValue = <V>(levels: StorageBands<V>, percent: number): V =>
  (levels.findLast(({ fromPercent }) => fromPercent <= percent) ?? levels[0]).value;

function parseLoadPercent(word: string): number | undefined {
  const percent = { minimum: 0, full: 100 }[word] ?? Number(/^(\d+(?:[.,]\d+)?) ?%$/.exec(word)?.[1].replace(',', '.'));
  return percent <= 100 ? percent : undefined;
}

export const normalizeCellText = (text: string): string => text.toLowerCase().replace(/\s+/g, ' ').trim();

export const parseWeatherState = (text: string): WeatherStateName | undefined =>
  WEATHER_STATES.find((sky) => [sky, normalizeCellText(WEATHER_STATE_LABELS[sky])].includes(normalizeCellText(text)));

export class PlaybookRowParser {
  /** Set while parsing `orders` if the load range contradicts the running turbine's action. */
  overruled = false;

  constructor(
    private readonly grid: TableGrid,
    private readonly header: GridRow,
    private readonly columns: Partial<Record<PlaybookColumn, number>>,
    readonly row: GridRow,
    /** True if any row of the file has the action `range`. Otherwise a range is labelled by its nearer bound. */
    private readonly namesRanges: boolean,
  ) {
    checkRowWidth(grid, header, row);
  }

  private text(column: PlaybookColumn): string {
    return normalizeCellText(this.row.cells[this.columns[column]!] ?? '');
  }

  refuse(column: PlaybookColumn, problem: string): never {
    throw createCellError(this.grid, this.header, this.row, this.columns[column]!, problem);
  }

  /** Minutes since midnight of the first day. */
  get minute(): number {
    const text = this.text('time');
    const hours = /[:h]|m\.?$/.test(text) ? parseClockHours(text) : NaN;
    if (!(hours < 24)) this.refuse('time', 'is not a time of day. Write it as 06:30.');
    const day = this.columns.day === undefined ? 1 : parseNumber(this.text('day'), this.grid.decimalMark);
    if (!range(MAX_DAY_COUNT).includes(day - 1))
      this.refuse('day', `is not a day. Number the days from 1 to ${MAX_DAY_COUNT}.`);
    return (day - 1) * DAY_MINUTES + Math.round(60 * hours);
  }

  get sky(): WeatherStateName {
    return (
      parseWeatherState(this.text('sky')) ??
      this.refuse('sky', `is not a sky. Write ${Object.values(WEATHER_STATE_LABELS).join(', ')}.`)
    );
  }

  get dniWM2(): number | null {
    if (!this.text('dni')) return null;
    const dni = parseNumber(this.text('dni'), this.grid.decimalMark);
    if (dni >= 0 && dni <= MAX_DNI_WM2) return dni;
    return this.refuse('dni', `is not a DNI. Enter from 0 to ${MAX_DNI_WM2} W/m², or leave it empty in the dark.`);
  }

  private yes(column: PlaybookColumn): boolean {
    if (!/^(yes|no|true|false)$/.test(this.text(column))) this.refuse(column, 'is not yes or no. Write one of them.');
    return /^[yt]/.test(this.text(column));
  }

  private number(column: NumberColumn): number | undefined {
    if (!this.text(column)) return undefined;
    const value = parseNumber(this.text(column), this.grid.decimalMark);
    return Number.isFinite(value) ? value : this.refuse(column, 'is not a number. Enter one, or leave it empty.');
  }

  /** The values that must be equal for all three weather states of a time step. */
  get shared(): Record<'raise' | 'reads' | 'binds', boolean> & Record<NumberColumn, number | undefined> {
    return {
      ...{ raise: this.yes('raise'), reads: this.columns.reads === undefined || this.yes('reads') },
      binds: this.columns.binds !== undefined && this.yes('binds'),
      ...{
        offerMWe: this.number('offerMWe'),
        firmMWe: this.number('firmMWe'),
        startDniWM2: this.number('startDniWM2'),
      },
    };
  }

  private levels<V>(
    column: PlaybookColumn,
    parseWord: (word: string) => V | undefined,
    words: string[],
  ): StorageBands<V> {
    const levels = this.text(column)
      .split(/ ?[/;|] ?|, /)
      .map((part, i) => {
        const [, word = '', level] = /^(.+?)(?: from (\d+(?:[.,]\d+)?) ?%)?$/.exec(part) ?? [];
        const value = parseWord(word);
        if (value !== undefined && (level || i === 0))
          return { fromPercent: Number(level?.replace(',', '.') ?? 0), value };
        return this.refuse(
          column,
          `is not a list of orders. Use ${words.join(', ')}, as in "${words[0]} / ${words[1]} from 25%".`,
        );
      });
    const isAscending = levels.every(({ fromPercent }, i) =>
      i ? fromPercent > levels[i - 1].fromPercent : fromPercent === 0,
    );
    if (!isAscending || levels[levels.length - 1].fromPercent > 100)
      this.refuse(
        column,
        'has levels out of order. Give the first order no level, and let the others rise, to at most 100%.',
      );
    return levels;
  }

  private bands(decision: Decision): StorageBand[] {
    const orders: readonly StorageBand['order'][] = DECISION_OPTIONS[decision];
    const parseWord = (word: string): StorageBand['order'] | undefined =>
      orders.find((item) => [item, normalizeCellText(getOrderLabel(item))].includes(word));
    const levels = this.levels(decision, parseWord, orders.map(getOrderLabel));
    const bands =
      decision === 'turbineOn'
        ? this.withRanges(levels)
        : levels.map(({ fromPercent, value }) => ({ fromPercent, order: value }));
    return bands.filter((band, i) => !areOptionsEqual(band, bands[i - 1]));
  }

  /** Combines the running turbine's actions with the row's load ranges, if it has any. */
  private withRanges(orders: StorageBands<StorageBand['order']>): StorageBand[] {
    const hasLoadRange = this.text('least') || this.text('most');
    const loadBounds = hasLoadRange ? (['least', 'most'] as const).map((column) => this.loads(column)) : [];
    const thresholds = new Set(
      [orders, ...loadBounds].flatMap((levels) => levels.map(({ fromPercent }) => fromPercent)),
    );
    return [...thresholds]
      .sort((a, b) => a - b)
      .map((fromPercent) => {
        const order = getBandValue(orders, fromPercent);
        if (!hasLoadRange && order === 'range')
          this.refuse(
            'turbineOn',
            `orders a range. Give its ends in "${LOAD_COLUMNS.least}" and "${LOAD_COLUMNS.most}".`,
          );
        if (!hasLoadRange || order === 'stop') return { fromPercent, order };
        const [minPercent, maxPercent] = loadBounds.map((levels) => getBandValue(levels, fromPercent));
        if (minPercent > maxPercent)
          this.refuse(
            'least',
            `is above "${LOAD_COLUMNS.most}" from a tank level of ${fromPercent}%. Lower it, or raise that.`,
          );
        const loadOption = createLoadOption(minPercent, maxPercent);
        const nearerEnd = minPercent + maxPercent > 100 ? 'full' : 'minimum';
        const isConsistent = order === 'range' || order === (this.namesRanges ? loadOption.order : nearerEnd);
        this.overruled ||= !isConsistent;
        return { fromPercent, ...(isConsistent ? loadOption : { order }) };
      });
  }

  private loads(column: 'least' | 'most'): StorageBands<number> {
    if (this.columns[column] === undefined)
      this.refuse(
        column === 'most' ? 'least' : 'most',
        `needs the column "${LOAD_COLUMNS[column]}" beside it. Add that, or remove both.`,
      );
    return this.levels(column, parseLoadPercent, ['minimum', '45%', 'full']);
  }

  get orders(): Orders {
    const decisions = ALL_DECISIONS.filter((decision) => this.columns[decision] !== undefined);
    return Object.fromEntries(decisions.map((decision) => [decision, this.bands(decision)])) as Orders;
  }
}
