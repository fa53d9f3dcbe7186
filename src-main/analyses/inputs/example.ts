import { createDefaultPlant } from '../../model/plant';
import type { Site } from '../../model/sun';
import { createDefaultTariff } from '../../model/market/tariff';
import { generateSyntheticWeather } from '../../weather/synthetic';
import type { Inputs } from './inputs';
import { createDefaultSettings } from './settings';

export const EXAMPLE_NAME = 'Woomera example (synthetic weather)';
const WOOMERA: Site = { latitudeDeg: -31.2, longitudeDeg: 136.8, utcOffsetHours: 9.5 };

/** The paper's plant at Woomera in January, on synthetic weather for 2007 to 2022, tested from 2018. */
export function createExampleInputs(): Inputs {
  return {
    plant: createDefaultPlant(),
    tariff: createDefaultTariff(),
    site: { ...WOOMERA },
    weather: generateSyntheticWeather(WOOMERA, 2007, 2022, 1),
    settings: { ...createDefaultSettings(), month: 1, testFromYear: 2018 },
  };
}
