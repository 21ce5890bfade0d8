// Paints a field on a curvilinear mesh, pixel by pixel. Filling paths would leave seams between
// cells, and take minutes on millions of them.
import { type Canvas, createCanvas } from "canvas";
import type { Mesh } from "../../verification/contours/mesh.ts";
import { type Axis, fractionAlong } from "./axis.ts";
import { colourMap } from "./keys.ts";

const colours = Array.from({ length: 256 }, (_, k) => [
  ...Buffer.from(colourMap(k / 255).slice(1), "hex"),
  255,
]);
/** For values that are not numbers; no colour of the map is like it. */
const invalidColour = [213, 94, 0, 255];

/**
 * `values` holds one number a point, which is interpolated, or one a cell, which is flat.
 * `size` is in pixels, and covers the ranges of `x` and `y`.
 */
export function paintField(
  mesh: Mesh,
  values: ArrayLike<number>,
  { x, y, colour }: Record<"x" | "y" | "colour", Axis>,
  [width, height]: number[],
): Canvas {
  const canvas = createCanvas(width, height);
  const context = canvas.getContext("2d");
  const image = context.createImageData(width, height);
  const [ni, nj] = mesh.counts;
  const isFlat = values.length !== ni * nj;
  // Pixel centres fall on whole numbers.
  const px = Float64Array.from(mesh.x).map((value) => width * fractionAlong(x, value) - 0.5);
  const py = Float64Array.from(mesh.y).map((value) => height * (1 - fractionAlong(y, value)) - 0.5);
  const [low, high] = colour.range;
  const shades = Float64Array.from(values).map((v) =>
    fractionAlong(colour, Math.min(Math.max(v, low), high)),
  );

  function fillTriangle(a: number, b: number, c: number, cell: number): void {
    const lastRow = Math.min(height - 1, Math.max(py[a], py[b], py[c]));
    for (let row = Math.max(0, Math.ceil(Math.min(py[a], py[b], py[c]))); row <= lastRow; row++) {
      const crossings: [position: number, shade: number][] = [];
      for (const [p, q] of [
        [a, b],
        [b, c],
        [a, c],
      ]) {
        if (py[p] <= row === py[q] <= row) continue;
        const t = (row - py[p]) / (py[q] - py[p]);
        const shade = isFlat ? shades[cell] : shades[p] + t * (shades[q] - shades[p]);
        crossings.push([px[p] + t * (px[q] - px[p]), shade]);
      }
      if (crossings.length < 2) continue;
      if (crossings[0][0] > crossings[1][0]) crossings.reverse();
      const [[from, first], [to, last]] = crossings;
      for (let column = Math.max(0, Math.ceil(from)); column <= Math.min(width - 1, to); column++) {
        const shade = first + ((last - first) * (column - from)) / (to - from || 1);
        image.data.set(colours[Math.round(255 * shade)] ?? invalidColour, 4 * (column + width * row));
      }
    }
  }

  // Corners go in rising order, so that both triangles on an edge cut it at the very same place.
  for (let j = 0; j < nj - 1; j++) {
    for (let i = 0; i < ni - 1; i++) {
      const [corner, cell] = [i + ni * j, i + (ni - 1) * j];
      fillTriangle(corner, corner + 1, corner + ni + 1, cell);
      fillTriangle(corner, corner + ni, corner + ni + 1, cell);
    }
  }
  context.putImageData(image, 0, 0);
  return canvas;
}
