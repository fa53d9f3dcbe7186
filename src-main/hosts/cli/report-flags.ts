import { existsSync } from 'node:fs';
import { access, constants, mkdir } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { InvalidArgumentError, type Command } from 'commander';
import { InputError, isInputError, getErrorMessage, parseInput } from '../../util/errors';
import { writeAtomically } from '../../io/project/atomic-write';
import { PAPER_SIZES, reportDetailsSchema, type ReportDetails } from '../../io/project/report-details';
import type { Report } from '../../views/description';
import { createCover } from '../../views/cover';
import { renderCardPage, renderReportPage, renderSheetPage } from '../../views/html/render';
import { createReportCsvFiles, createReportWorkbook } from '../../views/outputs';
import { printInBrowser } from '../browser/print';
import { warn } from './output';

export interface ReportFlags extends Partial<ReportDetails> {
  out?: string;
  pdf?: boolean;
  sheetPlan?: string;
}

type FileContents = Record<string, Uint8Array | string>;

function parsePaper(text: string): string {
  const paper = PAPER_SIZES.find((size) => size.toLowerCase() === text.toLowerCase());
  if (!paper) throw new InvalidArgumentError(`Use ${PAPER_SIZES.join(' or ')}.`);
  return paper;
}

function parseReportDetails(
  { plantName, title, author, notes, paper }: ReportFlags,
  savedDetails?: ReportDetails,
): ReportDetails {
  const overrides = Object.entries({ plantName, title, author, notes, paper }).filter(
    ([, value]) => value !== undefined,
  );
  return parseInput(reportDetailsSchema, { ...savedDetails, ...Object.fromEntries(overrides) }, 'Report');
}

/** Runs before the command, so that an invalid flag does not waste a long run. */
async function validateReportFlags(flags: ReportFlags): Promise<void> {
  const { out, plantName, title, author, notes, paper, sheetPlan } = flags;
  parseReportDetails(flags);
  if (out === undefined) {
    if ((plantName ?? title ?? author ?? notes ?? paper ?? sheetPlan) !== undefined)
      throw new InputError('No report is written without --out. Add it, with a folder.');
    return;
  }
  try {
    await mkdir(out, { recursive: true });
    await access(out, constants.W_OK);
  } catch (error) {
    throw new InputError(`--out: "${out}" is read-only, or is not a folder. Choose another folder.`, { cause: error });
  }
}

export function addReportFlags(command: Command): Command {
  return command
    .option('--out <folder>', 'also write the report, any card, the workbook and CSV files there')
    .option('--plant-name <text>', 'to print on reports, sheets and cards')
    .option('--title <text>', 'of the report')
    .option('--author <text>', 'of the report')
    .option('--notes <text>', 'to print in the report')
    .option('--paper <size>', `${PAPER_SIZES.join(' or ')} (default: A4)`, parsePaper)
    .option('--no-pdf', 'write the report as HTML only')
    .hook('preAction', (self) => validateReportFlags(self.opts()));
}

/** Renders each of `pages` as PDF. If any fails, prints a warning and returns no files. */
async function renderPdfs(pages: Record<string, string>, outputDirectory: string): Promise<FileContents> {
  const names = Object.keys(pages).map((name) => name.replace(/html$/, 'pdf'));
  try {
    const pdfs = await Promise.all(Object.values(pages).map(printInBrowser));
    return Object.fromEntries(names.map((name, i) => [name, pdfs[i]]));
  } catch (error) {
    const stalePdfNotice = names.some((name) => existsSync(join(outputDirectory, name)))
      ? ' The PDF in that folder is from an earlier run.'
      : '';
    warn(
      `No PDF was made: ${getErrorMessage(error)} The HTML is written all the same, and any browser can print it.${stalePdfNotice}`,
    );
    return {};
  }
}

/** Writes `files`, continuing after a failed write, and then throws the first error. */
async function writeFiles(files: FileContents, outputDirectory: string): Promise<void> {
  const errorMessages: string[] = [];
  for (const [name, content] of Object.entries(files)) {
    const path = join(outputDirectory, name);
    // If `mkdir` fails, the subsequent write reports the cause.
    await mkdir(dirname(path), { recursive: true }).catch(() => {});
    await writeAtomically(path, content).catch((error) => {
      if (!isInputError(error)) throw error;
      errorMessages.push(error.message);
    });
  }
  const fileCount = Object.keys(files).length;
  if (errorMessages.length)
    throw new InputError(
      `${errorMessages[0]} ${fileCount - errorMessages.length} of the ${fileCount} files were written.`,
    );
  process.stderr.write(`Wrote ${fileCount} files to ${outputDirectory}\n`);
}

/**
 * With `--out`, writes a result in every export format. `stem` prefixes each file name, so that several commands can
 * share a directory.
 */
export async function writeReports(
  stem: string,
  flags: ReportFlags,
  buildReport: () => Report,
  savedDetails?: ReportDetails,
): Promise<void> {
  if (flags.out === undefined) return;
  const report = buildReport();
  const cover = createCover(parseReportDetails(flags, savedDetails), new Date());
  const workerFile = join(__dirname, 'worker.cjs');
  const pages = { [`${stem}-report.html`]: await renderReportPage(report, cover, workerFile) };
  if (report.sheet)
    pages[`${stem}-operator-sheet.html`] = await renderSheetPage(report, cover, workerFile, flags.sheetPlan);
  if (report.cards?.length)
    pages[`${stem}-${report.booklet ? 'booklet' : 'card'}.html`] = await renderCardPage(report, cover, workerFile);
  const [pdfs, workbookBytes] = await Promise.all([
    flags.pdf ? renderPdfs(pages, flags.out) : {},
    createReportWorkbook(report, cover),
  ]);
  const csvs = Object.entries(createReportCsvFiles(report, cover)).map(([path, text]) => [`${stem}-${path}`, text]);
  await writeFiles(
    { ...pages, ...pdfs, [`${stem}-workbook.xlsx`]: workbookBytes, ...Object.fromEntries(csvs) },
    flags.out,
  );
}
