import { defineComponent, roundForMessage, type PlantComponent } from './component';
import { getBestSoldMWe } from './cycle';
import { defineNumber, REQUIRED, type ParameterSpecs } from './parameter';

export const GRID_PARAMETERS = {
  exportMWe: {
    ...defineNumber(
      'Export limit',
      'MWe',
      200,
      [0.01, 20000],
      'inferred',
      'The most that the turbine and the PV may send out together.',
    ),
    ...REQUIRED,
    scalesWith: 'cycle.maxGrossMWe',
    size: { limitsExport: true },
  },
} satisfies ParameterSpecs;

export const GRID: PlantComponent<never> = defineComponent({
  id: 'grid',
  name: 'Connection',
  description: 'A limit on what the turbine and the PV send out together.',
  parameters: GRID_PARAMETERS,
  listErrors({ grid, cycle }) {
    const minSoldMWe = getBestSoldMWe(cycle, cycle.minGrossMWe);
    if (!grid || grid.exportMWe >= minSoldMWe) return [];
    const message = `${grid.exportMWe} is under the ${roundForMessage(minSoldMWe)} MWe that the turbine sends out at minimum load, so it could never run. Raise it, or lower the minimum load.`;
    return [['grid.exportMWe', message]];
  },
  describeSize: ({ grid }, format) => grid && `${format(grid.exportMWe)} MWe connection`,
  describeExtension: ({ plant }) => plant.grid && 'the connection',
});
