// PV output from weather. docs/model.md gives the equations, and a slow test compares the result with pvlib.
import { clamp, interpolate } from '../util/numbers';
import { DAY_MS } from '../util/time';
import type { Plant } from './plant';
import { computeSunPosition, type Site, type SunPosition } from './sun';

export type PvParameters = NonNullable<Plant['pv']>;

/** One step's weather. `ghiWM2` is NaN where it was not measured. */
export interface PvWeather {
  dniWM2: number;
  ghiWM2: number;
  airC: number;
  windMS: number;
}

const RADIANS = Math.PI / 180;
const MAX_ROTATION = 60 * RADIANS;
const GROUND_COVER_RATIO = 0.3;
const ALBEDO = 0.2;
const TEMPERATURE_COEFFICIENT = -0.0035;
const INVERTER_EFFICIENCY = 0.98;

/** Rows of DNI and diffuse horizontal irradiance divided by cos(zenith), both in W/m². */
// prettier-ignore
const DIFFUSE_BY_DNI: [number, number][] = [[0, 450], [150, 490], [300, 440], [500, 360], [700, 240], [850, 160], [950, 120]];

/**
 * Returns diffuse horizontal irradiance in W/m²: GHI minus the beam component, or an estimate from DNI if `ghiWM2` is
 * NaN.
 */
export function estimateDiffuseWM2(dniWM2: number, ghiWM2: number, cosZenith: number): number {
  if (Number.isNaN(ghiWM2)) return cosZenith * interpolate(DIFFUSE_BY_DNI, dniWM2);
  return Math.max(0, ghiWM2 - dniWM2 * cosZenith);
}

/** The cosines of a panel's tilt and of the angle of incidence. */
interface PanelOrientation {
  cosTilt: number;
  cosIncidence: number;
}

/** A horizontal north-south single-axis tracker with backtracking (Anderson and Mikofski, 2020). */
function computeTrackerOrientation({ zenithDeg, azimuthDeg }: SunPosition): PanelOrientation {
  const east = Math.sin(zenithDeg * RADIANS) * Math.sin(azimuthDeg * RADIANS);
  const up = Math.cos(zenithDeg * RADIANS);
  const idealRotation = Math.atan2(east, up);
  const backtrack = Math.sign(idealRotation) * Math.acos(Math.min(1, Math.cos(idealRotation) / GROUND_COVER_RATIO));
  const rotation = clamp(idealRotation - backtrack, -MAX_ROTATION, MAX_ROTATION);
  return { cosTilt: Math.cos(rotation), cosIncidence: east * Math.sin(rotation) + up * Math.cos(rotation) };
}

/** A fixed panel that faces the equator. */
function computeFixedOrientation(
  { zenithDeg, azimuthDeg }: SunPosition,
  tiltDeg: number,
  latitudeDeg: number,
): PanelOrientation {
  const north = Math.sin(zenithDeg * RADIANS) * Math.cos(azimuthDeg * RADIANS);
  const cosTilt = Math.cos(tiltDeg * RADIANS);
  const tiltComponent = (latitudeDeg < 0 ? north : -north) * Math.sin(tiltDeg * RADIANS);
  return { cosTilt, cosIncidence: tiltComponent + Math.cos(zenithDeg * RADIANS) * cosTilt };
}

/** Returns extraterrestrial DNI in W/m², with perihelion on about 3 January. */
function computeExtraterrestrialWM2(ms: number): number {
  return 1366.1 * (1 + 0.033 * Math.cos((2 * Math.PI * (ms / DAY_MS - 2)) / 365.25));
}

/** The ASHRAE incidence angle modifier, with b = 0.05. */
const computeIncidenceModifier = (cosIncidence: number): number => Math.max(0, 1 - 0.05 * (1 / cosIncidence - 1));

/**
 * Returns AC output in MWe at the instant `ms`, before auxiliary consumption and curtailment. Uses Hay-Davies
 * transposition, the ASHRAE incidence angle modifier and the Faiman cell temperature model.
 */
export function computePvOutputMWe(
  pv: PvParameters,
  latitudeDeg: number,
  ms: number,
  sun: SunPosition,
  weather: PvWeather,
): number {
  if (sun.zenithDeg >= 90) return 0;
  const dniWM2 = Math.max(0, weather.dniWM2);
  const cosZenith = Math.cos(sun.zenithDeg * RADIANS);
  const diffuse = estimateDiffuseWM2(dniWM2, weather.ghiWM2, cosZenith);
  const orientation =
    pv.mount === 'fixed'
      ? computeFixedOrientation(sun, pv.tiltDeg ?? Math.abs(latitudeDeg), latitudeDeg)
      : computeTrackerOrientation(sun);
  const cosIncidence = Math.max(0, orientation.cosIncidence);

  // Hay-Davies: the anisotropy index is the circumsolar fraction of the diffuse irradiance.
  const anisotropyIndex = Math.min(1, dniWM2 / computeExtraterrestrialWM2(ms));
  const beamRatio = cosIncidence / Math.max(cosZenith, Math.sin(RADIANS));
  const skyDiffuse = diffuse * (anisotropyIndex * beamRatio + ((1 - anisotropyIndex) * (1 + orientation.cosTilt)) / 2);
  const groundReflected = (ALBEDO * (diffuse + dniWM2 * cosZenith) * (1 - orientation.cosTilt)) / 2;
  const beam = dniWM2 * cosIncidence;

  // Faiman cell temperature model.
  const cellC = weather.airC + (beam + skyDiffuse + groundReflected) / (25 + 6.84 * weather.windMS);
  const effectiveIrradianceKWM2 = (beam * computeIncidenceModifier(cosIncidence) + skyDiffuse + groundReflected) / 1000;
  const dcMW = pv.dcMW * effectiveIrradianceKWM2 * (1 + TEMPERATURE_COEFFICIENT * (cellC - 25)) * (1 - pv.lossFraction);
  return clamp(INVERTER_EFFICIENCY * dcMW, 0, pv.acMW);
}

/** Returns AC output in MWe with no DNI, at 20 °C and a wind speed of 2 m/s. */
export function computeOvercastPvMWe(pv: PvParameters, site: Site, ms: number): number {
  return computePvOutputMWe(pv, site.latitudeDeg, ms, computeSunPosition(ms, site), {
    dniWM2: 0,
    ghiWM2: NaN,
    airC: 20,
    windMS: 2,
  });
}
