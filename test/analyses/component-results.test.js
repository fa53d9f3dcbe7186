// Compares the results of a plant with every optional component and a firm contract with those of the default plant.
import { beforeAll, describe, expect, it } from 'vitest';
import { buildBacktestView } from '../../src-main/analyses/backtest/view';
import { describeBacktestMethod } from '../../src-main/analyses/backtest/findings';
import { backtestRequestSchema } from '../../src-main/analyses/backtest/request';
import { listPolicyGains } from '../../src-main/analyses/backtest/result';
import { runBacktest } from '../../src-main/analyses/backtest/run-backtest';
import { createTotalsTable } from '../../src-main/analyses/backtest/tables';
import { describeProtectionRules } from '../../src-main/analyses/outcomes/card-text';
import { buildMonthlyPlaybooks } from '../../src-main/analyses/standing/make-standing';
import { createMonthPlaybookCard } from '../../src-main/analyses/standing/result';
import { evaluateStudy } from '../../src-main/analyses/study/evaluation';
import { runStudy } from '../../src-main/analyses/study/study';
import { createMoneyTable } from '../../src-main/analyses/study/tables';
import {
  describeAnnualProfits,
  createAnnualTable,
  describeMethod,
  listCaseWarnings,
} from '../../src-main/analyses/what-if/tables';
import { range, sum } from '../../src-main/util/numbers';
import { OPTIONAL_COMPONENTS } from '../../src-main/model/components';
import { withComponent } from '../../src-main/model/parameters';
import { createDefaultPlant, parsePlant } from '../../src-main/model/plant';
import { parseTariff } from '../../src-main/model/market/tariff';
import { backtestResultSchema } from '../../src-main/analyses/backtest/schema';
import { TYPICAL_YEAR } from '../../src-main/weather/series';
import { createReport } from '../../src-main/views/create-report';
import { runInline, createSmallInputs } from '../support/small-study';

const defaultInputs = createSmallInputs({ methods: ['h3'], sensitivity: false });
const hybridInputs = {
  ...defaultInputs,
  plant: parsePlant(OPTIONAL_COMPONENTS.reduce(withComponent, createDefaultPlant())),
  tariff: parseTariff({
    basePrice: 60,
    shortfallPerMWh: 120,
    periods: [{ fromHour: 4, toHour: 24, price: 60, firmMWe: 130 }],
  }),
};
const request = backtestRequestSchema.parse({ year: 2012, days: 3, policies: ['rule', 'typical'] });
const serializeWorksheets = (result) => JSON.stringify(createReport(buildBacktestView(result)).worksheets());

describe('a back-test with every optional component', () => {
  let result;
  beforeAll(async () => {
    result = backtestResultSchema.parse(
      JSON.parse(JSON.stringify(await runBacktest(hybridInputs, request, runInline))),
    );
  });

  it('accounts for all the PV, and for each gain', () => {
    const rows = new Map(createTotalsTable(result).rows.map(([label, , cell]) => [label, cell?.value]));
    const uses = ['PV sold', 'PV stored as heat', 'PV for own use', 'PV curtailed'].map((label) => rows.get(label));
    expect(sum(uses)).toBeCloseTo(rows.get('PV available'), 6);
    expect(rows.get('PV available')).toBeGreaterThan(3000);
    const [{ parts, difference }] = listPolicyGains(result);
    expect(parts).toHaveProperty('shortfall');
    expect(sum(Object.values(parts))).toBeCloseTo(difference, 4);
  });

  it('stores the series for its daily chart', () => {
    const { series, daily } = result.policies.rule;
    expect(sum(series.pvSoldMWe.slice(0, 24))).toBeCloseTo(daily[0].pvSoldMWh, -0.5);
    expect(result.series.firmMWe.slice(3, 5)).toEqual([0, 130]);
  });

  it('reports the components and the contract, which the default plant’s report omits', async () => {
    const expectedPatterns = [
      /Inverter rating/,
      /estimated from DNI/,
      /Firm power/,
      /Charge on shortfall/,
      /Cold starts/,
      /Heater/,
    ];
    for (const pattern of expectedPatterns) expect(serializeWorksheets(result)).toMatch(pattern);
    expect(serializeWorksheets(await runBacktest(defaultInputs, request, runInline))).not.toMatch(
      /\bPV\b|heater|firm power|standby|warm start|shortfall charge/i,
    );
  });
});

