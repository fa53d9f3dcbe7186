/** Receiver constraints. Potential power is data, so the modes depend only on the plan's on/off binaries. */
import { clamp } from '../../util/numbers';
import { createStartModes, type ConstraintContext } from './context';
import { subtractLinear, scaleLinear, sumLinear, type LinearExpression } from './linear-model';

/** What the receiver does in a step. At most one of `warming`, `finishing` and `running` is 1. */
export interface ReceiverModeVariables {
  /** Entry i: this is step i + 1 of a start that needs more. */
  warming: LinearExpression[];
  /** The last step of a start. */
  finishing: LinearExpression;
  /** It was hot, and generates. */
  running: LinearExpression;
}

export interface ReceiverStep extends ReceiverModeVariables {
  /** The parts of the previous step's `finishing` and `running` that continue to generate in this step. */
  carried: { finishing: LinearExpression; running: LinearExpression };
}

/** Adds the start and hot-state constraints: (9) to (14), (19) and (A.6) to (A.17). */
export function addReceiverModes(
  { model, plantModel, receiver, coefficients: { thermalMW }, namer }: ConstraintContext,
  previous: ReceiverModeVariables,
): ReceiverStep {
  const on = thermalMW >= plantModel.plant.receiver.minMW ? receiver.on : 0;
  const cold = [subtractLinear(1, previous.finishing, previous.running, ...previous.warming), ...previous.warming];
  const modes = { ...createStartModes(cold), finished: previous.finishing, ran: previous.running };
  const products = model.split(namer('receiverModes'), on, modes);
  const starts = products.slice(0, -2).map((start) => (thermalMW >= plantModel.receiverStartNeedsMW ? start : 0));
  const [finishing, running] = products.slice(-2);
  return {
    warming: starts.slice(0, -1),
    finishing: starts[starts.length - 1],
    running: sumLinear(finishing, running),
    carried: { finishing, running },
  };
}

/** One generating case: its indicator, and the power available for collection. */
interface GenerationCase {
  applies: LinearExpression;
  stops: boolean;
  availableMW: number;
}

/** Lists the generating cases, with or without a start and a stop: (18), (20) and (A.22) to (A.25). */
export function listGenerationCases(
  { plantModel, receiver, coefficients: { thermalMW } }: ConstraintContext,
  current: ReceiverStep,
  next?: ReceiverStep,
): GenerationCase[] {
  const cases = (mode: 'finishing' | 'running', potentialMW: number): GenerationCase[] => {
    if (potentialMW < plantModel.plant.receiver.minMW) return [];
    const continues = next ? next.carried[mode] : current[mode];
    return [
      { applies: continues, stops: false, availableMW: Math.min(potentialMW, receiver.upperBoundMW) },
      {
        applies: subtractLinear(current[mode], continues),
        stops: true,
        availableMW: clamp(potentialMW - plantModel.drainMW, 0, receiver.upperBoundMW),
      },
    ];
  };
  const all = [...cases('finishing', thermalMW - plantModel.receiverStartMW), ...cases('running', thermalMW)];
  return all.filter(({ applies }) => applies !== 0);
}

/**
 * Constrains collection to the minimum of the set-point and the available power: (15), (16), (21) and (A.18) to (A.21).
 */
export function addCollectionConstraints(
  { model, plantModel, receiver, traced, namer }: ConstraintContext,
  cases: readonly GenerationCase[],
): LinearExpression {
  const name = namer('receiverCollection');
  const { minMW } = plantModel.plant.receiver;
  const { on, valueMW, upperBoundMW } = receiver;
  const sumOverCases = (powerMW: (availableMW: number) => number): LinearExpression =>
    sumLinear(...cases.map(({ applies, availableMW }) => scaleLinear(powerMW(availableMW), applies)));
  const maxMW = Math.max(0, ...cases.map(({ availableMW }) => availableMW));
  const minAvailableMW = Math.min(...cases.map(({ availableMW }) => availableMW));
  const availableMW = sumOverCases((powerMW) => powerMW);
  if (maxMW <= minMW) return availableMW;

  const generates = sumOverCases(() => 1);
  const idle = subtractLinear(on, generates);
  const collectedMW = model.continuous(name('collectedMW'), 0, maxMW, traced.collectedMW);
  const sunLimitsStart = traced.receiverGenerating && traced.collectedMW < model.atStart(valueMW);
  const sunLimits = minAvailableMW < upperBoundMW ? model.binary(name('sunLimits'), sunLimitsStart) : 0;
  model.atMost(name('underSun'), collectedMW, availableMW);
  model.atMost(name('underSetPoint'), collectedMW, subtractLinear(valueMW, scaleLinear(minMW, idle)));
  model.atMost(
    name('atSetPoint'),
    subtractLinear(valueMW, scaleLinear(upperBoundMW, idle), scaleLinear(upperBoundMW - minAvailableMW, sunLimits)),
    collectedMW,
  );
  model.atMost(
    name('minimum'),
    sumOverCases((powerMW) => Math.min(powerMW, minMW)),
    collectedMW,
  );
  if (sunLimits !== 0) {
    model.atMost(name('generates'), sunLimits, generates);
    model.atMost(
      name('atSun'),
      subtractLinear(availableMW, scaleLinear(maxMW - minMW, subtractLinear(generates, sunLimits))),
      collectedMW,
    );
  }
  return collectedMW;
}
