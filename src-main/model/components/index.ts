// The registry of components. To add one, list it here and add its parameters to `SECTION_SCHEMAS`.
import { createStrictObjectSchema } from '../../util/quantity';
import { airTableSchema } from '../air-table';
import { efficiencyMapSchema } from '../efficiency-map';
import type { PlantComponent } from './component';
import { COST_PARAMETERS, COSTS } from './costs';
import { CYCLE, CYCLE_PARAMETERS } from './cycle';
import { FIELD, FIELD_PARAMETERS } from './field';
import { GRID, GRID_PARAMETERS } from './grid';
import { HEATER, HEATER_PARAMETERS } from './heater';
import { IDLE, IDLE_PARAMETERS } from './idle';
import { MINIMUM_TIME_PARAMETERS, MINIMUM_TIMES } from './minimum-times';
import { createShape } from './parameter';
import { PV, PV_PARAMETERS } from './pv';
import { RECEIVER, RECEIVER_PARAMETERS } from './receiver';
import { STANDBY, STANDBY_PARAMETERS } from './standby';
import { COLD_START, COLD_START_PARAMETERS, WARM_START, WARM_START_PARAMETERS } from './starts';
import { STORAGE, STORAGE_PARAMETERS } from './storage';

/** The paper's plant. */
export const CORE_COMPONENTS = [FIELD, RECEIVER, CYCLE, STORAGE, COSTS] as const;
/** Each is absent unless it is added, and has no effect while it is absent. */
export const OPTIONAL_COMPONENTS = [PV, GRID, HEATER, STANDBY, WARM_START, COLD_START, MINIMUM_TIMES, IDLE] as const;

export const COMPONENTS: PlantComponent[] = [...CORE_COMPONENTS, ...OPTIONAL_COMPONENTS];

export const FLOWS = COMPONENTS.flatMap(({ flows = [] }) => flows);

/** The top-level objects of a plant file. */
export const SECTION_SCHEMAS = {
  field: createStrictObjectSchema({
    ...createShape(FIELD_PARAMETERS),
    efficiencyMap: efficiencyMapSchema.optional(),
  }).prefault({}),
  receiver: createStrictObjectSchema(createShape({ ...RECEIVER_PARAMETERS, ...STANDBY_PARAMETERS })).prefault({}),
  cycle: createStrictObjectSchema({
    ...createShape(CYCLE_PARAMETERS),
    outputByAirC: airTableSchema.optional(),
    warmStart: createStrictObjectSchema(createShape(WARM_START_PARAMETERS)).optional(),
    coldStart: createStrictObjectSchema(createShape(COLD_START_PARAMETERS)).optional(),
    ...createShape({ ...MINIMUM_TIME_PARAMETERS, ...IDLE_PARAMETERS }),
  }).prefault({}),
  storage: createStrictObjectSchema(createShape(STORAGE_PARAMETERS)).prefault({}),
  costs: createStrictObjectSchema(createShape(COST_PARAMETERS)).prefault({}),
  pv: createStrictObjectSchema(createShape(PV_PARAMETERS)).optional(),
  grid: createStrictObjectSchema(createShape(GRID_PARAMETERS)).optional(),
  heater: createStrictObjectSchema(createShape(HEATER_PARAMETERS)).optional(),
};
