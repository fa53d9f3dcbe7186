// Parses metadata from the preamble: the lines above a table's header.
import { siteSchema, type Site } from '../../model/sun';
import { translateChineseTerms } from '../tables/chinese';
import { hasColumns, normalizeHeader, type TableGrid, type GridRow } from '../tables/grid';
import { isNumber, parseNumber } from '../tables/numbers';
import { parseClock } from './clock';
import { parseHeaderTimeZone, type TimestampPosition } from './time-columns';
import { parseMeasureUnit, type Measure } from './units';

const NUMBER = String.raw`[-−+]?\d+(?:[.,]\d+)?`;

/**
 * Parses a coordinate, offset or code. These have no thousands separator, so a comma or a point is the decimal mark.
 */
export function parseDecimal(cell: string | undefined): number | undefined {
  const value = parseNumber((cell ?? '').replace(',', '.'), 'point');
  return Number.isNaN(value) ? undefined : value;
}

/**
 * Returns the preamble's lines without comment markers. A row of site field names above a row of values becomes one
 * `name: value` line per field.
 */
export function getPreamble({ head }: TableGrid, header: GridRow): string[] {
  const isHeaderRow = ({ cells }: GridRow): boolean => Boolean(cells[1]) && header.cells[1]?.startsWith(cells[1]);
  const rows = head.filter((row) => row.number < header.number && !isHeaderRow(row));
  return rows.flatMap((row, i) =>
    rows[i + 1] && hasColumns(row, /^lat(itude)?$/, /^(lon|long|longitude|lng)$/) && !row.cells.some(isNumber)
      ? row.cells.slice(0, 100).map((name, c) => `${normalizeHeader(name)}: ${rows[i + 1].cells[c] ?? ''}`)
      : translateChineseTerms(row.cells.filter(Boolean).join(',').slice(0, 500))
          .normalize('NFKC')
          .replace(/^[#\s]+/, '')
          .replace(/\s+/g, ' '),
  );
}

function findFirstMatch(lines: string[], pattern: string): RegExpExecArray | undefined {
  const expression = new RegExp(pattern, 'i');
  return lines.map((line) => expression.exec(line)).find((match) => match !== null);
}

/** The number after a label, such as `Elevation (m): 250`. */
export function findLabelledNumber(lines: string[], label: string): number | undefined {
  return parseDecimal(findFirstMatch(lines, String.raw`\b${label}(?: ?[([][^)\]]*[)\]])?[ :=,]+(${NUMBER})`)?.[1]);
}

/** Parses decimal degrees, or degrees, minutes and seconds, with a sign or a compass direction. */
function parseCoordinate(lines: string[], label: string, key: keyof Site): number | undefined {
  const parts = String.raw`(?: ?[°o] ?(?:(${NUMBER}) ?['′’] ?(?:(${NUMBER}) ?["′”]+)?)?)?`;
  const match = findFirstMatch(
    // Spanish writes O for west.
    lines.map((line) => line.replace(/(?<=[\d°'"′’”] ?)O(?:este)?\b/, 'W').replace(/\bSur\b/, 'S')),
    String.raw`\b${label}\b\.?( ?[([][^)\]]*[)\]])?[ :=,]+(${NUMBER})${parts}(?: ?([nsew]|north|south|east|west)\b)?`,
  );
  if (!match) return undefined;
  const [, note = '', degrees, minutes, seconds, compass = ''] = match;
  const magnitude =
    Math.abs(parseDecimal(degrees)!) + (parseDecimal(minutes) ?? 0) / 60 + (parseDecimal(seconds) ?? 0) / 3600;
  const isSignInverted = /positive (west|south)|(west|south) positive|°\s?[ws]\b/i.test(note);
  const isNegative = /^[sw]/i.test(compass) || /^[-−]/.test(degrees) !== isSignInverted;
  return siteSchema.shape[key].safeParse(isNegative ? -magnitude : magnitude).data;
}

/** Returns both coordinates, or an empty object if either is missing. */
export function parseCoordinates(lines: string[]): Partial<Site> {
  const latitudeDeg = parseCoordinate(lines, 'lat(?:itude?)?', 'latitudeDeg');
  const longitudeDeg = parseCoordinate(lines, '(?:lon|long|longitude?|lng)', 'longitudeDeg');
  return latitudeDeg === undefined || longitudeDeg === undefined ? {} : { latitudeDeg, longitudeDeg };
}

const CLOCK_LABEL =
  /\b(?:time ?zone|zona horaria|huso horario|time reference|time standard|utc offset|time ?s(?:tamps?)? (?:(?:are )?(?:given )?in|are))\b(?! abbr)(?: ?\(h\w*\))?[ :=,]*(.*)/i;

/**
 * Returns the time zone that follows a `CLOCK_LABEL`. An unlabelled zone may belong to the export time, not to the
 * rows.
 */
export function findDeclaredTimeZone(lines: string[]): string | undefined {
  for (const line of lines) {
    const text = CLOCK_LABEL.exec(line)?.[1]
      .replace(/(\d),(\d)/, '$1.$2')
      .split(/[,;]/)[0]
      .replace(/(utc|gmt) ?([-+−]) /i, '$1$2');
    if (!text) continue;
    const clock = [text.split(' ')[0], parseHeaderTimeZone(text)].find(
      (name) => name && parseClock(name) !== undefined,
    );
    if (clock) return clock;
  }
  return undefined;
}

const INTERVAL = '(?:interval|period|hour|time ?step)';

export function findDeclaredTimestampPosition(lines: string[]): TimestampPosition | undefined {
  const positionPattern = String.raw`\b(start|beginning|end|cent(?:er|re)|middle) of (?:\w+ ){0,2}${INTERVAL}`;
  // If a date follows, these words describe the file's time range instead.
  const match = findFirstMatch(
    lines,
    String.raw`(?:${positionPattern}|\b${INTERVAL}[- ](ending|beginning))\b(?!\W*\d)`,
  );
  const word = (match?.[1] ?? match?.[2])?.toLowerCase();
  return word === undefined ? undefined : word.startsWith('end') ? 'end' : /^[sb]/.test(word) ? 'start' : 'middle';
}

/** Whether a line begins with a column's name, as in `DNI - Direct normal [Wh/m2]` or `10. BNI. Beam …`. */
function isColumnDescription(line: string, name: string): boolean {
  const words = normalizeHeader(name);
  return words !== '' && `${normalizeHeader(line.replace(/^\d+\. ?/, ''))} `.startsWith(`${words} `);
}

const SUBJECTS: Record<Measure, string> = {
  dni: 'units?|dni|irradia[a-z]+|radiation',
  air: 'temperatures?',
  wind: 'wind(?: speeds?)?',
  ghi: 'units?|ghi|irradia[a-z]+|radiation',
  pv: 'pv(?: output| power)?',
  price: 'units?|prices?',
};
/** Matches summary statistics, whose unit is not that of the rows. */
const SUMMARY = /annual|year|month|daily|total|average price|mean price/i;

/** Returns the unit in the line that describes column `name`, or else in a generic line such as `Prices in c/kWh`. */
export function findDeclaredUnit(lines: string[], name: string, measure: Measure): string | undefined {
  const genericPattern = new RegExp(
    String.raw`\b(?:${SUBJECTS[measure]})(?: (?:is|are|values|given))*(?: in | ?[:,] ?| ?[([])([^\d,;][^,;]{0,15})`,
    'i',
  );
  const usable = lines.filter((line) => !SUMMARY.test(line)).reverse();
  const texts = [
    ...usable
      .filter((line) => isColumnDescription(line, name))
      .flatMap((line) => line.match(/(?<=[([])[^)\]]+/g) ?? []),
    ...usable.flatMap((line) => genericPattern.exec(line)?.[1].replace(/^\s*\d.*/, '') ?? []),
  ];
  return texts.map((text) => parseMeasureUnit(measure, normalizeHeader(text))).find(Boolean);
}

const NO_DATA = new RegExp(
  String.raw`\b(?:no[- ]?data|no ?value|missing|fill value|null value)\b([^\d:=]*?)[ :=,]+(${NUMBER})(?![\d.]* ?[%a-z])`,
  'i',
);

/**
 * Returns the missing-value codes that apply to `column`. Another column's code is excluded: −9 °C is a valid
 * temperature.
 */
export function findDeclaredCodes(lines: string[], header: GridRow, column: number): number[] {
  return lines.flatMap((line) => {
    const code = parseDecimal(NO_DATA.exec(line)?.[2]);
    // `Missing values: 12` is a count, not a code.
    if (code === undefined || !(code < 0 || /^9{2,}(\.9+)?$/.test(String(code)))) return [];
    const isColumnSpecific =
      /^\w+ - /.test(line) || header.cells.slice(0, 300).some((name) => isColumnDescription(line, name));
    return !isColumnSpecific || isColumnDescription(line, header.cells[column]) ? [code] : [];
  });
}
