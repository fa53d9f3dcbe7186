<script lang="ts">
  import { formatExact, formatNumber } from '../../../src-main/util/table';
  import { computePlantDesignMetrics, type Plant } from '../../../src-main/model/plant';
  import { capitaliseFirstLetter } from '../../app/text';

  const { plant }: { plant: Plant } = $props();
  const metrics = $derived(computePlantDesignMetrics(plant));
  const MIRRORS_X = [38, 76, 114, 152, 190];
  const TANK = { top: 42, height: 72 };
  const heelHeight = $derived(TANK.height * plant.storage.minFraction);

  const { pv, heater, grid, cycle, receiver } = $derived(plant);
  /** The PV and the heater are drawn in an extra band above the tower. */
  const top = $derived(pv || heater ? -78 : 0);
  const formatHours = (value: number): string => `${formatExact(value)} h`;
  const joinPhrases = (...texts: (string | 0 | undefined)[]): string =>
    capitaliseFirstLetter(texts.filter(Boolean).join(', '));

  const captions = $derived(
    [
      {
        x: 114,
        name: 'Solar field',
        rating: `${formatNumber(plant.field.heliostats)} heliostats`,
        derived: `${formatNumber(metrics.mirrorAreaM2)} m² of mirror`,
      },
      {
        x: 350,
        name: 'Receiver',
        rating: `${formatNumber(plant.receiver.maxMW)} MWt`,
        derived: `${formatNumber(metrics.solarMultiple, 2)} times the turbine’s heat`,
        notes: [joinPhrases(receiver.standbyHours && `standby for up to ${formatHours(receiver.standbyHours)}`)],
      },
      {
        x: 580,
        name: 'Storage',
        rating: `${formatNumber(plant.storage.capacityMWh)} MWht`,
        derived: `${formatNumber(metrics.storageHours, 1)} hours at full load`,
      },
      {
        x: 810,
        name: 'Turbine',
        rating: `${formatNumber(plant.cycle.maxGrossMWe)} MWe gross`,
        derived: `Efficiency ${formatNumber(100 * metrics.cycleEfficiency, 1)}%`,
        notes: [
          joinPhrases(
            cycle.warmStart && `warm after ${formatHours(cycle.warmStart.afterHours)}`,
            cycle.coldStart && `cold after ${formatHours(cycle.coldStart.afterHours)}`,
          ),
          joinPhrases(
            cycle.minUpHours && `runs at least ${formatHours(cycle.minUpHours)}`,
            cycle.minDownHours && `rests at least ${formatHours(cycle.minDownHours)}`,
          ),
          joinPhrases(cycle.idleMWe && `draws ${formatExact(cycle.idleMWe)} MWe while it stands`),
        ],
      },
    ].map(({ notes = [], ...caption }) => ({ ...caption, notes: notes.filter(Boolean) })),
  );
  const bottom = $derived(180 + 17 * Math.max(...captions.map(({ notes }) => notes.length)));
  const ratings = $derived({
    pv: pv && `${formatNumber(pv.acMW)} MWe, ${pv.mount === 'fixed' ? 'fixed' : 'on trackers'}`,
    heater:
      heater && `${formatNumber(heater.maxMWe)} MWe${heater.fromGrid ? `, ${pv ? 'also ' : ''}from the grid` : ''}`,
    grid: grid && `${formatNumber(grid.exportMWe)} MWe`,
  });
  const description = $derived(
    [
      ...captions.map(({ name, rating, derived, notes }) => `${name}: ${[rating, derived, ...notes].join(', ')}.`),
      ...Object.entries({ PV: ratings.pv, Heater: ratings.heater, Connection: ratings.grid }).flatMap(
        ([name, rating]) => (rating ? [`${name}: ${rating}.`] : []),
      ),
    ].join(' '),
  );
</script>

<svg
  viewBox="0 {top} 960 {bottom - top}"
  style:max-height="{(bottom - top) / 0.9}px"
  role="img"
  aria-label="Schematic of the plant. {description}"
