import {
  createStepSeries,
  createTimeAxis,
  DASHED,
  type Chart,
  type Color,
  type Series,
  type SeriesStyle,
} from '../../../src-main/util/chart';
import { createFilledArray, computePercentile, range } from '../../../src-main/util/numbers';
import { DAY_MS, MONTH_NAMES } from '../../../src-main/util/time';
import {
  listTariffDayGroups,
  getFirmPowerRates,
  computeDayPrices,
  type Tariff,
} from '../../../src-main/model/market/tariff';

export interface HourlyYear {
  year: number;
  /** Every hour in order; null where missing. */
  hours: (number | null)[];
  /** The quantity, with its unit. */
  title: string;
  /** The ends of the colour scale. The default is the 1st and 99th percentiles. */
  scale?: [number, number];
}

/** A day-by-hour heat map. */
export function createYearChart({ year, hours, title, scale }: HourlyYear): Chart {
  const dayCount = hours.length / 24;
  const values = hours.filter((value) => value !== null);
  const [min, max] =
    scale ??
    (values.length
      ? [Math.floor(computePercentile(values, 0.01)), Math.ceil(computePercentile(values, 0.99))]
      : [0, 1]);
  const ticks = MONTH_NAMES.map((name, month) => ({
    value: (Date.UTC(year, month) - Date.UTC(year, 0)) / DAY_MS,
    label: name.slice(0, 3),
  }));
  return {
    legend: false,
    hover: 'none',
    x: { title: 'Day of the year', min: 0, max: dayCount, ticks },
    y: createTimeAxis(24, 1, { title: 'Standard time', maxTickCount: 4 }),
    heatmap: {
      rows: range(24).map((row) => range(dayCount).map((day) => hours[day * 24 + 23 - row])),
      min,
      max,
      title,
    },
    series: [],
  };
}

const STEP_MINUTES = 5;
const STEP_COUNT = 1440 / STEP_MINUTES;
const DAY_KIND_COLORS: Color[] = ['accent', 'sun', 'alarm', 'muted', 'text'];

/** One day's selling prices in `month` for each kind of day, with any buying prices, PV price and firm power. */
export function createTariffChart(tariff: Tariff, month: number): Chart {
  const { buyTariff, buySurcharge = 0, timeZone, pvPrice } = tariff;
  const firm = getFirmPowerRates(tariff);
  const kinds = listTariffDayGroups(tariff, month);
  const createSeries = (label: string, values: number[], style: SeriesStyle): Series =>
    createStepSeries(label, values, STEP_MINUTES / 60, { width: 1.5, ...style });
  const series = kinds.flatMap(({ days: [day], label }, index) => {
    const color = DAY_KIND_COLORS[index % DAY_KIND_COLORS.length];
    const listValues = (rates: Parameters<typeof computeDayPrices>[0]): number[] =>
      computeDayPrices(rates, month, STEP_MINUTES, STEP_COUNT, day);
    const [sold, bought, contracted] =
      kinds.length > 1 ? [label, `Bought, ${label}`, `Firm, ${label}`] : ['Sold power', 'Bought power', 'Firm power'];
    const buyPrices = listValues(buyTariff ?? tariff).map((price) => price + buySurcharge);
    const firmStyle: SeriesStyle = {
      color: kinds.length > 1 ? color : 'alarm',
      axis: 'right',
      dash: [1, 3],
      width: 2.5,
    };
    return [
      createSeries(sold, listValues(tariff), { color, width: 2, ...(index === 0 && { type: 'area', opacity: 0.15 }) }),
      ...(buyTariff || buySurcharge ? [createSeries(bought, buyPrices, { color, dash: DASHED })] : []),
      ...(firm ? [createSeries(contracted, listValues(firm), firmStyle)] : []),
    ];
  });
  if (pvPrice !== undefined) series.push(createSeries('PV', createFilledArray(STEP_COUNT, pvPrice), { color: 'text' }));
  const title = timeZone ? `Time (clocks of ${timeZone.replaceAll('_', ' ')})` : undefined;
  return {
    legend: series.length > 1,
    x: createTimeAxis(STEP_COUNT, STEP_MINUTES / 60, { title }),
    y: { title: `Price (${tariff.currency}/MWh)`, include: [0], gracePercent: 8 },
    right: firm ? { title: 'Firm power (MWe)', min: 0, gracePercent: 25 } : undefined,
    series,
  };
}
