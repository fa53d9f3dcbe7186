// The text of a card. Its protection rules describe those that the simulator applies, and must be changed with them.
import { roundTo } from '../../util/numbers';
import { formatExact } from '../../util/table';
import { computeSetPointBounds } from '../../model/limits';
import { WEATHER_STATE_LABELS } from '../../model/playbook';
import { convertPercentToLoadMW, DECISION_SPECS } from '../../model/decisions';
import { computeGrossPowerMWe, type PlantModel } from '../../model/plant-model';
import {
  getReceiverReserveMWh,
  computeStartRequirementMW,
  computeGuaranteedLoadMW,
} from '../../model/protection-rules';
import { getCardClock, getStepStartHour, splitRangeByKey, type Card, type CardPage } from './card';
import { listCardDecisions, listIntermediateLoads, isLoadReadPerRow } from './card-rows';

export type LabelledText = [label: string, text: string];

/** With more no-raise segments than this, the card marks their rows with † instead of listing them. */
const MAX_LISTED_SEGMENTS = 3;

/** Formats a number: to one decimal in print, and in full in a file. */
type NumberFormatter = (value: number) => string;
export const formatToOneDecimal: NumberFormatter = (value) => formatExact(roundTo(value, 1));

/** Formats `hours` as `06:30`, or as `Day 2 06:30` on a dated card. */
export function formatCardTime(card: Card, hours: number): string {
  const { day, time } = getCardClock(card).at(hours);
  return card.playbook.span === 'standing' ? time : `${day} ${time}`;
}

function formatTimeRange(card: Card, fromHours: number, toHours: number): string {
  const [from, to] = [fromHours, toHours].map((hours) => getCardClock(card).at(hours));
  return `${formatCardTime(card, fromHours)} to ${from.day === to.day ? to.time : formatCardTime(card, toHours)}`;
}

export function formatCardCoverage(card: Card, { from, to }: CardPage): string {
  const { playbook } = card;
  const isWholeDay = playbook.span === 'standing' && to - from === playbook.steps.length;
  const [first, last] = [from, to].map((step) => getStepStartHour(playbook, step));
  return `${isWholeDay ? `24 hours from ${formatCardTime(card, 0)}` : formatTimeRange(card, first, last)} (${getCardClock(card).name})`;
}

/** Returns references to the previous day's card and the next page, where they apply. */
function formatAdjacentPageHint(card: Card, { from, to }: CardPage): string {
  const { playbook } = card;
  const begins = formatCardTime(card, 0);
  const before =
    playbook.span === 'standing' &&
    from === 0 &&
    begins !== '00:00' &&
    ` Before ${begins}, use the end of yesterday’s card.`;
  const after =
    to < playbook.steps.length && ` From ${formatCardTime(card, getStepStartHour(playbook, to))}, use the next page.`;
  return (before || '') + (after || '');
}

const formatStepDuration = ({ stepHours }: PlantModel, steps: number): string =>
  `${Math.round(60 * stepHours * steps)} minutes`;

export function listReadingInstructions(card: Card, page: CardPage): LabelledText[] {
  const { playbook, plantModel } = card;
  const betweenRowsNote = isLoadReadPerRow(card)
    ? ' Between two rows’ times, a running turbine does not read the table: it keeps its load, unless it has only just started.'
    : '';
  const decisions = listCardDecisions(card);
  const first = decisions.flatMap((decision) =>
    DECISION_SPECS[decision].beatsLoad ? `then ${DECISION_SPECS[decision].action}, ` : [],
  );
  const lapses = decisions.flatMap((decision) => DECISION_SPECS[decision].lapse ?? []).join(' and ');
  const combinedLoadNote =
    listIntermediateLoads(card).length > 0 ? ' “At most” and “At least” together mean just that load.' : '';
  return [
    [
      'Row',
      `Every ${formatStepDuration(plantModel, 1)}, take the last row whose time has come.${formatAdjacentPageHint(card, page)}${betweenRowsNote}`,
    ],
    [
      'Sky',
      `Take the first line whose DNI the last reading meets. Where the lines give no DNI, or you have no reading, keep the last sky (at first, ${WEATHER_STATE_LABELS[playbook.firstSky]}).`,
    ],
    [
      'Orders',
      `Numbers are the hot tank’s level in %; “yes” is any level, and “–” none. Obey every column whose level is met. Stop wins, ${first.join('')}and then Minimum or Full.${combinedLoadNote} If none is met, change nothing${lapses && `, but ${lapses}`}.`,
    ],
  ];
}

