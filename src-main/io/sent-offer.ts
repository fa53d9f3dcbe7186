// Reads a submitted day-ahead schedule, from an exported file or pasted cells.
import { InputError } from '../util/errors';
import { formatNumber } from '../util/table';
import { checkNetPower } from '../model/net-limits';
import type { Plant } from '../model/plant';
import { createQuestionError, formatFlagHint, type ImportSpec, type ReadOptions } from './import-spec';
import { findPowerUnit, isMoneyHeader } from './day-labels';
import { readDaySeries } from './day-series';
import { readDayTable } from './day-table';
import { quoteText, type InputFile } from './files';
import { createReadOptions } from './series/import';
import { getUnitConverter } from './series/units';
import { normalizeHeader } from './tables/grid';

export interface SentOfferRequest {
  file: InputFile;
  plant: Plant;
  /** Times without a zone are in `timeZone`, or else in the site's standard time. */
  clock: { utcOffsetHours: number; timeZone?: string };
  /** The date of undated offers. */
  date: string;
  corrections?: ImportSpec;
  flags?: ReadOptions['flags'];
}

export interface OfferReading {
  offers: { startMs: number; minutes: number; netMWe: number }[];
  /** True if the source states its dates. */
  dated: boolean;
  notes: string[];
  /** Settings that the source does not declare, and that the user can override. */
  assumed: { offerUnit?: string; clock?: string };
}

const MAX_ROW_COUNT = 20_000;
const OFFER = /^(offer|oferta|bid|declar|nomin|schedul|program|cleared|quantity|cantidad|volume|potencia|energia)/;
const OTHER_POWER = /forecast|availab|capacity|actual|expected|limit|\b(max|min|mean|p\d\d)\b/;
const NOT_NET_POWER = /%|\b(p ?u|[mk]wh?(t|th)|gross|brut[ao])\b|thermal|termic/;

function selectOfferColumns(fileName: string, headings: string[], columns: number[]): number[] {
  const quantities = columns.filter((column) => !isMoneyHeader(headings[column]));
  if (!quantities.length)
    throw new InputError(
      `${fileName}: ${quoteText(headings[columns[0]])} is a price, and no column holds power. Give the offers in net MWe.`,
    );
  const isNamed = (column: number): boolean => OFFER.test(normalizeHeader(headings[column]));
  const hasUnit = (column: number): boolean =>
    Boolean(findPowerUnit(headings[column])) && !OTHER_POWER.test(normalizeHeader(headings[column]));
  // "Bid" beside "MW" may be the price, so both remain candidates.
  const namedWithUnit = quantities.filter((column) => isNamed(column) && hasUnit(column));
  const namedOrWithUnit = quantities.filter((column) => isNamed(column) || hasUnit(column));
  // An exported revision has the superseded offer too.
  const revised = quantities.filter((column) => /^revised offer\b/i.test(headings[column]));
  return [revised, namedWithUnit, namedOrWithUnit].find(({ length }) => length) ?? quantities;
}

/** Returns net MWe for each interval. Throws an `InputError`, or a `QuestionError` if an answer would resolve it. */
export function readSentOffer({ file, plant, clock, date, corrections, flags }: SentOfferRequest): OfferReading {
  const options = createReadOptions(corrections, flags);
  const table = readDayTable(file, options, MAX_ROW_COUNT);
  if (!table)
    throw new InputError(
      `${file.name}: expected 1 to ${formatNumber(MAX_ROW_COUNT)} offers in one column or one row, alone or beside their times.`,
    );
  const { entries, heading, unitText, statedDate, assumedClock, notes } = readDaySeries(table, {
    noun: 'offer',
    selectColumns: (headings, columns) => selectOfferColumns(file.name, headings, columns),
    date,
    defaultClock: clock.timeZone ?? 'site',
    utcOffsetHours: clock.utcOffsetHours,
    options,
  });
  const stepMinutes = entries.at(-1)!.minutes;
  const declaredUnit = findPowerUnit(heading) ?? findPowerUnit(unitText);
  const unit = options.offerUnit ?? declaredUnit ?? 'MW';
  if (!options.offerUnit && NOT_NET_POWER.test(heading.includes('%') ? '%' : normalizeHeader(heading)))
    throw new InputError(
      `${file.name}: the heading ${quoteText(heading)} names gross output, heat or a share, but an offer is net electric power. Give that, or if it is, choose its unit${formatFlagHint(options, 'offerUnit', 'MW')}.`,
    );
  if (!options.offerUnit && !declaredUnit && stepMinutes < 60) {
    const question = `${file.name}: the heading ${quoteText(heading)} names energy, but no unit. What are the values?`;
    if (/^(\w+ )?energ(y|ia)\b/.test(normalizeHeader(heading)))
      throw createQuestionError(options, 'offerUnit', question, {
        MWh: `MWh in each ${stepMinutes} minutes`,
        MW: 'MWe',
      });
    notes.push(
      `the values state no unit, and were read as MWe. If they are the energy of each ${stepMinutes} minutes, choose MWh${formatFlagHint(options, 'offerUnit', 'MWh')}.`,
    );
  }
  if (unit !== 'MW')
    notes.push(
      `the values are in ${unit}${unit.endsWith('h') ? ` for each ${stepMinutes} minutes` : ''}, and were converted to MWe.`,
    );

  const offers = entries.map(({ location, startMs, minutes, value }) => {
    const netMWe = Number(getUnitConverter('pv', unit)(value, minutes / 60).toPrecision(12));
    const problem = checkNetPower(plant, netMWe);
    if (!problem) return { startMs, minutes, netMWe };
    throw new InputError(
      `${location}: ${problem} Give net MWe, or choose the unit${formatFlagHint(options, 'offerUnit')}.`,
    );
  });
  return {
    offers,
    dated: statedDate !== undefined,
    notes: notes.map((note) => `${file.name}: ${note}`),
    assumed: { offerUnit: declaredUnit ? undefined : unit, clock: clock.timeZone && assumedClock },
  };
}
