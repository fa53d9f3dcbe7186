import { Option, type Command } from 'commander';
import { formatValidationWarning } from '../../analyses/inputs/plausibility';
import { clamp } from '../../util/numbers';
import type { Table } from '../../util/table';
import type { ValidationWarning } from '../../weather/plausibility/validation-warnings';
import { formatBrief, type Brief } from './brief-lines';
import { formatTable } from './text-layout';

const MAX_LINES = 40;
/** Lines reserved for reporting the written files and, with `--out`, a PDF failure. */
const RESERVED_LINES = { default: 2, out: 6 };
const WIDTH = { min: 40, default: 80, max: 100 };

let brief = false;
let maxLines = MAX_LINES;
/** Warnings are buffered when they share a terminal with the brief form, so that both fit on one screen. */
let deferredWarnings: string[] | undefined;

/** Returns whether this run prints the brief form. Always false with `--json`. */
export const isBrief = (): boolean => brief;

/** Adds `--brief` and `--full`. The default is brief on a TTY, and full otherwise. */
export function addFormFlags(command: Command): Command {
  return command
    .addOption(new Option('--brief', 'print the answer and one table (default in a terminal)').conflicts('full'))
    .option('--full', 'print every table (default in a pipe or a file)')
    .hook('preAction', (self) => {
      const flags = self.opts();
      brief = !flags.json && !flags.full && Boolean(flags.brief ?? process.stdout.isTTY);
      maxLines = MAX_LINES - RESERVED_LINES[flags.out === undefined ? 'default' : 'out'];
      deferredWarnings = brief && process.stderr.isTTY ? [] : undefined;
    });
}

/** One column less than the terminal's width, because the Windows console adds an empty line after a full one. */
const getBriefWidth = (): number => clamp(process.stdout.columns || WIDTH.default, WIDTH.min, WIDTH.max) - 1;

/** Windows PowerShell 5.1 decodes piped output with the OEM code page, so JSON is written in ASCII. */
const escapeNonAscii = (json: string): string =>
  json.replace(/[\u007f-\uffff]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);

let pendingJson: { warnings?: readonly string[] } | undefined;

/** Defers the document to `flushOutput`, so that its `warnings` also hold those of later steps, such as an export. */
export function printJson(document: object): void {
  pendingJson = document;
}

export function printLine(text = ''): void {
  process.stdout.write(`${text}\n`);
}

const allWarnings: string[] = [];

export function warn(message: string): void {
  allWarnings.push(message);
  if (deferredWarnings) deferredWarnings.push(message);
  else process.stderr.write(`warning: ${message}\n`);
}

/** Ends a command, even a failed one: prints the warnings deferred for a brief form, and the JSON with every warning. */
export function flushOutput(): void {
  const pendingWarnings = deferredWarnings ?? [];
  deferredWarnings = undefined;
  pendingWarnings.forEach(warn);
  if (!pendingJson) return;
  const warnings = [...new Set([...(pendingJson.warnings ?? []), ...allWarnings])];
  printLine(escapeNonAscii(JSON.stringify({ ...pendingJson, warnings }, null, 2)));
  pendingJson = undefined;
}

/**
 * Prints `validationWarnings`, except those that a file reader has already reported with a more specific suggested fix.
 */
export function printValidationWarnings(validationWarnings: readonly ValidationWarning[]): void {
  for (const validationWarning of validationWarnings) {
    // A reader's warning has the file name in place of the finding's prefix, so the prefix is not compared.
    const findingText = validationWarning.finding.replace(/^[^.]*?: /, '');
    if (!allWarnings.some((message) => message.includes(findingText))) warn(formatValidationWarning(validationWarning));
  }
}

export function printTable(table: Table): void {
  printLine([...formatTable(table), ...(table.note ? [table.note] : []), ''].join('\n'));
}

export function printBrief(brief: Brief): void {
  const { warnings, result } = formatBrief(brief, deferredWarnings ?? [], getBriefWidth(), maxLines);
  deferredWarnings = undefined;
  if (warnings.length > 0) process.stderr.write(`${warnings.join('\n')}\n`);
  printLine(result.join('\n'));
}
