// Exports a report's playbooks as worksheets and CSV files.
import type { Card } from '../analyses/outcomes/card';
import { createCardNotesTable, createPlaybookOrdersTable } from '../analyses/outcomes/card-tables';
import { InputError } from '../util/errors';
import { formatPlaybookCsv } from '../io/plant/playbook-file';
import type { Worksheet } from '../io/write-workbook';
import type { Cover } from './cover';
import type { Report } from './description';

/** Returns the card `id`. Without `id`, returns all cards of a booklet, and otherwise the first. */
export function selectReportCards({ cards = [], booklet }: Report, id?: string): Card[] {
  if (cards.length === 0) throw new InputError('This result has no playbook, so it has no card.');
  if (id === undefined) return booklet ? cards : cards.slice(0, 1);
  const card = cards.find((candidate) => candidate.id === id);
  if (card) return [card];
  throw new InputError(
    `There is no playbook "${id}". Choose one of ${cards.map((candidate) => candidate.id).join(', ')}.`,
  );
}

export function listCardWorksheets({ cards = [] }: Report): Worksheet[] {
  if (cards.length === 0) return [];
  const getSheetName = ({ id }: Card, i: number): string =>
    id === 'playbook' || cards.length === 1 ? 'Playbook' : `Playbook ${/^[\w-]{1,22}$/.test(id) ? id : i + 1}`;
  return [
    ...cards.map((card, i) => ({ name: getSheetName(card, i), table: createPlaybookOrdersTable(card) })),
    { name: 'Playbook notes', table: createCardNotesTable(cards) },
  ];
}

export function formatCardCsv(card: Card, report: Report, cover: Cover): string {
  return formatPlaybookCsv(card, [
    ['Plant', [cover.plantName.trim(), report.setting].filter(Boolean).join(': ')],
    ...(report.synthetic ? [['Weather', 'Synthetic: made by a generator, not measured.'] as [string, string]] : []),
    ...[...cover.resultWarnings, ...report.doubts].map((text): [string, string] => ['Warning', text]),
  ]);
}
