import { defineComponent, type PlantComponent } from './component';
import { defineNumber, OPTIONAL, type ParameterSpecs } from './parameter';

export const IDLE_PARAMETERS = {
  idleMWe: {
    ...defineNumber(
      'Own use while standing',
      'MWe',
      3,
      [0, 500],
      'inferred',
      'Bought in every step in which the turbine does not generate.',
    ),
    ...OPTIONAL,
    shortLabel: 'Power',
    scalesWith: 'cycle.maxGrossMWe',
    size: {},
  },
} satisfies ParameterSpecs;

export const IDLE: PlantComponent<never> = defineComponent({
  id: 'idle',
  name: 'Idle own use',
  description: 'Power that the plant draws while the turbine stands.',
  section: 'cycle',
  parameters: IDLE_PARAMETERS,
  describeExtension: ({ plant }) => plant.cycle.idleMWe && 'own use while the turbine stands',
});
