import Delaunator from 'delaunator';
import { z } from 'zod';
import { clamp, interpolate } from '../util/numbers';
import { createStrictObjectSchema } from '../util/quantity';
import type { SunPosition } from './sun';

export const efficiencyMapSchema = createStrictObjectSchema({
  /** Scattered points: azimuth in degrees clockwise from north, zenith in degrees, efficiency from 0 to 1. */
  points: z
    .array(z.tuple([z.number().min(0).max(360), z.number().min(0).max(90), z.number().min(0).max(1)]))
    .min(3)
    .max(20000),
  /** True if the efficiencies include reflectance and soiling, as SAM's do, so that these are not applied twice. */
  includesReflectance: z.boolean().default(true),
  /** The cleanliness that such a map assumes. See `getMapCleanliness`. */
  cleanliness: z.number().min(0.01).max(1).optional(),
  /** The source file's name. */
  name: z.string().default(''),
});

export type EfficiencyMap = z.output<typeof efficiencyMapSchema>;

/** Optical efficiency by zenith angle in degrees, from SAM's surround field of the default size. */
// prettier-ignore
export const DEFAULT_EFFICIENCY: [number, number][] = [
  [0, 0.644], [20, 0.638], [40, 0.619], [55, 0.589], [65, 0.556], [72, 0.506], [77, 0.439], [81, 0.35], [85, 0.189], [90, 0],
];

export function interpolateDefaultEfficiency(zenithDeg: number): number {
  return interpolate(DEFAULT_EFFICIENCY, zenithDeg);
}

/** Azimuthal equidistant projection about the zenith, which avoids the azimuth discontinuity at north. */
function projectSunPosition(azimuthDeg: number, zenithDeg: number): [number, number] {
  const azimuth = (azimuthDeg * Math.PI) / 180;
  return [zenithDeg * Math.sin(azimuth), zenithDeg * Math.cos(azimuth)];
}

/** The default curve with a floor of 0.05, so that it is a safe divisor at the horizon. */
const getReferenceEfficiency = (zenithDeg: number): number => Math.max(0.05, interpolateDefaultEfficiency(zenithDeg));

/**
 * Returns a function from sun position to optical efficiency, capped at the map's maximum. Efficiency is strongly
 * concave at low sun, where direct linear interpolation underestimates it. So the ratio to the default curve is
 * interpolated instead: linearly over a Delaunay triangulation, and from the nearest hull edge outside it.
 */
export function createEfficiencyInterpolator({ points }: EfficiencyMap): (sun: SunPosition) => number {
  const projectedPoints = points.map(([azimuth, zenith]) => projectSunPosition(azimuth, zenith));
  const ratios = points.map(([, zenith, efficiency]) => efficiency / getReferenceEfficiency(zenith));
  const maxEfficiency = Math.max(...points.map(([, , efficiency]) => efficiency));
  const { triangles, hull } = Delaunator.from(projectedPoints);

  function interpolateInsideHull(x: number, y: number): number | undefined {
    for (let t = 0; t < triangles.length; t += 3) {
      const a = projectedPoints[triangles[t]];
      const b = projectedPoints[triangles[t + 1]];
      const c = projectedPoints[triangles[t + 2]];
      const area = (b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1]);
      const v = ((x - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (y - a[1])) / area;
      const w = ((b[0] - a[0]) * (y - a[1]) - (x - a[0]) * (b[1] - a[1])) / area;
      if (v >= -1e-9 && w >= -1e-9 && v + w <= 1 + 1e-9) {
        return (1 - v - w) * ratios[triangles[t]] + v * ratios[triangles[t + 1]] + w * ratios[triangles[t + 2]];
      }
    }
    return undefined;
  }

  function extrapolateOutsideHull(x: number, y: number): number {
    let minDistance = Infinity;
    let ratio = 0;
    hull.forEach((from, i) => {
      const to = hull[(i + 1) % hull.length];
      const [ax, ay] = projectedPoints[from];
      const [dx, dy] = [projectedPoints[to][0] - ax, projectedPoints[to][1] - ay];
      const edgeFraction = clamp(((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy || 1), 0, 1);
      const distance = Math.hypot(ax + edgeFraction * dx - x, ay + edgeFraction * dy - y);
      if (distance >= minDistance) return;
      minDistance = distance;
      ratio = (1 - edgeFraction) * ratios[from] + edgeFraction * ratios[to];
    });
    return ratio;
  }

  return ({ azimuthDeg, zenithDeg }) => {
    const [x, y] = projectSunPosition(azimuthDeg, zenithDeg);
    return Math.min(
      maxEfficiency,
      getReferenceEfficiency(zenithDeg) * (interpolateInsideHull(x, y) ?? extrapolateOutsideHull(x, y)),
    );
  };
}
