// Parameters of the rule-based policy, tuned on sampling years.
import { listModelExtensions } from '../../model/beyond-paper';
import type { PlantModel } from '../../model/plant-model';
import type { ExogenousSeries } from '../../model/scenario';

export interface RuleParameters {
  /** The fraction of the expected solar heat that is relied on when reserving heat for later steps. */
  caution: number;
  /** Storage reserve against late sun, in hours at minimum load. */
  reserveHours: number;
  /** The maximum planned state of charge, as a fraction of usable capacity. */
  fullShare: number;
  /** The fraction of the marginal heat value that is charged for running through low-price hours. */
  idlingShare: number;
  /** Whether a receiver start counts only the heat that fits in storage. */
  mindsRoom: boolean;
  /** Whether a cycle start is evaluated at the price at its end, so that it can occur in the last low-price hours. */
  startsAhead: boolean;
}

const PAPER_PLANT_PARAMETERS: RuleParameters = {
  caution: 0.35,
  reserveHours: 5,
  fullShare: 0.9,
  idlingShare: 0,
  mindsRoom: false,
  startsAhead: false,
};
const EXTENDED_PLANT_PARAMETERS: RuleParameters = {
  ...PAPER_PLANT_PARAMETERS,
  fullShare: 1,
  idlingShare: 0.5,
  mindsRoom: true,
  startsAhead: true,
};
/** PV occupies the grid connection by day, so heat held overnight mostly displaces the next day's. */
const PV_PLANT_PARAMETERS: RuleParameters = { ...EXTENDED_PLANT_PARAMETERS, caution: 0.6, reserveHours: 2 };

/** If any day has firm power, every day has a `firmMWe` column, so the parameters are the same at weekends. */
export function getRuleParameters(plantModel: PlantModel, day: ExogenousSeries): RuleParameters {
  return plantModel.plant.pv
    ? PV_PLANT_PARAMETERS
    : day.firmMWe || listModelExtensions(plantModel).length > 0
      ? EXTENDED_PLANT_PARAMETERS
      : PAPER_PLANT_PARAMETERS;
}
