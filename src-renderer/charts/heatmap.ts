import type { Plugin } from 'chart.js';
import { formatNumber } from '../../src-main/util/table';
import { interpolate, range } from '../../src-main/util/numbers';
import type { Heatmap } from '../../src-main/util/chart';
import type { ChartTheme } from './theme';

/** Width reserved for the colour scale to the right of the plot, in pixels. */
export const HEATMAP_SCALE_WIDTH = 78;

/** RGB stops from dark blue to pale yellow. Lightness is monotonic, so the scale is colour-blind safe. */
const COLOR_RAMP = [
  [16, 30, 58],
  [46, 82, 124],
  [128, 128, 132],
  [222, 168, 70],
  [255, 240, 176],
];
const CHANNELS = [0, 1, 2].map((channel) =>
  COLOR_RAMP.map((colour, i) => [i / (COLOR_RAMP.length - 1), colour[channel]] as const),
);
const interpolateRgb = (fraction: number): number[] => CHANNELS.map((points) => interpolate(points, fraction));

function renderCells({ rows, min, max }: Omit<Heatmap, 'title'>): OffscreenCanvas {
  const image = new ImageData(rows[0].length, rows.length);
  rows.flat().forEach((value, index) => {
    if (value !== null) image.data.set([...interpolateRgb((value - min) / (max - min || 1)), 255], 4 * index);
  });
  const canvas = new OffscreenCanvas(image.width, image.height);
  canvas.getContext('2d')?.putImageData(image, 0, 0);
  return canvas;
}

/** Renders the background tile for missing values, which cannot be mistaken for a colour of the scale. */
function renderHatching(theme: ChartTheme): OffscreenCanvas {
  const tile = new OffscreenCanvas(6, 6);
  const context = tile.getContext('2d')!;
  context.fillStyle = theme.muted;
  for (let i = 0; i < 6; i++) context.fillRect(i, 5 - i, 1, 1);
  return tile;
}

/** Fills the plot with a grid of coloured cells, and draws their scale beside it. */
export function createHeatmapPlugin(heatmap: Heatmap, theme: ChartTheme): Plugin {
  const cells = renderCells(heatmap);
  const hatching = renderHatching(theme);
  const scale = renderCells({ rows: range(100).map((row) => [99 - row]), min: 0, max: 99 });
  return {
    id: 'heat',
    beforeDatasetsDraw({ ctx, chartArea: { left, top, right, width, height }, options }) {
      ctx.save();
      ctx.imageSmoothingEnabled = false;
      ctx.fillStyle = ctx.createPattern(hatching, 'repeat') ?? theme.surface;
      ctx.fillRect(left + 1, top + 1, width - 2, height - 2);
      ctx.drawImage(cells, left, top, width, height);
      ctx.drawImage(scale, right + 12, top, 10, height);
      ctx.fillStyle = theme.muted;
      ctx.font = `12px ${options.font?.family}`;
      ctx.textBaseline = 'middle';
      for (const fraction of [0, 0.5, 1]) {
        ctx.fillText(
          formatNumber(heatmap.min + fraction * (heatmap.max - heatmap.min)),
          right + 27,
          top + 6 + (1 - fraction) * (height - 12),
        );
      }
      ctx.translate(right + HEATMAP_SCALE_WIDTH - 9, top + height / 2);
      ctx.rotate(-Math.PI / 2);
      ctx.textAlign = 'center';
      ctx.fillText(heatmap.title, 0, 0);
      ctx.restore();
    },
  };
}
