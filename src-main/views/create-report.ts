import type { View } from '../analyses/outcomes/view';
import { createWarningBlocks, flattenBlocks } from '../util/blocks';
import { formatSamTargetsCsv, formatSamTargetsGuide } from '../io/plant/sam-targets';
import { createPlantModel } from '../model/plant-model';
import type { Report } from './description';
import {
  listInputWorksheets,
  listDefaultTariffWarnings,
  createProvenanceSection,
  createReportMetadata,
  listUnusedSettings,
} from './provenance';

/** Resolves a view for the report and the workbook, and appends its provenance. */
export function createReport(view: View): Report {
  const { provenance, front, sections } = view;
  const { inputs, analysis, request, omittedSettings = [], tables = [] } = provenance;
  const { plant, settings, site } = inputs;
  const run = { ...provenance, unused: [...listUnusedSettings(analysis, request, settings), ...omittedSettings] };
  const targets = view.samTargets?.();
  const reportSections = sections.map(({ title, blocks }) => ({ title, blocks: flattenBlocks(blocks, 'report') }));
  return {
    ...view,
    ...createReportMetadata(inputs),
    front: [
      ...flattenBlocks(front, 'report'),
      ...createWarningBlocks(view.omitPriceWarning ? [] : listDefaultTariffWarnings(inputs)),
    ],
    sections: [
      ...reportSections.filter(({ blocks }) => blocks.length > 0),
      ...(view.issue ? [] : [createProvenanceSection(run, ...tables)]),
    ],
    worksheets: () => [
      ...flattenBlocks([...front, ...sections.flatMap(({ blocks }) => blocks)], 'workbook').flatMap((block) =>
        'table' in block && block.sheet ? { name: block.sheet, table: block.table } : [],
      ),
      ...listInputWorksheets(run),
    ],
    cards: view.cards?.(),
    plans: view.plans ?? [],
    samTargets:
      targets &&
      (() =>
        Object.fromEntries(
          targets.plans.map(({ name, runs }) => [
            name,
            formatSamTargetsCsv(createPlantModel(plant, settings.stepMinutes), runs, site!.utcOffsetHours),
          ]),
        )),
    samTargetsGuide: targets && formatSamTargetsGuide(plant, settings.stepMinutes, targets.hasStorageReserve),
  };
}
