import { BACKTEST_TASKS } from './backtest/tasks';
import { CHECK_TASKS } from './check/tasks';
import { NOW_TASKS } from './now/tasks';
import { STUDY_TASKS } from './study/tasks';
import { WHAT_IF_TASKS } from './what-if/tasks';

/** The worker tasks of all analyses, by name. */
export const PLANNING_TASKS = {
  ...STUDY_TASKS,
  ...NOW_TASKS,
  ...BACKTEST_TASKS,
  ...CHECK_TASKS,
  ...WHAT_IF_TASKS,
};
