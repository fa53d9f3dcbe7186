/** Profit terms and the objective. Only non-negative costs, never prices, rely on the objective to be tight. */
import { sortIndicesAscending } from '../../util/numbers';
import { computeFixedCostPerHour } from '../../model/coefficients';
import { CVAR_TAIL_FRACTION } from '../problem';
import type { ConstraintContext } from './context';
import type { CycleVariables } from './cycle';
import { subtractLinear, scaleLinear, sumLinear, type LinearExpression, type LinearModel } from './linear-model';

/** Returns the absolute change in gross output: (A.38) and (A.39). */
export function addCycleRamp(
  { model, plantModel, namer }: ConstraintContext,
  previous: CycleVariables,
  current: CycleVariables,
): LinearExpression {
  const name = namer('cycleRamp');
  const changeMWe = subtractLinear(current.grossMWe, previous.grossMWe);
  if (typeof changeMWe === 'number') return Math.abs(changeMWe);
  if (plantModel.plant.costs.rampPerMWe === 0) return 0;
  const fallMWe = model.continuous(name('fallMWe'), 0, Infinity, Math.max(0, -model.atStart(changeMWe)));
  const riseMWe = sumLinear(changeMWe, fallMWe);
  model.atMost(name('rise'), 0, riseMWe);
  return sumLinear(riseMWe, fallMWe);
}

/** Returns the cycle shutdown indicator: (A.42) to (A.44). Returns 0 if `costs.shutdown` is 0. */
export function addCycleStop(
  { model, plantModel, namer }: ConstraintContext,
  previous: CycleVariables,
  current: CycleVariables,
): LinearExpression {
  if (plantModel.plant.costs.shutdown === 0) return 0;
  return model.both(namer('cycleStop'), previous.generates, subtractLinear(1, current.generates));
}

/** The quantities that determine a step's profit, named as in the simulator's `Step`. */
interface StepQuantities {
  receiverStarting: LinearExpression;
  receiverStartBegins: LinearExpression;
  receiverGenerating: LinearExpression;
  receiverStops: LinearExpression;
  collectedMW: LinearExpression;
  cycleStartBegins: LinearExpression;
  cycleStops: LinearExpression;
  loadMW: LinearExpression;
  grossMWe: LinearExpression;
  rampMWe: LinearExpression;
}

/** Returns the profit of one step: (6) to (8), (A.40) and (A.41). */
export function createStepProfit(
  { plantModel, coefficients }: ConstraintContext,
  step: StepQuantities,
): LinearExpression {
  const { field, receiver, cycle, costs } = plantModel.plant;
  const { stepHours } = plantModel;
  const boughtMWe = sumLinear(
    scaleLinear(
      receiver.pumpMWePerMWt,
      sumLinear(step.collectedMW, scaleLinear(plantModel.receiverStartMW, step.receiverStarting)),
    ),
    scaleLinear(cycle.pumpMWePerMWt, step.loadMW),
    scaleLinear(field.trackingMW, step.receiverGenerating),
    scaleLinear(field.stowMWh / stepHours, sumLinear(step.receiverStarting, step.receiverStops)),
  );
  return subtractLinear(
    scaleLinear(stepHours * coefficients.price * plantModel.soldFraction, step.grossMWe),
    scaleLinear(stepHours * coefficients.buyPrice, boughtMWe),
    stepHours * computeFixedCostPerHour(plantModel, coefficients),
    scaleLinear(stepHours * costs.receiverPerMWht, step.collectedMW),
    scaleLinear(stepHours * costs.cyclePerMWht, step.loadMW),
    scaleLinear(costs.rampPerMWe, step.rampMWe),
    scaleLinear(costs.receiverStart, step.receiverStartBegins),
    scaleLinear(costs.cycleStart, step.cycleStartBegins),
    scaleLinear(costs.shutdown, sumLinear(step.receiverStops, step.cycleStops)),
  );
}

/** Returns the mean of the worst `CVAR_TAIL_FRACTION` of `values` (CVaR), in Rockafellar and Uryasev's linear form. */
export function addCvar(model: LinearModel, values: readonly LinearExpression[]): LinearExpression {
  const tailSize = CVAR_TAIL_FRACTION * values.length;
  const startValues = values.map((value) => model.atStart(value));
  const valueAtRisk = startValues[sortIndicesAscending(startValues)[Math.ceil(tailSize) - 1]];
  const threshold = model.continuous('badCases_threshold', -Infinity, Infinity, valueAtRisk);
  const shortfalls = values.map((value, s) => {
    const shortfall = model.continuous(
      `badCases_shortfall_s${s + 1}`,
      0,
      Infinity,
      Math.max(0, valueAtRisk - startValues[s]),
    );
    model.atMost(`badCases_below_s${s + 1}`, subtractLinear(threshold, value), shortfall);
    return shortfall;
  });
  return subtractLinear(threshold, scaleLinear(1 / tailSize, sumLinear(...shortfalls)));
}
