// Entry point of an exported report. Text and tables are pre-rendered; this script fits the pages and draws the charts.
import '../app/no-eval';
import './card.css';
import './report.css';
import { Chart } from 'chart.js';
import { createChartConfig } from '../charts/config';
import { LIGHT_THEME } from '../charts/theme';
import { drawChart } from '../charts/draw';
import { fitCard, fitToPage } from './fit';

/** About 290 dots per inch on paper. */
const PIXEL_RATIO = 3;

Chart.defaults.font.size = 10.5;
document.documentElement.classList.add('charted');
document.querySelectorAll<HTMLElement>('[data-page-height]').forEach(fitToPage);
document.querySelectorAll<HTMLElement>('.card-page').forEach(fitCard);
document.querySelectorAll('canvas').forEach((canvas) => {
  drawChart(canvas, createChartConfig(JSON.parse(canvas.dataset.chart!), LIGHT_THEME), {
    responsive: false,
    devicePixelRatio: PIXEL_RATIO,
  });
});
