// The plant's state transition and cash flow for one step. The numbered stages follow docs/model.md.
import { computeFixedCostPerHour, type StepCoefficients } from './coefficients';
import { TOLERANCE, type PlantModel } from './plant-model';
import { isReceiverFilled, isWithinMinDownTime, isWithinMinUpTime, getStartKindIndex, type PlantState } from './state';
import { createEmptyStepResult, type StepResult, type StepInput, type StopCause } from './step-types';

/** Returns why a hot receiver would not generate at `receiverMW` and `thermalMW`, or null if it would. */
export function findReceiverStopCause(
  plantModel: PlantModel,
  receiverMW: number,
  thermalMW: number,
  dusk: boolean,
): StopCause | null {
  if (receiverMW <= 0) return 'planned';
  if (thermalMW < plantModel.plant.receiver.minMW) return dusk ? 'dusk' : 'cloud';
  return null;
}

/** 1. Advances the receiver, and sets `step.storageMWh` to the level after standby or a drain. */
function advanceReceiver(plantModel: PlantModel, state: PlantState, input: StepInput, step: StepResult): void {
  const { receiver } = plantModel.plant;
  const { receiverMW } = input;
  const { thermalMW, dusk } = input.coefficients;
  const unit = state.receiver;
  const hasStandby = plantModel.standbySteps > 0;
  const usableMWh = state.storageMWh - plantModel.storageMinMWh;

  const stopCause =
    (input.first || hasStandby) &&
    isReceiverFilled(unit) &&
    findReceiverStopCause(plantModel, receiverMW, thermalMW, dusk);
  const standbyStepsDone = unit.forSteps ?? 0;
  const isStandbyStep =
    !!stopCause &&
    receiverMW > 0 &&
    standbyStepsDone < plantModel.standbySteps &&
    usableMWh + TOLERANCE >= plantModel.standbyMWh;
  step.receiverStandsBy = isStandbyStep;
  step.standbyMWh = isStandbyStep ? plantModel.standbyMWh : 0;
  step.handoverStop = !stopCause || isStandbyStep ? null : input.fullTank ? 'fullTank' : stopCause;
  step.handoverDrainMWh = step.handoverStop ? Math.max(0, Math.min(receiver.drainMWh, usableMWh)) : 0;
  step.storageMWh = state.storageMWh - step.handoverDrainMWh - step.standbyMWh;

  const isHot = unit.startStepsDone >= plantModel.receiverStartSteps;
  const isStarting = receiverMW > 0 && !isHot && thermalMW >= plantModel.receiverStartNeedsMW;
  const stepsDone = isStarting ? unit.startStepsDone + 1 : 0;
  const remainingMW = thermalMW - (isStarting ? plantModel.receiverStartMW : 0);
  const isGenerating =
    receiverMW > 0 && (isHot || stepsDone >= plantModel.receiverStartSteps) && remainingMW >= receiver.minMW;
  step.receiverStarting = isStarting;
  step.receiverStartBegins = isStarting && unit.startStepsDone === 0;
  step.receiverGenerating = isGenerating;
  step.receiverStop = isGenerating && !hasStandby ? input.receiverEnds : null;
  step.collectedMW = isGenerating
    ? Math.max(0, Math.min(receiverMW, remainingMW - (step.receiverStop ? plantModel.drainMW : 0)))
    : 0;

  unit.generating = isGenerating;
  unit.startStepsDone = isGenerating || isStandbyStep ? plantModel.receiverStartSteps : stepsDone;
  if (hasStandby) unit.forSteps = isStandbyStep ? standbyStepsDone + 1 : 0;
}

/**
 * Returns the auxiliary consumption of the receiver, the field and a turbine at `loadMW`, excluding `cycle.fixedMWe`.
 */
