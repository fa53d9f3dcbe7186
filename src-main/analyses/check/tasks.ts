import { checkPlant } from './check-plant';
import { buildLoggedTrajectory } from './dispatch-gain';

export const CHECK_TASKS = { checkPlant, buildLoggedTrajectory };
