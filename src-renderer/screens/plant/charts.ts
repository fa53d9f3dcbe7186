import type { Axis, Chart } from '../../../src-main/util/chart';
import { range } from '../../../src-main/util/numbers';
import { interpolateOutputFactor, type AirTable } from '../../../src-main/model/air-table';
import {
  DEFAULT_EFFICIENCY,
  createEfficiencyInterpolator,
  type EfficiencyMap,
} from '../../../src-main/model/efficiency-map';

const CELL_DEG = 2;
const COMPASS_POINTS: Record<number, string> = { 0: 'N', 90: 'E', 180: 'S', 270: 'W' };
const ZENITH_AXIS: Axis = {
  title: 'Zenith angle (°)',
  min: 0,
  max: 90,
  ticks: range(7).map((index) => ({ value: 15 * index, label: String(15 * index) })),
};

/** Gross output at full heat input by air temperature, with a marker at each row of `table`. */
export function createAirTableChart(table: AirTable, ratedMWe: number): Chart {
  const rowsC = table.map(([airC]) => airC);
  const [min, max] = [10 * Math.floor(Math.min(0, ...rowsC) / 10), 10 * Math.ceil(Math.max(50, ...rowsC) / 10)];
  const evaluateOutput = (x: number[]): { x: number[]; y: number[] } => ({
    x,
    y: x.map((airC) => ratedMWe * interpolateOutputFactor(table, airC)),
  });
  return {
    legend: false,
    hover: 'point',
    x: { title: 'Air temperature (°C)', min, max },
    y: { title: 'Gross at full load (MWe)' },
    series: [
      {
        ...evaluateOutput(rowsC),
        type: 'points',
        color: 'accent',
        tooltips: table.map(([airC, factor]) => `${airC} °C: ${(ratedMWe * factor).toFixed(1)} MWe`),
      },
      { ...evaluateOutput([min, ...rowsC, max]), color: 'accent' },
    ],
  };
}

/** The default optical efficiency, by zenith angle. */
export function createEfficiencyCurveChart(): Chart {
  const [x, y] = [
    DEFAULT_EFFICIENCY.map(([zenithDeg]) => zenithDeg),
    DEFAULT_EFFICIENCY.map(([, fraction]) => 100 * fraction),
  ];
  const series: Chart['series'] = [{ label: 'Efficiency (%)', x, y, color: 'accent', radius: 2.5 }];
  return { legend: false, x: ZENITH_AXIS, y: { title: 'Optical efficiency (%)', min: 0 }, series };
}

/** A map's points over the efficiency that the model interpolates from them, centred on the azimuth of noon. */
export function createEfficiencyMapChart(map: EfficiencyMap): Chart {
  const { points } = map;
  const interpolateEfficiency = createEfficiencyInterpolator(map);
  const centredOnNorth = points.reduce((total, [azimuth]) => total + Math.cos((azimuth * Math.PI) / 180), 0) > 0;
  const min = centredOnNorth ? -180 : 0;
  const toAzimuth = (x: number): number => (x + 360) % 360;
  const rows = range(90 / CELL_DEG).map((row) =>
    range(360 / CELL_DEG).map(
      (column) =>
        100 *
        interpolateEfficiency({
          azimuthDeg: toAzimuth(min + (column + 0.5) * CELL_DEG),
          zenithDeg: (row + 0.5) * CELL_DEG,
        }),
    ),
  );
  const ticks = range(5)
    .map((index) => min + 90 * index)
    .map((value) => ({ value, label: `${toAzimuth(value)} ${COMPASS_POINTS[toAzimuth(value)]}` }));
  return {
    legend: false,
    hover: 'point',
    x: { title: 'Sun’s azimuth (°)', min, max: min + 360, ticks },
    y: { ...ZENITH_AXIS, reverse: true },
    heatmap: {
      rows,
      min: 0,
      max: 10 * Math.ceil(10 * Math.max(...points.map((point) => point[2]))),
      title: 'Optical efficiency (%)',
    },
    series: [
      {
        type: 'points',
        color: 'text',
        radius: points.length > 500 ? 0 : 2.5,
        x: points.map(([azimuth]) => (centredOnNorth && azimuth > 180 ? azimuth - 360 : azimuth)),
        y: points.map(([, zenith]) => zenith),
        tooltips: points.map(
          ([azimuth, zenith, fraction]) =>
            `Azimuth ${azimuth.toFixed(0)}°, zenith ${zenith.toFixed(0)}°: ${(100 * fraction).toFixed(1)}%`,
        ),
      },
    ],
  };
}
