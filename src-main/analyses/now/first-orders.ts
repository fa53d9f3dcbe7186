// The playbook's operator instructions for the first step of the plan.
import { formatExact, type Table } from '../../util/table';
import { getStepBounds } from '../../model/limits';
import { WEATHER_STATES, WEATHER_STATE_LABELS, type Playbook, type WeatherStateName } from '../../model/playbook';
import { listOrdersInStep, type UnitOrder } from '../outcomes/card-orders';
import { createSiteClock } from './site-clock';
import { createReportingProblem } from './planning-context';
import type { PlanningContext } from './schema';

function listUnitOrders(planningContext: PlanningContext, playbook: Playbook, sky: WeatherStateName): UnitOrder[] {
  const { plantModel, initial, upperBounds } = createReportingProblem(planningContext);
  const dniWM2 = (sky === playbook.firstSky ? planningContext.request.dniWM2 : null) ?? undefined;
  return listOrdersInStep({
    plantModel,
    step: playbook.steps[0],
    sky,
    dniWM2,
    state: initial,
    upperBounds: getStepBounds(upperBounds, 0),
  });
}

/** Returns each unit's first instruction under `sky`, with the protection rules applied. */
export const listFirstOrders = (
  planningContext: PlanningContext,
  playbook: Playbook,
  sky: WeatherStateName,
): string[] => listUnitOrders(planningContext, playbook, sky).map(({ order }) => order);

/** The latest price is not an input of the plan, so the operator must apply this rule manually. */
function formatPriceSpikeNote(planningContext: PlanningContext, { fullLoadAbovePrice: price }: Playbook): string {
  return price === undefined || createReportingProblem(planningContext).initial.cycle.startStepsDone === 0
    ? ''
    : ` If the last price was above ${formatExact(price)} per MWh, go to full load instead.`;
}

export function formatFirstOrders(planningContext: PlanningContext, playbook: Playbook): string {
  const orders = listFirstOrders(planningContext, playbook, playbook.firstSky).join('. ');
  return `At ${createSiteClock(planningContext.inputs).brief(planningContext.startMs)}: ${orders}.${formatPriceSpikeNote(planningContext, playbook)}`;
}

export function createFirstOrdersTable(planningContext: PlanningContext, playbook: Playbook): Table {
  const limits = playbook.steps[0].skyLimits;
  const dniRanges = limits && {
    clear: `${limits.clearFromWM2} or more`,
    broken: `${limits.brokenFromWM2} to under ${limits.clearFromWM2}`,
    overcast: `under ${limits.brokenFromWM2}`,
  };
  return {
    id: 'first-orders',
    title: `Orders at ${createSiteClock(planningContext.inputs).brief(planningContext.startMs)}, under each sky`,
    note:
      (dniRanges ? 'Go by the last DNI reading.' : 'The sun is too low to tell: go by the sky as it was last read.') +
      formatPriceSpikeNote(planningContext, playbook),
    columns: [
      { label: 'Sky' },
      ...(dniRanges ? [{ label: 'DNI', unit: 'W/m²' }] : []),
      ...listUnitOrders(planningContext, playbook, playbook.firstSky).map(({ unit }) => ({ label: unit })),
    ],
    rows: WEATHER_STATES.toReversed().map((sky) => [
      WEATHER_STATE_LABELS[sky] + (sky === playbook.firstSky ? ' (assumed)' : ''),
      ...(dniRanges ? [dniRanges[sky]] : []),
      ...listFirstOrders(planningContext, playbook, sky),
    ]),
  };
}
