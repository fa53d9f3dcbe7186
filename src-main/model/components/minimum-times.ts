import { defineComponent, type PlantComponent } from './component';
import { defineNumber, OPTIONAL, type ParameterSpecs } from './parameter';

export const MINIMUM_TIME_PARAMETERS = {
  minUpHours: {
    ...defineNumber(
      'Least time generating',
      'h',
      3,
      [0, 48],
      'inferred',
      'Only an outage or an empty tank stops the turbine sooner.',
    ),
    ...OPTIONAL,
    shortLabel: 'Generating',
    size: { isIndependent: true },
  },
  minDownHours: {
    ...defineNumber('Least time stopped', 'h', 1, [0, 48], 'inferred', 'From a stop until a start may begin.'),
    ...OPTIONAL,
    shortLabel: 'Stopped',
    size: { isIndependent: true },
  },
} satisfies ParameterSpecs;

export const MINIMUM_TIMES: PlantComponent<never> = defineComponent({
  id: 'minimumTimes',
  name: 'Minimum times',
  description: 'How long the turbine must run, and must rest.',
  section: 'cycle',
  parameters: MINIMUM_TIME_PARAMETERS,
  describeExtension: ({ minUpSteps, minDownSteps }) =>
    (minUpSteps > 1 || minDownSteps > 1) && 'the turbine’s least times',
});
