import { toLocalTime } from '../../util/time';
import type { Playbook } from '../../model/playbook';
import { formatSegmentNames, selectSegments } from '../../weather/price-segments';
import { createDatedClock, type Card } from '../outcomes/card';
import { describeCardInputs, type PublishedPrices } from '../outcomes/card-about';
import { formatKnownPriceRanges, listRevisionHeaderLines } from './findings';
import { getPlanEndMs, type NowPlan } from './result';
import { createReportingProblem } from './planning-context';

function getPublishedPrices(result: NowPlan): PublishedPrices | undefined {
  const { request, startMs, scenarios, pricePublished = [] } = result;
  if (!pricePublished.includes(true)) return undefined;
  const source =
    formatSegmentNames(selectSegments(request.knownPrices, startMs, getPlanEndMs(result))) || 'as published';
  return {
    label: `${source}, ${formatKnownPriceRanges(result)}`,
    pricePerMWh: scenarios[0].price.filter((_, step) => pricePublished[step]),
    coversPlan: !pricePublished.includes(false),
  };
}

export function createNowCard(result: NowPlan, playbook: Playbook): Card {
  const { inputs, startMs, initial, request } = result;
  return {
    id: 'playbook',
    name: 'Playbook from now',
    playbook,
    plantModel: createReportingProblem(result).plantModel,
    limits: request.limits,
    clock: createDatedClock(playbook, startMs, inputs.site.utcOffsetHours, inputs.tariff.timeZone),
    facts: listRevisionHeaderLines(result),
    about: describeCardInputs(
      inputs,
      toLocalTime(startMs, inputs.site.utcOffsetHours).month,
      getPublishedPrices(result),
    ),
    now: { step: 0, sky: playbook.firstSky, state: initial, dniWM2: request.dniWM2 ?? undefined },
  };
}
