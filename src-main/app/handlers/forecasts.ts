import { z } from 'zod';
import { idSchema } from '../../analyses/schemas';
import { storedForecastSchema } from '../../analyses/now/stored-dni';
import { importSpecSchema } from '../../io/import-spec';
import { InputError } from '../../util/errors';
import type { Requests } from '../../analyses/registry';
import { getProjectInputs } from '../../io/project/project';
import { defineChannel, startSchema } from '../channel';

/** Returns `requests` with the back-test policy `forecast` enabled if `forecasts` is true, and disabled otherwise. */
function withForecastPolicy(requests: Requests, forecasts: boolean): Requests {
  const otherPolicies = requests.backtest.policies.filter((id) => id !== 'forecast');
  const policies = [...(otherPolicies.length ? otherPolicies : ['playbook']), ...(forecasts ? ['forecast'] : [])];
  return { ...requests, backtest: { ...requests.backtest, policies } };
}

export const forecastChannels = {
  /**
   * Merges the files into the forecast archive and enables the `forecast` policy, or returns a question for the user.
   */
  'forecasts.add': defineChannel(
    {
      fileIds: z.array(idSchema).min(1),
      corrections: importSpecSchema,
      /** Marks the forecasts as derived from the actual weather, regardless of their file names. */
      synthetic: z.boolean().optional(),
    },
    async (workspace, { fileIds, corrections, synthetic }) => {
      const { open, files, runInteractiveTask } = workspace;
      const { site, forecasts: held } = getProjectInputs(open.project);
      const taskInput = {
        files: fileIds.map((id) => files.get(id)),
        corrections: { ...corrections, ...site },
        synthetic,
        held,
      };
      const importResult = await runInteractiveTask('addForecastFiles', taskInput);
      if ('question' in importResult) return importResult;
      const sections = {
        forecastsId: importResult.forecasts.id,
        requests: withForecastPolicy(open.project.document.requests, true),
      };
      open.edit('adding the forecasts', sections, { forecasts: importResult.forecasts.record });
      return { state: workspace.state(), runs: importResult.runs, warnings: importResult.warnings };
    },
  ),
  /** Sets `forecast` for the plan from `start` and archives it, as one undo step. */
  'forecasts.use': defineChannel(
    {
      forecast: storedForecastSchema.extend({ undated: z.boolean().optional() }),
      start: startSchema,
      /**
       * Replaces an archived run with the same issue time. If unset, that run is retained and `conflict` reports it.
       */
      replace: z.boolean().optional(),
    },
    async (workspace, { forecast: { undated, ...forecast }, start, replace }) => {
      const { open, runInteractiveTask } = workspace;
      // An undated forecast counts as issued now, so its values for past times are not archived.
      const issuedMs = undated || forecast.issuedMs === undefined ? Date.now() : forecast.issuedMs;
      const taskInput = { forecast: { ...forecast, issuedMs }, held: open.project.forecasts, replace };
      const { archive: updatedArchive, conflict } = await runInteractiveTask('keepForecastRun', taskInput);
      const { requests } = open.project.document;
      open.edit(
        'loading the forecast',
        {
          requests: { ...requests, now: { ...requests.now, start, forecast } },
          ...(updatedArchive && { forecastsId: updatedArchive.id }),
        },
        updatedArchive ? { forecasts: updatedArchive.record } : {},
      );
      return { state: workspace.state(), conflict };
    },
  ),
  /** Sets whether the archive is synthetic, that is, derived from the actual weather. */
  'forecasts.mark': defineChannel({ synthetic: z.boolean() }, async (workspace, { synthetic }) => {
    const { open, runInteractiveTask } = workspace;
    const { forecasts } = open.project;
    if (!forecasts) throw new InputError('The project has no past forecasts. Add some first.');
    const { id, record } = await runInteractiveTask('identifyArchive', { ...forecasts, synthetic });
    open.edit('the change to the past forecasts', { forecastsId: id }, { forecasts: record });
    return workspace.state();
  }),
  'forecasts.remove': defineChannel({}, (workspace) => {
    const { open } = workspace;
    const sections = { forecastsId: null, requests: withForecastPolicy(open.project.document.requests, false) };
    open.edit('removing the past forecasts', sections, { forecasts: undefined });
    return workspace.state();
  }),
  'forecasts.overview': defineChannel({}, ({ open: { project }, runInteractiveTask }) => {
    const { forecasts, weather } = project;
    return forecasts && weather
      ? runInteractiveTask('summariseArchive', { ...getProjectInputs(project), forecasts })
      : null;
  }),
};
