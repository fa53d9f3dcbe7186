import { mean, range, roundTo } from '../../util/numbers';
import type { Plant } from '../../model/plant';
import type { ExogenousSeries } from '../../model/scenario';
import type { AlignedLog } from './align-log';
import { computeLogConditions } from './conditions';
import { inferCycleLoadMW, estimateReceiverMW, computeTowerOutput, computeReceiverHeatMW } from './modelled';
import { computeLoggedLoadMW } from './operation';
import { computeReplayedOutput } from './replay';
import {
  addEnergies,
  type Agreement,
  type Energies,
  type ModelInputKind,
  type ByQuantity,
  type QuantityComparison,
} from './result';
import type { StepSelection } from './selection';

const MAX_SCATTER_POINTS = 1200;
/** Output above this fraction of the export limit may have been curtailed. */
const CURTAILMENT_THRESHOLD = 0.9;
/** Jitters the sample within each stride, to avoid aliasing with the hour of day. */
const GOLDEN_RATIO = 1.618034;

/** Measured and modelled power, a value per step, and the steps in which they can be compared. */
export interface PairedSeries {
  given: ModelInputKind;
  measured: number[];
  modelled: number[];
  steps: number[];
}

function createPairedSeries(
  given: ModelInputKind,
  measured: number[],
  modelled: number[],
  allowed: boolean[],
): PairedSeries | null {
  const steps = range(measured.length).filter((k) => allowed[k] && Number.isFinite(measured[k] + modelled[k]));
  return steps.some((k) => measured[k] > 0) ? { given, measured, modelled, steps } : null;
}

/**
 * Pairs logged and modelled PV output, excluding steps that the export limit or a negative price may have curtailed.
 */
function pairPvOutput(
  { grid }: Plant,
  { logged }: AlignedLog,
  conditions: ExogenousSeries,
  usable: boolean[],
): PairedSeries | null {
  const { pvMWe, price, pvPrice = price } = conditions;
  if (!logged.pv || !pvMWe) return null;
  const getExportMWe = (k: number): number => logged.net?.[k] ?? logged.pv![k] + (logged.gross?.[k] ?? 0);
  const isUncurtailed = usable.map(
    (isUsable, k) =>
      isUsable && !(pvPrice[k] < 0) && !(getExportMWe(k) > CURTAILMENT_THRESHOLD * (grid?.exportMWe ?? Infinity)),
  );
  return createPairedSeries('weather', logged.pv, pvMWe, isUncurtailed);
}

/** Pairs each logged quantity with the model's value, computed from the nearest upstream quantity that the log has. */
export function pairQuantities(
  plant: Plant,
  aligned: AlignedLog,
  selection: StepSelection,
  conditions: ExogenousSeries = computeLogConditions(plant, aligned),
): ByQuantity<PairedSeries> {
  const { logged, stepMinutes, besideTowerMWe } = aligned;
  const { usable } = selection;
  const receiverMW = estimateReceiverMW(plant, aligned, conditions);
  const loadMW =
    computeLoggedLoadMW(plant, aligned) ??
    (logged.gross && logged.net && inferCycleLoadMW(plant, aligned, conditions, receiverMW));
  const output = loadMW && computeTowerOutput(plant, stepMinutes, conditions, { receiverMW, loadMW });
  const replayed =
    output || !(logged.net ?? logged.gross) ? undefined : computeReplayedOutput(plant, aligned, conditions, selection);
  const addNonTowerPower = (towerMWe: number[]): number[] => towerMWe.map((mwe, k) => mwe + besideTowerMWe[k]);
  const tracked = logged.tracking ? computeLogConditions(plant, aligned, 'as tracked') : conditions;
  const pairs: ByQuantity<PairedSeries> = { receiver: null, gross: null, net: null };
  if (logged.receiver)
    pairs.receiver = createPairedSeries(
      'weather',
      logged.receiver,
      computeReceiverHeatMW(plant, stepMinutes, tracked),
      selection.receiver,
    );
  if (logged.gross && logged.cycle) pairs.gross = createPairedSeries('heat', logged.gross, output!.gross, usable);
  else if (logged.gross && replayed) pairs.gross = createPairedSeries('weather', logged.gross, replayed.gross, usable);
  if (logged.net && output)
    pairs.net = createPairedSeries(logged.cycle ? 'heat' : 'gross', logged.net, addNonTowerPower(output.net), usable);
  else if (logged.net && replayed)
    pairs.net = createPairedSeries(
      'weather',
      logged.net,
      logged.pv ? addNonTowerPower(replayed.tower) : replayed.net,
      usable,
    );
  const pv = pairPvOutput(plant, aligned, conditions, usable);
  return pv ? { ...pairs, pv } : pairs;
}

function computeDailyEnergies({ measured, modelled, steps }: PairedSeries, aligned: AlignedLog): (Energies | null)[] {
  const days = aligned.dates.map((): Energies | null => null);
  for (const k of steps) {
    const day = (days[Math.floor(k / aligned.stepsPerDay)] ??= { measuredMWh: 0, modelledMWh: 0 });
    day.measuredMWh += (measured[k] * aligned.stepMinutes) / 60;
    day.modelledMWh += (modelled[k] * aligned.stepMinutes) / 60;
  }
  return days;
}

export function computeAgreement(pair: PairedSeries, aligned: AlignedLog): Agreement {
  const days = computeDailyEnergies(pair, aligned).filter((day) => day !== null);
  const total = addEnergies(days);
  const squaredErrors = days.map(({ measuredMWh, modelledMWh }) => (modelledMWh - measuredMWh) ** 2);
  return {
    ...total,
    hours: (pair.steps.length * aligned.stepMinutes) / 60,
    dailyScatter: Math.sqrt(mean(squaredErrors)) / Math.abs(total.measuredMWh / days.length),
  };
}

export function createQuantityComparison(pair: PairedSeries, aligned: AlignedLog): QuantityComparison {
  const { given, measured, modelled, steps } = pair;
  const count = Math.min(MAX_SCATTER_POINTS, steps.length);
  return {
    ...computeAgreement(pair, aligned),
    given,
    days: computeDailyEnergies(pair, aligned),
    points: range(count)
      .map((i) =>
        count === steps.length ? steps[i] : steps[Math.floor(((i + ((i * GOLDEN_RATIO) % 1)) * steps.length) / count)],
      )
      .map((k) => [roundTo(measured[k], 2), roundTo(modelled[k], 2)]),
  };
}
