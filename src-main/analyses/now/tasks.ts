import type { Runner } from '../../util/runner';
import { METHOD_TASKS } from '../../optimization/methods/tasks';
import { preparePlaybook } from './playbook';
import { issuePlan } from './revisions';
import { simulateNow } from './simulation';
import { preparePlanningContext } from './planning-context';

export const NOW_TASKS = { ...METHOD_TASKS, preparePlanningContext, preparePlaybook, simulateNow, issuePlan };

export type NowRunner = Runner<typeof NOW_TASKS>;
