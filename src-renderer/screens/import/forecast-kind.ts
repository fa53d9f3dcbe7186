import type { NowRequest } from '../../../src-main/analyses/now/request';

export function formatForecastKind({ kind, members }: NonNullable<NowRequest['forecast']>): string {
  return { single: 'One series', quantiles: 'P10, P50 and P90', ensemble: `${members.length} members` }[kind];
}