>
  <circle class="sun" cx="24" cy="20" r="12" />
  {#each MIRRORS_X as x (x)}
    <path class="ray" d="M{x} 98 336 24" />
    <path class="steel" d="M{x} 100v14m-11-19 22 9" />
  {/each}
  <path class="body" d="m340 114 4-78h12l4 78z" />
  <rect class="sun" x="337" y="10" width="26" height="26" rx="3" />

  <path class="salt" d="M362 78h162m-8-5 8 5-8 5M632 78h126m-8-5 8 5-8 5" />
  <text class="flow" x="443" y="69">
    {formatNumber(plant.receiver.minMW)} to {formatNumber(plant.receiver.maxMW)} MWt
  </text>
  <text class="flow" x="695" y="69">{formatNumber(plant.cycle.minMW)} to {formatNumber(plant.cycle.maxMW)} MWt</text>

  <rect class="body" x="532" y={TANK.top} width="96" height={TANK.height} rx="4" />
  <rect class="heat" x="533" y={TANK.top + 12} width="94" height={TANK.height - 13} />
  <rect class="heel" x="533" y={TANK.top + TANK.height - heelHeight - 1} width="94" height={heelHeight} />

  <path class="body" d="m766 62 88-22v74l-88-20z" />
  <path class="power" d="M854 78h96m-8-5 8 5-8 5" />
  {#if grid}
    <circle class="body" cx="906" cy="78" r="10" />
    <circle class="steel thin" cx="918" cy="78" r="10" />
    <text class="name" x="915" y="42">Connection</text>
    <text class="flow" x="915" y="60">{ratings.grid}</text>
  {/if}
  <text class="flow" x="912" y={grid ? 106 : 66}>to the grid</text>

  {#if pv}
    <path class="power" d="M790 -10h78V72m-5-8 5 8 5-8" />
    {#each [700, 730, 760] as x (x)}
      <path class="panel" d="M{x} 0l8-22h24l-8 22z" />
      <path class="steel thin" d="M{x + 14} 0v9" />
    {/each}
    <text class="name" x="746" y="-54">PV</text>
    <text class="flow" x="746" y="-36">{ratings.pv}</text>
  {/if}
  {#if heater}
    {#if pv}<path class="power" d="M698 -10h-86m8-5-8 5 8 5" />{/if}
    {#if heater.fromGrid && !pv}<path class="power" d="M868 78V-10H612m8-5-8 5 8 5" />{/if}
    <rect class="body" x="554" y="-25" width="52" height="30" rx="4" />
    <path class="salt" d="M561 -10h5l4-8 7 16 7-16 7 16 4-8h4M580 6v30m-5-8 5 8 5-8" />
    <text class="name" x="580" y="-54">Heater</text>
    <text class="flow" x="580" y="-36">{ratings.heater}</text>
  {/if}
  <path class="ground" d="M10 114.5h940" />

  {#each captions as { x, name, rating, derived, notes } (name)}
    <text class="name" {x} y="136">{name}</text>
    <text class="flow" {x} y="154">{rating}</text>
    <text class="derived" {x} y="173">{derived}</text>
    {#each notes as note, i (note)}<text class="flow" {x} y={191 + 17 * i}>{note}</text>{/each}
  {/each}
</svg>

<style>
  svg {
    display: block;
    width: 100%;
    fill: none;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  text {
    font-size: 13px;
    text-anchor: middle;
  }
  .name {
    fill: var(--text);
    font-size: 14px;
    font-weight: 600;
  }
  .flow {
    fill: var(--muted);
  }
  .derived {
    fill: var(--accent);
    font-weight: 600;
  }
  .sun {
    fill: var(--sun);
  }
  .ray {
    stroke: var(--sun);
    opacity: 0.4;
  }
  .steel {
    stroke: var(--muted);
    stroke-width: 2.5;
  }
  .thin {
    stroke-width: 1.5;
  }
  .panel {
    fill: var(--accent);
    opacity: 0.6;
  }
  .body {
    fill: var(--sunken);
    stroke: var(--muted);
    stroke-width: 1.5;
  }
  .heat,
  .heel {
    fill: var(--sun);
    opacity: 0.35;
  }
  .heel {
    opacity: 0.8;
  }
  .salt,
  .power {
    stroke: var(--sun);
    stroke-width: 2.5;
  }
  .power {
    stroke: var(--accent);
  }
  .ground {
    stroke: var(--line);
  }
</style>
