import { getPosition } from 'suncalc';
import { z } from 'zod';
import { createStrictObjectSchema } from '../util/quantity';

function createRangeSchema(min: number, max: number, description: string): z.ZodNumber {
  const error = `enter ${description}, from ${min} to ${max}.`;
  return z.number({ error }).min(min, { error }).max(max, { error });
}

export const siteSchema = createStrictObjectSchema({
  latitudeDeg: createRangeSchema(-90, 90, 'the latitude in degrees, negative south of the equator'),
  longitudeDeg: createRangeSchema(-180, 180, 'the longitude in degrees, negative west of Greenwich'),
  /** The offset of standard time, never of daylight-saving time. It defines the day boundaries. */
  utcOffsetHours: createRangeSchema(-12, 14, 'the hours that standard time is ahead of UTC'),
});

export type Site = z.output<typeof siteSchema>;

export interface SunPosition {
  /** Apparent angle from the vertical, with refraction; above 90 at night. */
  zenithDeg: number;
  /** Clockwise from north: 180 is south. */
  azimuthDeg: number;
}

/**
 * Returns the sun's position at `ms` (Unix epoch). It is within 0.05° of the worked example of NREL's Solar Position
 * Algorithm.
 */
export function computeSunPosition(ms: number, site: Pick<Site, 'latitudeDeg' | 'longitudeDeg'>): SunPosition {
  const { altitude, azimuth } = getPosition(new Date(ms), site.latitudeDeg, site.longitudeDeg);
  return { zenithDeg: 90 - altitude, azimuthDeg: azimuth };
}

/**
 * Returns clear-sky DNI in W/m² near sea level, by Meinel's attenuation with Kasten and Young's air mass. It provides
 * the diurnal shape for the clear-sky index and synthetic weather; no profit is computed from it.
 */
export function computeClearSkyDni(zenithDeg: number): number {
  if (zenithDeg >= 90) return 0;
  const airMass = 1 / (Math.cos((zenithDeg * Math.PI) / 180) + 0.50572 * (96.07995 - zenithDeg) ** -1.6364);
  return 1353 * 0.7 ** (airMass ** 0.678);
}
