// Worker tasks that add runs to the project's forecast archive, and summarise it.
import { canEvaluateForecasts, createForecaster } from '../../analyses/inputs/forecaster';
import type { Inputs } from '../../analyses/inputs/inputs';
import { createSiteHistory } from '../../analyses/inputs/site-history';
import { toDniForecast } from '../../analyses/now/stored-dni';
import type { NowRequest } from '../../analyses/now/request';
import { formatIsoTimestamp } from '../../util/time';
import { createQuestionError, QuestionError, type ImportSpec, type ImportQuestion } from '../import-spec';
import { formatCountWithNoun } from '../files';
import { deduplicateRuns, readForecastArchive } from '../series/forecast-archive';
import {
  trimBeforeIssue,
  createForecastArchive,
  joinArchives,
  toForecastRun,
  type ForecastArchive,
  type ForecastRun,
} from '../../weather/forecast';
import type { ForecastSkill } from '../../weather/forecast-skill';
import { readInputFile, type FileOnDisk } from './read-input';
import { assignRecordId, type IdentifiedRecord } from './series-codec';

export interface ArchiveImportInput {
  files: FileOnDisk[];
  corrections: ImportSpec;
  synthetic?: boolean;
  held?: ForecastArchive;
}

export interface ArchiveOverview {
  runs: number;
  firstIssuedMs: number;
  lastIssuedMs: number;
  synthetic: boolean;
  /** Forecast skill over all the days that have weather. */
  skills: ForecastSkill[];
  /** True if the weather record is suitable for verifying forecasts. */
  judged: boolean;
}

/**
 * Merges `added` into the existing archive `held`, joining parts of the same run. `conflicts` are the added runs that
 * differ from an existing run with the same issue time.
 */
function mergeArchives(
  held: ForecastArchive | undefined,
  added: ForecastArchive,
  overlap?: ImportSpec['overlap'],
): { archive: IdentifiedRecord<'forecasts'>; conflicts: ForecastRun[] } {
  const { runs, conflicts } = deduplicateRuns([...(held?.segments ?? []), ...added.segments], overlap);
  return { archive: assignRecordId('forecasts', joinArchives(held, { ...added, segments: runs })), conflicts };
}

async function addForecastFiles({
  files: diskFiles,
  held,
  ...request
}: ArchiveImportInput): Promise<
  { forecasts: IdentifiedRecord<'forecasts'>; runs: number; warnings: string[] } | { question: ImportQuestion }
> {
  const files = [];
  // Sequential, because a directory may hold more files than the limit on open file descriptors.
  for (const file of diskFiles) files.push({ ...(await readInputFile(file)), optional: diskFiles.length > 1 });
  try {
    const { archive, warnings } = readForecastArchive({ ...request, files });
    const { overlap, utcOffsetHours = 0 } = request.corrections;
    const { archive: forecasts, conflicts } = mergeArchives(held, archive, overlap);
    if (conflicts.length > 0 && overlap !== 'first' && overlap !== 'last')
      throw createQuestionError(
        {},
        'overlap',
        `${archive.sources[0].name}: the project already has different values for ${formatCountWithNoun(conflicts.length, 'run')}, first for the one issued at ${formatIsoTimestamp(conflicts[0].issuedMs, utcOffsetHours)}. It holds one run for each time of issue. Which should it keep?`,
        { first: 'Keep the project’s runs', last: 'Replace them with the new runs' },
      );
    return { forecasts, runs: archive.segments.length - (overlap === 'first' ? conflicts.length : 0), warnings };
  } catch (error) {
    if (error instanceof QuestionError) return { question: error.question };
    throw error;
  }
}

/**
 * Adds a plan's `forecast` to the archive `held`. The returned `archive` is undefined if the forecast has no value
 * after `issuedMs`, or if it conflicts with an archived run and `replace` is not set.
 */
function keepForecastRun({
  forecast,
  held,
  replace,
}: {
  forecast: NonNullable<NowRequest['forecast']> & { issuedMs: number };
  held?: ForecastArchive;
  replace?: boolean;
}): { archive?: IdentifiedRecord<'forecasts'>; conflict?: string } {
  const { name, issuedMs } = forecast;
  const run = trimBeforeIssue(toForecastRun(toDniForecast(forecast), issuedMs));
  if (!run) return {};
  const added = createForecastArchive([run], { name, synthetic: /synthetic/i.test(name) });
  const { archive, conflicts } = mergeArchives(held, added);
  if (!replace && conflicts.length > 0)
    return {
      conflict: `${name} is used for this plan, but was not archived: the past forecasts have a different run with the same time of issue. To replace that run, add this file under Back-test.`,
    };
  return { archive };
}

function summariseArchive(inputs: Inputs & { forecasts: ForecastArchive }): ArchiveOverview {
  const { segments, synthetic } = inputs.forecasts;
  const siteHistory = createSiteHistory(inputs);
  const days = siteHistory.daysBefore(Infinity);
  return {
    ...{ synthetic, runs: segments.length, judged: canEvaluateForecasts(inputs) },
    firstIssuedMs: segments[0].issuedMs,
    lastIssuedMs: segments[segments.length - 1].issuedMs,
    skills: createForecaster(inputs, siteHistory.history, days)
      .learnUntil(days[days.length - 1] + 1)
      .skills(),
  };
}

const identifyArchive = (archive: ForecastArchive): IdentifiedRecord<'forecasts'> =>
  assignRecordId('forecasts', archive);

export const FORECAST_TASKS = {
  identifyArchive,
  readForecastArchive,
  addForecastFiles,
  keepForecastRun,
  summariseArchive,
};
