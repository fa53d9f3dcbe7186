import type { Color } from '../../util/chart';

/** After Okabe and Ito's colour-blind-safe set, and legible in both themes. A policy has the colour of its counterpart method. */
const COLORS_BY_ID: Record<string, Color> = {
  ...{ pk: '#8a919c', perfect: '#8a919c', search: '#1a7fc1', scenarios: '#1a7fc1', playbook: '#7b52c9' },
  ...{ h1: '#cc79a7', h2: '#009e73', forecast: '#009e73', h3: '#e6b000', typical: '#e6b000' },
  ...{ smilp: '#d55e00', rule: '#c2456f', logged: '#b5486f' },
};
const USER_PLAN_COLORS: Color[] = ['#a0673a', '#56c4e9', '#999933', '#b5486f'];

/** Returns the colour of a method, a policy or a user's plan, such as `own-2`. */
export function getPlanColor(id: string): Color {
  const userPlanIndex = Math.max(0, Number(/\d+/.exec(id)?.[0] ?? 1) - 1);
  return Object.hasOwn(COLORS_BY_ID, id) ? COLORS_BY_ID[id] : USER_PLAN_COLORS[userPlanIndex % USER_PLAN_COLORS.length];
}
