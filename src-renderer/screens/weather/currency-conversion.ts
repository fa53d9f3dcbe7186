import { listSweepParameters } from '../../../src-main/analyses/what-if/sweep';
import type { ProjectDocument } from '../../../src-main/app/contract';
import { listComponents, listNumbers, withValues } from '../../../src-main/model/parameters';
import { convertAtRate, convertTariffAtRate } from '../../../src-main/model/market/tariff-currency';

type MonetarySections = Pick<ProjectDocument, 'plant' | 'tariff' | 'settings' | 'requests' | 'ownPlans'>;

/**
 * Multiplies the plant's costs and all monetary settings by `rate`, and the tariff too if `withPrices`. `oldCurrency`
 * can exclude the settings.
 */
export function convertProjectCurrency(
  { plant, tariff, settings, requests, ownPlans, oldCurrency }: MonetarySections & Pick<ProjectDocument, 'oldCurrency'>,
  rate: number,
  withPrices: boolean,
): MonetarySections {
  const convertAmount = <T>(amount: T): T => (typeof amount === 'number' ? (convertAtRate(amount, rate) as T) : amount);
  const { now, whatIf } = requests;
  const sweptParameter = listSweepParameters({ plant, tariff: { ...tariff, currency: '¤' } }).find(
    ({ path }) => path === whatIf.parameter,
  );
  const sweepsMoney = sweptParameter?.unit.includes('¤') && (withPrices || !sweptParameter.path.startsWith('tariff.'));
  const costs = listComponents(plant)
    .flatMap((component) => listNumbers(plant, component))
    .flatMap(([{ path, unit }, value]) => (unit.includes('¤') ? [[path, convertAmount(value)]] : []));
  const plantAndTariff = {
    plant: withValues(plant, Object.fromEntries(costs)),
    tariff: withPrices ? convertTariffAtRate(tariff, rate) : tariff,
  };
  if (oldCurrency?.excludesSettings) return { ...plantAndTariff, settings, requests, ownPlans };
  return {
    ...plantAndTariff,
    ownPlans: ownPlans.map((own) => {
      if (!withPrices || own.plan || own.playbook.fullLoadAbovePrice === undefined) return own;
      return {
        ...own,
        playbook: { ...own.playbook, fullLoadAbovePrice: convertAmount(own.playbook.fullLoadAbovePrice) },
      };
    }),
    settings: {
      ...settings,
      storageValuePerMWh: convertAmount(settings.storageValuePerMWh),
      priceCap: convertAmount(settings.priceCap),
    },
    requests: {
      ...requests,
      now: { ...now, storageValuePerMWh: convertAmount(now.storageValuePerMWh) },
      whatIf: sweepsMoney ? { ...whatIf, values: whatIf.values.map(convertAmount) } : whatIf,
    },
  };
}
