// Describes the plant and the prices for which a card was computed.
import { roundTo } from '../../util/numbers';
import { formatExact } from '../../util/table';
import { formatTimeOfDay } from '../../util/time';
import { describeSizes, computePlantDesignMetrics, type Plant } from '../../model/plant';
import type { Tariff } from '../../model/market/tariff';
import { formatDayTypes } from '../../model/market/tariff-days';
import type { RecordedInputs } from '../inputs/inputs';

/** With more tariff periods than this, only their price range is shown. */
const MAX_LISTED_PERIODS = 3;

const formatRounded = (value: number): string => formatExact(Number(value.toPrecision(4)));

function describePlant(plant: Plant): string {
  const { cycle, receiver } = plant;
  return [
    `${formatRounded(cycle.maxGrossMWe)} MWe turbine`,
    `${formatRounded(receiver.maxMW)} MWt receiver`,
    `${roundTo(computePlantDesignMetrics(plant).storageHours, 1)} h of storage`,
    ...describeSizes(plant, formatRounded),
  ].join(', ');
}

function describeTariff({ currency, basePrice, periods }: Tariff, month?: number): string {
  const activePeriods = periods.filter(
    ({ months, price }) => price !== basePrice && (!month || !months || months.includes(month)),
  );
  const prices = [basePrice, ...activePeriods.map(({ price }) => price)];
  if (activePeriods.length > MAX_LISTED_PERIODS)
    return `${activePeriods.length} periods, from ${formatRounded(Math.min(...prices))} to ${formatRounded(Math.max(...prices))} ${currency}/MWh`;
  const periodTexts = activePeriods.map(
    ({ price, fromHour, toHour, days }) =>
      `${formatRounded(price)} from ${formatTimeOfDay(fromHour)} to ${formatTimeOfDay(toHour)}${days ? ` (${formatDayTypes(days)})` : ''}`,
  );
  return [`${formatRounded(basePrice)} ${currency}/MWh`, ...periodTexts].join('; ');
}

const describeContract = ({ pv }: Plant, { pvPrice, shortfallPerMWh }: Tariff): string =>
  (!pv || pvPrice === undefined ? '' : `; PV ${formatRounded(pvPrice)}`) +
  (shortfallPerMWh ? `; shortfall ${formatRounded(shortfallPerMWh)}` : '');

export type CardInputs = Pick<RecordedInputs, 'plant' | 'tariff' | 'priceSources'>;

/** The published prices that a plan used in place of the tariff or the history. */
export interface PublishedPrices {
  /** Their source and time range. */
  label: string;
  pricePerMWh: number[];
  coversPlan: boolean;
}

export function describeCardInputs(
  { plant, tariff, priceSources }: CardInputs,
  month?: number,
  published?: PublishedPrices,
): string {
  const files =
    priceSources.length > 1 ? `${priceSources[0]?.name} and ${priceSources.length - 1} more` : priceSources[0]?.name;
  const [heading, defaultPrices] = files
    ? ['Prices', `from the history in ${files}`]
    : ['Tariff', describeTariff(tariff, month)];
  const prices = published
    ? `Prices: ${published.label}, between ${formatRounded(Math.min(...published.pricePerMWh))} and ${formatRounded(Math.max(...published.pricePerMWh))} ${tariff.currency}/MWh` +
      (published.coversPlan ? '' : `. ${heading} for the other hours: ${defaultPrices}`)
    : `${heading}: ${defaultPrices}`;
  return `Plant: ${describePlant(plant)}. ${prices}${describeContract(plant, tariff)}.`;
}
