// A report as a workbook or as CSV files.
import { formatPlanCsv } from '../io/plant/plan-file';
import { markTableSynthetic, formatTableCsv } from '../io/table-csv';
import { serializeWorkbook, type Worksheet } from '../io/write-workbook';
import { formatCardCsv, listCardWorksheets } from './card-files';
import type { Cover } from './cover';
import type { Report } from './description';
import { createWorkbookSummaryTable } from './summary';

function listWorksheets(report: Report, cover: Cover): Worksheet[] {
  const others = [...listCardWorksheets(report), ...report.worksheets()].map(({ name, table }) => ({
    name,
    table: markTableSynthetic(table, report.synthetic),
  }));
  return [{ name: 'Summary', table: createWorkbookSummaryTable(report, cover, others) }, ...others];
}

export function createReportWorkbook(report: Report, cover: Cover): Promise<Buffer> {
  return serializeWorkbook(listWorksheets(report, cover));
}

/**
 * Returns file contents by relative path: every worksheet, every plan and playbook in importable form, and the SAM
 * dispatch targets.
 */
export function createReportCsvFiles(report: Report, cover: Cover): Record<string, string> {
  const suffix = report.synthetic ? '-synthetic' : '';
  const toSlug = (name: string): string => name.toLowerCase().replace(/[^a-z\d.]+/g, '-');
  return Object.fromEntries([
    ...report.plans.map(({ id, plan, stepMinutes }) => [
      `plans/${toSlug(id)}${suffix}.csv`,
      formatPlanCsv(plan, stepMinutes),
    ]),
    ...(report.cards ?? []).map((card) => [
      `playbooks/${toSlug(card.id)}${suffix}.csv`,
      formatCardCsv(card, report, cover),
    ]),
    ...Object.entries(report.samTargets?.() ?? {}).map(([name, csv]) => [
      `sam-targets/${toSlug(name)}${suffix}.csv`,
      csv,
    ]),
    ...(report.samTargetsGuide ? [['sam-targets/README.txt', report.samTargetsGuide]] : []),
    ...listWorksheets(report, cover).map(({ name, table }) => [`tables/${toSlug(name)}.csv`, formatTableCsv(table)]),
  ]);
}
