// Exports set-points as dispatch targets for SAM's molten-salt tower. docs/sam.md describes how to run them.
import { range, roundTo } from '../../util/numbers';
import { DAY_MS, HOUR_MS } from '../../util/time';
import type { Plan } from '../../model/plan';
import type { Plant } from '../../model/plant';
import type { PlantModel } from '../../model/plant-model';
import { SAM_RESERVE_FRACTION } from '../../model/sam-reserve';

/** Set-points that were executed continuously from `startMs`. */
export interface ExecutedPlan {
  startMs: number;
  plan: Plan;
}

/** SAM's year has no 29 February. */
const NON_LEAP_YEAR = 2001;

interface SetPoints {
  receiverMW: number;
  cycleMW: number;
  heaterMWe: number;
}
type TargetColumns = Record<string, (setPoints: SetPoints, plant: Plant) => number>;

const OFF: SetPoints = { receiverMW: 0, cycleMW: 0, heaterMWe: 0 };

/**
 * SAM sums its two targets, so only one holds the set-point. The maximum is full load, so that the cycle can relieve a
 * full tank.
 */
const COLUMNS: TargetColumns = {
  q_pc_target_su_in: ({ cycleMW }) => cycleMW,
  q_pc_target_on_in: () => 0,
  q_pc_max_in: ({ cycleMW }, { cycle }) => (cycleMW > 0 ? cycle.maxMW : 0),
  is_rec_su_allowed_in: ({ receiverMW }) => Number(receiverMW > 0),
  is_pc_su_allowed_in: ({ cycleMW }) => Number(cycleMW > 0),
  is_pc_sb_allowed_in: () => 0,
};
/** SAM requires these for a case with a heater. Despite its name, the first is heat, in MWt. */
const HEATER_COLUMNS: TargetColumns = {
  q_dot_elec_to_PAR_HTR_in: ({ heaterMWe }, { heater }) => Math.min(heaterMWe, heater!.maxMWe) * heater!.efficiency,
  is_PAR_HTR_allowed_in: ({ heaterMWe }) => Number(heaterMWe > 0),
};

/**
 * Formats one row per step of SAM's year, in the site's standard time. Both units are off in steps that no run covers.
 * If runs cover the same date in different years, the earlier entry of `runs` has priority.
 */
export function formatSamTargetsCsv(
  plantModel: PlantModel,
  runs: readonly ExecutedPlan[],
  utcOffsetHours: number,
): string {
  const stepMs = Math.round(plantModel.stepHours * HOUR_MS);
  const yearMs = Date.UTC(NON_LEAP_YEAR, 0, 1);
  const setPointsByStep: (SetPoints | undefined)[] = range((365 * DAY_MS) / stepMs).map(() => undefined);
  for (const { startMs, plan } of runs)
    plan.cycleMW.forEach((cycleMW, k) => {
      const local = new Date(startMs + k * stepMs + utcOffsetHours * HOUR_MS);
      if (local.getUTCMonth() === 1 && local.getUTCDate() === 29) return;
      setPointsByStep[Math.floor((local.setUTCFullYear(NON_LEAP_YEAR) - yearMs) / stepMs)] ??= {
        receiverMW: plan.receiverMW[k],
        cycleMW,
        heaterMWe: plan.heaterMWe?.[k] ?? 0,
      };
    });
  const columns = { ...COLUMNS, ...(plantModel.plant.heater && HEATER_COLUMNS) };
  const rows = setPointsByStep.map((setPoints = OFF, i) => [
    roundTo(i * plantModel.stepHours, 4),
    ...Object.values(columns).map((column) => roundTo(column(setPoints, plantModel.plant), 4)),
  ]);
  return [['hour_of_year', ...Object.keys(columns)], ...rows].map((cells) => `${cells.join(',')}\r\n`).join('');
}

/**
 * Returns the instructions that accompany the target files. `includesPerfectKnowledge` is true if that policy's file is
 * among them.
 */
export function formatSamTargetsGuide(plant: Plant, stepMinutes: number, includesPerfectKnowledge: boolean): string {
  const paragraphs = [
    'These files hold the set-points that each policy followed, as dispatch targets for the molten-salt tower of NREL’s System Advisor Model (SAM).',
    `Run SAM on the same year’s weather at ${stepMinutes}-minute steps, in standard time and without 29 February. ` +
      'Set is_dispatch_targets to 1 and is_dispatch to 0, and give each column after the first as the input of its name.',
    plant.heater && 'For the heater, also set allow_heater_no_dispatch_opt to 1.',
    plant.heater &&
      plant.pv &&
      'SAM’s tower has no PV. The heater’s columns hold all the heat that it gave here, and SAM buys the power for it from the grid.',
    includesPerfectKnowledge &&
      plant.storage.minFraction < SAM_RESERVE_FRACTION &&
      `SAM’s turbine trips on an empty tank, so the targets of perfect knowledge are adjusted to keep ${100 * SAM_RESERVE_FRACTION}% of storage in reserve. They earn less than the back-test shows.`,
  ];
  return `${paragraphs.filter(Boolean).join('\r\n\r\n')}\r\n`;
}
