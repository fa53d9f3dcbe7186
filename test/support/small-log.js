// A few weeks of the example's synthetic log, with the inputs that it was made from.
import { createSyntheticLog } from '../../src-main/analyses/check/synthetic-log';
import { createDefaultSettings } from '../../src-main/analyses/inputs/settings';
import { formatIsoTimestamp, MINUTE_MS } from '../../src-main/util/time';
import { createDefaultPlant } from '../../src-main/model/plant';
import { createDefaultTariff } from '../../src-main/model/market/tariff';
import { generateSyntheticWeather } from '../../src-main/weather/synthetic';

const HEADERS = {
  net_mwe: 'netMWe',
  gross_mwe: 'grossMWe',
  receiver_mw: 'receiverMW',
  cycle_mw: 'cycleMW',
  cycle_start_mw: 'cycleStartMW',
  storage_mwh: 'tankLevel',
};

/**
 * Returns the inputs, with the weather marked as not synthetic to match an imported log. `text(fromDay, days)` formats
 * the log as CSV, with days counted from 1 January.
 */
export function createSmallLog(plant = createDefaultPlant(), tariff = createDefaultTariff()) {
  const site = { latitudeDeg: -31.2, longitudeDeg: 136.8, utcOffsetHours: 9.5 };
  const weather = { ...generateSyntheticWeather(site, 2022, 2022, 1), synthetic: false };
  const inputs = { plant, tariff, site, weather, settings: createDefaultSettings() };
  const [series] = createSyntheticLog(inputs).segments;
  const headers = {
    ...HEADERS,
    ...(plant.pv && { pv_mwe: 'pvMWe' }),
    ...(plant.heater && { heater_mwe: 'heaterMWe' }),
  };
  const createRow = (k) => [
    formatIsoTimestamp(series.startMs + 30 * k * MINUTE_MS, site.utcOffsetHours).slice(0, 16),
    ...Object.values(headers).map((column) => (Number.isNaN(series[column][k]) ? '' : series[column][k])),
  ];
  const text = (fromDay, days) =>
    [
      ['time', ...Object.keys(headers)],
      ...Array.from({ length: 48 * days }, (_, k) => createRow(48 * fromDay + k)),
    ].join('\n');
  return { inputs, text };
}
