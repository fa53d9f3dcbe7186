// A view, resolved for the HTML report and the workbook.
import type { Card } from '../analyses/outcomes/card';
import type { OperatorSheet } from '../analyses/outcomes/operator-sheet';
import type { PlanFile } from '../analyses/outcomes/view';
import type { FlatBlock } from '../util/blocks';
import type { Table } from '../util/table';
import type { Worksheet } from '../io/write-workbook';

export interface ReportSection {
  title: string;
  blocks: FlatBlock[];
}

export interface Report {
  /** Such as `Back-test`. */
  kind: string;
  /** The default title. */
  title: string;
  /** The plant and the site, in one line. */
  setting: string;
  synthetic: boolean;
  version: string;
  /** Validation warnings about the inputs. Every export begins with them. */
  doubts: string[];
  /** For a dated plan: its revision, its time of issue and its assumed weather. */
  issue?: string[];
  /** The front page, which must be self-contained. Its text and metrics are also the workbook's summary. */
  front: FlatBlock[];
  /** Every playbook of the result. The first follows page one, and is the card that is exported unless another is named. */
  cards?: Card[];
  /** Whether the cards are exported together. */
  booklet?: boolean;
  sections: ReportSection[];
  /** Creates the tables of the workbook and the CSV files. It is lazy because some are large. */
  worksheets(): Worksheet[];
  plans: PlanFile[];
  /** Set-points that were followed, as files of SAM's dispatch targets, by their names without an extension. */
  samTargets?(): Record<string, string>;
  /** Instructions for running the targets in SAM. */
  samTargetsGuide?: string;
  /** Absent where the result has no plan to follow. Without an id, it is for the plan that the report is about. */
  sheet?(planId?: string): OperatorSheet;
}

/** Returns a block for each table that has rows. */
export function toTableBlocks(...list: (Table | null)[]): FlatBlock[] {
  return list.flatMap((table) => (table?.rows.length ? [{ table }] : []));
}

/** Returns a worksheet for each table that has rows. */
export function toWorksheets(tablesByName: Record<string, Table | null>): Worksheet[] {
  return Object.entries(tablesByName).flatMap(([name, table]) => (table?.rows.length ? [{ name, table }] : []));
}
