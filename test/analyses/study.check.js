import { beforeAll, describe, expect, it } from 'vitest';
import { runRiskFrontier } from '../../src-main/analyses/risk/frontier';
import { evaluateRiskPoints } from '../../src-main/analyses/risk/points';
import { listPlanInstructions } from '../../src-main/analyses/outcomes/schedule';
import { listWeekdayChoices } from '../../src-main/analyses/study/days';
import { serializeStudy } from '../../src-main/analyses/study/serialize';
import { listRetainedSweeps } from '../../src-main/analyses/what-if/sweep-history';
import { parseTariff } from '../../src-main/model/market/tariff';
import { evaluateStudy } from '../../src-main/analyses/study/evaluation';
import { prepareWindows } from '../../src-main/analyses/study/prepare';
import { createRecommendation } from '../../src-main/analyses/study/recommendation';
import { runStudy } from '../../src-main/analyses/study/study';
import {
  createMoneyTable,
  createSensitivityTable,
  createSignificanceTable,
} from '../../src-main/analyses/study/tables';
import { createEarlierTable, listCaseWarnings, createStudiesTable } from '../../src-main/analyses/what-if/tables';
import { whatIfRequestSchema } from '../../src-main/analyses/what-if/schema';
import { runWhatIf } from '../../src-main/analyses/what-if/what-if';
import { createEvaluationProblem } from '../../src-main/analyses/study/result';
import { simulateScenarioStrategy } from '../../src-main/optimization/strategy';
import { sum } from '../../src-main/util/numbers';
import { createSeededRandom } from '../../src-main/util/random';
import { getMidnightMs } from '../../src-main/util/time';
import { computeGrossPowerMWe, createPlantModel } from '../../src-main/model/plant-model';
import { generateSyntheticWeather } from '../../src-main/weather/synthetic';
import { NORTHERN_MAP } from '../io/fixtures';
import { perturbInputsFrom, runInline, createSmallInputs, createSpotPrices } from '../support/small-study';

const indexPlansById = (result) =>
  Object.fromEntries(result.plans.map(({ id, plan, playbook }) => [id, plan ?? playbook]));
const TESTING_START_MS = getMidnightMs(2012, 1, 1, 9.5);
let result;
let evaluation;

beforeAll(async () => {
  result = await runStudy(createSmallInputs(), runInline);
  evaluation = evaluateStudy(result);
});

