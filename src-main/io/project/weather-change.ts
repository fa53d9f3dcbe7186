// The edit that stores a recomputed weather record.
import type { WeatherRecord } from '../../weather/series';
import type { ProjectDocument } from './document';
import type { Project } from './project';
import { assignRecordId, type IdentifiedRecord } from './series-codec';

/** Changes to the document and the records, applied as one undo step. */
export interface ProjectChange {
  sections: Partial<ProjectDocument>;
  records: Omit<Project, 'document' | 'results'>;
}

/** Returns undefined if `after` equals `before`, whose id then stays valid for results. */
export function identifyIfChanged(
  before: WeatherRecord | undefined,
  after: WeatherRecord,
): IdentifiedRecord<'weather'> | undefined {
  if (after === before) return undefined;
  const identified = assignRecordId('weather', after);
  return before && assignRecordId('weather', before).id === identified.id ? undefined : identified;
}

/** If `after` has no segment, the weather and its site are removed. */
export function buildWeatherChange(before: WeatherRecord | undefined, after: WeatherRecord | undefined): ProjectChange {
  if (!after?.segments.length) return { sections: { weatherId: null, site: null }, records: { weather: undefined } };
  const changed = identifyIfChanged(before, after);
  return changed
    ? { sections: { weatherId: changed.id }, records: { weather: changed.record } }
    : { sections: {}, records: {} };
}
