import type { FormatId } from '../../import-spec';
import { readAemo } from './aemo';
import { readBsrn } from './bsrn';
import { readCaiso } from './caiso';
import { readCams } from './cams';
import { readDayRows } from './day-rows';
import { readEntsoe } from './entsoe';
import { readEpw } from './epw';
import { readErcot } from './ercot';
import { readExplorador } from './explorador';
import { readMeteonorm } from './meteonorm';
import { readNasaPower } from './nasa-power';
import { readNordPool } from './nord-pool';
import { readNsrdb } from './nsrdb';
import { readOmie } from './omie';
import { readOpenMeteo } from './open-meteo';
import { readPvgis } from './pvgis';
import { readSamPrices } from './sam-prices';
import { readSolargis } from './solargis';
import { readSolcast } from './solcast';
import { table } from './table';
import { readSolarAnywhere, readTmy3 } from './tmy3';
import { readToa5 } from './toa5';
import type { FormatReader } from './vendor';

/** Format readers, in detection order. */
export const VENDORS: Record<FormatId, FormatReader> = {
  epw: readEpw,
  toa5: readToa5,
  explorador: readExplorador,
  bsrn: readBsrn,
  solargis: readSolargis,
  'nasa-power': readNasaPower,
  cams: readCams,
  'open-meteo': readOpenMeteo,
  nsrdb: readNsrdb,
  solaranywhere: readSolarAnywhere,
  tmy3: readTmy3,
  pvgis: readPvgis,
  solcast: readSolcast,
  meteonorm: readMeteonorm,
  aemo: readAemo,
  entsoe: readEntsoe,
  caiso: readCaiso,
  ercot: readErcot,
  omie: readOmie,
  'nord-pool': readNordPool,
  'sam-prices': readSamPrices,
  'day-rows': readDayRows,
  table,
};
