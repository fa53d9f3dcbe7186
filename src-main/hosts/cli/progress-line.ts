import type { Progress } from '../../util/progress';
import { formatCell, formatNumber, toPercentCell } from '../../util/table';
import { isBrief } from './output';

/** Reports progress on stderr: one updating line on a TTY, and otherwise a line per 25%, in the full form only. */
export class ProgressLine {
  private logged = '';

  show(name: string, { fraction, stage, bestProfit, gap }: Progress): void {
    const details = [
      `${name}: ${formatNumber(Math.floor(100 * fraction))}%`,
      stage.charAt(0).toLowerCase() + stage.slice(1),
      ...(bestProfit === undefined ? [] : [`best ${formatNumber(bestProfit)}`]),
      ...(typeof gap === 'number' ? [`gap ${formatCell(toPercentCell(gap))}`] : []),
    ].join(', ');
    const quarter = `${name} ${Math.floor(4 * fraction)}`;
    if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${details.slice(0, process.stderr.columns - 1)}`);
    else if (!isBrief() && quarter !== this.logged && fraction > 0.25 && fraction < 1)
      process.stderr.write(`${details}\n`);
    this.logged = quarter;
  }

  /** Clears the line. Prints `message` only in the full form. */
  end(message?: string): void {
    process.stderr.write(`${process.stderr.isTTY ? '\r\x1b[K' : ''}${message && !isBrief() ? `${message}\n` : ''}`);
  }
}