describe('a study', () => {
  it('ranks the methods by the information that they use', () => {
    const getMeanProfit = (id, set) => evaluation.entries.find((entry) => entry.id === id)[set].profit.mean;
    expect(getMeanProfit('search', 'sampling')).toBeGreaterThan(getMeanProfit('h2', 'sampling'));
    expect(getMeanProfit('h2', 'sampling')).toBeGreaterThan(
      Math.max(getMeanProfit('h1', 'sampling'), getMeanProfit('h3', 'sampling')) - 100,
    );
    const [perfect, ...others] = evaluation.entries;
    for (const { testing } of others)
      expect(testing.profits.filter((profit, i) => profit > perfect.testing.profits[i])).toEqual([]);
    expect(getMeanProfit('playbook', 'testing')).toBeGreaterThan(getMeanProfit('search', 'testing'));
    expect(createRecommendation(evaluation)).toMatchObject({ planId: 'playbook', fixed: { planId: 'search' } });
  });

  it('gives perfect-knowledge profits that are independent of terminal value and discount', async () => {
    const other = await runStudy(
      createSmallInputs({ methods: ['h3', 'pk'], storageValuePerMWh: 20, discountPerHour: 0.96 }),
      runInline,
    );
    expect(evaluateStudy(other).entries[0].testing.profits).toEqual(evaluation.entries[0].testing.profits);
  });

  it('preserves the released JSON keys for fixed plans, and omits p-values from the significance table', () => {
    const { methods, recommendation, comparisons, playbook, headline } = serializeStudy(evaluation.result);
    expect(Object.keys(methods)).toEqual(['pk', 'search', 'smilp', 'h1', 'h2', 'h3']);
    expect([recommendation.method, headline.method, comparisons.testing.length]).toEqual(['search', 'playbook', 15]);
    expect(Object.keys(playbook.testing)).toEqual(Object.keys(methods.search.testing));
    const closest = Math.max(
      ...Object.values(methods)
        .slice(1)
        .map(({ testing }) => testing.meanProfit),
    );
    expect(headline.gains[0].difference).toBeCloseTo(playbook.testing.meanProfit - closest, 6);
    expect(
      createSignificanceTable(evaluation, 'testing')
        .columns.map(({ label }) => label)
        .join(),
    ).not.toMatch(/p-value/);
  });

  it('reports that the playbook ignores the risk weight, and explains an idle plant', async () => {
    const study = (inputs) =>
      runStudy(inputs, runInline).then((completed) => createRecommendation(evaluateStudy(completed)));
    expect((await study(createSmallInputs({ methods: ['playbook'], riskWeight: 0.5 }))).reason).toMatch(
      /does not honour the risk weight/,
    );
    const cheap = { ...createSmallInputs({ methods: ['playbook', 'h3'] }), tariff: parseTariff({ basePrice: 5 }) };
    expect((await study(cheap)).sentence).toMatch(/^The plant never runs\..*running cost/);
  });

  it('has revenue and costs that add up to each profit', () => {
    const { rows } = createMoneyTable(evaluation, 'testing');
    const profitRow = rows.findIndex(([label]) => label === 'Profit');
    for (let column = 2; column < 9; column++) {
      expect(sum(rows.slice(0, profitRow).map((row) => row[column].value))).toBeCloseTo(
        rows[profitRow][column].value,
        6,
      );
    }
  });

  it('reports no clear difference between identical plans', () => {
    const [search] = result.plans;
    const { sentence } = createRecommendation(
      evaluateStudy({ ...result, plans: [search, { ...search, id: 'own-1', name: 'Ours' }] }),
    );
    expect(sentence).toMatch(/synthetic weather.*no clear difference from Ours/);
  });

  it('changes only the perfect-knowledge plans when the testing data change', async () => {
    const other = await runStudy(perturbInputsFrom(createSmallInputs(), TESTING_START_MS), runInline);
    expect(indexPlansById(other)).toEqual(indexPlansById(result));
    expect(other.perfect.testing).not.toEqual(result.perfect.testing);
  });

  it('honours outages and an export cap in every method', async () => {
    const limits = [
      { kind: 'receiverOutage', fromHour: 11, toHour: 12, capMWe: 0 },
      { kind: 'cycleOutage', fromHour: 22, toHour: 24, capMWe: 0 },
      { kind: 'exportCap', fromHour: 17, toHour: 19, capMWe: 60 },
    ];
    const inputs = createSmallInputs({ limits });
    const study = await runStudy(inputs, runInline);
    const { plans, perfect, windows } = study;
    const followed = windows.testing.map(
      (window) => simulateScenarioStrategy(createEvaluationProblem(study), plans[0], window).followed,
    );
    const computeSoldMWe = (mw) =>
      computeGrossPowerMWe(createPlantModel(inputs.plant, 60), mw) * (1 - inputs.plant.cycle.condenserFraction);
    const allPlans = [...followed, ...plans.slice(1).map(({ plan }) => plan), ...perfect.sampling, ...perfect.testing];
    expect(Math.max(...allPlans.flatMap((plan) => [plan.receiverMW[11], plan.cycleMW[22], plan.cycleMW[23]]))).toBe(0);
    expect(Math.max(...allPlans.flatMap((plan) => plan.cycleMW.slice(17, 19).map(computeSoldMWe)))).toBeCloseTo(60, 6);
  });

  it('runs the sensitivity on the latest windows, with its references', async () => {
    const study = await runStudy(createSmallInputs({ methods: ['h2'], sensitivity: true }), runInline);
    const table = createSensitivityTable(evaluateStudy(study));
    expect(table.rows.map((row) => row[1].value)).toEqual([50, 62, 50, 62, 4, 62]);
    expect(study.sensitivity[1].testingProfit).toBeCloseTo(
      evaluation.entries.find(({ id }) => id === 'h2').testing.profit.mean,
      6,
    );
  });

  it('keeps the incumbent plan when stopped, and continues after a failed job', async () => {
    const stop = new AbortController();
    const runWithFailure = (name, ...rest) =>
      name === 'typicalDay' ? Promise.reject(new Error('It died.')) : runInline(name, ...rest);
    const study = await runStudy(createSmallInputs({ methods: ['search', 'h3', 'h1'] }), runWithFailure, {
      stopSignal: (job) => (job === 'search' ? stop.signal : undefined),
      onProgress: (_, { bestProfit }) => bestProfit > 0 && stop.abort(),
    });
    expect(study.plans.map(({ id }) => id)).toEqual(['search', 'h1']);
    expect(study.plans[0].origin).toMatch(/stopped early/);
    expect(study.unfinished).toEqual([{ job: 'h3', reason: 'failed', message: 'It died.' }]);
  });
});

