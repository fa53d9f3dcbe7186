import { InputError, parseInput } from '../../util/errors';
import { mean, roundTo, sum } from '../../util/numbers';
import { efficiencyMapSchema, type EfficiencyMap } from '../../model/efficiency-map';
import type { ReadOptions } from '../import-spec';
import { checkFileSize, LIMITS, type InputFile } from '../files';
import { iterateBodyRows, createCellError, findColumn, type TableGrid, type GridRow } from '../tables/grid';
import { isNumber, createNumberReader } from '../tables/numbers';
import { openTable } from '../tables/open';

const LAYOUT_HINT =
  'A field efficiency map has three columns: azimuth (180° is south), zenith, and efficiency from 0 to 1.';
/**
 * Below this absolute latitude, the sun is north and south for similar durations, so a map of either hemisphere is
 * accepted.
 */
const MAX_EQUATORIAL_LATITUDE_DEG = 5;

type MapPoint = EfficiencyMap['points'][number];

const stripPercentSign = (cell: string): string => cell.replace(/\s?%$/, '');
const isPointRow = ({ cells }: GridRow): boolean => cells.map(stripPercentSign).filter(isNumber).length >= 2;

function findMapColumns(
  { name, head }: TableGrid,
  first: GridRow,
): { header: GridRow; columns: number[]; byElevation: boolean } {
  const header = head[head.indexOf(first) - 1] ?? { number: 0, cells: [] };
  const elevation = findColumn(header, /elev|alt/);
  const zenith = findColumn(header, /zen/);
  const named = [findColumn(header, /az/), zenith ?? elevation, findColumn(header, /^(?!.*(az|zen|elev)).*(eff|eta)/)];
  if (named.every((column) => column !== undefined))
    return { header, columns: named, byElevation: zenith === undefined };
  const start = first.cells.findIndex(Boolean);
  if (first.cells.filter(Boolean).length > 3)
    throw new InputError(`${name}, row ${first.number}: there are more than three columns. ${LAYOUT_HINT}`);
  return { header: { ...header, cells: [] }, columns: [start, start + 1, start + 2], byElevation: false };
}

function readPoints(grid: TableGrid, first: GridRow, options: ReadOptions): MapPoint[] {
  const { header, columns, byElevation } = findMapColumns(grid, first);
  const readNumber = createNumberReader(grid, header, options);
  const rows = [...iterateBodyRows(grid, header)];
  const body = rows
    .slice(0, rows.findLastIndex(isPointRow) + 1)
    .map((row) => ({ ...row, cells: row.cells.map(stripPercentSign) }));
  const isPercent = body.filter((row) => readNumber(row, columns[2]) > 1).length > body.length / 2;
  const limits = [
    [-180, 360, 'an azimuth'],
    [0, 90, 'an angle'],
    [0, isPercent ? 100 : 1, 'an efficiency'],
  ] as const;
  return body.map((row) => {
    const [azimuth, angle, efficiency] = limits.map(([min, max, quantity], i) => {
      const value = readNumber(row, columns[i]);
      if (value >= min && value <= max) return value;
      throw createCellError(grid, header, row, columns[i], `is not ${quantity} from ${min} to ${max}. ${LAYOUT_HINT}`);
    });
    return [azimuth, byElevation ? 90 - angle : angle, isPercent ? efficiency / 100 : efficiency];
  });
}

/**
 * Validates `rawPoints` as a map. A negative azimuth implies measurement from south, so 180° is then added to all
 * azimuths.
 */
export function createEfficiencyMap(name: string, rawPoints: MapPoint[]): { map: EfficiencyMap; warnings: string[] } {
  const isFromSouth = rawPoints.some(([azimuth]) => azimuth < 0);
  const points = rawPoints.map(([azimuth, ...rest]) => [azimuth + (isFromSouth ? 180 : 0), ...rest]);
  if ([0, 1].some((i) => new Set(points.map((point) => point[i])).size < 2) || points.length < 3)
    throw new InputError(`${name}: a map needs at least three points, spread over azimuth and zenith. ${LAYOUT_HINT}`);
  return {
    map: parseInput(efficiencyMapSchema, { points, name }, name),
    warnings: isFromSouth ? [`${name}: some azimuths are negative, so 0° was taken as south and 90° as west.`] : [],
  };
}

/**
 * Reads a field efficiency map with columns of azimuth, zenith or elevation (degrees), and efficiency (fraction or
 * percent).
 */
export async function readEfficiencyMap(
  file: InputFile,
  options: ReadOptions = {},
): Promise<{ map: EfficiencyMap; warnings: string[] }> {
  checkFileSize(file.name, file.bytes.length, LIMITS.plantFileBytes);
  const { grid } = openTable(file, options, ({ head }) => head.some(isPointRow));
  const first = grid.head.find(isPointRow);
  if (!first) throw new InputError(`${file.name}: no rows of numbers were found. ${LAYOUT_HINT}`);
  return createEfficiencyMap(file.name, readPoints(grid, first, options));
}

/**
 * Infers the hemisphere of a map. Points along sun paths lie on the equator's side of the sky; in a full-sky map,
 * efficiency is higher on that side. Returns undefined for a symmetric map.
 */
function inferMapHemisphere({ points }: EfficiencyMap): 'north' | 'south' | undefined {
  const northward = points.map(([azimuth, zenith]) => (zenith / 90) * Math.cos((azimuth * Math.PI) / 180));
  const coverage = mean(northward);
  if (Math.abs(coverage) > 0.08) return coverage < 0 ? 'north' : 'south';
  const computeSideEfficiency = (sign: number): number => {
    const weights = northward.map((component) => Math.max(0, sign * component));
    return sum(weights.map((weight, i) => weight * points[i][2])) / sum(weights);
  };
  const southernGain = computeSideEfficiency(-1) - computeSideEfficiency(1);
  return Math.abs(southernGain) > 0.02 ? (southernGain > 0 ? 'north' : 'south') : undefined;
}

/** Returns a warning if `map` is for the other hemisphere than `latitudeDeg`. The user decides whether to mirror it. */
export function formatHemisphereMismatch(map: EfficiencyMap, latitudeDeg: number): string | undefined {
  const inferredHemisphere = inferMapHemisphere(map);
  const siteHemisphere = latitudeDeg < 0 ? 'south' : 'north';
  if (
    !inferredHemisphere ||
    inferredHemisphere === siteHemisphere ||
    Math.abs(latitudeDeg) < MAX_EQUATORIAL_LATITUDE_DEG
  )
    return undefined;
  return `${map.name || 'The field efficiency map'} was made for the ${inferredHemisphere}ern hemisphere, but the site is in the ${siteHemisphere}ern.`;
}

/** Swaps north and south, and keeps east and west. */
export function mirrorMap(map: EfficiencyMap): EfficiencyMap {
  const points = map.points.map(([azimuth, ...rest]): MapPoint => [roundTo((540 - azimuth) % 360, 9), ...rest]);
  return { ...map, points };
}
