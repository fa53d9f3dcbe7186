import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toNumberCell } from '../../src-main/util/table';
import { formatBrief } from '../../src-main/hosts/cli/brief-lines';
import { formatTable, wrapText } from '../../src-main/hosts/cli/text-layout';

const table = {
  id: 'profit',
  title: 'Profit',
  columns: [{ label: 'Policy' }, { label: 'Mean profit', unit: 'IDR' }, { label: 'Forced stops' }],
  rows: [
    ['How we ran the plant last year', toNumberCell(123_456_789_012), toNumberCell(3)],
    ['Rule', toNumberCell(5), null],
    ['Playbook', toNumberCell(6), toNumberCell(0)],
    ['Perfect', toNumberCell(7), toNumberCell(0)],
  ],
};

test('wrapping keeps every character, in order and within the width', () => {
  fc.assert(
    fc.property(fc.string({ maxLength: 200 }), fc.integer({ min: 2, max: 30 }), (text, width) => {
      const lines = wrapText(text, width);
      expect(lines.join('').replaceAll(' ', '')).toBe(text.replaceAll(' ', ''));
      expect(lines.filter((line) => line.length > width)).toEqual([]);
    }),
    { seed: 1 },
  );
  expect(wrapText('Start the turbine at 06:30.', 17)).toEqual(['Start the turbine', 'at 06:30.']);
});

test('a narrow table wraps its headers, then its text cells, and never a number', () => {
  expect(formatTable(table, 45, 40).slice(0, 6)).toEqual([
    'Profit',
    '                          Mean profit  Forced',
    'Policy                          (IDR)   stops',
    '--------------------  ---------------  ------',
    'How we ran the plant  123,456,789,012       3',
    'last year',
  ]);
});

test('a wide character takes two columns', () => {
  expect(wrapText('太阳能热发电站', 7)).toEqual(['太阳能', '热发电', '站']);
  const rows = [
    ['太阳能', toNumberCell(1)],
    ['Rule', toNumberCell(2)],
  ];
  const lines = formatTable({ title: 'Profit', columns: [{ label: 'Name' }, { label: 'N' }], rows });
  expect(lines.slice(3)).toEqual(['太阳能  1', 'Rule    2']);
});

test('a truncated table counts its omitted rows and columns', () => {
  const lines = formatTable(table, 36, 8);
  expect(lines).toHaveLength(8);
  expect(lines.at(-1)).toBe('… and 2 more rows and 1 more column');
  expect(formatTable(table, 80, 7).at(-1)).toMatch(/^Perfect/);
});

const brief = { answer: ['The answer.', 'Its basis. '.repeat(30)], table, rest: 'Add --full for the rest.' };

test('the brief form stays within maxLines, and mentions --full when warnings are truncated', () => {
  const warnings = fc.array(fc.lorem({ mode: 'sentences', maxCount: 8 }), { minLength: 1, maxLength: 60 });
  fc.assert(
    fc.property(warnings, fc.integer({ min: 39, max: 99 }), (texts, width) => {
      const lines = formatBrief(brief, texts, width, 34);
      expect(lines.warnings.length + lines.result.length).toBeLessThanOrEqual(34);
      expect(lines.result[0]).toBe('The answer.');
      const warningText = lines.warnings.join('').replaceAll(' ', '');
      const isComplete = texts.every((text) => warningText.includes(text.replaceAll(' ', '')));
      expect(warningText.includes('Add--full')).toBe(!isComplete);
    }),
    { seed: 1, numRuns: 40 },
  );
});

test('similar warnings are grouped, so that a different warning is still shown', () => {
  const gapWarnings = Array.from(
    { length: 30 },
    (_, i) => `site ${1990 + i}.csv: ${i + 2} hours are missing. They were filled.`,
  );
  expect(formatBrief(brief, [...gapWarnings, 'The wind is too strong. Check its unit.'], 99, 38).warnings).toEqual([
    'warning: (1 of 30 alike) site 1990.csv: 2 hours are missing. They were filled.',
    'warning: The wind is too strong. Check its unit.',
    'Add --full to read every warning whole.',
    '',
  ]);
});
