// Compares the printed table, read by its three-step procedure, with the simulated actions.
import { describe, expect, it } from 'vitest';
import { listOrdersAtPosition } from '../../src-main/analyses/outcomes/card-example';
import { createDefaultCardQuery, resolveCardQuery } from '../../src-main/analyses/outcomes/card-lookup';
import { formatCardCell, listPageColumns, listCardPages } from '../../src-main/analyses/outcomes/card-rows';
import { buildMonthlyPlaybooks } from '../../src-main/analyses/standing/make-standing';
import { createMonthPlaybookCard } from '../../src-main/analyses/standing/result';
import { range } from '../../src-main/util/numbers';
import { formatPlaybookCsv, readPlaybookFile } from '../../src-main/io/plant/playbook-file';
import { parsePlant } from '../../src-main/model/plant';
import { WEATHER_STATES } from '../../src-main/model/playbook';
import { lookUpPlaybookAction } from '../../src-main/model/decisions';
import { parseTariff } from '../../src-main/model/market/tariff';
import { playbookSchema } from '../../src-main/model/playbook-schema';
import { renderCardPages } from '../support/card-html';
import { createSmallInputs } from '../support/small-study';

function createTestCard(given = {}) {
  const result = buildMonthlyPlaybooks({
    inputs: { ...createSmallInputs({ stepMinutes: 30 }), ...given },
    year: 2030,
    months: [7],
    limits: [],
  });
  return createMonthPlaybookCard(result, result.playbooks[0]);
}

const matchesCell = (cell, level) =>
  cell !== '–' &&
  cell
    .split(' or ')
    .some(
      (span) =>
        span === 'yes' || span.split('\u00a0').every((end) => (end[0] === '≥') === level >= Number(end.slice(1))),
    );

const defaultCard = createTestCard();
const wholeDay = { from: 0, to: 48 };

describe('the card’s table', () => {
  it('matches the simulated action at every time, sky class, storage level and load', () => {
    const columns = listPageColumns(defaultCard, wholeDay);
    const observedLoads = new Set();
    for (const step of range(48).filter((k) => !defaultCard.playbook.steps[k].keepsLoad))
      for (const sky of WEATHER_STATES)
        for (const tankPercent of [12, 15, 19.9, 33, 40, 57, 75, 88, 95, 100])
          for (const loadPercent of [20, 45, 70, 100]) {
            const given = defaultCard.playbook.steps[step];
            const matchingColumns = columns.filter((column) =>
              matchesCell(formatCardCell(given.orders[sky], column), tankPercent),
            );
            const listActions = (question) =>
              matchingColumns.filter((column) => column.question === question).map(({ action }) => action);
            const bounds = { Minimum: [0, 20], 'At most 45%': [0, 45], 'At least 45%': [45, 100], Full: [100, 100] };
            const tableLoadPercent = listActions('turbineOn').includes('Stop')
              ? 0
              : listActions('turbineOn').reduce(
                  (load, action) => Math.max(bounds[action][0], Math.min(bounds[action][1], load)),
                  loadPercent,
                );
            const query = { step, tankPercent, loadPercent, receiver: 'Collecting', turbine: 'Generating' };
            const running = lookUpPlaybookAction(
              defaultCard.plantModel,
              given,
              sky,
              resolveCardQuery(defaultCard, query).state,
            );
            const off = lookUpPlaybookAction(
              defaultCard.plantModel,
              given,
              sky,
              resolveCardQuery(defaultCard, { ...query, receiver: 'Off', turbine: 'Off' }).state,
            );
            observedLoads.add(tableLoadPercent);
            expect([
              tableLoadPercent,
              listActions('receiverOn').length === 0,
              listActions('receiverOff').length > 0,
              listActions('turbineOff').length > 0,
            ]).toEqual([
              running.load === 'none' ? 0 : Math.round((100 * running.load) / 329),
              ...[running.receiver, off.receiver, off.load !== 'none'],
            ]);
          }
    expect([...observedLoads].sort((a, b) => a - b)).toEqual([0, 20, 45, 70, 100]);
  });

  it('has one threshold per cell, fits one page, and names no absent component', () => {
    const cells = defaultCard.playbook.steps.flatMap(({ orders }) =>
      WEATHER_STATES.flatMap((sky) =>
        listPageColumns(defaultCard, wholeDay).map((column) => formatCardCell(orders[sky], column)),
      ),
    );
    expect(cells.filter((cell) => !/^(–|yes|[≥<]\d+)$/.test(cell))).toEqual([]);
    expect(listCardPages(defaultCard)).toEqual([wholeDay]);
    expect(renderCardPages(defaultCard)[0]).not.toMatch(/PV|heater|standby|warm|follow/i);
  });

  it('covers every optional component, and round-trips through CSV and the project schema', () => {
    const createStartSpec = (afterHours, hours) => ({ afterHours, hours, MWh: 150 * hours, cost: 5000 * hours });
    const card = createTestCard({
      plant: parsePlant({
        ...{ pv: { acMW: 250, dcMW: 325 }, grid: { exportMWe: 200 }, heater: { maxMWe: 60 } },
        ...{
          cycle: { warmStart: createStartSpec(8, 1.5), coldStart: createStartSpec(48, 3) },
          receiver: { standbyHours: 1, standbyMW: 35 },
        },
      }),
      tariff: parseTariff({
        basePrice: 20,
        shortfallPerMWh: 120,
        periods: [{ fromHour: 17, toHour: 24, price: 90, firmMWe: 80 }],
      }),
    });
    const [source] = renderCardPages(card);
    for (const expectedText of ['If warm:', 'If cold:', 'Standby.', 'Follow', 'Heater', 'firm 80'])
      expect(source).toContain(expectedText);
    expect(readPlaybookFile({ name: 'a.csv', bytes: Buffer.from(formatPlaybookCsv(card)) }).playbook).toEqual(
      card.playbook,
    );
    expect(playbookSchema.parse(card.playbook)).toEqual(card.playbook);
    const steps = card.playbook.steps.map((step, index) =>
      index % 2 ? { ...step, offerMWe: 150, offerBinds: true } : step,
    );
    const playbook = { ...card.playbook, steps };
    const bytes = Buffer.from(formatPlaybookCsv({ ...card, playbook }));
    expect(readPlaybookFile({ name: 'a.csv', bytes }).playbook).toEqual(playbook);
    expect(playbookSchema.parse(playbook)).toEqual(playbook);
    const orders = listOrdersAtPosition(
      card,
      resolveCardQuery(card, { ...createDefaultCardQuery(card), step: 40, tankPercent: 42 }),
    );
    expect(orders.map(({ order }) => order)).toEqual([
      'Stop the receiver',
      expect.stringContaining('Follow the firm power'),
      expect.stringContaining('Run the heater'),
    ]);
  });
});

