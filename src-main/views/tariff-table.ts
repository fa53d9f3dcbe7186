// The tariff table of a report.
import { toNumberCell, formatExact, type Cell, type Table } from '../util/table';
import { formatTimeOfDay, MONTH_NAMES } from '../util/time';
import {
  getFirmPowerRates,
  isDefaultTariff,
  hasHolidayPeriod,
  listTariffRates,
  type Rates,
  type Tariff,
  type TariffPeriod,
} from '../model/market/tariff';
import { formatDayTypes, formatHoliday } from '../model/market/tariff-days';

const toPriceCell = (price: number): Cell => toNumberCell(price, formatExact(price).split('.')[1]?.length ?? 0);

function formatTariffNote({ timeZone, holidays }: Tariff, displayedRates: Rates[]): string | undefined {
  const holidayNote = displayedRates.some(hasHolidayPeriod) ? '' : ', priced like Sundays';
  const sentences = [
    displayedRates.some(({ periods }) => periods.length > 1) && 'Where periods overlap, the later one holds.',
    timeZone && `Hours and dates follow the clocks of ${timeZone}.`,
    holidays?.length && `Holidays${holidayNote}: ${holidays.map(formatHoliday).join(', ')}.`,
  ];
  return sentences.filter(Boolean).join(' ') || undefined;
}

/**
 * Tabulates `tariff`. With `usesHistory`, it lists only the purchase prices and contract terms, and returns null if
 * there are none.
 */
export function createTariffTable(
  tariff: Tariff,
  usesHistory: boolean,
  sourceNames: Record<'inferred' | 'yours', string>,
): Table | null {
  const { buySurcharge, shortfallPerMWh, pvPrice, currency } = tariff;
  const firm = getFirmPowerRates(tariff);
  const displayedRates = listTariffRates(tariff).slice(usesHistory && !firm ? 1 : 0);
  const includeIfFirm = <T>(cell: T): T[] => (firm ? [cell] : []);
  const hasDays = displayedRates.some(({ periods }) => periods.some(({ days }) => days));
  const includeIfDays = <T>(cell: T): T[] => (hasDays ? [cell] : []);
  const createAllHoursRow = (name: string, price: Cell, source: string): Cell[] => [
    name,
    null,
    ...includeIfDays('all'),
    'all',
    price,
    ...includeIfFirm(null),
    source,
  ];

  const rows = displayedRates.flatMap((rates) => {
    const prefix = rates === tariff ? '' : 'Bought power: ';
    const source = sourceNames[rates === tariff && !usesHistory && isDefaultTariff(tariff) ? 'inferred' : 'yours'];
    const toRateCell = (price: number): Cell =>
      usesHistory && rates === tariff ? 'the history’s' : toPriceCell(price);
    return [
      createAllHoursRow(`${prefix}Outside every period`, toRateCell(rates.basePrice), source),
      ...rates.periods.map(({ name, fromHour, toHour, months, days, price, firmMWe }: TariffPeriod, i) => [
        prefix + (name || `Period ${i + 1}`),
        `${formatTimeOfDay(fromHour)} to ${toHour === 24 ? '24:00' : formatTimeOfDay(toHour)}`,
        ...includeIfDays(days ? formatDayTypes(days) : 'all'),
        months?.map((month) => MONTH_NAMES[month - 1].slice(0, 3)).join(', ') ?? 'all',
        toRateCell(price),
        ...includeIfFirm(firmMWe ? toPriceCell(firmMWe) : null),
        source,
      ]),
    ];
  });
  const terms = {
    'Bought power: surcharge on the selling price': buySurcharge || undefined,
    'Charge on shortfall of firm power': firm && shortfallPerMWh,
    'PV that is sold': pvPrice,
  };
  for (const [name, price] of Object.entries(terms))
    if (price !== undefined) rows.push(createAllHoursRow(name, toPriceCell(price), sourceNames.yours));
  if (rows.length === 0) return null;
  return {
    id: 'tariff',
    title: 'Tariff',
    note: formatTariffNote(tariff, displayedRates),
    columns: [
      ...['Period', 'Hours', ...includeIfDays('Days'), 'Months'].map((label) => ({ label })),
      { label: 'Price', unit: `${currency}/MWh` },
      ...includeIfFirm({ label: 'Firm power', unit: 'MWe' }),
      { label: 'Source' },
    ],
    rows,
  };
}