/** Returns the step ranges in which `raisesLoad` is false, or null if there are more than `MAX_LISTED_SEGMENTS`. */
export function listSegmentsWithoutRaise({ playbook }: Card, page: CardPage): CardPage[] | null {
  const canRaiseLoad = (step: number): boolean => playbook.steps[step].raisesLoad;
  const segments = splitRangeByKey(page, canRaiseLoad).filter(({ from }) => !canRaiseLoad(from));
  return segments.length > MAX_LISTED_SEGMENTS ? null : segments;
}

function formatRaiseLoadRule(card: Card, page: CardPage, condition: string): string {
  const order = 'raise a running turbine above the table’s load, just far enough to keep a collecting receiver going';
  const segments = listSegmentsWithoutRaise(card, page);
  if (!segments) return `Where ${condition}, first ${order}.`;
  if (segments.length === 0) return `But first ${order}.`;
  if (segments[0].to - segments[0].from === page.to - page.from) return 'Do not raise the turbine to make room.';
  const times = segments.map(({ from, to }) =>
    formatTimeRange(card, getStepStartHour(card.playbook, from), getStepStartHour(card.playbook, to)),
  );
  return `But first ${order}, except from ${times.join(', and from ')}.`;
}

function describeOperatingLimits(card: Card, { from, to }: CardPage, shown: NumberFormatter): string[] {
  const { playbook, plantModel, limits } = card;
  const [first, last] = [from, to].map((step) => getStepStartHour(playbook, step) - playbook.startHour);
  return limits
    .filter(({ fromHour, toHour }) => toHour > first && fromHour < last)
    .map((limit) => {
      // A limit holds in every step that it touches.
      const [begins, ends] = [
        Math.floor(limit.fromHour / plantModel.stepHours + 1e-9),
        Math.ceil(limit.toHour / plantModel.stepHours - 1e-9),
      ].map((step) => playbook.startHour + step * plantModel.stepHours);
      const [capMW] = computeSetPointBounds(plantModel, 1, [{ ...limit, fromHour: 0 }]).cycleMW;
      const cap = `export cap of ${shown(limit.capMWe)} MWe, so`;
      const limitDescription = {
        receiverOutage: 'receiver out of service',
        cycleOutage: 'turbine out of service',
        exportCap: capMW
          ? `${cap} at most ${shown(computeGrossPowerMWe(plantModel, capMW))} MWe gross (${shown(capMW)} MWt, ${Math.round((100 * capMW) / plantModel.plant.cycle.maxMW)}% load)`
          : `${cap} the turbine stays off`,
      }[limit.kind];
      return `${formatTimeRange(card, begins, ends)}: ${limitDescription}.`;
    });
}

/** Formatting options. `shown` formats a number, and `level` formats MWht as a percentage of storage capacity. */
interface TextContext {
  plantModel: PlantModel;
  shown: NumberFormatter;
  inFile: boolean;
  level(mwh: number): string;
}

function describeLoads(card: Card, { plantModel, shown }: TextContext): string {
  const { cycle, storage } = plantModel.plant;
  const formatLoad = (percent: number): string => {
    const mw = convertPercentToLoadMW(plantModel, percent);
    return `${shown(computeGrossPowerMWe(plantModel, mw))} MWe (${shown(mw)} MWt, ${Math.round((100 * mw) / cycle.maxMW)}%)`;
  };
  const intermediateLoads = listIntermediateLoads(card).map(
    (percent) => `, ${percent}% is ${formatLoad(percent).replace(/, \d+%/, '')}`,
  );
  const factors = cycle.outputByAirC?.map(([, factor]) => factor * cycle.maxGrossMWe);
  const airTemperatureNote = factors
    ? ` Go by the share of full heat input: with the air’s temperature, full load is from ${formatToOneDecimal(Math.min(...factors))} to ${formatToOneDecimal(Math.max(...factors))} MWe.`
    : '';
  return `Minimum is ${formatLoad(0)}${intermediateLoads.join('')} and full is ${formatLoad(100)}.${airTemperatureNote} A full tank is ${shown(storage.capacityMWh)} MWht.`;
}

