<script lang="ts">
  import type { Snippet } from 'svelte';
  import { getSyntheticContext } from '../app/synthetic';
  import FrameHeading from '../controls/FrameHeading.svelte';
  import TakeOutMenu from '../controls/TakeOutMenu.svelte';
  import type { Chart, Series } from '../../src-main/util/chart';
  import { createChartConfig, type SeriesDataset } from './config';
  import { drawChart } from './draw';
  import { renderChartPng } from './png';
  import { getChartThemeContext, LIGHT_THEME } from './theme';

  interface Props {
    /** The base name of the exported file. */
    name: string;
    title: string;
    note?: string;
    chart: Chart;
    /** In pixels. */
    height?: number;
    /** Replaces the title, for small multiples. */
    heading?: Snippet;
    /** A text legend for the exported image, where the on-screen legend is outside the chart. */
    key?: string;
    /** Controls that apply only to this chart. */
    controls?: Snippet;
    /** Called with the data point nearest to a click. Provide a keyboard control for the same selection. */
    onpick?: (series: Series, index: number) => void;
  }

  const { name, title, note, chart, height = 260, heading, key, controls, onpick }: Props = $props();
  const id = $props.id();
  const getTheme = getChartThemeContext();
  const isSynthetic = getSyntheticContext();

  function attachChart(canvas: HTMLCanvasElement): () => void {
    const config = createChartConfig(chart, getTheme());
    const instance = drawChart(canvas, config, {
      onClick: (_, [nearest]) => {
        // Deferred, because `onpick` may destroy this chart during its click handler.
        const series = nearest && (config.data.datasets[nearest.datasetIndex] as SeriesDataset).series;
        if (series) setTimeout(() => onpick?.(series, nearest.index));
      },
    });
    return () => instance.destroy();
  }

  function createPng(): Promise<Blob> {
    const notes = [note, key, isSynthetic() && 'From a project with synthetic weather.'].filter(
      (text) => typeof text === 'string',
    );
    return renderChartPng(createChartConfig(chart, LIGHT_THEME), height, { title, notes });
  }
</script>

<figure class="stack" data-chart={name}>
  <figcaption>
    {#if heading}{@render heading()}{:else}<FrameHeading {id} {title} {note} />{/if}
    {@render controls?.()}
    <TakeOutMenu {title} fileName="{name}.png" content={createPng} clipping={() => ({ 'image/png': createPng() })} />
  </figcaption>
  <div class="plot" class:pickable={onpick} style:height="{height}px" role="img" aria-label="Chart: {title}">
    <canvas {@attach attachChart}></canvas>
  </div>
</figure>

<style>
  figure {
    gap: 4px;
  }
  figcaption {
    display: flex;
    align-items: start;
    gap: 12px;
  }
  figcaption > :global(:first-child) {
    flex: 1;
    min-width: 0;
  }
  .plot {
    position: relative;
    /* Whole pixels keep the canvas sharp. */
    width: round(down, 100%, 1px);
    margin-top: auto;
    overflow: hidden;
  }
  .pickable {
    cursor: pointer;
  }
</style>
