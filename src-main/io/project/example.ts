import { createExampleInputs } from '../../analyses/inputs/example';
import { createDefaultDocument } from './document';
import { withSyntheticLog } from './log-tasks';
import type { Project } from './project';
import { assignRecordId } from './series-codec';

/** Builds the example project, with synthetic weather and a synthetic log. */
export function createExampleProject(): Project {
  const { weather, plant, tariff, site, settings } = createExampleInputs();
  const { id, record } = assignRecordId('weather', weather);
  const document = { ...createDefaultDocument(), plant, tariff, site, settings, weatherId: id };
  return withSyntheticLog({ document, weather: record, results: {} });
}