function formatLowStorageRule({ plantModel, shown, level, inFile }: TextContext): string {
  const { cycle } = plantModel.plant;
  const { storageMinMWh, stepHours } = plantModel;
  const reserveMWh = getReceiverReserveMWh(plantModel);
  if (inFile)
    return `Always keep ${shown(storageMinMWh)} MWht${reserveMWh > 0 ? `, and while the receiver collects, ${shown(reserveMWh)} MWht more for it` : ''}. Take no more load than the rest can carry for ${formatStepDuration(plantModel, 1)}, without counting on the sun. If it cannot carry minimum, stop.`;
  const formatRequiredLevel = (mw: number): string => level(storageMinMWh + mw * stepHours);
  const formatLevelWithReserve = (mw: number): string =>
    reserveMWh > 0 ? ` (${formatRequiredLevel(mw + reserveMWh / stepHours)})` : '';
  const [stop, full, remaining] = [cycle.minMW, cycle.maxMW, 0].map(
    (mw) => formatRequiredLevel(mw) + formatLevelWithReserve(mw),
  );
  return `At any time under ${stop}, stop the turbine. Under ${full}, take only the load that leaves ${remaining} after ${formatStepDuration(plantModel, 1)}.${reserveMWh > 0 ? ' The levels in brackets hold while the receiver runs.' : ''}`;
}

function formatTurbineStartRule({ plantModel, shown, level }: TextContext): string {
  const reserveMWh = getReceiverReserveMWh(plantModel);
  const { cycleStarts, storageMinMWh, stepHours } = plantModel;
  const kinds = cycleStarts.map((start, i) => {
    const { kind, afterSteps, steps, drawMW } = start;
    const neededMWh = storageMinMWh + computeStartRequirementMW(plantModel, start) * stepHours;
    const name =
      cycleStarts.length === 1
        ? 'It'
        : i === 0
          ? 'Hot, it'
          : `After ${shown(afterSteps * stepHours)} h off it is ${kind}:`;
    return `${name} takes ${formatStepDuration(plantModel, steps)}, draws ${shown(drawMW)} MWt, and needs at least ${level(neededMWh)}${reserveMWh > 0 ? ` (${level(neededMWh + reserveMWh)})` : ''}.`;
  });
  return `${kinds.join(' ')} Always finish. In its last ${formatStepDuration(plantModel, 1)}, read the load columns as if it ran at minimum, and take that load on top of the draw, up to full load in all.`;
}

function formatReceiverStartRule({ playbook }: Card, { plantModel, shown, inFile }: TextContext): string {
  const dniReference = inFile ? 'the DNI in the column “Start DNI”' : 'the DNI marked “sun” under the row’s time';
  const sun = playbook.steps.some(({ startDniWM2 }) => startDniWM2)
    ? dniReference
    : `enough sun for ${shown(plantModel.receiverStartNeedsMW)} MWt`;
  const less = plantModel.receiverStartNeedsMW > plantModel.plant.receiver.minMW ? 'With much less' : 'With less';
  return `It takes ${formatStepDuration(plantModel, plantModel.receiverStartSteps)}, and waits for ${sun}. Once begun, finish it, unless the sun or the room in the tank fails. ${less} sun, a running receiver ${plantModel.standbySteps ? 'stands by, unless the table says Stop' : 'stops, whatever the table says'}.`;
}

function formatFullStorageRule(card: Card, page: CardPage, { plantModel, shown, inFile }: TextContext): string {
  const { receiver, cycle, storage } = plantModel.plant;
  const guaranteedLoadMW = computeGuaranteedLoadMW(plantModel);
  const counted =
    guaranteedLoadMW < cycle.maxMW ? `the turbine’s load up to ${shown(guaranteedLoadMW)} MWt` : 'the turbine’s load';
  const perPercentMW = storage.capacityMWh / 100 / plantModel.stepHours;
  const follows = listCardDecisions(card).some((question) => DECISION_SPECS[question].beatsLoad);
  const following = follows ? ' While the turbine follows, count only its minimum load, and do not raise it.' : '';
  const raise = formatRaiseLoadRule(card, page, inFile ? '“Raise load” says yes' : 'the time has no †');
  return `Collect at most ${shown(receiver.maxMW)} MWt, and no more than fits: ${shown(perPercentMW)} MWt for each 1% of the tank that is free, plus ${counted} or its start’s draw. If less than ${shown(receiver.minMW)} MWt fits, stop the receiver. ${raise}${following}`;
}

