import { findColumn, hasColumns, listHeaderColumns } from '../../tables/grid';
import type { FormatReader } from './vendor';

const HOUR = /^(deliveryhour|hourending|intervalending)$/;
const DATE = /^(deliverydate|operday)$/;
const RUN_TIME = /^scedtimestamp$/;
const MARKET = { clock: 'America/Chicago', dateOrder: 'mdy', currency: 'USD', noMissingCodes: true } as const;

/**
 * Central time with daylight saving, and the month first. Hours 1 to 24 mark the end, and real-time prices number the
 * quarters within each. Spring skips an hour. Autumn repeats one, and flags the second, which is standard time.
 * The tables on its web site have a column for each hub and load zone. A dispatch run's price holds from its time,
 * a few seconds into its interval.
 * Sources: ERCOT's notice W-A092211-01 for the reports' columns, and for the flag
 * https://progridpy-docs.pages.dev/wiki/markets/ercot-market-overview
 */
export const readErcot: FormatReader = ({ head }) => {
  const runs = head.find((row) => hasColumns(row, RUN_TIME, /^lmp$/));
  if (runs)
    return { ...MARKET, header: runs, time: { kind: 'stamp', date: findColumn(runs, RUN_TIME)! }, stamp: 'start' };
  const header = head.find((row) => hasColumns(row, DATE, HOUR, /^(settlementpoint|busname|hb|lz)/));
  if (!header) return undefined;
  const [quarter, flag] = [/^deliveryinterval$/, /^(dst|repeatedhour)flag$/].map((key) => findColumn(header, key));
  const points = listHeaderColumns(header).filter((column) => /^(hb|lz)_/i.test(header.cells[column]));
  return {
    ...MARKET,
    header,
    columns: points.length ? { price: points } : undefined,
    time: {
      kind: 'stamp',
      date: findColumn(header, DATE)!,
      time: findColumn(header, HOUR),
      part: quarter === undefined ? undefined : { column: quarter, perHour: 4 },
      repeated: flag === undefined ? undefined : { column: flag, offsetHours: -6 },
    },
    stamp: 'end',
  };
};
