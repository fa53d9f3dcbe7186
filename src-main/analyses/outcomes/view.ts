// The view model of a result, which the screen, the report, the workbook and the terminal all render.
import type { Blocks } from '../../util/blocks';
import type { Cell, Table } from '../../util/table';
import type { Plan } from '../../model/plan';
import type { RecordedInputs } from '../inputs/inputs';
import type { Settings } from '../inputs/settings';
import type { Card } from './card';
import type { OperatorSheet } from './operator-sheet';

/** A run from a thermal file has no site and no weather. */
export type RunInputs = Omit<RecordedInputs, 'site'> & Partial<Pick<RecordedInputs, 'site'>>;

export type SettingRow = [label: string, value: Cell, unit?: string];

/** The data needed to reproduce the run. The report and the workbook end with it. */
export interface Provenance {
  inputs: RunInputs;
  /** The analysis and request whose `selectInputs` gives the settings to list. */
  analysis: 'study' | 'now' | 'backtest' | 'yield' | 'risk' | 'whatIf' | 'check';
  request?: object;
  /** Further settings to omit. */
  omittedSettings?: (keyof Settings)[];
  /** Settings that only this analysis has. */
  rows?: SettingRow[];
  limits?: Table;
  /** Tables of solver termination status. */
  tables?: Table[];
}

export interface Section {
  title: string;
  /** The tab of the screen that shows it. Sections without one follow the front blocks. */
  tab?: string;
  blocks: Blocks;
}

export interface PlanFile {
  id: string;
  plan: Plan;
  stepMinutes: number;
}

/** Set-points that were followed, to export as one file of SAM's dispatch targets. */
export interface FollowedPlan {
  /** The file's name, without an extension. */
  name: string;
  runs: { startMs: number; plan: Plan }[];
}

export interface View {
  /** Such as `Back-test`. */
  kind: string;
  /** The report's default title. */
  title: string;
  provenance: Provenance;
  /** For a plan of real days: its revision, its time of issue and its assumed weather. Its report omits the provenance. */
  issue?: string[];
  /** The top of the screen, page one of the report and the workbook's summary. It must stand alone. */
  front: Blocks;
  sections: Section[];
  /** What `--full` adds to the brief form, such as `the months and the losses`. */
  fullFormContents: string;
  /** Replaces the brief form's last line, which says how to get the rest. */
  briefHint?: string;
  /** Set if no metric depends on the tariff's prices. */
  omitPriceWarning?: boolean;
  /** Every playbook of the result. The first follows page one, and is the card that is exported by default. */
  cards?(): Card[];
  /** Whether the cards are exported together. */
  booklet?: boolean;
  plans?: PlanFile[];
  samTargets?(): { plans: FollowedPlan[]; hasStorageReserve: boolean };
  /** Absent where the result has no fixed plan. Without an id, it is for the leading plan. */
  sheet?(planId?: string): OperatorSheet;
}

/** The part of a view that the screen and the terminal render. */
export type PrintableView = Pick<View, 'front' | 'sections' | 'fullFormContents' | 'briefHint'>;

/** Returns the blocks of one tab of the screen. Without `tab`, the front blocks and the sections that name none. */
export function listTabBlocks({ front, sections }: PrintableView, tab?: string): Blocks {
  return [...(tab ? [] : front), ...sections.flatMap((section) => (section.tab === tab ? section.blocks : []))];
}
