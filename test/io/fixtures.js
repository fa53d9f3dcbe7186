// Synthetic weather and prices in each vendor's file format.
import { strToU8, zipSync } from 'fflate';
import { DateTime } from 'luxon';
import { range } from '../../src-main/util/numbers';
import { createSeededRandom } from '../../src-main/util/random';
import {
  formatTimeOfDay,
  DAY_MS,
  HOUR_MS,
  formatIsoTimestamp,
  getMidnightMs,
  MINUTE_MS,
} from '../../src-main/util/time';
import { computeClearSkyDni, computeSunPosition } from '../../src-main/model/sun';

export const NEVADA = { latitudeDeg: 36.1, longitudeDeg: -115.1, utcOffsetHours: -8 };
export const WOOMERA = { latitudeDeg: -31.2, longitudeDeg: 136.8, utcOffsetHours: 9.5 };

export const createTextFile = (text, name = 'a.csv') => ({ name, bytes: strToU8(text) });
export const formatCsvRows = (rows, delimiter = ',') =>
  `${rows.map((row) => [row].flat().join(delimiter)).join('\n')}\n`;

/**
 * Generates 1-minute weather. `intervals(step, phaseMs)` returns its means on a time grid aligned to `phaseMs`, by
 * default local midnight. Without `seed`, every day is clear.
 */
export function createSyntheticSky({ site = NEVADA, date = [2019, 3, 13], days = 3, seed } = {}) {
  const startMs = getMidnightMs(...date, site.utcOffsetHours);
  const random = createSeededRandom(seed ?? 0);
  const cloud = range(days * 24).map(() => (seed !== undefined && random() < 0.3 ? random() : 1));
  const minutes = range(days * 1440).map((i) => ({
    dni:
      computeClearSkyDni(computeSunPosition(startMs + (i + 0.5) * MINUTE_MS, site).zenithDeg) *
      cloud[Math.floor(i / 60)],
    air: 20 - 8 * Math.cos((2 * Math.PI * i) / 1440),
    wind: 3 + Math.sin(i / 300),
  }));
  function intervals(step, phaseMs = startMs, decimals = 6) {
    const lead = ((((phaseMs - startMs) / MINUTE_MS) % step) + step) % step;
    return range(Math.floor((minutes.length - lead) / step)).map((k) => {
      const samples = minutes.slice(lead + k * step, lead + (k + 1) * step);
      const computeMean = (key) =>
        Number((samples.reduce((total, minute) => total + minute[key], 0) / step).toFixed(decimals));
      const fromMs = startMs + (lead + k * step) * MINUTE_MS;
      const [midMs, toMs] = [0.5, 1].map((fraction) => fromMs + fraction * step * MINUTE_MS);
      return { fromMs, midMs, toMs, dni: computeMean('dni'), air: computeMean('air'), wind: computeMean('wind') };
    });
  }
  return { site, startMs, endMs: startMs + days * DAY_MS, intervals };
}

/** `2019-03-13 06:30` */
export const formatWallTime = (ms, offsetHours) => formatIsoTimestamp(ms, offsetHours).slice(0, 16).replace('T', ' ');
const getDateParts = (ms, offsetHours) => formatWallTime(ms, offsetHours).split(/\D/).map(Number);
const formatUtc = (ms) => new Date(ms).toISOString().replace('.000', '');
const padTwoDigits = (number) => String(number).padStart(2, '0');

/** Returns the rows of a minimal valid table, for tests to modify. */
export function createPlainRows(intervals, offsetHours = NEVADA.utcOffsetHours) {
  const rows = intervals.map(({ fromMs, dni, air, wind }) => [formatIsoTimestamp(fromMs, offsetHours), dni, air, wind]);
  return [['period_start', 'dni', 'air_temp', 'wind_speed'], ...rows];
}

function formatNsrdb(rows, { latitudeDeg, longitudeDeg, utcOffsetHours }, zone) {
  return formatCsvRows([
    'Source,Latitude,Longitude,Time Zone,Elevation,Local Time Zone',
    ['Synthetic', latitudeDeg, longitudeDeg, zone, 100, utcOffsetHours],
    'Year,Month,Day,Hour,Minute,Clearsky DNI,Wind Speed,DNI,Dew Point,Temperature',
    ...rows.map((row) => [...getDateParts(row.midMs, zone), 1000, row.wind, row.dni, -5, row.air]),
  ]);
}

const PVGIS_LAG_MINUTES = 12;

/**
 * Formatters from intervals to file text. `steps` lists the format's allowed steps, `phase` aligns the time grid as the
 * vendor does, and `ownSite` is true if the file declares its site.
 */
