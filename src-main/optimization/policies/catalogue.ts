export type PolicyId = 'playbook' | 'forecast' | 'scenarios' | 'typical' | 'rule' | 'perfect';

/** In display order. */
export const POLICIES: Record<PolicyId, { name: string; description: string }> = {
  playbook: {
    name: 'Playbook',
    description:
      'Follows the month’s standing playbook: orders by time, sky and tank level. No forecast. Under a price history it is made again each week, unless the booklet is chosen.',
  },
  forecast: {
    name: 'Playbook with forecasts',
    description: 'Makes a playbook each midnight from the latest forecast, believed as far as past ones deserved.',
  },
  scenarios: {
    name: 'Fixed plan',
    description:
      'Fixes set-points at each re-plan, by a search over past days whose last hours looked like today’s. No forecast. The standing orders for the tank hold.',
  },
  typical: {
    name: 'Typical-day plan',
    description:
      'Fixes set-points at each re-plan, for the season’s typical day. The standing orders for the tank hold.',
  },
  rule: {
    name: 'Simple rule',
    description:
      'Watches the sky, the tank and the prices at every step: collects when it pays, saves heat for dearer hours, and stops before a trip.',
  },
  perfect: {
    name: 'Perfect knowledge',
    description: 'One best plan for all the days, knowing the weather and prices to come. A ceiling.',
  },
};

export const ALL_POLICY_IDS = Object.keys(POLICIES) as PolicyId[];

export function isPolicyId(id: string): id is PolicyId {
  return Object.hasOwn(POLICIES, id);
}
