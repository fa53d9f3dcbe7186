// Parses exported files, independently of the code that wrote them.
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import readExcelFile from 'read-excel-file/node';

const ENTITIES = { amp: '&', lt: '<', gt: '>', quot: '"', '#39': "'" };

const stripHtml = (html) =>
  html.replace(/<[^>]*>/g, '').replace(/&(amp|lt|gt|quot|#39);/g, (_, name) => ENTITIES[name]);
const extractMain = (html) => /<main>(.*)<\/main>/s.exec(html)[1];

/** Returns the visible text of the page with scripts disabled. */
export const extractPageText = (html) => stripHtml(extractMain(html).replace(/<\/(p|dt|dd|td|th|h\d)>/g, ' '));
export const extractFrontPageText = (html) =>
  extractPageText(`<main>${/<section class="front".*?<\/section>/s.exec(html)[0]}</main>`);
export const countCharts = (html) => extractMain(html).split('<canvas').length - 1;

/** Returns the body cells of table `id`, or of all tables without `id`. */
export function extractHtmlRows(html, id) {
  const fragment = id ? new RegExp(`data-table="${id}".*?</div>`, 's').exec(html)[0] : extractMain(html);
  const rows = fragment
    .split('<tr')
    .map((row) => [...row.matchAll(/<td[^>]*>(.*?)<\/td>/gs)].map(([, cell]) => stripHtml(cell)));
  return rows.filter((cells) => cells.length > 0);
}

const toRecords = ([header, ...rows]) => rows.map((row) => Object.fromEntries(header.map((name, i) => [name, row[i]])));

/** Each sheet by name, as rows keyed by its header. */
export async function readWorkbookSheets(path) {
  const sheets = await readExcelFile(path, { trim: false });
  return Object.fromEntries(sheets.map(({ sheet, data }) => [sheet, toRecords(data)]));
}

export const readCsvRecords = (path) =>
  toRecords(Papa.parse(readFileSync(path, 'utf8'), { skipEmptyLines: true }).data);

export const formatInteger = (value) => Math.round(value).toLocaleString('en-US');

/** For `skipIf`: returns true, and logs the reason, if `program` is not installed. */
export function isProgramMissing(program, flag, testName) {
  const isMissing = spawnSync(program, [flag]).error !== undefined;
  if (isMissing) console.warn(`Skipping ${testName}: ${program} is not installed.`);
  return isMissing;
}

/** Uses Poppler to return each page's text lines, each image's resolution, and the paper size. */
export function readPdfContents(path) {
  const runProgram = (program, ...args) => execFileSync(program, args, { encoding: 'utf8', stdio: 'pipe' });
  const pictures = runProgram('pdfimages', '-list', path)
    .split('\n')
    .map((line) => line.trim().split(/\s+/))
    .filter((fields) => fields[2] === 'image');
  return {
    pages: runProgram('pdftotext', '-layout', path, '-')
      .split('\f')
      .slice(0, -1)
      .map((page) => page.split('\n').filter((line) => line.trim())),
    pictures: pictures.map((fields) => ({ page: Number(fields[0]), dotsPerInch: Number(fields[12]) })),
    paper: /Page size:.*\((\w+)\)/.exec(runProgram('pdfinfo', path))[1].toLowerCase(),
  };
}