export const WRITERS = {
  'plain, by start': {
    format: 'table',
    write: (rows, site) => formatCsvRows(createPlainRows(rows, site.utcOffsetHours)),
  },
  'plain, by end with 24:00, in other units': {
    format: 'table',
    write: (rows, { utcOffsetHours }) =>
      formatCsvRows([
        'Date,Time,Wind (km/h),DNI (kW/m²),Temperature (°F)',
        ...rows.map((row) => [
          formatWallTime(row.fromMs, utcOffsetHours).slice(0, 10),
          formatWallTime(row.toMs, utcOffsetHours).slice(11).replace('00:00', '24:00'),
          row.wind * 3.6,
          row.dni / 1000,
          row.air * 1.8 + 32,
        ]),
      ]),
  },
  'plain, by middle as Excel serials': {
    format: 'table',
    write: (rows, { utcOffsetHours }) =>
      formatCsvRows([
        'Interval middle,DNI,Temp,Wind',
        ...rows.map((row) => [25569 + (row.midMs + utcOffsetHours * HOUR_MS) / DAY_MS, row.dni, row.air, row.wind]),
      ]),
  },
  'older Solcast': {
    format: 'solcast',
    phase: 0,
    write: (rows) =>
      formatCsvRows([
        'PeriodEnd,PeriodStart,AirTemp,Dhi,Dni,WindDirection10m,WindSpeed10m',
        ...rows.map((row) => [formatUtc(row.toMs), formatUtc(row.fromMs), row.air, 7, row.dni, 180, row.wind]),
      ]),
  },
  'newer Solcast': {
    format: 'solcast',
    write: (rows, site) =>
      formatCsvRows([
        'air_temp,clearsky_dni,dni,wind_speed_10m,period_end',
        ...rows.map((row) => [row.air, 1000, row.dni, row.wind, formatIsoTimestamp(row.toMs, site.utcOffsetHours)]),
      ]),
  },
  'NSRDB, local': {
    format: 'nsrdb',
    ownSite: true,
    steps: [10, 60],
    write: (rows, site) => formatNsrdb(rows, site, site.utcOffsetHours),
  },
  'NSRDB, UTC instants on the half hour': {
    format: 'nsrdb',
    ownSite: true,
    steps: [30],
    phase: 15 * MINUTE_MS,
    write: (rows, site) => formatNsrdb(rows, site, 0),
  },
  'SAM without minutes': {
    format: 'nsrdb',
    ownSite: true,
    steps: [60],
    write: (rows, { latitudeDeg, longitudeDeg, utcOffsetHours }) =>
      formatCsvRows([
        'Source,Latitude,Longitude,Time Zone',
        ['Synthetic', latitudeDeg, longitudeDeg, utcOffsetHours],
        'Year,Month,Day,Hour,DNI,Tdew,Tdry,Wspd',
        ...rows.map((row) => [...getDateParts(row.fromMs, utcOffsetHours).slice(0, 4), row.dni, -5, row.air, row.wind]),
      ]),
  },
  TMY3: {
    format: 'tmy3',
    ownSite: true,
    steps: [60],
    write: (rows, { latitudeDeg, longitudeDeg, utcOffsetHours }) =>
      formatCsvRows([
        [1, '"SYNTHETIC, FIELD"', 'XX', utcOffsetHours, latitudeDeg, longitudeDeg, 100],
        'Date (MM/DD/YYYY),Time (HH:MM),DNI (W/m^2),DNI source,Dry-bulb (C),Wspd (m/s)',
        ...rows.map((row) => {
          const [year, month, day, hour] = getDateParts(row.fromMs, utcOffsetHours);
          return [
            `${padTwoDigits(month)}/${padTwoDigits(day)}/${year}`,
            `${padTwoDigits(hour + 1)}:00`,
            row.dni,
            1,
            row.air,
            row.wind,
          ];
        }),
      ]),
  },
  EPW: {
    format: 'epw',
    ownSite: true,
    steps: [15, 60],
    write: (rows, { latitudeDeg, longitudeDeg, utcOffsetHours }) => {
      const step = (rows[0].toMs - rows[0].fromMs) / MINUTE_MS;
      return formatCsvRows([
        ['LOCATION,Synthetic,-,XXX,Test,1', latitudeDeg, longitudeDeg, utcOffsetHours, 100],
        `DATA PERIODS,1,${60 / step},Data,Sunday,1/1,12/31`,
        ...rows.map((row) => {
          const [year, month, day, hour, minute] = getDateParts(row.fromMs, utcOffsetHours);
          const cells = [year, month, day, hour + 1, minute + step, '?9?9', ...Array(29).fill(0)];
          return Object.assign(cells, { 6: row.air, 13: Math.round(0.7 * row.dni), 14: row.dni, 21: row.wind });
        }),
      ]);
    },
  },
  PVGIS: {
    format: 'pvgis',
    steps: [60],
    phase: (PVGIS_LAG_MINUTES + 30) * MINUTE_MS,
    write: (rows, site) =>
      formatCsvRows([
        `Latitude (decimal degrees): ${site.latitudeDeg}`,
        `Longitude (decimal degrees): ${site.longitudeDeg}`,
        `Irradiance Time Offset (h): ${PVGIS_LAG_MINUTES / 60}`,
        'time(UTC),T2m,G(h),Gb(n),WS10m',
        ...rows.map((row) => {
          const timestamp = formatWallTime(row.midMs - PVGIS_LAG_MINUTES * MINUTE_MS, 0)
            .replace(/[-:]/g, '')
            .replace(' ', ':');
          return [timestamp, row.air, Math.round(0.7 * row.dni), row.dni || '-0.0', row.wind];
        }),
        '',
        'Gb(n): direct irradiance (W/m2)',
      ]),
  },
};