describe('the lookup', () => {
  const lookUp = (query) =>
    listOrdersAtPosition(
      defaultCard,
      resolveCardQuery(defaultCard, { ...createDefaultCardQuery(defaultCard), ...query }),
    );

  it('holds the load between the card’s decision times, at any storage level', () => {
    expect(lookUp({ step: 35, tankPercent: 90, loadPercent: 45 })[1]).toMatchObject({
      order: 'Hold the turbine at 50.9 MWe gross (45% load)',
      reason: 'The load is kept until the next time on the card.',
    });
    expect(lookUp({ step: 34, tankPercent: 90, loadPercent: 45 })[1].order).toBe(
      'Raise the turbine to 115.0 MWe gross (full load)',
    );
  });

  it('stops the receiver when DNI is below its threshold', () => {
    const [at, { startDniWM2 }] = [{ step: 26, tankPercent: 30 }, defaultCard.playbook.steps[26]];
    expect(lookUp({ ...at, dniWM2: startDniWM2 - 10 })[0].order).toBe(
      `Stop the receiver, unless the sun is back to about ${startDniWM2} W/m²`,
    );
    expect(lookUp({ ...at, dniWM2: startDniWM2 })[0].order).toMatch(/^Go on collecting/);
  });

  it('gives the load of a start’s last step', () => {
    // Full heat input is 329 MWt, and the start draws 164.3 of it.
    expect(lookUp({ step: 34, tankPercent: 90, turbine: 'Starting' })[1].order).toBe(
      'Finish the turbine’s start, and load it to 56.8 MWe gross',
    );
  });

  it('chooses a worked example outside an outage', () => {
    const card = { ...defaultCard, limits: [{ kind: 'cycleOutage', fromHour: 10, toHour: 13, capMWe: 0 }] };
    expect(createDefaultCardQuery(card).step).toBe(28);
  });

  it('names the protection rule that overrides the table', () => {
    expect(lookUp({ step: 35, tankPercent: 13, loadPercent: 100, receiver: 'Off' })[1].order).toContain(
      '60% load: all that the tank allows',
    );
    expect(lookUp({ step: 35, tankPercent: 10.5 })[1].reason).toBe(
      'Standing order: the tank cannot carry minimum load.',
    );
  });
});
