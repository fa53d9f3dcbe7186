import { InvalidArgumentError, type Command } from 'commander';

/** Returns a flag parser for a number from `min` to `max`, inclusive. */
export function createNumberParser(min: number, max: number, integer = false): (text: string) => number {
  return (text) => {
    const value = text.trim() === '' ? NaN : Number(text.replace('−', '-'));
    if (value >= min && value <= max && (!integer || Number.isInteger(value))) return value;
    throw new InvalidArgumentError(`Give a ${integer ? 'whole ' : ''}number from ${min} to ${max}.`);
  };
}

/** Returns a flag parser for numbers from `min` to `max`, separated by commas or spaces. */
export function createNumberListParser(min: number, max: number): (text: string) => number[] {
  return (text) => text.trim().split(/[, ]+/).map(createNumberParser(min, max));
}

export interface SiteFlags {
  latitude?: number;
  longitude?: number;
  utcOffset?: number;
}

export function addSiteFlags(command: Command): Command {
  return command
    .option('--latitude <degrees>', 'negative south of the equator', createNumberParser(-90, 90))
    .option('--longitude <degrees>', 'negative west of Greenwich', createNumberParser(-180, 180))
    .option('--utc-offset <hours>', 'of the site’s standard time, such as -8 or 9.5', createNumberParser(-12, 14));
}
