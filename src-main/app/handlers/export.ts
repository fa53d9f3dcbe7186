// Every channel that delivers a file to the user, except the project file.
import { z } from 'zod';
import { describeGainOverLog } from '../../analyses/check/against-log';
import { getPlanDate, type NowResult } from '../../analyses/now/result';
import { ANALYSES, kindSchema } from '../../analyses/registry';
import { idSchema, planSchema } from '../../analyses/schemas';
import { ALL_MONTHS, runMonthlyPlaybooks, type MonthlyPlaybooksRequest } from '../../analyses/standing/make-standing';
import { formatMonthPlaybookName } from '../../analyses/standing/result';
import { exportStudyModel } from '../../analyses/study/export-model';
import { InputError, getErrorMessage } from '../../util/errors';
import { formatPlanCsv } from '../../io/plant/plan-file';
import { withOwnPlans } from '../../io/project/own-plans';
import { listChangedInputs, findCurrentCheck, getProjectInputs, type Project } from '../../io/project/project';
import { createCover, type Cover } from '../../views/cover';
import { defineChannel, textSchema } from '../channel';
import { sanitizeFileName } from '../contract/files';
import type { Delivery } from '../contract/state';
import type { Host } from '../host';
import type { OpenProject } from '../open-project';
import type { Workspace } from '../workspace';

const EXPORT_FORMATS = {
  report: { label: 'report', extension: 'html' },
  sheet: { label: 'operator sheet', extension: 'html' },
  card: { label: 'card', extension: 'html' },
  cardCsv: { label: 'card', extension: 'csv' },
  workbook: { label: 'workbook', extension: 'xlsx' },
  tables: { label: 'CSV files', extension: 'zip' },
};
type ExportFormat = keyof typeof EXPORT_FORMATS;

const exportFormatSchema = z.enum(Object.keys(EXPORT_FORMATS) as ExportFormat[]);
const pdfSchema = z.boolean().default(false);
export const yearSchema = z.int().min(1971).max(2200);
export const monthSchema = z.int().min(1).max(12);

/**
 * Returns the inputs of the monthly playbooks. They include the back-test's daily limits, so that the printed and the
 * back-tested playbooks are identical.
 */
export function getStandingInputs(project: Project): Pick<MonthlyPlaybooksRequest, 'inputs' | 'limits'> {
  return { inputs: getProjectInputs(project), limits: project.document.requests.backtest.limits };
}

/** Builds the cover of an export. The plant name defaults to the project name. */
function buildCover({ project, name }: OpenProject, madeAt: Date, changed?: string[], missing?: string[]): Cover {
  const { report } = project.document;
  return createCover({ ...report, plantName: report.plantName.trim() || name }, madeAt, changed, missing);
}

function deliverText(host: Host, name: string, text: string | Uint8Array): Promise<Delivery> {
  return host.deliver({ name: sanitizeFileName(name), base64: Buffer.from(text).toString('base64') });
}

/** Names the file "PROJECT - `subject` - `label`". If a PDF cannot be made, delivers the HTML, and `notice` says why. */
async function deliverExport(
  { open, host }: Workspace,
  base64: string,
  { product, pdf }: { product: ExportFormat; pdf: boolean },
  subject: string,
  label = EXPORT_FORMATS[product].label,
): Promise<{ delivery: Delivery; notice: string | null }> {
  let { extension } = EXPORT_FORMATS[product];
  let notice: string | null = null;
  if (pdf && extension === 'html') {
    try {
      base64 = Buffer.from(await host.printPdf(Buffer.from(base64, 'base64').toString())).toString('base64');
      extension = 'pdf';
    } catch (error) {
      notice = `No PDF was made: ${getErrorMessage(error)} You have the HTML in its place, and any browser can print it.`;
    }
  }
  const name = sanitizeFileName(`${open.name} - ${subject} - ${label}.${extension}`);
  return { delivery: await host.deliver({ name, base64 }), notice };
}

/** Returns `latest`, or for a card the earlier revision whose issue time is `planId`. */
function selectRevision(latest: NowResult, product: ExportFormat, planId?: string): NowResult {
  const revision = latest.revisions?.find(({ issue }) => String(issue.issuedMs) === planId);
  return revision && product.startsWith('card') ? revision : latest;
}

