// Merges the files of a log signal by signal, onto one sequence of steps.
import { SIGNAL_IDS, type LogSeries, type PlantLog } from '../../analyses/check/log';
import { InputError } from '../../util/errors';
import { sum } from '../../util/numbers';
import type { Plant } from '../../model/plant';
import { ALL_SIGNAL_IDS, listMeteredSignals, SIGNALS, type SignalId } from '../../model/signals';
import { resample, type DataSource } from '../../weather/series';
import { closeGaps } from '../series/gaps';
import { mergeRuns } from '../series/merge';
import { getRunEndMs, getStepMs, computeRunTotals, type SeriesRun } from '../series/runs';
import { splitTimelineIntoRuns } from '../series/timeline';
import { formatColumnLocation } from './columns';
import type { SignalTrace } from './traces';
import { computePeak } from './values';

/** `traces` are in the order of `SIGNALS`, and in the signals' units. */
export interface LogFile {
  traces: SignalTrace[];
  warnings: string[];
}

/** For each logged signal, its values in each segment. */
type SignalColumns = Partial<Record<SignalId, Float64Array[]>>;

const splitIntoRuns = ({ timeline, values, layout }: SignalTrace): SeriesRun[] =>
  splitTimelineIntoRuns(timeline, [values], layout.grid.name);
const MERGE_RULES = { tolerances: [0.1], dropsDisputed: () => false };

function describeSource({ traces, warnings }: LogFile): DataSource {
  const [{ layout, filledSteps }] = traces;
  const runs = splitIntoRuns(traces[0]);
  const powers = traces.filter(({ column }) => SIGNALS[column.signal].kind === 'power');
  return {
    name: layout.grid.name,
    format: powers.length ? 'log' : 'log-supplement',
    stepMinutes: Math.max(...(powers.length ? powers : traces).map(({ timeline }) => timeline.typicalStepMinutes)),
    rows: computeRunTotals(runs).rows - filledSteps,
    startMs: runs[0].startMs,
    endMs: getRunEndMs(runs.at(-1)!),
    interpolatedSteps: filledSteps,
    missingSteps: sum(
      runs.slice(1).map((run, index) => Math.round((run.startMs - getRunEndMs(runs[index])) / getStepMs(run))),
    ),
    warnings,
  };
}

/** Returns the values of `runs` on the steps of `segment`, without copying if one run fills it. */
function alignRuns(segment: SeriesRun, runs: SeriesRun[]): Float64Array {
  const overlapping = runs.filter((run) => run.startMs < getRunEndMs(segment) && getRunEndMs(run) > segment.startMs);
  const { length } = segment.columns[0];
  const getOffset = ({ startMs }: SeriesRun): number => (startMs - segment.startMs) / getStepMs(segment);
  const isAligned = (run: SeriesRun): boolean =>
    run.stepMinutes === segment.stepMinutes &&
    Number.isInteger(getOffset(run)) &&
    getOffset(run) >= 0 &&
    getRunEndMs(run) <= getRunEndMs(segment);
  if (!overlapping.every(isAligned)) {
    const series = overlapping.map((run) => ({ ...run, values: run.columns[0] }));
    return Float64Array.from(resample(series, 'values', segment, length));
  }
  const first = overlapping[0]?.columns[0];
  if (first?.length === length && first.byteLength === first.buffer.byteLength) return first;
  const values = new Float64Array(length).fill(NaN);
  for (const run of overlapping) values.set(run.columns[0], getOffset(run));
  return values;
}

