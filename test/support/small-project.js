import { recordInputs } from '../../src-main/analyses/inputs/inputs';
import { prepareWindows } from '../../src-main/analyses/study/prepare';
import { createFilledArray } from '../../src-main/util/numbers';
import { createDefaultDocument } from '../../src-main/io/project/document';
import { createDocumentSnapshot, getProjectInputs } from '../../src-main/io/project/project';
import { assignRecordId } from '../../src-main/io/project/series-codec';
import { generateSyntheticWeather } from '../../src-main/weather/synthetic';
import { FILE_SITE } from './weather-files';

export const createConstantPlan = (steps) => ({
  receiverMW: createFilledArray(steps, 700),
  cycleMW: createFilledArray(steps, 200.1),
});

/** Returns a project with two synthetic years and a study result that holds one stub plan. */
export function createSmallProject() {
  const weather = assignRecordId('weather', generateSyntheticWeather(FILE_SITE, 2020, 2021, 3));
  const document = { ...createDefaultDocument(), site: FILE_SITE, weatherId: weather.id };
  const project = { document, weather: weather.record, results: {} };
  const inputs = getProjectInputs(project);
  const plans = [{ id: 'h3', name: 'Typical day', plan: createConstantPlan(96), seconds: 0.1, origin: 'Made up.' }];
  const value = { inputs: recordInputs(inputs), windows: prepareWindows(inputs), plans, unfinished: [] };
  const study = { id: 'first', madeAt: '2026-01-02T03:04:05.000Z', basis: createDocumentSnapshot(document), value };
  return { ...project, results: { study } };
}
