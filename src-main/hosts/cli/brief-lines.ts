// Lays out the brief form: a result's summary and its warnings, within one terminal screen.
import { group } from 'd3-array';
import { memoise } from '../../util/memoise';
import type { Table } from '../../util/table';
import { formatCountWithNoun } from '../../io/files';
import { formatTable, wrapText } from './text-layout';

export interface Brief {
  /** Paragraphs, with the main result first. */
  answer: (string | false | null | undefined)[];
  table: Table;
  /** A hint on how to get the full output. */
  rest: string;
}

/** Warnings are not shortened to give a table more lines than this. */
const MIN_TABLE_LINES = 8;
/** Later paragraphs of `answer` are omitted before warnings get fewer lines than this. */
const MIN_WARNING_LINES = 8;

/**
 * Returns one warning for each group that differs only in numbers and file names, as for the files of one directory.
 */
function groupSimilarWarnings(warnings: readonly string[]): string[] {
  const warningGroups = group(warnings, (text) => text.replace(/^[^:]*\.\w+(?=[: ])|\d[\d,.]*/g, ''));
  return [...warningGroups.values()].map(([first, ...others]) =>
    others.length ? `(1 of ${others.length + 1} alike) ${first}` : first,
  );
}

/**
 * Returns the first layout within `maxLines`: all warnings, one per group, first sentences only, or fewer groups with a
 * count of the omitted ones.
 */
function formatWarnings(warnings: readonly string[], width: number, maxLines: number): string[] {
  const wrapCached = memoise((text: string) => wrapText(text, width));
  const formatLines = (texts: readonly string[], ...last: string[]): string[] =>
    [...texts.map((text) => `warning: ${text}`), ...last].flatMap(wrapCached).concat('');
  if (warnings.length === 0) return [];
  const warningGroups = groupSimilarWarnings(warnings);
  const firstSentences = warningGroups.map((text) => text.replace(/(?<=\.) \p{Lu}.*/su, ''));
  const suggestedFix = 'Add --full to read every warning whole.';
  const layouts = [
    formatLines(warnings),
    formatLines(warningGroups, suggestedFix),
    formatLines(firstSentences, suggestedFix),
    ...warningGroups.map((_, i) =>
      formatLines(
        firstSentences.slice(0, -i - 1),
        `${formatCountWithNoun(i + 1, 'more kind')} of warning left out. ${suggestedFix}`,
      ),
    ),
  ];
  return layouts.find(({ length }) => length <= maxLines) ?? layouts.at(-1)!;
}

/**
 * Lays out the brief form in `maxLines` lines. It truncates the table first, then the warnings, then the later
 * paragraphs.
 */
export function formatBrief(
  { answer, table, rest }: Brief,
  warnings: readonly string[],
  width: number,
  maxLines: number,
): { warnings: string[]; result: string[] } {
  const paragraphs = answer.flatMap((text) => (text ? [[...wrapText(text, width), '']] : []));
  const footerLines = [...(table.note ? wrapText(table.note, width) : []), '', ...wrapText(rest, width)];
  const countFreeLines = (): number => maxLines - paragraphs.flat().length - footerLines.length;
  const minTableLines = formatTable(table, width, MIN_TABLE_LINES).length;
  const minWarningLines = Math.min(MIN_WARNING_LINES, formatWarnings(warnings, width, Infinity).length);
  while (paragraphs.length > 1 && countFreeLines() < minTableLines + minWarningLines) paragraphs.pop();
  const warningLines = formatWarnings(warnings, width, countFreeLines() - minTableLines);
  return {
    warnings: warningLines,
    result: [
      ...paragraphs.flat(),
      ...formatTable(table, width, countFreeLines() - warningLines.length),
      ...footerLines,
    ],
  };
}
