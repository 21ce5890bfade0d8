// Legends and colour bars. They stand outside the axes, so they never cover data.
import { interpolateViridis } from "d3-scale-chromatic";
import { type Axis, fractionAlong, markAxis } from "./axis.ts";
import { applyStroke, type Context, drawText, fitText, ink, type Stroke, textWidth } from "./style.ts";

export interface LegendEntry {
  label: string;
  stroke: Stroke;
}

/** Viridis: even in lightness, and so safe for colour blindness and grey print. */
export const colourMap = interpolateViridis;

export const legendLineHeight = 20;
const swatchWidth = 32;
const entryWidth = ({ label }: LegendEntry): number => swatchWidth + textWidth(label) + 16;
const rowWidth = (row: LegendEntry[]): number => row.reduce((sum, entry) => sum + entryWidth(entry), 0);

/** Breaks a legend into rows that fit a width. */
export function wrapLegend(entries: LegendEntry[], width: number): LegendEntry[][] {
  const rows: LegendEntry[][] = [];
  for (const { label, stroke } of entries) {
    const entry = { label: fitText(label, width - swatchWidth - 16), stroke };
    const row = rows.at(-1);
    if (row && rowWidth([...row, entry]) <= width) row.push(entry);
    else rows.push([entry]);
  }
  return rows;
}

const outlines = {
  rect: [-3, -3, 3, -3, 3, 3, -3, 3],
  triangle: [0, -4.5, 4, 2.5, -4, 2.5],
  rectRot: [0, -4.5, 4.5, 0, 0, 4.5, -4.5, 0],
};

function drawSwatch(context: Context, stroke: Stroke, x: number, y: number): void {
  applyStroke(context, stroke);
  context.beginPath();
  context.moveTo(x - 13, y);
  context.lineTo(x + 13, y);
  if (stroke.width > 0) context.stroke();
  if (!stroke.marker) return;
  context.beginPath();
  if (stroke.marker === "circle") context.arc(x, y, 4, 0, 2 * Math.PI);
  else {
    const outline = outlines[stroke.marker];
    for (let k = 0; k < outline.length; k += 2) context.lineTo(x + outline[k], y + outline[k + 1]);
  }
  context.fillStyle = stroke.colour;
  context.fill();
}

export function drawLegend(context: Context, rows: LegendEntry[][], centre: number, top: number): void {
  const left = centre - Math.max(...rows.map(rowWidth)) / 2 + 8;
  rows.forEach((row, line) => {
    const y = top + (line + 0.5) * legendLineHeight;
    row.forEach(({ label, stroke }, k) => {
      const x = left + rowWidth(row.slice(0, k));
      drawSwatch(context, stroke, x + 13, y);
      drawText(context, label, [x + swatchWidth, y]);
    });
  });
}

const barWidth = 12;

export function colourBarWidth(axis: Axis): number {
  return (
    barWidth + 36 + Math.ceil(Math.max(0, ...markAxis(axis, 5).ticks.map(({ label }) => textWidth(label))))
  );
}

export function drawColourBar(context: Context, axis: Axis, left: number, top: number, height: number): void {
  const gradient = context.createLinearGradient(0, top + height, 0, top);
  for (let stop = 0; stop <= 32; stop++) gradient.addColorStop(stop / 32, colourMap(stop / 32));
  context.fillStyle = gradient;
  context.fillRect(left, top, barWidth, height);
  applyStroke(context, { colour: ink, width: 1 });
  context.strokeRect(left, top, barWidth, height);
  const { title, ticks } = markAxis(axis, 5);
  for (const { value, label } of ticks) {
    const y = top + height * (1 - fractionAlong(axis, value));
    drawText(context, label, [left + barWidth + 7, y]);
    context.fillRect(left + barWidth, y - 0.5, 4, 1);
  }
  context.save();
  context.translate(left + colourBarWidth(axis) - 16, top + height / 2);
  context.rotate(-Math.PI / 2);
  drawText(context, fitText(title, height + 20), [0, 0], "center");
  context.restore();
}
