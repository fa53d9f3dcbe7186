// The layout of a result as a tree of blocks, which the screen, the report, the workbook and the terminal all render.
import type { Chart, Color, Series } from './chart';
import { formatCell, formatMoney, formatNumber, toPercentCell, type Table } from './table';

/** `terminal` is the command line's full form, and `brief` its short one. */
export type Target = 'screen' | 'report' | 'workbook' | 'terminal' | 'brief';

export interface Stat {
  label: string;
  /** One value, or two for a range. */
  values: number[];
  /** The currency, `%` for a fraction, or with `physical` a unit such as `MWh`. */
  unit: string;
  physical?: boolean;
  note?: string;
}

export interface TextBlock {
  text: string;
  tone?: 'lead' | 'warning' | 'note';
}

export interface TableBlock {
  table: Table;
  /** The name of its worksheet, of at most 31 characters. Without one it is not in the workbook. */
  sheet?: string;
  /** Marks the one table of the brief form, and names the columns that the form omits. */
  brief?: true | RegExp;
  /** Swatches for the screen, by the text of a heading or a cell. */
  colors?: Record<string, Color>;
}

export interface ChartBlock {
  /** Called only where the chart is drawn. */
  chart: () => Chart;
  /** Safe in a file name. */
  id: string;
  title: string;
  note?: string;
  /** In pixels, on a screen and on a report's page of 680. */
  height: number;
  reportHeight?: number;
  /** On the screen, called with the data point nearest to a click. */
  onPick?: (series: Series, index: number) => void;
}

export type LeafBlock =
  TextBlock | TableBlock | ChartBlock | { stats: Stat[] } | { facts: [label: string, text: string][] };

/** A one-sentence conclusion with its supporting blocks. The brief form includes every finding and its text. */
export interface FindingBlock {
  finding: string;
  color: Color;
  /** The region's accessible name. The default is `Finding`. */
  label?: string;
  /** The name of a screen's snippet to show beside the sentence. */
  action?: string;
  blocks?: Blocks;
}

/** Alternatives of which the screen shows one at a time. */
export interface ChoiceBlock {
  /** The control's label. */
  choice: string;
  control: 'tabs' | 'segments' | 'select' | 'stepper';
  options: { label: string; blocks: () => Blocks }[];
  /** The option that the screen opens on. The default is 0. */
  initialIndex?: number;
  /** Other targets show every option, unless this limits them to the initial one. */
  initialOnly?: boolean;
  /** Buttons that select an option by its index. */
  shortcuts?: Record<string, number>;
}

export type Block =
  | LeafBlock
  | FindingBlock
  | ChoiceBlock
  /** Side by side. */
  | { pair: [Block, Block] }
  /** One card on the screen, or with `folded` a disclosure whose initial state is `open`. */
  | { group: Blocks; title?: string; note?: string; folded?: boolean; open?: boolean }
  /** Built only for these targets. */
  | { only: Target[]; blocks: () => Blocks }
  /** The name of a screen's snippet, for a control. Other targets skip it. */
  | { slot: string };

/** Falsy entries and tables without rows are skipped, so that a view can list blocks conditionally. */
export type Blocks = readonly (Block | false | null | undefined | 0 | '')[];

export const showOnly = (targets: Target[], blocks: () => Blocks): Block => ({ only: targets, blocks });

export const createWarningBlocks = (warnings: readonly string[]): TextBlock[] =>
  warnings.map((text) => ({ text, tone: 'warning' }));

/** Returns the non-empty `texts` as a labelled list in the report and the workbook, and as paragraphs elsewhere. */
export function createFactBlocks(texts: Record<string, string | false | null | undefined>): Block[] {
  const facts = Object.entries(texts).filter((entry): entry is [string, string] => Boolean(entry[1]));
  return [
    showOnly(['report', 'workbook'], () => [facts.length > 0 && { facts }]),
    showOnly(['screen', 'terminal', 'brief'], () => facts.map(([, text]) => ({ text }))),
  ];
}

/** Returns the blocks of one level of the tree that `target` shows. */
export function selectBlocks(blocks: Blocks, target: Target): Exclude<Block, { only: Target[] }>[] {
  return blocks.flatMap((block) => {
    if (!block || ('table' in block && block.table.rows.length === 0)) return [];
    if ('only' in block) return block.only.includes(target) ? selectBlocks(block.blocks(), target) : [];
    return block;
  });
}

export type FlatBlock = LeafBlock | { pair: [LeafBlock, LeafBlock] };

/** Returns the tree as a list, for a target without controls. Only a report keeps pairs. */
export function flattenBlocks(blocks: Blocks, target: Target): FlatBlock[] {
  const flatten = (children: Blocks = []): FlatBlock[] => flattenBlocks(children, target);
  return selectBlocks(blocks, target).flatMap((block): FlatBlock[] => {
    if ('slot' in block) return [];
    if ('finding' in block) return [{ text: block.finding, tone: 'lead' }, ...flatten(block.blocks)];
    if ('group' in block) return flatten(block.group);
    if ('choice' in block) {
      const { options, initialOnly, initialIndex = 0 } = block;
      return (initialOnly ? [options[initialIndex]] : options).flatMap((option) => flatten(option.blocks()));
    }
    if (!('pair' in block)) return [block];
    const children = flatten(block.pair) as LeafBlock[];
    const isPaired = children.length === 2 && ['chart', 'table'].some((key) => children.every((child) => key in child));
    return isPaired && target === 'report' ? [{ pair: [children[0], children[1]] }] : children;
  });
}

/** Returns the text of each of a stat's values. */
export function formatStatValues({ values, unit, physical }: Stat): string[] {
  return values.map((value) =>
    unit === '%'
      ? formatCell(toPercentCell(value))
      : physical
        ? `${formatNumber(value)} ${unit}`.trim()
        : formatMoney(value, unit),
  );
}
