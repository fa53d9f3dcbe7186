// Logged hours are stored in two parts, so that the document stays small: the latest month in `document.pastHours`, and all
// earlier hours in `project.archivedHours`, which an edit neither copies nor rewrites.
import { createHash } from 'node:crypto';
import { createSiteClock } from '../../analyses/now/site-clock';
import type { PastHour } from '../../analyses/yesterday/hours';
import { DAY_MS } from '../../util/time';
import type { ProjectDocument } from './document';

const RECENT_DAY_COUNT = 32;

interface LoggedHoursSource {
  document: ProjectDocument;
  archivedHours?: PastHour[];
}

export interface PartitionedHours {
  sections: Pick<ProjectDocument, 'pastHours' | 'archivedHoursId'>;
  archivedHours: PastHour[] | undefined;
}

/** Returns every logged hour in ascending order of time. */
export function listLoggedHours({ document, archivedHours = [] }: LoggedHoursSource): PastHour[] {
  return [...archivedHours, ...document.pastHours];
}

/** Splits `hours`, in ascending order of time, into the document's part and the archive. */
export function partitionHours(hours: readonly PastHour[]): PartitionedHours {
  const firstRecentIndex = hours.findIndex(
    ({ startMs }) => hours[hours.length - 1].startMs - startMs < RECENT_DAY_COUNT * DAY_MS,
  );
  const archivedHours = firstRecentIndex > 0 ? hours.slice(0, firstRecentIndex) : undefined;
  const archivedHoursId =
    archivedHours && createHash('sha256').update(JSON.stringify(archivedHours)).digest('hex').slice(0, 24);
  return { sections: { pastHours: hours.slice(firstRecentIndex), archivedHoursId }, archivedHours };
}

/** Returns the logged hours by calendar month (`YYYY-MM`) on the site's clock, in ascending order. */
export function groupHoursByMonth(project: LoggedHoursSource): Map<string, PastHour[]> {
  const clock = createSiteClock(project.document);
  const byMonth = new Map<string, PastHour[]>();
  let monthHours: PastHour[] = [];
  let monthEndMs = -Infinity;
  for (const hour of listLoggedHours(project)) {
    if (hour.startMs >= monthEndMs) {
      const month = clock.date(hour.startMs).slice(0, 7);
      const nextMonth = new Date(Date.parse(month) + 31 * DAY_MS).toISOString().slice(0, 7);
      monthEndMs = clock.instant(`${nextMonth}-01`);
      byMonth.set(month, (monthHours = []));
    }
    monthHours.push(hour);
  }
  return byMonth;
}
