// Warnings about a log, and about its consistency with the plant and the weather.
import { computePercentile, range, sum } from '../../util/numbers';
import { formatNumber } from '../../util/table';
import type { Plant } from '../../model/plant';
import { getLoggedOutput, type AlignedLog } from './align-log';
import type { ClockOffsetEstimate } from './clock-offset';

const SIGNAL_TEXTS: Record<ClockOffsetEstimate['signal'], string> = {
  dni: 'its DNI lies',
  receiver: 'its receiver heat lies',
  import: 'the power that it buys for collecting lies',
};

/** The names of the flags that correct timestamps, for command-line messages. */
export interface ClockFlagHints {
  clock: string;
  shift: string;
  trust: string;
  /** The shift that has already been applied. */
  shiftedMinutes: number;
}

/** Describes the timestamp offset in `estimate` and how to correct it. Undefined if there is none. */
export function describeClockOffset(
  name: string,
  estimate: ClockOffsetEstimate | null,
  hints?: ClockFlagHints,
): string | undefined {
  if (!estimate || !(estimate.seasonal || estimate.shiftMinutes)) return undefined;
  const { signal, seasonal, shiftMinutes } = estimate;
  const formatHint = (text?: string): string => (hints ? ` (${text})` : '');
  const totalShiftMinutes = shiftMinutes + (hints?.shiftedMinutes ?? 0);
  return seasonal
    ? `${name}: in some months ${SIGNAL_TEXTS[signal]} an hour later than the weather’s sun, so its clock seems to follow daylight saving. ` +
        `Name its zone, such as Europe/Madrid, as the log’s clock${formatHint(hints?.clock)}.`
    : `${name}: its clock does not fit the weather: ${SIGNAL_TEXTS[signal]} ${Math.abs(shiftMinutes) / 60} h ${shiftMinutes < 0 ? 'later' : 'earlier'} than the sun. ` +
        `Set the log’s clock${formatHint(hints?.clock)}, or shift its times by ${totalShiftMinutes} minutes${formatHint(`${hints?.shift} ${totalShiftMinutes}`)}.`;
}

function getClockWarning(estimate: ClockOffsetEstimate | null): string | undefined {
  if (!estimate)
    return 'The log’s clock could not be checked against the weather. That takes 24 hours of DNI, or of receiver heat with room in the tank.';
  if (estimate.signal === 'import' || estimate.correlation > 0.6 || estimate.shiftMinutes) return undefined;
  return 'The log hardly follows the weather. Check that both are of the same site, and the log’s year and order of day and month.';
}

function getRatingWarning({ cycle }: Plant, aligned: AlignedLog): string | undefined {
  const output = getLoggedOutput(aligned);
  if (!output) return undefined;
  const peakMWe = computePercentile(output.mwe.filter(Number.isFinite), 0.995);
  if (Math.abs(peakMWe / cycle.maxGrossMWe - 1) < 0.35) return undefined;
  return `The log reaches ${formatNumber(peakMWe)} MWe, but the plant is rated for ${formatNumber(cycle.maxGrossMWe)} MWe. Check the log’s unit, and enter the plant’s main values before you fit the rest.`;
}

/** Warns if the project's DNI differs from the log's by 3% or more, because plans inherit that bias. */
function getDniBiasWarning({ logged: { dni }, record }: AlignedLog): string | undefined {
  if (!dni) return undefined;
  const steps = range(dni.length).filter((k) => Number.isFinite(dni[k] + record.dniWM2[k]));
  const excess = sum(steps.map((k) => record.dniWM2[k])) / sum(steps.map((k) => dni[k])) - 1;
  if (!(Math.abs(excess) >= 0.03 && Number.isFinite(excess))) return undefined;
  return `The project’s weather has ${formatNumber(100 * Math.abs(excess))}% ${excess > 0 ? 'more' : 'less'} DNI than the log in the same hours. Plans are made from the project’s weather: check against that to have the fit take up the difference.`;
}

function getMissingSignalWarning({ logged }: AlignedLog): string | undefined {
  if (logged.receiver)
    return (logged.tank ?? logged.tracking ?? logged.cycle ?? logged.gross ?? logged.net)
      ? undefined
      : 'The log does not show when the field was defocused for a full tank, so any such hours count against the model, and would lower a fit. Add the tank’s level or the share of the field tracking.';
  return 'Without receiver heat the field cannot be checked, because output hides the heat that the model has to spare. Add the receiver’s heat to the log.';
}

function listUnloggedComponentWarnings(
  { pv, heater }: Plant,
  { logged, withoutPv }: AlignedLog,
): (string | false | undefined)[] {
  return [
    withoutPv && 'The log shows nothing of the plant’s PV, so it is taken as that of the tower alone.',
    pv &&
      !withoutPv &&
      !logged.pv &&
      'The log has no PV output, so the meter is taken to include the modelled PV, with its error and without curtailment. Add the PV’s output to the log.',
    heater &&
      !logged.heater &&
      'The log has no heater power, so whatever the heater took counts as an error of the model. Add the heater’s power to the log.',
  ];
}

/**
 * Returns the reason that a replay would misrepresent the logged operation, or undefined if the dispatch gain is valid.
 */
export function getGainWithheldReason(plant: Plant, aligned: AlignedLog, unusedHeat = 0): string | undefined {
  const { logged } = aligned;
  if (!getLoggedOutput(aligned)) return 'The worth cannot be told, because the log has no output.';
  if (aligned.withoutPv)
    return 'The worth is withheld, because the plant has PV and the log is of the tower alone. Add the PV’s output to the log, with a meter that includes it.';
  const missingComponents = [logged.pv && !plant.pv && 'PV', logged.heater && !plant.heater && 'a heater'].filter(
    Boolean,
  );
  if (missingComponents.length)
    return `The worth is withheld, because the log has ${missingComponents.join(' and ')} that the plant lacks. Add ${missingComponents.length > 1 ? 'them' : 'it'} to the plant.`;
  if (plant.heater?.maxMWe && !logged.heater)
    return 'The worth is withheld, because the log has no heater power, and the playbook would be credited with what the heater earns already. Add the heater’s power to the log.';
  if (!unusedHeat) return undefined;
  return (
    `The worth is withheld: the model has about ${formatNumber(100 * unusedHeat)}% more heat than the logged output needs, and the playbook would be credited with selling it. ` +
    'Either the plant dumped that heat, or the model’s field or turbine is too good, and output alone cannot tell which. Add the receiver’s heat to the log, or lower the optical correction.'
  );
}

export function listLogWarnings(plant: Plant, aligned: AlignedLog, estimate: ClockOffsetEstimate | null): string[] {
  const warnings = [
    getClockWarning(estimate),
    getRatingWarning(plant, aligned),
    getMissingSignalWarning(aligned),
    ...listUnloggedComponentWarnings(plant, aligned),
    ...aligned.weatherNotes,
    aligned.weather.dniWM2 !== aligned.record.dniWM2 && getDniBiasWarning(aligned),
  ];
  return warnings.filter((text) => typeof text === 'string');
}
