import { z } from 'zod';
import { idSchema } from '../../analyses/schemas';
import { importSpecSchema } from '../../io/import-spec';
import { nowRequestSchema } from '../../analyses/now/request';
import { parseStartMs } from '../../analyses/now/start';
import { getProjectInputs } from '../../io/project/project';
import { defineChannel, startSchema } from '../channel';

export const nowChannels = {
  /** Returns the displayed plan with its simulation, so that the renderer computes nothing. */
  'now.result': defineChannel({}, async ({ open, runInteractiveTask }) => {
    const result = open.displayedResults.now?.value;
    if (!result) return null;
    const simulation = await runInteractiveTask('simulateNow', {
      plan: { ...result, revisions: undefined },
      withStates: true,
    });
    return { ...result, ...simulation };
  }),
  /** Describes the scenario selection for a plan from `start`, with the project's current inputs. */
  'now.preview': defineChannel({ start: startSchema }, async ({ open, runInteractiveTask }, { start }) => {
    const { useObserved, observed, outlook, forecast, dniWM2 } = open.project.document.requests.now;
    // The plant state does not affect scenario selection. It is omitted so that an invalid state cannot block the
    // preview.
    const request = nowRequestSchema.parse({ start, useObserved, observed, outlook, forecast, dniWM2 });
    const planningContext = await runInteractiveTask('preparePlanningContext', {
      inputs: getProjectInputs(open.project),
      request,
    });
    return {
      basis: planningContext.basis,
      warnings: planningContext.warnings,
      computeDefaultStorageValue: planningContext.storageValuePerMWh,
    };
  }),
  'now.readSky': defineChannel(
    {
      use: z.enum(['forecast', 'observed']),
      fileId: idSchema,
      start: startSchema,
      corrections: importSpecSchema,
      /** Adds an import preview to the reply, and reports invalid input in that preview instead of throwing. */
      preview: z.boolean().optional(),
    },
    ({ open, files, runInteractiveTask }, { use, fileId, start, corrections, preview }) => {
      const { site } = getProjectInputs(open.project);
      return runInteractiveTask('readSkyFile', {
        use,
        preview,
        file: files.get(fileId),
        corrections: { ...corrections, ...site },
        startMs: parseStartMs(start, site.utcOffsetHours),
      });
    },
  ),
};