function computeVariableAuxiliaryMWe(
  { plant, stepHours, receiverStartMW }: PlantModel,
  step: StepResult,
  loadMW: number,
): number {
  const { field, receiver, cycle } = plant;
  const pumpedMW = step.receiverStandsBy
    ? receiver.minMW
    : step.collectedMW + (step.receiverStarting ? receiverStartMW : 0);
  const stowCount = (step.receiverStarting ? 1 : 0) + (step.receiverStop ? 1 : 0) + (step.handoverStop ? 1 : 0);
  return (
    receiver.pumpMWePerMWt * pumpedMW +
    cycle.pumpMWePerMWt * loadMW +
    (step.receiverGenerating || step.receiverStandsBy ? field.trackingMW : 0) +
    (field.stowMWh * stowCount) / stepHours +
    (loadMW > 0 ? 0 : (cycle.idleMWe ?? 0))
  );
}

const getExportLimitMWe = (plantModel: PlantModel, { upperBounds }: StepInput): number =>
  Math.min(plantModel.exportMWe, upperBounds?.exportMWe ?? Infinity);

/** Returns the load in MWt at which the turbine exports `soldMWe`, after consuming `auxiliaryMWePerMWt`. */
function computeLoadForExportMW(
  { soldFraction }: PlantModel,
  { coefficients }: StepInput,
  soldMWe: number,
  auxiliaryMWePerMWt: number,
): number {
  return (
    (soldMWe - soldFraction * coefficients.grossInterceptMWe) /
    (soldFraction * coefficients.grossSlope - auxiliaryMWePerMWt)
  );
}

/**
 * Returns the turbine load at which the plant delivers `targetMWe`, counting only the PV that remains after auxiliary
 * consumption and the heater's order, and none of it unless `exportsPv`. A `net` target also covers purchased power.
 */
function getDeliveryLoadMW(
  plantModel: PlantModel,
  input: StepInput,
  step: StepResult,
  targetMWe: number,
  exportsPv: boolean,
  basis: 'sold' | 'net',
): number {
  const { cycle, heater } = plantModel.plant;
  const { pvMWe = 0 } = input.coefficients;
  const heaterMWe = Math.min(input.heaterMWe ?? 0, heater?.maxMWe ?? 0);
  const gridHeaterMWe = heater?.fromGrid ? heaterMWe : 0;
  const lossMWe = basis === 'net' ? plantModel.tankLossMWe : 0;
  const auxiliaryMWe =
    computeVariableAuxiliaryMWe(plantModel, step, 0) - (cycle.idleMWe ?? 0) + cycle.fixedMWe + lossMWe;
  const deficitMWe = targetMWe + auxiliaryMWe - pvMWe;
  const turbineOnlyMW = computeLoadForExportMW(plantModel, input, targetMWe + lossMWe, 0);
  // Delivery is piecewise linear in load: either PV remains after the heater's order, or the PV is used up.
  const pvRemainsMW = computeLoadForExportMW(plantModel, input, deficitMWe + heaterMWe, cycle.pumpMWePerMWt);
  const pvUsedUpMW =
    basis === 'net'
      ? Math.max(
          turbineOnlyMW,
          computeLoadForExportMW(plantModel, input, deficitMWe + gridHeaterMWe, cycle.pumpMWePerMWt),
        )
      : computeLoadForExportMW(plantModel, input, targetMWe + gridHeaterMWe, 0);
  return Math.max(Math.min(pvRemainsMW, pvUsedUpMW), exportsPv ? 0 : turbineOnlyMW);
}

/** Returns the load that meets the firm power and any offer; at least minimum load. */
function getFollowingLoadMW(plantModel: PlantModel, input: StepInput, step: StepResult): number {
  const { offerMWe, offerBinds = false } = input;
  const { firmMWe, meritOrder } = input.coefficients;
  const exportsPvForOffer = meritOrder.exportsPv || offerBinds;
  return Math.max(
    plantModel.plant.cycle.minMW,
    firmMWe ? getDeliveryLoadMW(plantModel, input, step, firmMWe, meritOrder.exportsPvForFirm, 'sold') : 0,
    offerMWe === undefined ? 0 : getDeliveryLoadMW(plantModel, input, step, offerMWe, exportsPvForOffer, 'net'),
  );
}