export const formatInZone = (ms, zone, pattern = 'yyyy-MM-dd HH:mm') =>
  DateTime.fromMillis(ms, { zone }).toFormat(pattern);

/** Hourly prices 10, 11, … across the end of DST in Europe. */
export const PRICE_START_MS = Date.UTC(2020, 9, 24, 12);
const priceHours = range(30).map((k) => ({ fromMs: PRICE_START_MS + k * HOUR_MS, price: 10 + k }));

export const PRICE_FILES = {
  aemo: formatCsvRows([
    'REGION,SETTLEMENTDATE,TOTALDEMAND,RRP,PERIODTYPE',
    ...priceHours.map(({ fromMs, price }) => [
      'XX1',
      `"${formatWallTime(fromMs + HOUR_MS, 10).replaceAll('-', '/')}:00"`,
      900,
      price,
      'TRADE',
    ]),
  ]),
  entsoe: formatCsvRows([
    '"MTU (CET/CEST)","Day-ahead Price [EUR/MWh]","Currency","BZN|XX"',
    ...priceHours.map(({ fromMs, price }) => {
      const [day, hour] = formatInZone(fromMs, 'Europe/Madrid', 'dd.MM.yyyy H').split(' ');
      return [`"${day} ${formatTimeOfDay(+hour)} - ${day} ${formatTimeOfDay(+hour + 1)}"`, `"${price}.00"`, '"EUR"'];
    }),
  ]),
  table: formatCsvRows([
    'Start (UTC),Price (ct/kWh)',
    ...priceHours.map(({ fromMs, price }) => [formatWallTime(fromMs, 0), price / 10]),
  ]),
};

const XML = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

function formatSheetXml(rows) {
  const formatCellXml = (value, reference) => {
    if (value instanceof Date) return `<c r="${reference}" s="1"><v>${25569 + value.getTime() / DAY_MS}</v></c>`;
    if (typeof value === 'number') return `<c r="${reference}"><v>${value}</v></c>`;
    return `<c r="${reference}" t="inlineStr"><is><t>${value}</t></is></c>`;
  };
  const xml = rows.map(
    (row, r) =>
      `<row r="${r + 1}">${row.map((value, c) => formatCellXml(value, 'ABCDEFGH'[c] + (r + 1))).join('')}</row>`,
  );
  return `<worksheet ${XML}><sheetData>${xml.join('')}</sheetData></worksheet>`;
}

/** An .xlsx file of `{ sheetName: rows }`. `edit` may change each part's XML. */
export function createWorkbookFile(sheets, edit = (xml) => xml) {
  const names = Object.keys(sheets);
  const formatEachSheet = (write) => names.map((name, i) => write(name, i + 1)).join('');
  const getDateParts = {
    'xl/workbook.xml': `<workbook ${XML} xmlns:r="${RELATIONS}"><sheets>${formatEachSheet((name, i) => `<sheet name="${name}" sheetId="${i}" r:id="r${i}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${formatEachSheet((_, i) => `<Relationship Id="r${i}" Type="${RELATIONS}/worksheet" Target="worksheets/sheet${i}.xml"/>`)}<Relationship Id="s" Type="${RELATIONS}/styles" Target="styles.xml"/></Relationships>`,
    'xl/styles.xml': `<styleSheet ${XML}><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/></cellXfs></styleSheet>`,
    ...Object.fromEntries(names.map((name, i) => [`xl/worksheets/sheet${i + 1}.xml`, formatSheetXml(sheets[name])])),
  };
  const entries = Object.entries(getDateParts).map(([path, xml]) => [path, strToU8(edit(xml))]);
  return { name: 'a.xlsx', bytes: zipSync(Object.fromEntries(entries), { mtime: Date.UTC(2020, 0, 2) }) };
}

/** A small tower, with SAM's names for its inputs. */
// prettier-ignore
export const SAM_CASE = {
  P_ref: 50, design_eff: 0.4, solarm: 2, tshours: 8, helio_width: 10, helio_height: 9, N_hel: 4000, helio_reflectance: 0.88,
  p_track: 0.05, f_rec_min: 0.2, rec_qf_delay: 0.3, cycle_cutoff_frac: 0.25, startup_frac: 0.4, disp_csu_cost_rel: 60,
  T_htf_cold_des: 300, T_htf_hot_des: 560, epsilon: 'nan', tower_cost: 1e6, lat: -23, lon: -69, tz: -4,
};

/** Points along a northern site's sun paths. */
export const NORTHERN_MAP = [
  [80, 75, 0.4],
  [120, 40, 0.55],
  [180, 15, 0.6],
  [180, 60, 0.54],
  [240, 40, 0.56],
  [280, 75, 0.41],
];
