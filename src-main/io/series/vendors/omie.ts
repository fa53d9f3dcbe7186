import {
  findColumn,
  hasColumns,
  toHeaderKey,
  normalizeHeader,
  listHeaderColumns,
  type TableGrid,
  type GridRow,
} from '../../tables/grid';
import { filterGrid, replaceRows } from '../../tables/sampled-grid';
import { isDateText } from '../time-columns';
import type { FormatReader, FormatMetadata } from './vendor';

const MARKET = {
  stamp: 'end',
  clock: 'Europe/Madrid',
  dateOrder: 'dmy',
  currency: 'EUR',
  noMissingCodes: true,
} as const;
const BY_PERIOD = { kind: 'stamp', date: 0, time: 1, periods: true } as const;

const isPriceName = (name: string): boolean => /^(precio|price|marginal price|preco)/.test(normalizeHeader(name));

/** Spain's price, where the file has Portugal's too. */
function findPriceColumns(header: GridRow): FormatMetadata['columns'] {
  const prices = listHeaderColumns(header).filter((column) => isPriceName(header.cells[column]));
  const spanish = prices.filter((column) => /espa|spai|spanish/i.test(header.cells[column]));
  return { price: spanish.length ? spanish : prices };
}

/** `marginalpdbc`: a title, then the date, the period, Portugal's price and Spain's, and a closing star. */
function readMarginalPdbc(grid: TableGrid): FormatMetadata | undefined {
  const isTitle = ({ cells }: GridRow): boolean => toHeaderKey(cells[0]).startsWith('marginalpdbc');
  const title = grid.head.find(isTitle);
  if (!title) return undefined;
  const header = {
    number: title.number,
    cells: ['Year', 'Month', 'Day', 'Period', 'Price in Portugal', 'Price in Spain'],
  };
  return {
    header,
    grid: filterGrid(grid, header, (row) => /^\d/.test(row.cells[0]) || (row.cells[0] !== '*' && !isTitle(row))),
    time: { kind: 'parts', year: 0, month: 1, day: 2, time: 3, periods: true },
    columns: { price: [/pt$/i.test(title.cells[0]) ? 4 : 5] },
  };
}

const isPeriodRow = ({ cells }: GridRow): boolean =>
  !cells[0] && /^(0?1,0?2,0?3|h1q1,h1q2,h1q3)$/i.test(cells.slice(1, 4).join());

/** Each day of a report: its date, the row that numbers its periods, and its rows of prices. */
function listReportDays(generateRows: Iterable<GridRow>): { date: string; periods: GridRow; prices: GridRow[] }[] {
  const days = [];
  let date: string | undefined;
  for (const row of generateRows) {
    if (isPeriodRow(row) && date) days.push({ date, periods: row, prices: [] as GridRow[] });
    else if (isPriceName(row.cells[0]) && days.length) days.at(-1)!.prices.push(row);
    else date = row.cells.slice(1, 8).findLast(isDateText) ?? date;
  }
  return days.filter(({ prices }) => prices.length);
}

/** The daily report: the delivery date in the title, the periods across, and a row for each price or energy. */
function readWideReport(grid: TableGrid): FormatMetadata | undefined {
  const [first] = grid.head.some(isPeriodRow) ? listReportDays(grid.head) : [];
  if (!first) return undefined;
  const header = {
    number: first.periods.number,
    cells: ['Date', 'Period', ...first.prices.map(({ cells }) => cells[0])],
  };
  function* generateRows(): Generator<GridRow> {
    yield* grid.head.filter(({ number }) => number < header.number);
    for (const { date, periods, prices } of listReportDays(grid.rows())) {
      const ordered = header.cells.slice(2).map((name) => prices.find(({ cells }) => cells[0] === name));
      for (const [i, period] of periods.cells.entries())
        if (period)
          yield { number: prices[0].number, cells: [date, period, ...ordered.map((row) => row?.cells[i] ?? '')] };
    }
  }
  const longGrid = replaceRows(grid, generateRows, 50);
  // Older reports have cents per kWh with three decimals, which leaves the decimal mark ambiguous.
  return {
    header,
    grid: { ...longGrid, decimalMark: longGrid.decimalMark ?? 'comma' },
    time: BY_PERIOD,
    columns: findPriceColumns(header),
  };
}

/** The same report with a row for each period. */
function readLongReport({ head }: TableGrid): FormatMetadata | undefined {
  const header = head.find((row) => hasColumns(row, /^fecha$/, /^periodo$/, /^preciomarginal/));
  if (!header) return undefined;
  const time = { ...BY_PERIOD, date: findColumn(header, /^fecha$/)!, time: findColumn(header, /^periodo$/) };
  return { header, time, columns: findPriceColumns(header) };
}

/**
 * Reads the Iberian day-ahead market. Periods are numbered consecutively from 1 at midnight in Madrid, including across
 * a DST transition: 23 to 25 hours, or 92 to 100 quarter hours.
 * Sources: https://www.omie.es/es/market-results/daily/intradaily-market/commercial-capacities for the hours; OMIE's
 * files, and public readers of them, for the layouts, the order of the two prices and the quarter hours.
 */
export const readOmie: FormatReader = (grid) => {
  const layout = readMarginalPdbc(grid) ?? readWideReport(grid) ?? readLongReport(grid);
  return layout && { ...MARKET, ...layout };
};
