import { describe, expect, it } from 'vitest';
import { createSiteHistory } from '../../src-main/analyses/inputs/site-history';
import { mean, range, sum } from '../../src-main/util/numbers';
import { DAY_MS, HOUR_MS } from '../../src-main/util/time';
import { computeDayIndex } from '../../src-main/weather/half-day-indices';
import { mergeOutlooks } from '../../src-main/weather/forecast-outlook';
import { computeLeadIndex } from '../../src-main/weather/forecast-skill';
import { Forecaster } from '../../src-main/weather/forecaster';
import { createSyntheticArchive } from '../support/synthetic-forecasts';
import { createSmallInputs } from '../support/small-study';

const inputs = createSmallInputs();
const siteHistory = createSiteHistory(inputs);
const { history } = siteHistory;
const FIRST_TESTING_DAY = Date.UTC(2012, 0) / DAY_MS;
const samplingDays = siteHistory.daysBefore(FIRST_TESTING_DAY);
const getMidnightMs = (day) => history.startMsOf(day * history.stepsPerDay);
const trainForecaster = (past) => new Forecaster(history, samplingDays, past).learnUntil(FIRST_TESTING_DAY);
const trainOnSyntheticArchive = (options, years = [2010, 2012]) =>
  trainForecaster({ runs: createSyntheticArchive(inputs, years, options).segments });

/** Returns the weighted mean clear-sky index of the sampling days. */
function computeExpectedIndex({ halfDayIndices }, { weightOf }) {
  const weights = samplingDays.map(weightOf);
  return sum(samplingDays.map((day, i) => weights[i] * computeDayIndex(halfDayIndices.on(day)))) / sum(weights);
}

/** Returns the forecaster's mean squared error on testing days, relative to that of climatology. */
function computeRelativeMse(forecaster) {
  const days = range(60).map((i) => FIRST_TESTING_DAY + 6 * i);
  const climatologyIndex = computeExpectedIndex(forecaster, { weightOf: () => 1 });
  const computeMse = (predictIndex) =>
    mean(days.map((day) => (predictIndex(day) - computeDayIndex(forecaster.halfDayIndices.on(day))) ** 2));
  return (
    computeMse((day) => computeExpectedIndex(forecaster, forecaster.fromArchive(day, getMidnightMs(day)))) /
    computeMse(() => climatologyIndex)
  );
}

/** Creates a forecast for the first testing day at `share` of clear-sky DNI. */
const createForecast = (share) => ({
  kind: 'single',
  members: [
    {
      startMs: getMidnightMs(FIRST_TESTING_DAY),
      stepMinutes: 60,
      dniWM2: Float64Array.from(history.clearOn(FIRST_TESTING_DAY), (dni) => share * dni),
    },
  ],
});

