import { defineComponent, type PlantComponent } from './component';
import { defineNumber, MAX_COST, type ParameterSpecs } from './parameter';

// prettier-ignore
export const COST_PARAMETERS = {
  receiverPerMWht: defineNumber('Receiver running cost', '¤/MWht', 3.7, [0, MAX_COST], 'paper', 'Wear per MWh of heat collected.'),
  cyclePerMWht: defineNumber('Turbine running cost', '¤/MWht', 1.7, [0, MAX_COST], 'paper', 'Wear per MWh of heat used.'),
  rampPerMWe: defineNumber('Ramping cost', '¤/MWe', 0.59, [0, MAX_COST], 'paper', 'Wear per MW of change in gross output.'),
  receiverStart: defineNumber('Receiver start cost', '¤', 7000, [0, MAX_COST], 'paper', 'Charged when a start begins, even if it is then lost.'),
  cycleStart: defineNumber('Turbine start cost', '¤', 5451, [0, MAX_COST], 'paper', 'Charged when a start begins, even if it is then lost.'),
  /** α */ shutdown: defineNumber('Stop cost', '¤', 0, [0, MAX_COST], 'inferred', 'Charged at each stop of either unit, on top of the next start’s cost.'),
} satisfies ParameterSpecs;

const TOTAL_KEYS = [
  'receiverRunningCost',
  'receiverStartCost',
  'receiverStopCost',
  'receiverCost',
  'cycleRunningCost',
  'cycleRampCost',
  'cycleStartCost',
  'cycleStopCost',
  'cycleCost',
] as const;

export const COSTS: PlantComponent<(typeof TOTAL_KEYS)[number]> = defineComponent({
  id: 'costs',
  name: 'Costs',
  parameters: COST_PARAMETERS,
  totalKeys: TOTAL_KEYS,
  addTotals(totals, step) {
    totals.receiverRunningCost += step.receiverRunningCost;
    totals.receiverStartCost += step.receiverStartCost;
    totals.receiverStopCost += step.receiverStopCost;
    totals.receiverCost += step.receiverRunningCost + step.receiverStartCost + step.receiverStopCost;
    totals.cycleRunningCost += step.cycleRunningCost;
    totals.cycleRampCost += step.cycleRampCost;
    totals.cycleStartCost += step.cycleStartCost;
    totals.cycleStopCost += step.cycleStopCost;
    totals.cycleCost += step.cycleRunningCost + step.cycleRampCost + step.cycleStartCost + step.cycleStopCost;
  },
});