describe('study windows', () => {
  it('split a single year by alternate weeks, with a small-sample warning', () => {
    const inputs = createSmallInputs();
    const { split, warnings } = prepareWindows({
      ...inputs,
      weather: generateSyntheticWeather(inputs.site, 2010, 2010, 1),
    });
    expect(split.kind).toBe('alternateWeeks');
    expect(warnings[0]).toMatch(/a single year.*very little evidence/);
  });

  it('use actual weekdays with a warning under a weekday tariff, and are repriced for the selected days', () => {
    const tariff = parseTariff({
      basePrice: 40,
      periods: [{ fromHour: 17, toHour: 21, price: 120, days: ['Mon', 'Tue', 'Wed', 'Thu', 'Fri'] }],
    });
    const windows = (days) => prepareWindows({ ...createSmallInputs({ horizonHours: 48, days }), tariff });
    const listEveningPrices = ({ sampling }) => sampling.map(({ price }) => `${price[18]} ${price[42]}`);
    expect(listWeekdayChoices(tariff, 1).map(({ label }) => label)).toEqual([
      'Monday to Thursday',
      'Friday',
      'Saturday',
      'Sunday',
    ]);
    // 1 January 2010 was a Friday.
    expect(listEveningPrices(windows(null)).slice(0, 4)).toEqual(['120 40', '40 40', '40 120', '120 120']);
    expect(windows(null).warnings.join()).toMatch(/Choose the days to plan for/);
    expect(listEveningPrices(windows(['Fri']))).toEqual(Array(62).fill('120 40'));
  });

  it('reject a testing year outside the record, and give the valid range', () => {
    expect(() => prepareWindows(createSmallInputs({ testFromYear: 2020 }))).toThrow(
      /no testing years.*between 2011 and 2012/,
    );
  });
});

describe('a price history', () => {
  const inputs = createSmallInputs();
  inputs.prices = createSpotPrices(inputs, createSeededRandom(3));

  it('gives each window the prices of its own day, and a cap from the sampling years alone', () => {
    const { sampling, priceCap } = prepareWindows(inputs);
    const prices = inputs.prices.segments[0].pricePerMWh;
    expect(sampling[2].price[5]).toBeCloseTo((prices[2 * 48 + 10] + prices[2 * 48 + 11]) / 2, 9);
    expect(priceCap).toBeLessThan(200);
    expect(prepareWindows(perturbInputsFrom(inputs, TESTING_START_MS)).priceCap).toBe(priceCap);
  });

  it('caps price spikes for planning, and reports profits at uncapped prices', async () => {
    const runWithSpike = async (price) => {
      const pricePerMWh = inputs.prices.segments[0].pricePerMWh.slice().fill(price, 9 * 48 + 46, 10 * 48);
      return runStudy(
        { ...inputs, prices: { ...inputs.prices, segments: [{ ...inputs.prices.segments[0], pricePerMWh }] } },
        runInline,
      );
    };
    const [high, huge] = [await runWithSpike(1000), await runWithSpike(100_000)];
    expect(huge.unfinished).toEqual([]);
    expect(indexPlansById(huge)).toEqual(indexPlansById(high));
    const perfect = (study) => evaluateStudy(study).entries[0].sampling.profits[9];
    expect(perfect(huge)).toBeGreaterThan(50 * perfect(high));
  });
});

describe('risk', () => {
  it.each(['search', 'smilp'])(
    'with %s gives the risk-neutral plan at weight 0, and a higher CVaR at weight 1',
    async (method) => {
      const [riskNeutral, riskAverse] = evaluateRiskPoints(
        await runRiskFrontier(createSmallInputs(), { method, weights: [1, 0] }, runInline),
      );
      expect(riskNeutral.plan).toEqual(indexPlansById(result)[method]);
      expect(riskAverse.sampling.badCaseProfit).toBeGreaterThan(riskNeutral.sampling.badCaseProfit);
      expect(riskAverse.sampling.meanProfit).toBeLessThan(riskNeutral.sampling.meanProfit);
    },
  );
});

