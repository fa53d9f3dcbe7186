import { zipSync } from 'fflate';
import { recordInputs, type Inputs } from '../analyses/inputs/inputs';
import { createPlantCard, type NamedPlaybook } from '../analyses/outcomes/card-for-plant';
import type { MonthlyPlaybooksResult } from '../analyses/standing/result';
import { buildOwnPlaybookView, buildMonthlyPlaybooksView } from '../analyses/standing/view';
import type { View } from '../analyses/outcomes/view';
import { buildView, type ViewContext } from '../analyses/views';
import type { OperatingLimit } from '../model/limits';
import type { AnalysisKind, ResultOf } from '../analyses/registry';
import { formatCardCsv, selectReportCards } from './card-files';
import type { Cover } from './cover';
import { createReport } from './create-report';
import { renderCardPage, renderReportPage, renderSheetPage } from './html/render';
import { createReportCsvFiles, createReportWorkbook } from './outputs';

export interface ExportOptions {
  cover: Cover;
  workerFile: string;
  /** `tables` is a zip of CSV files. */
  product: 'report' | 'sheet' | 'card' | 'cardCsv' | 'workbook' | 'tables';
  planId?: string;
}

export interface ExportRequest extends ExportOptions {
  kind: AnalysisKind;
  result: ResultOf<AnalysisKind>;
  context: ViewContext;
}

/** Returns the content of `product` as base64. A report, a sheet or a card is HTML. */
async function renderExport(view: View, { cover, workerFile, product, planId }: ExportOptions): Promise<string> {
  const report = createReport(view);
  const renderers = {
    report: () => renderReportPage(report, cover, workerFile),
    sheet: () => renderSheetPage(report, cover, workerFile, planId),
    card: () => renderCardPage(report, cover, workerFile, planId),
    cardCsv: () => formatCardCsv(selectReportCards(report, planId)[0], report, cover),
    workbook: () => createReportWorkbook(report, cover),
    tables: () =>
      zipSync(
        Object.fromEntries(
          Object.entries(createReportCsvFiles(report, cover)).map(([path, text]) => [path, Buffer.from(text)]),
        ),
      ),
  };
  return Buffer.from(await renderers[product]()).toString('base64');
}

type OwnCardRequest = { inputs: Inputs; limits: readonly OperatingLimit[]; own: NamedPlaybook };

export const REPORT_TASKS = {
  makeExport: ({ kind, result, context, ...options }: ExportRequest) =>
    renderExport(buildView(kind, result, context), options),
  exportStanding: ({ result, ...options }: ExportOptions & { result: MonthlyPlaybooksResult }) =>
    renderExport(buildMonthlyPlaybooksView(result), options),
  exportOwnCard: ({ inputs, limits, own, ...options }: ExportOptions & OwnCardRequest) =>
    renderExport(
      buildOwnPlaybookView(recordInputs(inputs), createPlantCard(recordInputs(inputs), limits, own)),
      options,
    ),
};