describe('forecast weighting by past skill', () => {
  it('relies on accurate forecasts, even with a low bias', () => {
    expect(computeRelativeMse(trainOnSyntheticArchive())).toBeLessThan(0.1);
    expect(computeRelativeMse(trainOnSyntheticArchive({ scale: 0.7 }))).toBeLessThan(0.15);
  });

  it('ignores forecasts that were noise', () => {
    const noise = { right: [0, 0] };
    expect(computeRelativeMse(trainOnSyntheticArchive(noise))).toBeLessThan(1.05);
    const forecaster = trainOnSyntheticArchive(noise);
    const computePosteriorIndex = (share) =>
      computeExpectedIndex(
        forecaster,
        forecaster.fromForecast(FIRST_TESTING_DAY, createForecast(share), getMidnightMs(FIRST_TESTING_DAY)),
      );
    expect(Math.abs(computePosteriorIndex(1) - computePosteriorIndex(0.1))).toBeLessThan(0.1);
  });

  it('uses the prior skill without past forecasts', () => {
    const forecaster = trainOnSyntheticArchive({}, [2012, 2012]);
    expect(forecaster.fromArchive(FIRST_TESTING_DAY, getMidnightMs(FIRST_TESTING_DAY)).skill).toMatchObject({
      days: 0,
      believed: 0.6,
    });
    expect(computeRelativeMse(forecaster)).toBeGreaterThan(0.15);
    expect(computeRelativeMse(forecaster)).toBeLessThan(0.6);
  });

  it('equally whether or not its ensemble has members that do not cover the day', () => {
    const forecaster = trainOnSyntheticArchive({}, [2012, 2012]);
    const [member] = createForecast(0.2).members;
    const getWeights = (members) =>
      samplingDays.map(
        forecaster.fromForecast(FIRST_TESTING_DAY, { kind: 'ensemble', members }, getMidnightMs(FIRST_TESTING_DAY))
          .weightOf,
      );
    expect(getWeights([member, { ...member, startMs: getMidnightMs(FIRST_TESTING_DAY + 1) }])).toEqual(
      getWeights([member]),
    );
  });

  it('estimates skill separately by lead time', () => {
    expect([5.9, 6, 29.9, 30, -3].map((hours) => computeLeadIndex(0, hours * HOUR_MS))).toEqual([0, 1, 1, 2, 0]);
    const forecaster = trainOnSyntheticArchive({ right: [1, 0] });
    const [today, tomorrow] = [0, 1].map(
      (ahead) => forecaster.fromArchive(FIRST_TESTING_DAY + ahead, getMidnightMs(FIRST_TESTING_DAY)).skill,
    );
    expect([today.lead, today.days, tomorrow.lead]).toEqual([1, 730, 2]);
    expect(today.correlation).toBeGreaterThan(0.99);
    expect(Math.abs(tomorrow.correlation)).toBeLessThan(0.15);
  });
});

it('selects the latest issued run, and none if no run covers the day', () => {
  const { segments } = createSyntheticArchive(inputs, [2012, 2012]);
  const forecaster = trainForecaster({ runs: segments.slice(0, 3) });
  const issued = segments[1].issuedMs;
  expect(forecaster.runFor(FIRST_TESTING_DAY + 1, issued)).toBe(segments[1]);
  expect(forecaster.runFor(FIRST_TESTING_DAY + 1, issued - 1)).toBe(segments[0]);
  expect(forecaster.runFor(FIRST_TESTING_DAY + 4, getMidnightMs(FIRST_TESTING_DAY + 4))).toBeUndefined();
});

describe('an outlook', () => {
  const { halfDayIndices } = trainForecaster({});
  const classifyDay = (day) =>
    computeDayIndex(halfDayIndices.on(day)) > 0.8
      ? 'clear'
      : computeDayIndex(halfDayIndices.on(day)) > 0.4
        ? 'mixed'
        : 'overcast';
  const computePosteriorIndex = (outlooks) => {
    const forecaster = trainForecaster({ outlooks });
    return computeExpectedIndex(forecaster, forecaster.fromOutlook(FIRST_TESTING_DAY, 0, 'overcast'));
  };

  it('gains weight after correct outlooks, and loses weight after incorrect ones', () => {
    const createOutlooks = (shift) =>
      samplingDays.slice(20).map((day) => ({ day, ahead: 0, outlook: classifyDay(day - shift) }));
    const [right, none, wrong] = [createOutlooks(0), [], createOutlooks(15)].map(computePosteriorIndex);
    expect(right).toBeLessThan(none - 0.05);
    expect(wrong).toBeGreaterThan(none + 0.1);
  });

  it('is stored once per day and lead time', () => {
    const first = mergeOutlooks(undefined, { start: '1970-01-11T06:00', outlook: ['clear', 'mixed'] });
    const revised = mergeOutlooks(first, { start: '1970-01-11T09:00', outlook: ['unknown', 'overcast'] });
    expect(mergeOutlooks(revised, { start: '1970-01-12T06:00', outlook: ['mixed'] })).toEqual([
      { day: 11, ahead: 1, outlook: 'overcast' },
      { day: 11, ahead: 0, outlook: 'mixed' },
    ]);
  });
});
