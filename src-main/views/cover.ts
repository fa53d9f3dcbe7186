import { HYBRID_RULES, HYBRID_RULES_WARNING } from '../analyses/hybrid-rules';
import { formatIsoDate } from '../util/time';
import type { ReportDetails } from '../io/project/report-details';
import type { Report } from './description';

/** The metadata of an export. */
export interface Cover extends ReportDetails {
  /** The date of the run, in the user's time zone. */
  date: string;
  /** Empty unless the result is stale or partial. */
  resultWarnings: string[];
}

export const formatPartialWarning = (missing: readonly string[]): string =>
  `These results are partial. Not finished: ${missing.join('; ')}.`;

const formatStaleWarning = (changed: readonly string[]): string =>
  changed.includes(HYBRID_RULES)
    ? HYBRID_RULES_WARNING
    : `The project was changed after this run (${changed.join(', ')}). All here is as it was run.`;

/** `changed` names the inputs that were changed in the project after the run, and `missing` the parts that it did not finish. */
export function createCover(
  details: ReportDetails,
  madeAt: Date,
  changed: readonly string[] = [],
  missing: readonly string[] = [],
): Cover {
  return {
    ...details,
    date: formatIsoDate(madeAt.getTime(), -madeAt.getTimezoneOffset() / 60),
    resultWarnings: [
      ...(missing.length ? [formatPartialWarning(missing)] : []),
      ...(changed.length ? [formatStaleWarning(changed)] : []),
    ],
  };
}

export const getReportTitle = (report: Report, cover: Cover): string => cover.title.trim() || report.title;