describe('what-if', () => {
  const runWhatIfRequest = (inputs, request) => runWhatIf(inputs, whatIfRequestSchema.parse(request), runInline);

  it('reproduces the study at the current value, and earns less with less storage', async () => {
    const sweep = await runWhatIfRequest(createSmallInputs(), { values: [3290, 1000] });
    const { cases } = sweep;
    expect(cases[0].annual.profit.p50).toBeLessThan(0.9 * cases[1].annual.profit.p50);
    const { plant } = sweep.inputs;
    const later = {
      ...sweep,
      inputs: { ...sweep.inputs, plant: { ...plant, field: { ...plant.field, soiling: 0.9 } } },
    };
    const [first] = createEarlierTable({ ...later, earlier: listRetainedSweeps(sweep) }).rows;
    expect(first.slice(2, 5)).toMatchObject([
      '3.0 hours (1,000 MWht)',
      'Solar field: cleanliness 0.95',
      { value: cases[0].annual.profit.p50 },
    ]);
    const [small, present] = cases.map(({ figures }) => figures.methods.search.meanProfit);
    expect(present).toBe(evaluation.entries.find(({ id }) => id === 'search').testing.profit.mean);
    expect(small).toBeLessThan(0.9 * present);
  });

  it('sweeps a tariff period', async () => {
    const inputs = createSmallInputs();
    // Without a complete year there are no annual metrics, only the studies.
    for (const newYear of [0, 365, 730])
      inputs.weather.segments[0].dniWM2.fill(NaN, (newYear + 100) * 48, (newYear + 140) * 48);
    const { cases } = await runWhatIfRequest(inputs, {
      parameter: 'tariff.periods.1.price',
      values: [60, 240],
      methods: ['h3'],
    });
    expect(cases[1].figures.methods.h3.meanProfit).toBeGreaterThan(2 * cases[0].figures.methods.h3.meanProfit);
    expect([cases[0].annual, cases[0].note]).toEqual([undefined, expect.stringMatching(/no annual figure/)]);
  });

  it('warns that reflectance has no effect if the efficiency map includes it', async () => {
    const inputs = createSmallInputs();
    for (const newYear of [0, 365, 730])
      inputs.weather.segments[0].dniWM2.fill(NaN, (newYear + 100) * 48, (newYear + 140) * 48);
    const efficiencyMap = { points: NORTHERN_MAP, includesReflectance: true, name: '' };
    const plant = { ...inputs.plant, field: { ...inputs.plant.field, efficiencyMap } };
    const { cases } = await runWhatIfRequest(
      { ...inputs, plant },
      { parameter: 'field.reflectance', values: [0.7], methods: ['h3'] },
    );
    expect(cases[0].note).toMatch(/map includes reflectance/);
  });

  it('rejects an invalid value and an unknown parameter', async () => {
    await expect(
      runWhatIfRequest(createSmallInputs(), { parameter: 'cycle.minMW', values: [50, 400] }),
    ).rejects.toThrow(/With cycle.minMW at 400/);
    await expect(runWhatIfRequest(createSmallInputs(), { parameter: 'storage.size' })).rejects.toThrow(
      /Use one of: storage.hours, storage.capacityMWh/,
    );
  });

  it('studies twelve months, and notes one without weather', async () => {
    const inputs = createSmallInputs();
    for (const newYear of [0, 365, 731])
      inputs.weather.segments[0].dniWM2.fill(NaN, (newYear + 149) * 48, (newYear + 183) * 48);
    const months = await runWhatIfRequest(inputs, { kind: 'months', methods: ['h3'] });
    expect(
      createStudiesTable(months)
        .rows.filter((row) => row[3] === null)
        .map(([month]) => month),
    ).toEqual(['June']);
    expect(listCaseWarnings(months).join()).toMatch(/June: The weather/);
  });
});

describe('a schedule', () => {
  it('lists each change of set-point once', () => {
    const instructions = listPlanInstructions({ receiverMW: [0, 700, 700, 0], cycleMW: [100, 100, 300, 200] }, [
      'receiver',
      'cycle',
    ]);
    expect(instructions.map(({ step, unit, action }) => `${step} ${unit} ${action}`)).toEqual([
      '0 receiver Stop',
      '0 cycle Run at',
      '1 receiver Start',
      '2 cycle Raise',
      '3 receiver Stop',
      '3 cycle Lower',
    ]);
  });
});
