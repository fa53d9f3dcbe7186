// Loads the inputs for a log that has its own DNI, without a weather file or a project.
import type { PlantLog } from '../../analyses/check/log';
import { requireLogWeatherAndSite } from '../../analyses/check/log-weather';
import { getPriceHistory } from '../../analyses/inputs/inputs';
import { listInputWarnings } from '../../analyses/inputs/plausibility';
import { InputError } from '../../util/errors';
import type { JobRunner } from '../../app/workers/tasks';
import { siteSchema } from '../../model/sun';
import { requestsSchema } from '../../analyses/registry';
import { loadPlant, loadPrices, loadTariff } from './inputs';
import { loadLog, type LogFlags } from './log-flags';
import { printValidationWarnings } from './output';
import type { SiteDataFlags, CommandContext } from './planning-flags';
import { parseSettingFlags } from './setting-flags';

export async function loadStandaloneLog(
  paths: string[],
  flags: SiteDataFlags & LogFlags,
  run: JobRunner,
): Promise<CommandContext & { log: PlantLog }> {
  const { latitude: latitudeDeg, longitude: longitudeDeg, utcOffset: utcOffsetHours } = flags;
  const site = siteSchema.safeParse({ latitudeDeg, longitudeDeg, utcOffsetHours }).data;
  if (!site)
    throw new InputError(
      'There is no weather. Give --weather or a project; or, for a log that has DNI, --latitude, --longitude and --utc-offset.',
    );
  const plant = await loadPlant(flags.plant, flags, site);
  const log = await loadLog(paths, flags, { plant, site });
  const prices = flags.prices && (await loadPrices(flags.prices, flags, site, run));
  const inputs = {
    plant,
    tariff: await loadTariff(flags.tariff),
    ...requireLogWeatherAndSite(log, site),
    prices,
    settings: parseSettingFlags(flags),
  };
  printValidationWarnings(listInputWarnings({ ...inputs, prices: getPriceHistory(inputs) }));
  return { inputs, requests: requestsSchema.parse({}), ownPlans: [], log };
}
