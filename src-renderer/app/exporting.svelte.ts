import type { AnalysisKind } from '../../src-main/app/contract';

export interface ExportTarget {
  kind: AnalysisKind;
  /** The plan that is preselected for the operator's sheet. */
  planId?: string;
}

class ExportState {
  /** The target of the export dialog, or null while it is closed. */
  exportRequest = $state<ExportTarget | null>(null);
  /** Returns the target of the current screen's export button. */
  onScreen: (() => ExportTarget | undefined) | undefined;
}

export const exportState = new ExportState();
