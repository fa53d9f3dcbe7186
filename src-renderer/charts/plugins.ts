import type { Plugin } from 'chart.js';
import type { Chart } from '../../src-main/util/chart';
import { resolveColor, type ChartTheme } from './theme';

/** Chart.js has no option for the space between the legend and the plot. */
export const LEGEND_GAP_PLUGIN: Plugin = {
  id: 'legend gap',
  beforeInit(chart) {
    const legend = chart.legend as unknown as { height: number; fit(): void };
    const fit = legend.fit.bind(legend);
    legend.fit = () => {
      fit();
      if (legend.height > 0) legend.height += 8;
    };
  },
};

/** Vertical offsets at which a point's label is tried, in pixels. A label that overlaps another at both is omitted. */
const LABEL_OFFSETS = [-17, 18];

/** Draws a chart's stripes behind its series, and its markers and point labels over them. */
export function createAnnotationPlugin({ stripes = [], markers = [], series }: Chart, theme: ChartTheme): Plugin {
  return {
    id: 'annotations',
    beforeDraw({ ctx, chartArea: { left, width }, scales }) {
      ctx.save();
      ctx.fillStyle = resolveColor('muted', theme, 0.1);
      for (const [bottom, top] of stripes.map((ends) => ends.map((y) => scales.y.getPixelForValue(y))))
        ctx.fillRect(left, top, width, bottom - top);
      ctx.restore();
    },
    afterDatasetsDraw({ ctx, chartArea: { top, bottom, right }, scales, options }) {
      ctx.save();
      ctx.setLineDash([3, 3]);
      ctx.font = `11px ${options.font?.family}`;
      ctx.textBaseline = 'top';
      for (const { x, color, text = '' } of markers) {
        const pixel = Math.round(scales.x.getPixelForValue(x)) + 0.5;
        const { width } = ctx.measureText(text);
        ctx.strokeStyle = ctx.fillStyle = resolveColor(color, theme);
        ctx.stroke(new Path2D(`M${pixel} ${top}V${bottom}`));
        ctx.fillText(text, pixel + 4 + width > right ? pixel - 4 - width : pixel + 4, top + 2);
      }
      [ctx.fillStyle, ctx.textAlign, ctx.textBaseline] = [theme.text, 'center', 'middle'];
      const drawn: { x: number; y: number; width: number }[] = [];
      for (const { pointLabels = [], x: xs = [], y: ys } of series) {
        pointLabels.forEach((text, index) => {
          const [x, width] = [scales.x.getPixelForValue(xs[index]), ctx.measureText(text).width + 6];
          const y = LABEL_OFFSETS.map((offset) => scales.y.getPixelForValue(ys[index]!) + offset).find((candidate) =>
            drawn.every(
              (label) => Math.abs(label.y - candidate) > 12 || 2 * Math.abs(label.x - x) > label.width + width,
            ),
          );
          if (y === undefined) return;
          ctx.fillText(text, x, y);
          drawn.push({ x, y, width });
        });
      }
      ctx.restore();
    },
  };
}