const playbookSelectionSchema = z.union([
  z.strictObject({ ownId: idSchema }),
  z.strictObject({ year: yearSchema, one: z.strictObject({ month: monthSchema, id: textSchema }).optional() }),
]);

export const exportChannels = {
  /** Delivers a file that the renderer generated. */
  'files.save': defineChannel({ name: textSchema, base64: z.base64() }, ({ host }, { name, base64 }) =>
    host.deliver({ name: sanitizeFileName(name), base64 }),
  ),
  'plan.save': defineChannel(
    { name: textSchema, plan: planSchema, stepMinutes: z.int().min(1).max(60) },
    ({ host }, { name, plan, stepMinutes }) => deliverText(host, `${name}.csv`, formatPlanCsv(plan, stepMinutes)),
  ),
  'study.exportModel': defineChannel(
    { format: z.enum(['mps', 'lp']) },
    async ({ open, runInteractiveTask, host }, { format }) => {
      const model = await exportStudyModel(open.getDisplayedResult('study').value, runInteractiveTask, format);
      return deliverText(host, `${open.name}.${format}`, model);
    },
  ),
  'export.save': defineChannel(
    { kind: kindSchema, product: exportFormatSchema, pdf: pdfSchema, planId: textSchema.optional() },
    async (workspace, { kind, planId, ...format }) => {
      const { open, runInteractiveTask, host } = workspace;
      const { document } = open.project;
      const { value, madeAt, basis, missing } = open.getDisplayedResult(kind);
      const { now, study, backtest } = { [kind]: open.displayedResults[kind] } as Project['results'];
      const plan = now && selectRevision(now.value, format.product, planId);
      const result = study ? withOwnPlans(study.value, document.ownPlans) : (plan ?? value);
      const base64 = await runInteractiveTask('makeExport', {
        kind,
        result,
        context: {
          headline: backtest && describeGainOverLog(backtest.value, findCurrentCheck(open.project)),
          pastHours: document.pastHours,
        },
        cover: buildCover(open, new Date(madeAt), listChangedInputs(kind, basis, document), missing),
        product: format.product,
        planId: plan ? undefined : planId,
        workerFile: host.workerFile,
      });
      const subject = plan?.issue
        ? `plan of ${getPlanDate(plan)}, revision ${plan.issue.revision}`
        : ANALYSES[kind].title;
      return deliverExport(workspace, base64, format, subject);
    },
  ),
  /** Exports a user-defined playbook, one monthly playbook, or all the monthly playbooks of a year. */
  'playbook.save': defineChannel(
    { which: playbookSelectionSchema, product: exportFormatSchema.exclude(['report', 'sheet']), pdf: pdfSchema },
    async (workspace, { which, ...format }) => {
      const { open, runInteractiveTask, compute, host } = workspace;
      const inputs = getStandingInputs(open.project);
      const options = { product: format.product, cover: buildCover(open, new Date()), workerFile: host.workerFile };
      if ('ownId' in which) {
        const ownPlan = open.project.document.ownPlans.find(({ id }) => id === which.ownId);
        if (!ownPlan?.playbook) throw new InputError('The project has no such playbook of your own. Choose another.');
        const base64 = await runInteractiveTask('exportOwnCard', { ...options, ...inputs, own: ownPlan });
        return deliverExport(workspace, base64, format, ownPlan.name);
      }
      const { year, one } = which;
      const months = one ? [one.month] : ALL_MONTHS;
      const result = await runMonthlyPlaybooks({ ...inputs, year, months }, one ? runInteractiveTask : compute);
      const base64 = await runInteractiveTask('exportStanding', { ...options, result, planId: one?.id });
      const entry = result.playbooks.find(({ id }) => id === one?.id);
      if (entry) return deliverExport(workspace, base64, format, formatMonthPlaybookName(entry).replace(':', ','));
      const label = format.product === 'card' ? 'booklet' : undefined;
      return deliverExport(workspace, base64, format, `playbooks for ${year}`, label);
    },
  ),
};
