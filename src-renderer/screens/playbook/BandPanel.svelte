<script lang="ts">
  import {
    getCardClock,
    getStepStartHour,
    splitRangeByKey,
    type Card,
    type CardPage,
  } from '../../../src-main/analyses/outcomes/card';
  import { formatCardOption } from '../../../src-main/analyses/outcomes/card-rows';
  import { clamp, range } from '../../../src-main/util/numbers';
  import {
    getMinLoadPercent,
    getMaxLoadPercent,
    DECISION_OPTIONS,
    type StorageBand,
    type Decision,
    type WeatherStateName,
  } from '../../../src-main/model/playbook';
  import { getDecisionBands } from '../../../src-main/model/decisions';
  import { CELL_PERCENT, type PlaybookRegion } from './bands';

  interface Props {
    card: Card;
    page: CardPage;
    sky: WeatherStateName;
    question: Decision;
    area: PlaybookRegion;
    onmark: (area: PlaybookRegion) => void;
  }

  /** Plots one decision's orders in one weather state, by time (x) and storage level (y). Dragging selects a region. */
  const { card, page, sky, question, area, onmark }: Props = $props();

  const PLOT = { x: 38, y: 6, width: 850, height: 170 };
  const CELL_COUNT = 100 / CELL_PERCENT;
  let anchor: { step: number; cell: number } | null = null;

  const getPixelX = (step: number) => PLOT.x + (PLOT.width * (step - page.from)) / (page.to - page.from);
  const getPixelY = (percent: number) => PLOT.y + PLOT.height * (1 - percent / 100);
  const getRectangle = ({ from, to, fromPercent, toPercent }: PlaybookRegion) => ({
    ...{ x: getPixelX(from), width: getPixelX(to) - getPixelX(from) },
    ...{ y: getPixelY(toPercent), height: getPixelY(fromPercent) - getPixelY(toPercent) },
  });
  /** Returns the colour intensity of `band`, from 0 (no action) to 1. */
  const getIntensity = (band: StorageBand) =>
    band.order === DECISION_OPTIONS[question][0]
      ? 0
      : question === 'turbineOn'
        ? 0.1 + (0.9 * (2 * getMinLoadPercent(band) + getMaxLoadPercent(band))) / 300
        : 1;
  /** Maps an intensity to a hue from blue through green to orange; 0 is transparent. */
  const getFillColor = (strength: number) =>
    strength > 0 ? `oklch(0.68 0.13 ${320 - 260 * strength} / 75%)` : 'transparent';

  const getBands = (step: number) => getDecisionBands(card.playbook.steps[step].orders[sky], question);
  const patches = $derived(
    splitRangeByKey(page, (step) => JSON.stringify(getBands(step))).flatMap((run) =>
      getBands(run.from).map((band, i, bands) => ({
        box: getRectangle({ ...run, fromPercent: band.fromPercent, toPercent: bands[i + 1]?.fromPercent ?? 100 }),
        name: formatCardOption(card, band),
        strength: getIntensity(band),
      })),
    ),
  );
  const legendItems = $derived(
    [...new Map(patches.map(({ name, strength }) => [name, strength]))].sort(([, a], [, b]) => a - b),
  );
  const timeTicks = $derived(
    range(page.to - page.from + 1)
      .map((i) => ({
        step: page.from + i,
        time: getCardClock(card).at(getStepStartHour(card.playbook, page.from + i)).time,
      }))
      .filter(({ time }) => time.endsWith(':00') && parseInt(time) % 2 === 0),
  );

  function extendSelection(event: PointerEvent): void {
    const svg = event.currentTarget as SVGSVGElement;
    const point = new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM()?.inverse());
    const step = range(page.to).findLast((k) => k <= page.from || getPixelX(k) <= point.x) ?? page.from;
    const cell = clamp(Math.floor((CELL_COUNT * (getPixelY(0) - point.y)) / PLOT.height), 0, CELL_COUNT - 1);
    anchor ??= { step, cell };
    onmark({
      from: Math.min(anchor.step, step),
      to: Math.max(anchor.step, step) + 1,
      fromPercent: CELL_PERCENT * Math.min(anchor.cell, cell),
      toPercent: CELL_PERCENT * (Math.max(anchor.cell, cell) + 1),
    });
  }

  function startSelection(event: PointerEvent): void {
    if (event.button !== 0) return;
    (event.currentTarget as Element).setPointerCapture(event.pointerId);
    extendSelection(event);
  }
</script>

<svg
  class="panel"
  viewBox="0 0 {PLOT.x + PLOT.width + 18} {PLOT.y + PLOT.height + 18}"
  role="img"
  aria-label="The orders under this sky, by time and tank level, with the marked area"
  onpointerdown={startSelection}
  onpointermove={(event) => anchor && extendSelection(event)}
  onlostpointercapture={() => (anchor = null)}
>
  {#each patches as { box, name, strength }, i (i)}
    <rect class="patch" {...box} fill={getFillColor(strength)}><title>{name}</title></rect>
  {/each}
  <rect class="frame" {...PLOT} />
  {#each [0, 20, 40, 60, 80, 100] as percent (percent)}
    <text class="level" x={PLOT.x - 4} y={getPixelY(percent)}>{percent}%</text>
  {/each}
  {#each timeTicks as { step, time } (step)}<text x={getPixelX(step)} y={getPixelY(0) + 10}>{time}</text>{/each}
  <rect class="marked" {...getRectangle(area)} />
</svg>
<p class="row key">
  <span class="hint">Hot tank’s level, by time.</span>
  {#each legendItems as [name, strength] (name)}
    <span>
      <svg viewBox="0 0 22 12" aria-hidden="true">
        <rect class="patch" width="22" height="12" fill={getFillColor(strength)} />
      </svg>
      {name}
    </span>
  {/each}
</p>

<style>
  .panel {
    cursor: crosshair;
    touch-action: none;
    user-select: none;
  }
  .patch {
    stroke: currentColor;
    stroke-opacity: 0.35;
    stroke-width: 0.5;
  }
  .frame {
    fill: none;
    stroke: currentColor;
  }
  text {
    fill: currentColor;
    font-size: 10px;
    dominant-baseline: central;
    text-anchor: middle;
  }
  .level {
    text-anchor: end;
  }
  .marked {
    fill: var(--accent);
    fill-opacity: 0.25;
    stroke: var(--accent);
    stroke-width: 1.5;
    pointer-events: none;
  }
  .key {
    max-width: none;
  }
  .key svg {
    width: 22px;
    vertical-align: middle;
  }
</style>
