import { alignLog } from '../../analyses/check/align-log';
import { describeClockOffset } from '../../analyses/check/warnings';
import { estimateClockOffset } from '../../analyses/check/clock-offset';
import { computeLogConditions } from '../../analyses/check/conditions';
import { hasSignal, formatLogName } from '../../analyses/check/log';
import { requireLogWeatherAndSite } from '../../analyses/check/log-weather';
import { summariseLog, type LogOverview } from '../../analyses/check/overview';
import type { Inputs } from '../../analyses/inputs/inputs';
import { selectWeather } from '../../analyses/yesterday/join-weather';
import { isInputError } from '../../util/errors';
import type { SignalId } from '../../model/signals';
import { QuestionError } from '../import-spec';
import { createColumnChoice } from '../series/layout';
import { createFilePreview, type FilePreview, type ImportPreview } from '../series/preview';
import { readLog, type FileProgress, type LogRequest } from './read-log';

export interface LogFilePreview extends FilePreview {
  /** The columns or tags that can be assigned to a signal, with their current use. */
  dataColumns: { value: string; label: string; use?: SignalId | 'quality'; unit?: string }[];
  usesSavedSpec?: boolean;
}

/** Serialisable as JSON. The files can be imported if `overview` is set. */
export interface LogPreview extends Pick<ImportPreview, 'questions' | 'refusals'> {
  files: LogFilePreview[];
  overview?: LogOverview;
  /** Problems that would stop a check, but do not prevent adding the log. */
  obstacles: string[];
}

function previewFile(name: string, { table, qualities, traces, ...progress }: FileProgress = {}): LogFilePreview {
  const columns = traces?.map(({ column }) => column) ?? progress.columns;
  const dataColumns = (table?.dataColumns ?? []).map((index) => {
    const assigned = columns?.find(({ column }) => column === index);
    const use = assigned?.signal ?? (qualities?.some(({ column }) => column === index) ? 'quality' : undefined);
    return { ...createColumnChoice(table!.file.header, index), use, unit: assigned?.unit ?? 'MW' } as const;
  });
  const { clock, dateOrder, typicalStepMinutes: stepMinutes } = traces?.[0].timeline ?? {};
  const common = createFilePreview({ name, recognised: table?.rawFile });
  return { ...common, clock, dateOrder, stepMinutes, dataColumns, usesSavedSpec: progress.usesSavedSpec };
}

/** Reads the log and compares its timestamps with the weather. Input errors are returned in the preview, not thrown. */
export function previewLog(
  request: LogRequest,
  project: Omit<Inputs, 'weather' | 'site'> & Partial<Inputs>,
): LogPreview {
  const preview: LogPreview = { files: [], questions: [], refusals: [], obstacles: [] };
  const progress: FileProgress[] = [];
  let suggestedShiftMinutes: number | undefined;
  try {
    const log = readLog(request, progress);
    const { site } = project;
    // Weather taken from an earlier log cannot validate the timestamps of a log that may be its correction.
    const weather =
      project.weather && hasSignal(log, 'dni') ? selectWeather(project.weather, 'imported') : project.weather;
    const inputs = {
      ...project,
      ...(weather?.segments.length && site ? { weather, site } : requireLogWeatherAndSite(log, site)),
    };
    preview.overview = summariseLog(log, inputs.site);
    const aligned = alignLog(inputs, log, 'log');
    const evidence = estimateClockOffset(inputs.plant, aligned, computeLogConditions(inputs.plant, aligned));
    if (evidence?.seasonal) preview.obstacles.push(describeClockOffset(formatLogName(log), evidence)!);
    else suggestedShiftMinutes = evidence?.shiftMinutes;
  } catch (error) {
    if (!isInputError(error)) throw error;
    if (preview.overview) preview.obstacles.push(error.message);
    else if (error instanceof QuestionError) preview.questions.push(error.question);
    else preview.refusals.push(error.message);
  }
  preview.files = request.files.map(({ name }, index) => ({
    ...previewFile(name, progress[index]),
    suggestedShiftMinutes,
  }));
  return JSON.parse(JSON.stringify(preview)); // Removes undefined, so that every transport carries the same value.
}
