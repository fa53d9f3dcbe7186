// The application's state, edits to the open project, and its jobs and results.
import { z } from 'zod';
import { JOB_VARIANTS } from '../../analyses/definition';
import { kindSchema } from '../../analyses/registry';
import { idSchema } from '../../analyses/schemas';
import { InputError } from '../../util/errors';
import { formatHemisphereMismatch, mirrorMap } from '../../io/plant/map-file';
import { editSchema } from '../../io/project/document';
import type { OverviewInput } from '../../io/project/overview';
import type { SeriesKind } from '../../io/project/series-codec';
import { defineChannel, defineMutation, seriesKindSchema, textSchema } from '../channel';
import { FILE_PURPOSES, type FilePurpose } from '../contract/files';
import { THEMES } from '../contract/state';
import type { OpenProject } from '../open-project';

function getOverviewInput({ project }: OpenProject, kind: SeriesKind): OverviewInput {
  const record = project[kind];
  if (!record) throw new InputError(`The project has no ${kind}. Add files first.`);
  return { kind, record, utcOffsetHours: project.document.site?.utcOffsetHours ?? 0 };
}

const purposeSchema = z.enum(Object.keys(FILE_PURPOSES) as FilePurpose[]);
const kindShape = { kind: kindSchema };

export const appChannels = {
  'app.state': defineChannel({}, (workspace) => workspace.state()),
  'app.setTheme': defineMutation({ theme: z.enum(THEMES) }, (workspace, { theme }) => {
    workspace.host.setTheme(theme);
    workspace.changed();
  }),
  'app.setUnstoredField': defineChannel({ label: textSchema.nullable() }, (workspace, { label }) => {
    workspace.unstoredFieldLabel = label;
  }),
  /** Returns null if the host has no native dialogs. The renderer then shows a file input and uploads the files. */
  'files.pick': defineChannel({ purpose: purposeSchema }, async ({ host, files }, { purpose }) => {
    return (await host.pickFiles?.(purpose))?.map((path) => files.add(path)) ?? null;
  }),

  'edit.apply': defineMutation({ label: textSchema, edit: editSchema }, ({ open }, { label, edit }) =>
    // Electron IPC, unlike JSON, preserves `undefined`, which must not overwrite a section.
    open.edit(label, Object.fromEntries(Object.entries(edit).filter(([, value]) => value !== undefined))),
  ),
  'edit.undo': defineMutation({}, ({ open }) => open.undo()),
  'edit.redo': defineMutation({}, ({ open }) => open.redo()),

  'data.overview': defineChannel({ series: seriesKindSchema }, ({ open, runInteractiveTask }, { series }) =>
    runInteractiveTask('summariseRecord', getOverviewInput(open, series)),
  ),
  'data.year': defineChannel(
    { series: seriesKindSchema, year: z.int().min(1600).max(2300) },
    ({ open, runInteractiveTask }, { series, year }) =>
      runInteractiveTask('readHourlyYear', { ...getOverviewInput(open, series), year }),
  ),
  'data.remove': defineMutation({ series: seriesKindSchema }, ({ open }, { series }) =>
    open.setRecord(`removing the ${series}`, series, null, series === 'weather' ? { site: null } : {}),
  ),

  'plant.read': defineChannel({ fileId: idSchema }, ({ files, runInteractiveTask }, { fileId }) =>
    runInteractiveTask('readPlantOnDisk', files.get(fileId)),
  ),
  'plant.readMap': defineChannel({ fileId: idSchema }, ({ files, runInteractiveTask }, { fileId }) =>
    runInteractiveTask('readMapOnDisk', files.get(fileId)),
  ),
  /** Returns a warning and the mirrored map if the efficiency map is for the other hemisphere, and null otherwise. */
  'plant.checkMap': defineChannel({}, ({ open }) => {
    const { plant, site } = open.project.document;
    const map = plant.field.efficiencyMap;
    const problem = map && site && formatHemisphereMismatch(map, site.latitudeDeg);
    return problem ? { problem, mirrored: mirrorMap(map) } : null;
  }),

  'job.start': defineChannel({ ...kindShape, variant: z.enum(JOB_VARIANTS).optional() }, (workspace, input) =>
    workspace.startJob(input.kind, input.variant),
  ),
  'job.statuses': defineChannel({}, (workspace) => workspace.jobStatuses()),
  /** Ends the job and restores the previous result. Replies once the job has ended. */
  'job.cancel': defineChannel(kindShape, ({ jobs }, { kind }) => jobs.get(kind)?.cancel()),
  /** Stops one part, or all, and keeps the best result so far. */
  'job.stop': defineChannel({ ...kindShape, part: textSchema.optional() }, ({ jobs }, { kind, part }) =>
    jobs.get(kind)?.stop(part),
  ),
  /** Returns the partial result while one is displayed, unless `stored` is set. */
  'result.get': defineChannel({ ...kindShape, stored: z.boolean().optional() }, ({ open }, { kind, stored }) => {
    const result = (stored ? open.project.results : open.displayedResults)[kind];
    return result ? { id: result.id, value: result.value } : null;
  }),
  'result.resolvePartial': defineChannel({ ...kindShape, accept: z.boolean() }, ({ open }, { kind, accept }) =>
    open.resolvePartialResult(kind, accept),
  ),
};