/** Returns the highest load that the grid connection allows; at least minimum load. */
function getConnectionLoadMW(plantModel: PlantModel, input: StepInput, step: StepResult): number {
  const exportMWe = getExportLimitMWe(plantModel, input);
  if (exportMWe === Infinity) return Infinity;
  const { pvMWe = 0, meritOrder } = input.coefficients;
  const priorityPvMWe = meritOrder.yieldsToPv ? pvMWe : 0;
  // A following turbine yields only to exported PV, so that it can meet a commitment as large as the connection.
  const loadMW =
    input.follows && priorityPvMWe > 0
      ? Math.min(
          computeLoadForExportMW(plantModel, input, exportMWe, 0),
          getDeliveryLoadMW(plantModel, input, step, exportMWe, meritOrder.exportsPvForFirm, 'sold'),
        )
      : computeLoadForExportMW(plantModel, input, exportMWe - priorityPvMWe, 0);
  return Math.max(plantModel.plant.cycle.minMW, loadMW);
}

/** 2. Advances the power cycle, and sets `step.loadMW` and `step.grossMWe`. */
function advanceCycle(plantModel: PlantModel, state: PlantState, input: StepInput, step: StepResult): void {
  const { cycle, storage } = plantModel.plant;
  const unit = state.cycle;
  const kind = getStartKindIndex(plantModel, unit);
  const start = plantModel.cycleStarts[kind];
  let setPointMW = input.cycleMW;
  if (isWithinMinDownTime(plantModel, unit)) setPointMW = 0;
  else if (setPointMW <= 0 && isWithinMinUpTime(plantModel, unit) && input.upperBounds?.cycleMW !== 0)
    setPointMW = cycle.minMW;

  const supplyMW = (step.storageMWh - plantModel.storageMinMWh) / plantModel.stepHours + step.collectedMW;
  const isHot = unit.startStepsDone >= start.steps;
  const isStarting = setPointMW > 0 && !isHot && supplyMW + TOLERANCE >= start.drawMW;
  const stepsDone = isStarting ? unit.startStepsDone + 1 : 0;
  const isReady = isHot || stepsDone >= start.steps;
  const warmUpMW = isStarting ? start.drawMW : 0;
  if (input.follows) setPointMW = Math.min(setPointMW, warmUpMW + getFollowingLoadMW(plantModel, input, step));
  let loadMW = 0;
  if (setPointMW > 0 && isReady) {
    const limitedMW = Math.min(setPointMW, warmUpMW + getConnectionLoadMW(plantModel, input, step));
    if (limitedMW <= supplyMW + TOLERANCE) loadMW = limitedMW - warmUpMW;
    else if (storage.atLimit === 'throttle') loadMW = supplyMW - warmUpMW;
    if (loadMW + TOLERANCE < cycle.minMW) loadMW = 0;
  }
  const isGenerating = loadMW > 0;
  step.cycleStarting = isStarting;
  step.cycleStartBegins = isStarting && unit.startStepsDone === 0;
  step.cycleStartKind = isStarting ? start.kind : 'hot';
  step.cycleStartCost = step.cycleStartBegins ? start.cost : 0;
  if (!unit.generating || isGenerating) step.cycleStop = null;
  else step.cycleStop = setPointMW + TOLERANCE >= cycle.minMW ? 'emptyStorage' : input.lowTank ? 'lowTank' : 'planned';
  step.supplyMW = supplyMW;
  step.loadMW = loadMW;
  step.drawnMW = loadMW + warmUpMW;
  step.grossMWe = isGenerating ? input.coefficients.grossInterceptMWe + input.coefficients.grossSlope * loadMW : 0;

  if (plantModel.countedSteps > 0) {
    const previousStepCount = isGenerating === unit.generating ? (unit.forSteps ?? Infinity) : 0;
    unit.forSteps = Math.min(previousStepCount + 1, plantModel.countedSteps);
    unit.startKind = isStarting && !isReady ? kind : 0;
  }
  unit.generating = isGenerating;
  unit.startStepsDone = isGenerating || (isStarting && isReady) ? plantModel.cycleStartSteps : stepsDone;
  state.loadMW = isGenerating && !isStarting ? setPointMW : 0;
}

