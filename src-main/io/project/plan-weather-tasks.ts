// Worker tasks that read the DNI forecast and the recent observations for a plan from the current state.
import { toStoredForecast, toStoredObservations, toStoredForecastRun } from '../../analyses/now/stored-dni';
import type { NowRequest } from '../../analyses/now/request';
import { InputError, isInputError } from '../../util/errors';
import { formatIsoTimestamp } from '../../util/time';
import { QuestionError, type ImportSpec, type ImportQuestion } from '../import-spec';
import type { InputFile } from '../files';
import { readRunsWithIssueTime } from '../series/forecast-archive';
import { readForecast, type ForecastRequest } from '../series/forecast-file';
import { importWeather } from '../series/import';
import { previewImport, type ImportPreview } from '../series/preview';
import { isDniWarning } from '../series/value-columns';
import { countIssuedBy } from '../../weather/forecast';
import { readInputFile, type FileOnDisk } from './read-input';

export interface PlanWeatherInput {
  use: 'forecast' | 'observed';
  file: FileOnDisk;
  corrections: ImportSpec;
  /** The start time of the plan. */
  startMs: number;
  /** Adds an import preview to the result, and reports questions and invalid input in that preview. */
  preview?: boolean;
}

/** `undated`: the file states no time of issue, so `issuedMs` is assumed, and valid for this plan only. */
export type LoadedForecast = NonNullable<NowRequest['forecast']> & { undated?: boolean };

interface PlanWeatherChange {
  change: Partial<Pick<NowRequest, 'observed' | 'useObserved'> & { forecast: LoadedForecast }>;
  warnings: string[];
}

/** The changes to the plan's request, or a question that the user must answer before the file can be read. */
export type PlanWeatherResult =
  ((PlanWeatherChange | { question: ImportQuestion }) & { preview?: ImportPreview }) | { preview: ImportPreview };

/**
 * Reads the forecast for a plan that starts at `startMs`. If the file has no issue time, `issuedMs` is the earlier of
 * `startMs` and the current time.
 */
export async function readPlanForecast({ startMs, ...request }: ForecastRequest & { startMs: number }): Promise<{
  forecast: LoadedForecast;
  warnings: string[];
  leading: ImportSpec;
}> {
  const { name } = request.file;
  const runs = readRunsWithIssueTime(request);
  const formatInstant = (ms: number): string => formatIsoTimestamp(ms, request.corrections?.utcOffsetHours ?? 0);
  if (runs.length > 1) {
    const run = runs[countIssuedBy(runs, startMs) - 1];
    if (!run)
      throw new InputError(
        `${name}: none of its ${runs.length} runs had been issued by the plan’s start. Set the start first, or pick another file.`,
      );
    return {
      forecast: toStoredForecastRun(run, name),
      warnings: [
        `${name} holds ${runs.length} runs. The last that had been issued by the start is used: that of ${formatInstant(run.issuedMs)}, as one series without any spread.`,
      ],
      leading: { overlap: 'last' },
    };
  }
  const { forecast, warnings, leading } = await readForecast(request);
  // The file exists now, so `issuedMs` cannot be in the future, regardless of the assumed publication delay.
  const issuedMs = Math.min(runs[0]?.issuedMs ?? startMs, Date.now());
  if (issuedMs > startMs)
    warnings.push(
      `${name} counts as issued at ${formatInstant(issuedMs)}, after the plan’s start, so the plan uses what was not yet known then.`,
    );
  return {
    forecast: { ...toStoredForecast(forecast, name), issuedMs, ...(runs.length === 0 && { undated: true }) },
    warnings: warnings.filter(isDniWarning),
    leading,
  };
}

/** Reads `file` as a forecast or as observations. `leading` selects the forecast series that a preview shows. */
async function readPlanWeather(
  file: InputFile,
  { use, corrections, startMs }: PlanWeatherInput,
): Promise<PlanWeatherChange & { leading?: ImportSpec }> {
  if (use === 'forecast') {
    const { forecast, ...rest } = await readPlanForecast({ file, corrections, startMs });
    return { change: { forecast }, ...rest };
  }
  const { weather, warnings } = await importWeather({ files: [file], corrections });
  const observed = toStoredObservations(weather, startMs);
  if (weather.typicalYear || observed.segments.length === 0)
    throw new InputError(
      `${file.name} holds no weather from the days before the start. Set the start first, or pick another file.`,
    );
  return { change: { observed, useObserved: true }, warnings: warnings.filter(isDniWarning) };
}

export async function readSkyFile(input: PlanWeatherInput): Promise<PlanWeatherResult> {
  // Only DNI is used, so invalid temperature or wind columns must not fail the import.
  const corrections: ImportSpec = { ...input.corrections, kind: 'weather', airColumn: 'none', windColumn: 'none' };
  const file = await readInputFile(input.file);
  const createPreview = (extraCorrections?: ImportSpec): Promise<ImportPreview> =>
    previewImport({ files: [file], corrections: { ...corrections, ...extraCorrections } });
  try {
    const { leading, ...reading } = await readPlanWeather(file, { ...input, corrections });
    if (!input.preview) return reading;
    const preview = await createPreview(leading && { ...leading, typicalYear: false });
    return {
      ...reading,
      preview: { ...preview, record: preview.record && { ...preview.record, warnings: reading.warnings } },
    };
  } catch (error) {
    const questions = error instanceof QuestionError ? [error.question] : [];
    if (input.preview && isInputError(error)) {
      const { record, ...preview } = await createPreview();
      return { preview: { ...preview, questions, refusals: questions.length ? [] : [error.message] } };
    }
    if (questions[0]?.choices.length) return { question: questions[0] };
    throw error;
  }
}
