// Classifies a JSON file by its keys, so that a reader can reject a file of another kind by name.
import { InputError } from '../util/errors';
import { SECTION_SCHEMAS } from '../model/components';
import { isObject, isSamCase } from './plant/sam-inputs';

export type JsonKind = 'plant' | 'samCase' | 'tariff' | 'urdbTariff' | 'series';
type ExpectedKind = 'plant' | 'tariff' | 'series';

const KINDS: Record<JsonKind, { label: string; acceptedAs: ExpectedKind[]; suggestedFix: string }> = {
  plant: { label: 'a plant file', acceptedAs: ['plant'], suggestedFix: 'Load it as the plant (--plant).' },
  samCase: { label: 'a SAM case', acceptedAs: ['plant', 'tariff'], suggestedFix: 'Load it as the plant (--plant).' },
  tariff: { label: 'a tariff file', acceptedAs: ['tariff'], suggestedFix: 'Load it as the tariff (--tariff).' },
  urdbTariff: { label: 'a URDB tariff', acceptedAs: ['tariff'], suggestedFix: 'Load it as the tariff (--tariff).' },
  series: {
    label: 'a time series',
    acceptedAs: ['series'],
    suggestedFix: 'Import it as weather, a forecast, a price history or a log.',
  },
};

const PLANT_SECTION = new RegExp(`^(${Object.keys(SECTION_SCHEMAS).join('|')})$`, 'i');
const SERIES_KEY = /^(solar_resource_data|hourly|daily|minutely_15|forecasts|estimated_actuals|geometry)$/i;
const MAX_SERIES_DEPTH = 4;

/** Returns true if `value` contains an array of records or two parallel arrays, within `MAX_SERIES_DEPTH` levels. */
function containsTable(value: unknown, depth = 0): boolean {
  if (Array.isArray(value)) return value.length > 1 && isObject(value[0]);
  if (!isObject(value) || depth >= MAX_SERIES_DEPTH) return false;
  const children = Object.values(value);
  const lengths = children.flatMap((child) => (Array.isArray(child) && child.length > 1 ? [child.length] : []));
  return new Set(lengths).size < lengths.length || children.some((child) => containsTable(child, depth + 1));
}

/** Returns the rates of a URDB document, which is one rate or an API response with `items`. */
export function listUrdbRates(json: unknown): Record<string, unknown>[] {
  const items = isObject(json) && Array.isArray(json.items) ? json.items : [json].flat();
  return items.filter(isObject).filter((item) => 'energyratestructure' in item || 'energyweekdayschedule' in item);
}

export function detectJsonKind(json: unknown): JsonKind | undefined {
  if (listUrdbRates(json).length > 0) return 'urdbTariff';
  if (!isObject(json)) return containsTable(json) ? 'series' : undefined;
  if (isSamCase(json)) return 'samCase';
  const entries = Object.entries(json).map(([key, value]) => [key.trim(), value] as const);
  if (entries.some(([key, value]) => PLANT_SECTION.test(key) && isObject(value))) return 'plant';
  if (entries.some(([key]) => /^(basePrice|buyTariff)$/i.test(key))) return 'tariff';
  if (entries.some(([key, value]) => /^periods$/i.test(key) && /"fromHour"/i.test(JSON.stringify(value))))
    return 'tariff';
  if (entries.some(([key]) => /^(periods|holidays)$/i.test(key))) return undefined;
  return entries.some(([key]) => SERIES_KEY.test(key)) || containsTable(json) ? 'series' : undefined;
}

/** Returns the detected kind. Throws if the reader of `expectedKind` does not accept it; an unknown kind passes. */
export function assertJsonKind(fileName: string, json: unknown, expectedKind: ExpectedKind): JsonKind | undefined {
  const kind = detectJsonKind(json);
  if (!kind || KINDS[kind].acceptedAs.includes(expectedKind)) return kind;
  const { label, suggestedFix } = KINDS[kind];
  throw new InputError(`${fileName}: this is ${label}, not ${KINDS[expectedKind].label}. ${suggestedFix}`);
}
