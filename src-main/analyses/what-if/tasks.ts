import type { Runner } from '../../util/runner';
import { STUDY_TASKS } from '../study/tasks';
import { runYield } from '../yield/run-yield';
import { computeCaseMetrics } from './case-metrics';

export const WHAT_IF_TASKS = { ...STUDY_TASKS, computeCaseMetrics, runYield };

export type WhatIfRunner = Runner<typeof WHAT_IF_TASKS>;
