import {
  SET_NAMES,
  SET_TITLES,
  getSetWindows,
  type SetName,
  type StudyWindows,
} from '../../src-main/analyses/study/result';
import { MONTH_NAMES } from '../../src-main/util/time';

export interface Option<T> {
  value: T;
  label: string;
}

/** Props of a single-choice control. */
export interface ChoiceProps<T> {
  label: string;
  value: T;
  options: readonly Option<T>[];
  help?: string;
  /** Keeps the label for screen readers only. */
  bare?: boolean;
  onchange: (value: T) => void;
}

/** Converts a value-to-label record to options. */
export function toSelectOptions<T extends string>(labels: Record<T, string>): Option<T>[] {
  return Object.entries<string>(labels).map(([value, label]) => ({ value: value as T, label }));
}

export const MONTH_OPTIONS: Option<number>[] = MONTH_NAMES.map((label, i) => ({ value: i + 1, label }));

/** Returns an option for each non-empty window set, labelled with its window count. */
export function listWindowSetOptions(windows: StudyWindows): Option<SetName>[] {
  return SET_NAMES.flatMap((value) => {
    const count = getSetWindows(windows, value).length;
    return count > 0 ? [{ value, label: `${SET_TITLES[value]} (${count})` }] : [];
  });
}
