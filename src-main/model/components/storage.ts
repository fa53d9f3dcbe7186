import { defineComponent, type PlantComponent } from './component';
import { defineNumber, type ParameterSpecs } from './parameter';

// prettier-ignore
export const STORAGE_PARAMETERS = {
  /** Eu */ capacityMWh: defineNumber('Capacity', 'MWht', 3290, [1, 100000], 'paper', 'Heat held when the hot tank is full.'),
  minFraction: defineNumber('Minimum level', '', 0.1, [0, 0.9], 'paper', 'Share of capacity that is never drawn.'),
  lossMW: defineNumber('Tank heat loss', 'MWt', 0, [0, 500], 'paper', 'Counted at all times as the output that this heat would have given. The tank level does not fall.'),
  atLimit: {
    label: 'At a storage limit',
    options: { trip: 'Trip', throttle: 'Throttle' },
    default: 'trip',
    source: 'paper',
    help: 'Trip: the unit stops when storage is full or cannot supply it. Throttle: it first defocuses or lowers its load.',
  },
} satisfies ParameterSpecs;

export const STORAGE: PlantComponent<never> = defineComponent({
  id: 'storage',
  name: 'Storage',
  parameters: STORAGE_PARAMETERS,
});