/** Subtracts the import meter from the export meter in place, unless that is a net meter already. Returns the warnings. */
function subtractImport(columns: SignalColumns, traces: SignalTrace[], plant: Plant): string[] {
  const { net, import: imported } = columns;
  const meter = traces.find(({ column }) => column.signal === (imported ? 'import' : 'net'));
  if (!meter) return [];
  const location = formatColumnLocation(meter.layout, meter.column.column);
  if (!net) return [`${location}: it was not used, because the log has no export to subtract it from.`];
  if (!imported) {
    if (!net.some((values) => values.includes(0)) || net.some((values) => values.some((mwe) => mwe < 0))) return [];
    return [
      `${location}: it never goes below zero, so it seems to lack what the plant buys while it is offline. Add the import meter, or auxiliary consumption will be fitted too low.`,
    ];
  }
  const getPeak = (segments: Float64Array[], sign = 1): number =>
    Math.max(...segments.map((v) => computePeak(v, sign)));
  if (getPeak(net, -1) > 0.25 * getPeak(imported))
    return [`${location}: it was not used, because the net output goes below zero, and so includes it already.`];
  const hasLoad = listMeteredSignals(-1).some((id) => columns[id] ?? SIGNALS[id].getRatingMW!(plant));
  if (!hasLoad && getPeak(imported) > Math.max(2 * getPeak(net), 0.25 * plant.cycle.maxGrossMWe))
    throw new InputError(
      `${location}: this import is far above the export. If the meter counts from the grid’s side, swap the two columns’ meanings.`,
    );
  // If no step has both readings, a blank reading is zero.
  const isAlternating = net.every((values, s) => values.every((mwe, index) => Number.isNaN(mwe - imported[s][index])));
  const subtract = (exportMWe: number, importMWe: number): number =>
    !isAlternating ? exportMWe - importMWe : Number.isNaN(exportMWe) ? -importMWe : exportMWe;
  net.forEach((values, s) => values.forEach((mwe, index) => (values[index] = subtract(mwe, imported[s][index]))));
  return [`${location}: it was subtracted from the export, to give net output.`];
}

/** Rejects net output that exceeds all generation, if all generation is logged. */
function validateNetOutput(columns: SignalColumns, name: string, plant: Plant): void {
  const generators = listMeteredSignals(1);
  if (!columns.gross || generators.some((id) => !columns[id] && SIGNALS[id].getRatingMW!(plant))) return;
  const sources = [columns.gross, ...generators.map((id) => columns[id])].filter((source) => source !== undefined);
  let [excess, total] = [0, 0];
  columns.net?.forEach((values, s) =>
    values.forEach((netMWe, index) => {
      let generatedMWe = 0;
      for (const source of sources) generatedMWe += source[s][index];
      if (Number.isNaN(netMWe + generatedMWe)) return;
      excess += netMWe - generatedMWe;
      total += Math.abs(generatedMWe);
    }),
  );
  if (excess > 0.01 * total)
    throw new InputError(
      `${name}: its net output is above its gross output. Check that the two columns are not swapped, and their units. ` +
        'If the meter includes PV, add the PV to the plant, or its output to the log.',
    );
}

/** Where files overlap, the first is used. Gaps are not filled, so that a check sees only measured values. */
export function joinLogFiles(files: LogFile[], plant: Plant): PlantLog {
  const traces = files.flatMap((file) => file.traces);
  const selectTraces = (signal: SignalId): SignalTrace[] => traces.filter(({ column }) => column.signal === signal);
  const sources = files.map(describeSource);
  // The steps cover every non-daily value, at the finest logged step. Runs marked `partial` are not compared.
  const coverage = traces
    .filter(({ column }) => !SIGNALS[column.signal].isDaily)
    .sort((a, b) => a.timeline.typicalStepMinutes - b.timeline.typicalStepMinutes)
    .map((trace) => splitIntoRuns(trace).map((run) => ({ ...run, partial: true })));
  const steps = closeGaps(mergeRuns(coverage, MERGE_RULES).runs, 0).segments;
  const columns: SignalColumns = {};
  const conflicts = new Set<string>();
  for (const signal of ALL_SIGNAL_IDS.filter((id) => selectTraces(id).length)) {
    const { runs, disputes } = mergeRuns(selectTraces(signal).map(splitIntoRuns), MERGE_RULES);
    columns[signal] = steps.map((segment) => alignRuns(segment, runs));
    for (const { sources: names } of disputes)
      conflicts.add(`${names[0]} and ${names[1]} overlap and disagree. The first was kept there.`);
  }
  sources[0].warnings.push(...subtractImport(columns, traces, plant), ...conflicts);
  validateNetOutput(columns, sources[0].name, plant);
  const segments = steps.map(({ startMs, stepMinutes, columns: [{ length }] }, index) => {
    const absent = new Float64Array(length).fill(NaN);
    const entries = SIGNAL_IDS.map((id) => [SIGNALS[id].column, columns[id]?.[index] ?? absent]);
    return { startMs, stepMinutes, ...Object.fromEntries(entries) } as LogSeries;
  });
  const [tankUnit, ...otherUnits] = new Set(selectTraces('tank').map(({ column }) => column.unit));
  const level = !otherUnits.length && (tankUnit === 'MWh' || tankUnit === '%') && ({ tankUnit } as const);
  return { segments, sources, typicalYear: false, synthetic: false, ...level };
}
