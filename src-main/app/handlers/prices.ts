import { z } from 'zod';
import { idSchema } from '../../analyses/schemas';
import { importSpecSchema } from '../../io/import-spec';
import { getPriceHistory } from '../../analyses/inputs/inputs';
import { createSiteClock } from '../../analyses/now/site-clock';
import { parseStartMs } from '../../analyses/now/start';
import { InputError } from '../../util/errors';
import { catchQuestion, type ImportSpec } from '../../io/import-spec';
import { formatCountWithNoun } from '../../io/files';
import { computeTypicalPrice } from '../../io/known-prices';
import { readSentOffer, type OfferReading } from '../../io/sent-offer';
import { readPastedGrids } from '../../io/tariff/pasted-grids';
import { getProjectInputs, type Project } from '../../io/project/project';
import { defineChannel, pastedSchema, startSchema } from '../channel';

function readPastedOffer(
  { document }: Project,
  pastedText: string,
  date: string,
  corrections?: ImportSpec,
): OfferReading {
  const siteClock = createSiteClock(document);
  const { offers, ...reading } = readSentOffer({
    file: { name: 'The pasted offer', bytes: new TextEncoder().encode(pastedText) },
    plant: document.plant,
    clock: siteClock,
    date,
    corrections,
  });
  const offersForDate = offers.filter(({ startMs }) => siteClock.date(startMs) === date);
  if (offersForDate.length === 0)
    throw new InputError(
      `The pasted offer begins on ${siteClock.date(offers[0].startMs)}, and has nothing for ${date}. Choose its day first.`,
    );
  if (offersForDate.length < offers.length)
    reading.notes.push(
      `Not used: ${formatCountWithNoun(offers.length - offersForDate.length, 'offer')} for other days.`,
    );
  return { ...reading, offers: offersForDate };
}

export const priceChannels = {
  /** Reads the tariff from a tariff file or a SAM case. */
  'prices.readTariff': defineChannel({ fileId: idSchema }, ({ files, runInteractiveTask }, { fileId }) =>
    runInteractiveTask('readTariffOnDisk', files.get(fileId)),
  ),
  /** Parses one pasted tariff grid, or two that are stacked vertically. */
  'prices.readGrids': defineChannel({ pasted: pastedSchema }, (_, { pasted }) => readPastedGrids(pasted)),
  /** Parses the submitted offers for `date`, in the site's display time zone. */
  'prices.readOffer': defineChannel(
    { pasted: pastedSchema, date: z.iso.date(), corrections: importSpecSchema },
    ({ open }, { pasted, date, corrections }) =>
      catchQuestion(() => readPastedOffer(open.project, pasted, date, corrections)),
  ),
  /** Reads the published prices for a plan from `start`. `day` is the date of prices that have no date. */
  'prices.readKnown': defineChannel(
    {
      source: z.union([z.strictObject({ fileId: idSchema }), z.strictObject({ pasted: pastedSchema })]),
      start: startSchema,
      day: z.iso.date().optional(),
      corrections: importSpecSchema,
    },
    ({ open, files, runInteractiveTask }, { source, start, day, corrections }) => {
      const inputs = getProjectInputs(open.project);
      const { site, tariff, settings } = inputs;
      return runInteractiveTask('readKnownPricesOrder', {
        source: 'fileId' in source ? files.get(source.fileId) : { text: source.pasted },
        site,
        tariff,
        startMs: parseStartMs(start, site.utcOffsetHours),
        horizonHours: settings.horizonHours,
        day,
        typicalPricePerMWh: computeTypicalPrice(tariff, getPriceHistory(inputs)),
        corrections,
      });
    },
  ),
};