/** Returns the rule for exporting PV at a negative price, with the commitments that this playbook has. */
function getNegativePriceText({ playbook: { steps } }: Card): string {
  const commitments = [
    steps.some(({ firmMWe }) => firmMWe) && 'the firm power lacks (if its charge outweighs that price)',
    steps.some(({ offerBinds }) => offerBinds) && 'the offer lacks',
  ].filter(Boolean);
  return `Send out ${commitments.length ? `only what ${commitments.join(' or ')}` : 'none'} while its price is negative.`;
}

/** Returns the rules for optional components and playbook features. */
function listOptionalRules(card: Card, { plantModel, shown, level }: TextContext): LabelledText[] {
  const { grid, pv, cycle } = plantModel.plant;
  const { minUpSteps, minDownSteps, standbySteps, stepHours } = plantModel;
  const { fullLoadAbovePrice: price } = card.playbook;
  const minTimeRules = [
    minUpSteps > 1 &&
      `Once generating, run for ${shown(minUpSteps * stepHours)} h, at minimum if the table says Stop. Go above minimum only while that leaves ${level(cycle.minMW)} more in the tank for each hour still to run.`,
    minDownSteps > 1 && `After a stop, wait ${shown(minDownSteps * stepHours)} h.`,
  ].filter(Boolean);
  const decisionRules = listCardDecisions(card).map((question): [string | undefined, ...LabelledText] => {
    const { meaning, order } = DECISION_SPECS[question];
    const text = meaning?.(plantModel, card.playbook.steps);
    return [text, DECISION_SPECS[question][order ? 'unit' : 'action'], text ?? ''];
  });
  const orders: [has: unknown, ...LabelledText][] = [
    [minTimeRules.length, 'Least times', minTimeRules.join(' ')],
    [
      standbySteps,
      'Standby',
      `A running receiver that loses the sun stands by for up to ${formatStepDuration(plantModel, standbySteps)}, and collects again when it returns.`,
    ],
    [
      grid,
      'Connection',
      `Send out at most ${shown(plantModel.exportMWe)} MWe.${pv ? ' Unless the PV’s price is lower, the turbine yields to it, down to minimum load; its ordered load stays.' : ''}`,
    ],
    [pv, 'PV', getNegativePriceText(card)],
    ...decisionRules,
    [
      price !== undefined,
      'Price spike',
      `If the price of the last ${formatStepDuration(plantModel, 1)} was above ${formatExact(price ?? 0)} per MWh, a turbine that is running or starting goes to full load.`,
    ],
  ];
  return orders.flatMap(([has, ...sentence]) => (has ? [sentence] : []));
}

/**
 * Returns the text of the protection rules, which override the table. `inFile` selects full precision and the exported
 * file's column names.
 */
export function describeProtectionRules(
  card: Card,
  page: CardPage,
  inFile = false,
  shown: NumberFormatter = inFile ? formatExact : formatToOneDecimal,
): LabelledText[] {
  const { plantModel } = card;
  const context = {
    plantModel,
    shown,
    inFile,
    level: (mwh: number) => `${shown((100 * mwh) / plantModel.plant.storage.capacityMWh)}%`,
  };
  const limits = describeOperatingLimits(card, page, shown);
  return [
    ['Loads are gross', describeLoads(card, context)],
    ['Low tank', formatLowStorageRule(context)],
    ['Turbine start', formatTurbineStartRule(context)],
    ['Receiver start', formatReceiverStartRule(card, context)],
    ['Full tank', formatFullStorageRule(card, page, context)],
    ...listOptionalRules(card, context),
    ['Limits', [...limits, 'Outages and export caps come before all of this.'].join(' ')],
  ];
}
