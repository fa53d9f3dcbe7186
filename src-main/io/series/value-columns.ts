import type { ReadOptions } from '../import-spec';
import { toHeaderKey, normalizeHeader, listTextColumns, type GridRow } from '../tables/grid';
import type { Measure } from './units';

export const MEASURE_NAMES: Record<Measure, string> = {
  dni: 'DNI',
  air: 'air temperature',
  wind: 'wind speed',
  ghi: 'GHI',
  pv: 'PV output',
  price: 'price',
};

/** Returns true for GHI that the user did not select. It is read if valid, and never causes a file to be rejected. */
export function isBestEffortMeasure(measure: Measure | undefined, options: ReadOptions): boolean {
  return measure === 'ghi' && !options.ghiColumn;
}

/** Columns that describe a measurement rather than hold it. */
const METADATA_HEADER =
  /source|uncert|flag|\bqc\b|quality|status|calidad|estado|\bunits?\b|(?<!\d )\b(std|sd|stdev|dev|min|max|m[ai][xn]im[ao]|desv\w*|peak|count|type|name)\b/;

/** `exact` is matched against `toHeaderKey`. `likely` and the exclusion `not` are matched against `normalizeHeader`. */
const HEADER_PATTERNS: Record<Measure, { exact: RegExp; likely: RegExp; not: RegExp }> = {
  dni: {
    exact: /^(dni|dn|bni|beam|directnormal(irradiance|radiation)?)(k?wh?m2)?$/,
    likely: /\bdni\b|\bbni\b|directa? ?normal|beam ?normal|normal ?(direct|beam)|^gb ?n\b/,
    not: /clear|clrsky|despejado|\bcs\b|illum|extra|exceed|duration|temp|horizontal|\b(mv|tmx|tmn)\b/,
  },
  air: {
    exact: /^(airtemp(erature)?|temp(erature)?(air)?|tdry|drybulb|t2m|tamb|tair)$/,
    likely:
      /temp(?!s|o)|^air ?t[cf]?\b|dry ?bulb|^t ?(dry|amb|air|2m)\b|^ta? ambiente|^(air|ambient)( (deg ?)?[cfk])?$/,
    not: /dew|wet|rocio|humed|modulo|suelo|\bsal(es)?\b|module|cell|panel|soil|ground|sensor|logger|apparent|chill|salt|batt|cpu|enclos|cabinet|internal|pyr[ah]|(\bcr|chp|cmp|smp|shp) ?\d|\b(p|pnl|ref|int|box|case|body) ?temp|\b(dni|ghi|dhi|tmx|tmn)\b/,
  },
  wind: {
    exact: /^(windspeed(10m)?|wspd|ws(10m)?|wind)$/,
    likely: /wind|^ws(pd|\d+m)?\b|viento/,
    not: /dir|\bdeg|gust|racha|rafaga|chill|window|100 ?m|\b(tmx|tmn)\b/,
  },
  ghi: {
    exact: /^(ghi|gh|g?gh|swd|global(horizontal)?(irradiance|radiation)?|shortwaveradiation|allskysfcswdwn)(k?wh?m2)?$/,
    likely: /\bghi\b|global ?horiz|horizontal global|^g h\b|^shortwave radiation|(radiacion|irradiancia) global/,
    not: /clear|clrsky|\bcs\b|illum|extra|exceed|duration|temp|tilt|inclin|\b(mv|tmx|tmn|sum)\b/,
  },
  pv: {
    exact: /^pvmwe$/,
    likely:
      /^((net|ac|potencia|generacion) )?(pv|fv|photovoltaic|fotovoltaica)( (ac|net|output|power|generation|energy))* [mk]wh?(e|ac)?$/,
    not: /^$/,
  },
  price: {
    exact: /^(price(permwh)?|rrp|lmp|spp|(spot|dayahead|settlementpoint)price)$/,
    likely:
      /price|preis|precio|prix|\b(rrp|lmp|cmg|pvpc)\b|cost[eo] marginal|multiplier|\b(eur|usd|aud|gbp|cny|rmb|clp) (per )?[mk]wh\b|^[mk]wh$|(export|import|feed in) (rate|tariff)/,
    not: /currency(?! [mk]wh)|zone|region/,
  },
};

const MONEY_PER_ENERGY = /\p{Sc} ?(\/|per) ?[mk]wh/iu;
/** A plant sells power, so an export price remains a candidate even if another header matches exactly. */
const EXPORT_PRICE = /export|feed in|\bsell/;

/** Returns all columns whose headers match `measure`, exactly or loosely. */
export function findLikelyColumns(header: GridRow, measure: Measure): number[] {
  const { exact, likely, not } = HEADER_PATTERNS[measure];
  return listTextColumns(header).filter((column) => {
    const name = header.cells[column];
    const words = normalizeHeader(name);
    if (METADATA_HEADER.test(words) || not.test(words)) return false;
    return (
      likely.test(words) ||
      exact.test(toHeaderKey(name)) ||
      (measure === 'price' && MONEY_PER_ENERGY.test(name.slice(0, 200)))
    );
  });
}

/**
 * Returns the candidate columns of `measure`, preferring exact matches. More than one means that the header is
 * ambiguous.
 */
export function findMeasureColumns(header: GridRow, measure: Measure): number[] {
  const likely = findLikelyColumns(header, measure);
  const isExact = (column: number): boolean => HEADER_PATTERNS[measure].exact.test(toHeaderKey(header.cells[column]));
  const isExportPrice = (column: number): boolean =>
    measure === 'price' && EXPORT_PRICE.test(normalizeHeader(header.cells[column]));
  return likely.some(isExact) ? likely.filter((column) => isExact(column) || isExportPrice(column)) : likely;
}

const NOT_NORMAL =
  /\b(ghi|dhi|bhi|ebh|gti|poa|global|shortwave|horizontal|tilted|inclinad[ao]|diffuse|difusa|sw dwn|sw diff|ssrd|fdir|msdrswrf|msdwswrf|swd|swgdn|rsds|glb|dif|dirh|difh)\b|^g ?[bdg]? [hi]\b|^g [gd]h\b/;

/**
 * Classifies an irradiance header that does not name DNI: `horizontal` includes tilted planes, and `unsaid` is direct
 * irradiance on an undeclared plane. Returns undefined for any other header.
 */
export function classifyIrradiance(name: string): 'horizontal' | 'unsaid' | undefined {
  const words = normalizeHeader(name);
  if (/normal|\b[db]ni\b/.test(words) && !/horizontal/.test(words)) return undefined;
  // Open-Meteo's direct_radiation is on the horizontal. Others mean DNI by the same words.
  if (NOT_NORMAL.test(words) || name.startsWith('direct_radiation')) return 'horizontal';
  return /\b(directa?|beam)\b/.test(words) ? 'unsaid' : undefined;
}

/** Appended to such a column's name where it is offered as DNI. */
export const IRRADIANCE_NOTES = {
  horizontal: 'on a horizontal or tilted plane, not DNI',
  unsaid: 'DNI only if measured facing the sun',
};

/** Returns false for a warning about default temperature or wind, which is irrelevant if only DNI is used. */
export function isDniWarning(warning: string): boolean {
  return ![MEASURE_NAMES.air, MEASURE_NAMES.wind].some((name) => warning.startsWith(`The ${name} `));
}
