import { InputError } from '../../util/errors';
import { parseClockHours } from '../../util/time';
import { isNumberSpec } from '../../model/components/parameter';
import { PARAMETERS_BY_PATH } from '../../model/parameters';
import { parsePlant, type Plant } from '../../model/plant';
import { CONTRACT_QUANTITIES, parseTariff, type Tariff } from '../../model/market/tariff';
import type { InputFile } from '../files';
import { assertJsonKind } from '../json-kind';
import { parseNumber } from '../tables/numbers';
import { requireSamTariff } from '../tariff/sam-tariff';
import { parseUrdbTariff } from '../tariff/urdb-tariff';
import { readJson } from '../text';
import { isObject } from './sam-inputs';
import { convertSamPlant, type SamReport } from './sam-plant';

const PLANT_KEYS = [
  ...[...PARAMETERS_BY_PATH.keys()].flatMap((path) => path.split('.')),
  ...['efficiencyMap', 'points', 'includesReflectance', 'cleanliness', 'name', 'outputByAirC'],
];
const CHOICES = [...PARAMETERS_BY_PATH.values()].filter((parameter) => !isNumberSpec(parameter));
const TARIFF_KEYS = [
  'currency',
  'basePrice',
  'periods',
  'name',
  'fromHour',
  'toHour',
  'price',
  'months',
  'days',
  'timeZone',
  'holidays',
  'buySurcharge',
  'buyTariff',
  ...Object.keys(CONTRACT_QUANTITIES),
];
/** Exceeds the nesting depth of any valid plant or tariff file. */
const MAX_DEPTH = 6;

/** Coerces a quoted number, boolean or time of day. An ambiguous number stays a string, which the schema rejects. */
function coerceString(key: string, text: string): unknown {
  if (key === 'name' || key === 'currency') return text.trim().normalize();
  const choice = CHOICES.find((parameter) => parameter.key === key);
  if (choice && 'options' in choice) return text.trim().toLowerCase();
  if (choice && /^\s*(true|yes|false|no)\s*$/i.test(text)) return /true|yes/i.test(text);
  const trimmed = text.trim();
  const value =
    key.endsWith('Hour') && trimmed.includes(':') ? parseClockHours(trimmed) : parseNumber(trimmed, 'point');
  return Number.isNaN(value) || /^[1-9]\d{0,2},\d{3}$/.test(trimmed) ? text : value;
}

/** Normalises hand-written JSON: matches keys to `keys` case-insensitively, and coerces quoted values. */
function normalizeJson(value: unknown, keys: string[], key = '', depth = 0): unknown {
  if (typeof value === 'string') return coerceString(key, value);
  if (depth > MAX_DEPTH) return null;
  if (Array.isArray(value)) return value.map((item) => normalizeJson(item, keys, key, depth + 1));
  if (!isObject(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([rawKey, item]) => {
      const canonicalKey = keys.find((name) => name.toLowerCase() === rawKey.trim().toLowerCase());
      const name = canonicalKey && !(canonicalKey in value) ? canonicalKey : rawKey.slice(0, 60);
      return [name, normalizeJson(item, keys, name, depth + 1)];
    }),
  );
}

export interface PlantFile {
  plant: Plant;
  warnings: string[];
  /** Present when the file is a SAM case. */
  sam?: SamReport;
  /** The tariff of a SAM case that has a price schedule. */
  tariff?: Tariff;
}

/** Reads a Helioplan plant file or a SAM case, detected by content. */
export function readPlantFile(file: InputFile): PlantFile {
  const json = readJson(file);
  const kind = assertJsonKind(file.name, json, 'plant');
  if (!isObject(json))
    throw new InputError(`${file.name}: a plant file is a JSON object, such as {"storage": {"capacityMWh": 3000}}.`);
  if (kind === 'samCase') return convertSamPlant(file.name, json);
  const { sources, ...values } = json;
  const normalized = normalizeJson(values, PLANT_KEYS) as object;
  return { plant: parsePlant(sources ? { ...normalized, sources } : normalized, file.name), warnings: [] };
}

/** Reads a Helioplan tariff file, a URDB rate or the prices of a SAM case, detected by content. */
export function readTariffFile(file: InputFile): Tariff {
  const json = readJson(file);
  const kind = assertJsonKind(file.name, json, 'tariff');
  if (kind === 'urdbTariff') return parseUrdbTariff(file.name, json);
  if (kind === 'samCase' && isObject(json)) return requireSamTariff(file.name, json);
  return parseTariff(normalizeJson(json, TARIFF_KEYS), file.name);
}
