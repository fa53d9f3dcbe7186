import {
  BarController,
  BarElement,
  CategoryScale,
  Chart,
  Filler,
  Legend,
  LinearScale,
  LineController,
  LineElement,
  PointElement,
  Tooltip,
  type ChartConfiguration,
} from 'chart.js';

Chart.register(
  BarController,
  BarElement,
  CategoryScale,
  Filler,
  Legend,
  LinearScale,
  LineController,
  LineElement,
  PointElement,
  Tooltip,
);

/** Creates a Chart.js chart in the page's font. `options` overrides `config.options`. */
export function drawChart(
  canvas: HTMLCanvasElement,
  config: ChartConfiguration,
  options: ChartConfiguration['options'],
): Chart {
  Chart.defaults.font.family = getComputedStyle(document.body).fontFamily;
  return new Chart(canvas, { ...config, options: { ...config.options, ...options } });
}
