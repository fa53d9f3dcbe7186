import type { Runner } from '../../util/runner';
import { METHOD_TASKS } from '../../optimization/methods/tasks';
import { prepareWindows } from './prepare';
import { prepareSamplingWeather } from './sampling-weather';

export const STUDY_TASKS = { ...METHOD_TASKS, prepareWindows, prepareSamplingWeather };

export type StudyRunner = Runner<typeof STUDY_TASKS>;
