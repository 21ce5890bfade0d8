// Convergence plots of analysed series.
import type { Point } from "../../verification/meshes/plane.ts";
import type { Series } from "../../verification/order/series.ts";
import { formatOrder, rounded } from "../../verification/order/wording.ts";
import { type Abscissa, abscissaAt, abscissaName } from "./abscissa.ts";
import { type Axis, extent, padded, type Range } from "./axis.ts";
import { linePanel, type PlottedCurve } from "./lines.ts";
import type { Panel } from "./panel.ts";
import { type SlopeGuide, slopeGuides } from "./slope-guides.ts";
import { applyStroke, type Context, drawText, faintInk, fontSize, type Stroke, strokeOf } from "./style.ts";

interface ConvergencePlot extends Abscissa {
  title?: string;
  yLabel?: string;
  /** Orders to draw as guides; by default those expected or, failing that, the nearest whole ones. */
  slopes?: number[];
}

const guideStroke: Stroke = { colour: faintInk, width: 1, dash: [4, 3] };
const mostLevelTicks = 8;
const limitDigits = 6;
/** In hexadecimal, to follow a colour: the data show through a band. */
const bandOpacity = "30";

/** Series on one pair of axes: errors log-log with slope guides, values with their limits and bands. */
export function convergencePanel(all: Series[], plot: ConvergencePlot = {}): Panel {
  const isError = all.every(({ kind }) => kind === "error");
  const log = isError && all.some(({ values }) => values.some((value) => Math.abs(value) > 0));
  const x = levelAxis(all, plot);
  const curves = all.flatMap((series, index): PlottedCurve[] => {
    const { name, h, values, richardson } = series;
    const stroke = strokeOf(index);
    const points = h.map(
      (spacing, k): Point => [abscissaAt(spacing, plot), log ? Math.abs(values[k]) : values[k]],
    );
    const curve = { label: [name, describeOutcome(series)].filter(Boolean).join(": "), points, stroke };
    const limit = richardson?.extrapolated ?? null;
    if (limit === null) return [curve];
    const label = all.length === 1 ? `extrapolated limit ${rounded(limit, limitDigits)}` : undefined;
    const level = x.range.map((end): Point => [end, limit]);
    return [curve, { label, points: level, stroke: { ...guideStroke, colour: stroke.colour } }];
  });
  const guides = (log ? slopeGuides(all, plot.slopes) : []).map(({ order, ends }) => ({
    order,
    ends: ends.map(([h, error]): Point => [abscissaAt(h, plot), error]),
  }));
  const bands = all.flatMap(bandOf);
  const points = [...curves.flatMap((curve) => curve.points), ...guides.flatMap(({ ends }) => ends)];
  const heights = [...points.map(([, y]) => y), ...bands.flatMap(({ range }) => range)];
  const y = {
    label: plot.yLabel ?? (isError ? "error" : "value"),
    log,
    range: padded(extent(heights, log), 0.1, log),
  };
  const panel = linePanel({ title: plot.title, x, y, lines: curves });
  // A band may be thinner than a line, so the key gives the width of a single one.
  const width = all.length === 1 ? ` ±${rounded(all[0].uncertainty ?? 0, 2)}` : "";
  const bandKey = bands
    .slice(0, 1)
    .map(({ colour }) => ({ label: `uncertainty${width}`, stroke: { colour, width: 10 } }));
  return {
    ...panel,
    legend: [...panel.legend, ...bandKey],
    draw(context, toPixel): void {
      for (const { colour, range } of bands) {
        const [[left, bottom], [right, top]] = range.map((end, k) => toPixel([x.range[k], end]));
        context.fillStyle = colour;
        context.fillRect(left, top, right - left, bottom - top);
      }
      drawGuides(
        context,
        guides.map(({ order, ends }) => ({ order, ends: ends.map(toPixel) })),
      );
    },
  };
}

/** All errors in one panel, and each value, having units of its own, in another. */
export function convergencePanels(series: Series[], plot: ConvergencePlot = {}): Panel[] {
  const errors = series.filter(({ kind }) => kind === "error");
  const values = series.filter(({ kind }) => kind === "value");
  return [
    ...(errors.length > 0 ? [convergencePanel(errors, plot)] : []),
    ...values.map((one) => convergencePanel([one], { ...plot, yLabel: one.name })),
  ];
}

/** As in "order 1.99, pass", or "stalled, fail" where an order would mislead. */
function describeOutcome({ order, behaviour, verdict }: Series): string {
  const found = behaviour === "converging" && order !== null ? `order ${formatOrder(order)}` : behaviour;
  return verdict ? `${found}, ${verdict}` : found;
}

/** A logarithmic axis, marked at the levels themselves if they are small whole numbers with room between them. */
function levelAxis(all: Series[], abscissa: Abscissa): Axis {
  const places = all.flatMap(({ h }) => h.map((spacing) => abscissaAt(spacing, abscissa)));
  const levels = [...new Set(places)].sort((a, b) => a - b);
  const range = padded(extent(levels, true), 0.07, true);
  const isSpaced = (level: number, k: number): boolean =>
    k === 0 || Math.log(level / levels[k - 1]) * mostLevelTicks >= Math.log(range[1] / range[0]);
  const areTicks = levels.every((level, k) => Number.isInteger(level) && level < 1e4 && isSpaced(level, k));
  return { label: abscissaName(abscissa), log: true, range, ticks: areTicks ? levels : undefined };
}

function bandOf({ values, uncertainty }: Series, index: number): { colour: string; range: Range }[] {
  if (!uncertainty) return [];
  const finest = values[values.length - 1];
  return [
    { colour: strokeOf(index).colour + bandOpacity, range: [finest - uncertainty, finest + uncertainty] },
  ];
}

/** Takes guides in pixels. Each order stands under the middle of its guide, and under any label in its way. */
function drawGuides(context: Context, guides: SlopeGuide[]): void {
  applyStroke(context, guideStroke);
  let lastLabel = -Infinity;
  const middle = ({ ends: [from, to] }: SlopeGuide): Point => [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];
  for (const guide of guides.toSorted((a, b) => middle(a)[1] - middle(b)[1])) {
    const [coarse, fine] = guide.ends;
    context.beginPath();
    context.moveTo(...coarse);
    context.lineTo(...fine);
    context.stroke();
    const [across, down] = middle(guide);
    lastLabel = Math.max(down + 0.7 * fontSize, lastLabel + fontSize);
    const side = coarse[0] > fine[0] ? "left" : "right";
    drawText(context, String(Number(guide.order.toPrecision(3))), [across, lastLabel], side, faintInk);
  }
}
