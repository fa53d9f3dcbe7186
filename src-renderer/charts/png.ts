import { drawChart } from './draw';
import type { ChartConfiguration } from 'chart.js';
import { LIGHT_THEME } from './theme';

const IMAGE_WIDTH = 900;
const MIN_PLOT_HEIGHT = 280;
const MARGIN = 20;
const PIXEL_RATIO = 2;

export interface ChartCaption {
  title: string;
  /** Smaller lines under the title. */
  notes: string[];
}

/** Renders a chart as a captioned PNG on white, at a fixed width that is independent of the window. */
export function renderChartPng(
  config: ChartConfiguration,
  height: number,
  { title, notes }: ChartCaption,
): Promise<Blob> {
  const [plotWidth, plotHeight] = [IMAGE_WIDTH - 2 * MARGIN, Math.max(height, MIN_PLOT_HEIGHT)];
  const plotCanvas = Object.assign(document.createElement('canvas'), { width: plotWidth, height: plotHeight });
  const chart = drawChart(plotCanvas, config, { responsive: false, devicePixelRatio: PIXEL_RATIO });
  const top = MARGIN + 24 + 18 * notes.length;
  const size = { width: IMAGE_WIDTH * PIXEL_RATIO, height: (top + plotHeight + MARGIN) * PIXEL_RATIO };
  const imageCanvas = Object.assign(document.createElement('canvas'), size);
  const context = imageCanvas.getContext('2d')!;
  context.fillStyle = LIGHT_THEME.surface;
  context.fillRect(0, 0, size.width, size.height);
  context.scale(PIXEL_RATIO, PIXEL_RATIO);
  const drawText = (text: string, font: string, colour: string, y: number): void => {
    Object.assign(context, {
      font: `${font} ${getComputedStyle(document.body).fontFamily}`,
      fillStyle: colour,
      textBaseline: 'top',
    });
    context.fillText(text, MARGIN, y, plotWidth);
  };
  drawText(title, '600 16px', LIGHT_THEME.text, MARGIN);
  notes.forEach((note, i) => drawText(note, '12px', LIGHT_THEME.muted, MARGIN + 24 + 18 * i));
  context.drawImage(plotCanvas, MARGIN, top, plotWidth, plotHeight);
  chart.destroy();
  return new Promise((resolve, reject) =>
    imageCanvas.toBlob((blob) => (blob ? resolve(blob) : reject(new Error('The picture could not be made.')))),
  );
}