/** 3 and 4. Throttles or trips the receiver at full storage, and updates `step.storageMWh`. */
function updateStorage(plantModel: PlantModel, state: PlantState, step: StepResult): void {
  const { receiver, storage } = plantModel.plant;
  const headroomMW = (storage.capacityMWh - step.storageMWh) / plantModel.stepHours + step.drawnMW;
  step.overflow = step.collectedMW > 0 && step.collectedMW > headroomMW + TOLERANCE;
  if (step.overflow && storage.atLimit === 'throttle' && headroomMW + TOLERANCE >= receiver.minMW) {
    step.collectedMW = headroomMW;
  } else if (step.overflow) {
    step.collectedMW = 0;
    step.receiverStop = 'fullStorage';
    step.receiverGenerating = state.receiver.generating = false;
    state.receiver.startStepsDone = 0;
  }
  step.storageMWh += plantModel.stepHours * (step.collectedMW - step.drawnMW);
}

/** Returns the PV export limit beside `turbineMWe`. At a negative price it is only the unmet part of a commitment. */
function getPvOutletMWe(plantModel: PlantModel, input: StepInput, turbineMWe: number): number {
  const { firmMWe = 0, meritOrder } = input.coefficients;
  const offerMWe = input.offerBinds && input.offerMWe ? input.offerMWe + plantModel.tankLossMWe : 0;
  const limitMWe = meritOrder.exportsPv ? Infinity : Math.max(meritOrder.exportsPvForFirm ? firmMWe : 0, offerMWe);
  return Math.max(0, Math.min(getExportLimitMWe(plantModel, input), limitMWe) - turbineMWe);
}

/**
 * 5. Splits the PV between auxiliary consumption, heater, export and curtailment, and supplies the heater behind the
 * meter. Returns the part of `turbineMWe` that the heater consumes.
 */
function dispatchPvAndHeater(
  plantModel: PlantModel,
  input: StepInput,
  step: StepResult,
  turbineMWe: number,
  auxiliaryMWe: number,
): number {
  const { heater, storage } = plantModel.plant;
  const { pvMWe = 0, meritOrder } = input.coefficients;
  const coveredMWe = Math.min(pvMWe, auxiliaryMWe);
  const remainingMWe = pvMWe - coveredMWe;
  const outletMWe = remainingMWe > 0 ? getPvOutletMWe(plantModel, input, turbineMWe) : 0;
  const importLimitMWe = Math.max(0, plantModel.exportMWe - (auxiliaryMWe - coveredMWe) - plantModel.tankLossMWe);
  let heaterMWe = 0;
  if (heater) {
    const availableMWe = heater.fromGrid ? remainingMWe + turbineMWe + importLimitMWe : remainingMWe;
    const demandMWe = Math.max(remainingMWe - outletMWe, input.heaterMWe ?? 0);
    const storageLimitMWe = (storage.capacityMWh - step.storageMWh) / (plantModel.stepHours * heater.efficiency);
    heaterMWe = Math.max(0, Math.min(demandMWe, availableMWe, heater.maxMWe, storageLimitMWe));
    step.storageMWh += plantModel.stepHours * heater.efficiency * heaterMWe;
  }
  let fromPvMWe = Math.min(heaterMWe, remainingMWe);
  const fromTurbineMWe = Math.min(heaterMWe - fromPvMWe, turbineMWe);
  step.pvSoldMWe = Math.min(outletMWe, remainingMWe - fromPvMWe);
  if (heater?.fromGrid && meritOrder.importIsPaid && step.pvSoldMWe + turbineMWe - fromTurbineMWe <= TOLERANCE)
    fromPvMWe = Math.max(0, heaterMWe - fromTurbineMWe - importLimitMWe);
  step.pvMWe = pvMWe;
  step.pvOwnUseMWe = coveredMWe;
  step.heaterMWe = heaterMWe;
  step.pvStoredMWe = fromPvMWe;
  step.pvCurtailedMWe = remainingMWe - fromPvMWe - step.pvSoldMWe;
  return fromTurbineMWe;
}

