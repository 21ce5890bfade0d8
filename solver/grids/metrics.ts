// Metrics from the derivative D of the coordinates, so that Σ_d D_d S^d = 0 to round-off.
import type { Expr } from "../stencil/expression.ts";
import { math } from "../stencil/math.ts";
import { alternating, cross, dot } from "../stencil/operators.ts";

/** D_d f */
export type Derivative = (f: Expr, direction: number) => Expr;

/** D_d x for each direction d. */
export function tangents(x: Expr[], D: Derivative): Expr[][] {
  return x.map((_, d) => x.map((coordinate) => D(coordinate, d)));
}

/** vol = det(D x) */
export function volume(x: Expr[], D: Derivative): Expr {
  const [a, b, c] = tangents(x, D);
  if (x.length === 1) return a[0];
  if (x.length === 2) return math`${a[0]} * ${b[1]} - ${a[1]} * ${b[0]}`;
  return dot(a, cross(b, c));
}

/** The area vector S^d of each direction. */
export function areas(x: Expr[], D: Derivative): Expr[][] {
  const along = tangents(x, D);
  if (x.length === 1) return [[1]];
  if (x.length === 2) {
    return [
      [along[1][1], math`-${along[1][0]}`],
      [math`-${along[0][1]}`, along[0][0]],
    ];
  }
  // S^i = ½ ε_ijk D_j(x × D_k x)
  const moments = along.map((tangent) => cross(x, tangent));
  const byComponent = x.map((_, c) => alternating((j, k) => D(moments[k][c], j)));
  return x.map((_, i) => byComponent.map((curl) => math`${curl[i]} / 2`));
}
