// Flags for the market files of `now`: published prices and a submitted offer.
import { InvalidArgumentError, type Command } from 'commander';
import { z } from 'zod';
import { getPriceHistory, type Inputs } from '../../analyses/inputs/inputs';
import { createSiteClock } from '../../analyses/now/site-clock';
import { getIntervalEndMs, mergeSubmittedOffers } from '../../analyses/now/day-ahead-schedule';
import type { NowRequest, SubmittedOffer } from '../../analyses/now/request';
import { InputError } from '../../util/errors';
import { HOUR_MS } from '../../util/time';
import { readKnownPrices, computeTypicalPrice } from '../../io/known-prices';
import { readSentOffer } from '../../io/sent-offer';
import { getOverwriteWarnings, mergeSegment, type PriceSegment } from '../../weather/price-segments';
import {
  addFlags,
  getCorrectionsForKind,
  collectFlagCorrections,
  createFlags,
  SHARED_CORRECTION_FLAGS,
  type ImportFlags,
} from './import-flags';
import { warn } from './output';
import { readInputFile, readInputPaths } from './read-files';

export interface MarketFlags extends ImportFlags {
  knownPrices?: string[];
  knownPricesDay?: string;
  sentOffer?: string;
  sentOfferDay?: string;
}

function parseDate(text: string): string {
  if (z.iso.date().safeParse(text).success) return text;
  throw new InvalidArgumentError('Give a date such as 2024-07-16.');
}

const OFFER_FLAGS = {
  ...createFlags('', ['offerColumn', 'offerUnit']),
  ...createFlags('sent-offer', ['clock', 'stamp']),
};

export function addMarketFlags(command: Command): Command {
  return addFlags(command, [OFFER_FLAGS], 'Corrections to input files:')
    .option('--known-prices <paths...>', 'the coming prices, which are planned on uncapped; the price flags apply')
    .option(
      '--known-prices-day <date>',
      'the day of prices without dates (default: the day after the start)',
      parseDate,
    )
    .option('--sent-offer <file>', 'an offer that was sent: an exported declaration, or one day’s net MWe in a column')
    .option('--sent-offer-day <date>', 'the one day that it holds for (default for a column: the start’s)', parseDate);
}

async function loadKnownPrices(
  paths: string[],
  flags: MarketFlags,
  inputs: Inputs,
  startMs: number,
): Promise<PriceSegment> {
  const { site, tariff, settings } = inputs;
  const { known, warnings } = readKnownPrices({
    ...{ files: await readInputPaths(paths), site, tariff, startMs },
    horizonHours: settings.horizonHours,
    day: flags.knownPricesDay,
    typicalPricePerMWh: computeTypicalPrice(tariff, getPriceHistory(inputs)),
    ...getCorrectionsForKind({ ...flags, utcOffset: site.utcOffsetHours }, 'prices'),
  });
  warnings.forEach(warn);
  return known;
}

async function loadSentOffer(
  path: string,
  flags: MarketFlags,
  inputs: Inputs,
  startMs: number,
): Promise<SubmittedOffer[]> {
  const clock = createSiteClock(inputs);
  const selectedDate = flags.sentOfferDay;
  const date = selectedDate ?? clock.date(startMs);
  const file = await readInputFile(path);
  const { offers, dated, notes } = readSentOffer({
    file,
    plant: inputs.plant,
    clock,
    date,
    ...collectFlagCorrections(flags, [SHARED_CORRECTION_FLAGS, OFFER_FLAGS]),
  });
  notes.forEach(warn);
  if (!dated && !selectedDate) warn(`${file.name} has no dates, and was read as the offer for ${date}.`);
  const endMs = startMs + inputs.settings.horizonHours * HOUR_MS;
  const selected = offers.filter(
    (offer) => offer.startMs < endMs && (!selectedDate || clock.date(offer.startMs) === selectedDate),
  );
  // Offers before `startMs` are retained for the revised declaration.
  if (selected.some((offer) => getIntervalEndMs(offer) > startMs)) return selected;
  throw new InputError(
    `${file.name}: its offers, from ${clock.date(offers[0].startMs)} on, are for none of the plan’s hours${selectedDate ? ` on ${selectedDate}` : ''}. Give the offer for the plan’s own days, or change --sent-offer-day.`,
  );
}

/**
 * Returns the prices and offers of `savedRequest`, merged with those that `flags` specify. `startMs` is the plan's
 * start time.
 */
export async function loadMarket(
  flags: MarketFlags,
  inputs: Inputs,
  startMs: number,
  savedRequest: NowRequest,
): Promise<Pick<NowRequest, 'knownPrices' | 'sentOffers'>> {
  if (flags.knownPricesDay && !flags.knownPrices) throw new InputError('--known-prices-day needs --known-prices.');
  if (flags.sentOfferDay && !flags.sentOffer) throw new InputError('--sent-offer-day needs --sent-offer.');
  const publishedPrices = flags.knownPrices && (await loadKnownPrices(flags.knownPrices, flags, inputs, startMs));
  const loadedOffers = flags.sentOffer ? await loadSentOffer(flags.sentOffer, flags, inputs, startMs) : [];
  if (publishedPrices) getOverwriteWarnings(savedRequest.knownPrices, publishedPrices).forEach(warn);
  return {
    knownPrices: publishedPrices ? mergeSegment(savedRequest.knownPrices, publishedPrices) : savedRequest.knownPrices,
    sentOffers: mergeSubmittedOffers(savedRequest.sentOffers, loadedOffers),
  };
}
