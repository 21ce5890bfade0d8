// A panel is one pair of axes. Its margins are fixed, so that panels line up and shapes keep their aspect.
import type { ChartDataset, Scale, ScaleOptions } from "chart.js";
import { ChartJSNodeCanvas } from "chartjs-node-canvas";
import type { Point } from "../../verification/contours/mesh.ts";
import { type Axis, fractionAlong, markAxis } from "./axis.ts";
import type { LegendEntry } from "./keys.ts";
import {
  applyStroke,
  type Context,
  drawText,
  fitText,
  fontFamily,
  fontSize,
  ink,
  pixelRatio,
  textWidth,
} from "./style.ts";

export interface Panel {
  title?: string;
  /** Of the area inside the axes. */
  width: number;
  height: number;
  x: Axis;
  y: Axis;
  /** Rules the area at every tick. */
  ruled?: boolean;
  datasets?: ChartDataset[];
  /** Draws under the datasets, clipped to the area, with the origin at its top left. */
  draw?(context: Context, toPixel: (point: Point) => Point): void;
  legend: LegendEntry[];
  colourBar?: Axis;
}

export interface Margins {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

const tickCount = (length: number, spacing: number): number => Math.max(3, Math.floor(length / spacing));

export function marginsOf(panel: Panel): Margins {
  const { ticks } = markAxis(panel.y, tickCount(panel.height, 40));
  const labels = Math.max(24, ...ticks.map(({ label }) => textWidth(label)));
  return { left: Math.ceil(labels) + 36, right: 18, top: panel.title ? 30 : 12, bottom: 50 };
}

function scaleOf(
  axis: Axis,
  count: number,
  room: number,
  ruled = false,
): ScaleOptions<"linear" | "logarithmic"> {
  const { title, ticks } = markAxis(axis, count);
  return {
    type: axis.log ? "logarithmic" : "linear",
    min: axis.range[0],
    max: axis.range[1],
    title: { display: true, text: fitText(title, room), color: ink },
    border: { display: false },
    grid: { drawOnChartArea: ruled, color: "#e6e8eb", tickColor: ink, tickLength: 4 },
    ticks: { color: ink, autoSkip: false, maxRotation: 0, callback: (_, index) => ticks[index].label },
    afterBuildTicks: (scale) => {
      scale.ticks = ticks.map(({ value }) => ({ value }));
    },
  };
}

/** Making a renderer reloads Chart.js, so one serves every panel, and each chart is resized. */
const renderer = new ChartJSNodeCanvas({
  width: 1,
  height: 1,
  chartCallback: (chartJs) => {
    Object.assign(chartJs.defaults.font, { family: fontFamily, size: fontSize });
  },
});

/** The panel with its margins, as a PNG. */
export function renderPanel(panel: Panel, margins: Margins): Buffer {
  const { width, height, x, y } = panel;
  const { left, right, top, bottom } = margins;
  const fixed = (size: Partial<Scale>): { afterFit(scale: Scale): void } => ({
    afterFit: (scale) => Object.assign(scale, size, { paddingLeft: 0, paddingRight: 0, paddingTop: 0 }),
  });
  const paint = (canvasContext: unknown, painter: (context: Context) => void): void => {
    const context = canvasContext as Context;
    context.save();
    context.translate(left, top);
    painter(context);
    context.restore();
  };
  return renderer.renderToBufferSync({
    type: "scatter",
    data: { datasets: panel.datasets ?? [] },
    options: {
      devicePixelRatio: pixelRatio,
      layout: { autoPadding: false, padding: { right, top } },
      plugins: { legend: { display: false } },
      scales: {
        x: { ...scaleOf(x, tickCount(width, 48), width + 30, panel.ruled), ...fixed({ height: bottom }) },
        y: { ...scaleOf(y, tickCount(height, 40), height + 20, panel.ruled), ...fixed({ width: left }) },
      },
    },
    plugins: [
      {
        id: "panel",
        beforeInit: (chart) => {
          Object.assign(chart, { width: left + width + right, height: top + height + bottom });
        },
        beforeDatasetsDraw: ({ ctx }) =>
          paint(ctx, (context) => {
            context.beginPath();
            context.rect(0, 0, width, height);
            context.clip();
            panel.draw?.(context, ([u, v]) => [
              width * fractionAlong(x, u),
              height * (1 - fractionAlong(y, v)),
            ]);
          }),
        afterDraw: ({ ctx }) =>
          paint(ctx, (context) => {
            applyStroke(context, { colour: ink, width: 1 });
            context.strokeRect(0, 0, width, height);
            drawText(context, fitText(panel.title ?? "", width + 2 * right), [width / 2, -14], "center");
          }),
      },
    ],
  });
}