/** 6. Sets the power that is sold and bought, and the step's revenue, costs and profit. */
function settleStep(plantModel: PlantModel, state: PlantState, input: StepInput, step: StepResult): void {
  const { cycle, costs } = plantModel.plant;
  const { stepHours } = plantModel;
  const { coefficients } = input;
  const { price, pvPrice = price, firmMWe = 0, shortfallPerMWh = 0 } = coefficients;
  const turbineMWe = step.grossMWe * plantModel.soldFraction;
  const auxiliaryMWe = computeVariableAuxiliaryMWe(plantModel, step, step.loadMW);
  const turbineToHeaterMWe = dispatchPvAndHeater(plantModel, input, step, turbineMWe, auxiliaryMWe + cycle.fixedMWe);
  const turbineSoldMWe = turbineMWe - turbineToHeaterMWe;
  const variableMWe = auxiliaryMWe - step.pvOwnUseMWe + (step.heaterMWe - step.pvStoredMWe - turbineToHeaterMWe);
  step.soldMWe = turbineSoldMWe + step.pvSoldMWe;
  step.boughtMWe = variableMWe + cycle.fixedMWe + plantModel.tankLossMWe;
  step.shortfallMWe = firmMWe - step.soldMWe > TOLERANCE ? firmMWe - step.soldMWe : 0;

  step.revenue = stepHours * price * turbineSoldMWe + stepHours * pvPrice * step.pvSoldMWe;
  step.purchase =
    stepHours * coefficients.buyPrice * variableMWe + stepHours * computeFixedCostPerHour(plantModel, coefficients);
  step.receiverRunningCost = stepHours * costs.receiverPerMWht * step.collectedMW;
  step.receiverStartCost = step.receiverStartBegins ? costs.receiverStart : 0;
  step.receiverStopCost = costs.shutdown * ((step.receiverStop ? 1 : 0) + (step.handoverStop ? 1 : 0));
  step.cycleRunningCost = stepHours * costs.cyclePerMWht * step.loadMW;
  step.cycleRampCost = costs.rampPerMWe * Math.abs(step.grossMWe - state.grossMWe);
  step.cycleStopCost = step.cycleStop ? costs.shutdown : 0;
  step.shortfallCost = stepHours * shortfallPerMWh * step.shortfallMWe;
  const receiverCost = step.receiverRunningCost + step.receiverStartCost + step.receiverStopCost;
  const cycleCost = step.cycleRunningCost + step.cycleRampCost + step.cycleStartCost + step.cycleStopCost;
  step.profit = step.revenue - step.purchase - receiverCost - cycleCost - step.shortfallCost;
}

/**
 * Advances `state` in place by one step, and returns the result. Pass `step` to reuse a result object instead of
 * allocating one.
 */
export function advancePlantStep(
  plantModel: PlantModel,
  state: PlantState,
  input: StepInput,
  step: StepResult = createEmptyStepResult(),
): StepResult {
  advanceReceiver(plantModel, state, input, step);
  advanceCycle(plantModel, state, input, step);
  updateStorage(plantModel, state, step);
  settleStep(plantModel, state, input, step);
  const usableMW = input.coefficients.thermalMW - (step.receiverStarting ? plantModel.receiverStartMW : 0);
  step.dumpedMW = Math.max(0, usableMW - (step.receiverStop ? plantModel.drainMW : 0) - step.collectedMW);
  state.storageMWh = step.storageMWh;
  state.grossMWe = step.grossMWe;
  return step;
}

/** Returns the energy that is settled at `price`, in MWh. */
export function computeSellingPriceEnergyMWh(
  { stepHours, tankLossMWe }: PlantModel,
  { pvPrice }: StepCoefficients,
  step: StepResult,
): number {
  return stepHours * (step.soldMWe - (pvPrice === undefined ? 0 : step.pvSoldMWe) - tankLossMWe);
}

/** Returns the energy billed at `buyPrice`, in MWh. */
export function computeBuyingPriceEnergyMWh({ stepHours, tankLossMWe }: PlantModel, step: StepResult): number {
  return stepHours * (step.boughtMWe - tankLossMWe);
}
