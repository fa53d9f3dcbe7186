import type { Playbook } from '../../model/playbook';

/** Returns the first 24 h of `playbook` as a daily repeating playbook, or null unless it covers 24 h from 00:00. */
export function extractFirstDayPlaybook(playbook: Playbook): Playbook | null {
  const stepsPerDay = 1440 / playbook.stepMinutes;
  if (playbook.startHour !== 0 || playbook.steps.length < stepsPerDay) return null;
  return { ...playbook, span: 'standing', steps: playbook.steps.slice(0, stepsPerDay) };
}