it('a study’s money adds up to its profit under a firm contract', async () => {
  const { rows } = createMoneyTable(evaluateStudy(await runStudy(hybridInputs, runInline)), 'testing');
  const amounts = new Map(rows.slice(0, -1).map((row) => [row[0], row.at(-1).value]));
  expect(amounts.get('Shortfall charge')).toBeLessThan(-1000);
  expect(sum([...amounts.values()].slice(0, -1))).toBeCloseTo(amounts.get('Profit'), 4);
});

describe('a What-if run that adds a heater to the paper’s plant', () => {
  const createSweep = (...profits) => ({
    inputs: { ...defaultInputs, synthetic: false },
    request: { kind: 'sweep', parameter: 'heater.maxMWe' },
    axis: { label: 'Heater: power', unit: 'MWe', present: 60 },
    cases: profits.map((p50, i) => ({ value: 60 * i, label: `${60 * i}`, annual: { years: 3, profit: { p50 } } })),
  });

  it('reports the added profit', () => {
    expect(describeAnnualProfits(createSweep(20_010_000, 20_040_000))).toMatch(
      /^Heater, power: .* at 60 MWe, which is \$30,000 more\.$/,
    );
    expect(describeAnnualProfits(createSweep(1e7, 2e7, 2.1e7))).toMatch(
      /which is \$1(\.00)? million more than at the present 60 MWe/,
    );
    expect(describeAnnualProfits(createSweep(2e7, 2e7))).toMatch(/earn \$20(\.0)? million at every value\.$/);
  });

  it('compares each case with the current value', () => {
    const result = createSweep(1e7, 2e7, 2.1e7);
    for (const { annual } of result.cases) Object.assign(annual, { netMWh: {}, capacityFactor: {} });
    expect(createAnnualTable(result).rows.map((row) => row.at(-1).value)).toEqual([-1e7, 0, 1e6]);
  });

  it('lists a warning once if all cases share it', () => {
    const result = createSweep(1, 2);
    [result.cases[0].notes, result.cases[1].notes] = [['Few years.'], ['Few years.', 'A heater.']];
    expect(listCaseWarnings(result)).toEqual(['Few years.', '60 MWe: A heater.']);
  });

  it('labels perfect knowledge as “best found” if any case has a heater', () => {
    expect(describeMethod(createSweep(1), 'pk').name).toBe('Perfect knowledge');
    expect(describeMethod(createSweep(1, 2), 'pk').name).toBe('Perfect knowledge (best found)');
  });
});

it('the card of a heater without PV does not mention PV', () => {
  const inputs = {
    ...defaultInputs,
    plant: parsePlant({ heater: { maxMWe: 60, fromGrid: true }, grid: { exportMWe: 90 } }),
  };
  const result = buildMonthlyPlaybooks({ inputs, year: 2030, months: [7], limits: [] });
  const orders = describeProtectionRules(createMonthPlaybookCard(result, result.playbooks[0]), {
    from: 0,
    to: 24,
  }).flat();
  expect(orders).toEqual(expect.arrayContaining(['Heater', 'Connection']));
  expect(orders.join(' ')).not.toMatch(/PV/);
});

it('a back-test on undated prices notes which policies knew each day’s prices', async () => {
  const pricePerMWh = range(8760).map((hour) => 30 + (hour % 24) * 3 + (hour % 7));
  const segments = [{ startMs: Date.UTC(TYPICAL_YEAR, 0), stepMinutes: 60, pricePerMWh }];
  const undatedPriceInputs = {
    ...defaultInputs,
    prices: { segments, sources: defaultInputs.weather.sources, typicalYear: true },
    settings: { ...defaultInputs.settings, priceSource: 'history' },
  };
  const run = await runBacktest(undatedPriceInputs, { ...request, policies: ['playbook', 'rule'] }, runInline);
  const result = backtestResultSchema.parse(JSON.parse(JSON.stringify(run)));
  expect(describeBacktestMethod(result)).toMatch(/each month’s mean prices\. The rule .* so they know more/);
  expect(describeBacktestMethod({ ...result, request: { ...request, knownPrices: true } })).not.toMatch(/know more/);
});
