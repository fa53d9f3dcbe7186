import { z } from 'zod';
import { idSchema } from '../../analyses/schemas';
import type { ImportTaskInput } from '../../io/project/import-tasks';
import type { Requests } from '../../analyses/registry';
import type { SeriesKind } from '../../io/project/series-codec';
import type { Workspace } from '../workspace';
import { correctedFilesShape, defineChannel, seriesKindSchema, type ValidatedInput } from '../channel';

const importShape = {
  series: seriesKindSchema,
  ...correctedFilesShape,
  /** True to replace the project's record, false to merge into it. */
  replace: z.boolean(),
};

/**
 * Builds the input of an import task. Files that are merged into a record inherit its site. Synthetic weather and its
 * site are always replaced.
 */
function createImportInput<K extends SeriesKind>(
  { open, files }: Workspace,
  kind: K,
  request: ValidatedInput<typeof importShape>,
): ImportTaskInput<K> {
  const { project } = open;
  const { site, requests } = project.document;
  const shouldReplace = request.replace || (kind === 'weather' && project.weather?.synthetic);
  const existing = shouldReplace ? undefined : (project[kind] as ImportTaskInput<K>['existing']);
  const projectSite = kind === 'prices' ? site && { utcOffsetHours: site.utcOffsetHours } : existing && site;
  return {
    files: request.files.map(({ id, corrections }) => ({ ...files.get(id), corrections })),
    corrections: { ...projectSite, ...request.corrections, kind },
    existing,
    savedSpecs: requests.check.headings,
  };
}

async function addFiles(workspace: Workspace, request: ValidatedInput<typeof importShape>): Promise<void> {
  const { open, runInteractiveTask } = workspace;
  const withSpecs = (headings: Requests['check']['headings']): Requests => {
    const { requests } = open.project.document;
    return { ...requests, check: { ...requests.check, headings } };
  };
  if (request.series === 'weather') {
    const order = createImportInput(workspace, 'weather', request);
    const { weather, site, savedSpecs } = await runInteractiveTask('addWeatherFiles', order);
    const { settings } = open.project.document;
    // `testFromYear` refers to the previous record, so it is reset when that record is replaced.
    const testFromYear = order.existing ? settings.testFromYear : null;
    const sections = { site, settings: { ...settings, testFromYear }, requests: withSpecs(savedSpecs) };
    return open.setRecord('adding weather', 'weather', weather, sections);
  }
  const { prices, currency, savedSpecs } = await runInteractiveTask(
    'addPriceFiles',
    createImportInput(workspace, 'prices', request),
  );
  const { settings, tariff } = open.project.document;
  open.setRecord('adding prices', 'prices', prices, {
    settings: { ...settings, priceSource: 'history' },
    tariff: { ...tariff, currency: currency ?? tariff.currency },
    requests: withSpecs(savedSpecs),
  });
}

export const importChannels = {
  'import.kinds': defineChannel({ fileIds: z.array(idSchema) }, ({ files, runInteractiveTask }, { fileIds }) =>
    runInteractiveTask(
      'detectFileKinds',
      fileIds.map((id) => files.get(id)),
    ),
  ),
  'import.preview': defineChannel(importShape, (workspace, request) =>
    workspace.runInteractiveTask('previewFiles', createImportInput(workspace, request.series, request)),
  ),
  'import.add': defineChannel(importShape, async (workspace, request) => {
    await addFiles(workspace, request);
    return workspace.state();
  }),
};
