import type { Runner } from '../../util/runner';
import { prepareCalendar } from './calendar';
import { simulateBacktestPolicy } from './simulate-policy';

export const BACKTEST_TASKS = { prepareCalendar, simulateBacktestPolicy };

export type BacktestRunner = Runner<typeof BACKTEST_TASKS>;
