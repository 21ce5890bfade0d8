// Second-order gradients in physical space:  ∇f = Σ_d S^d ∂f/∂ξ_d / vol.
import { type Expr, sum } from "../stencil/expression.ts";
import { math } from "../stencil/math.ts";
import { difference, type Pair } from "../stencil/operators.ts";

interface Geometry {
  vol: Expr;
  area: Expr[][];
  spacing: number;
}

/** Σ_d S^d (f₊ − f₋) at a point, which has the gradient's direction. */
export function gradientDirection({ area }: Geometry, f: Expr): Expr[] {
  return area.map((_, c) => sum(area.map((S, d) => math`${S[c]} * ${difference(f, d)}`)));
}

/** On a face: the jump across it, and the mean of the two central differences along it. */
export function faceGradient(
  { vol, area, spacing }: Geometry,
  f: Expr,
  { direction, mean, jump }: Pair,
): Expr[] {
  const steps = area.map((_, d) => (d === direction ? jump(f) : math`${mean(difference(f, d))} / 2`));
  return area.map((_, c) => {
    const weighted = sum(area.map((S, d) => math`${mean(S[c])} * ${steps[d]}`));
    return math`${weighted} / (${mean(vol)} * ${spacing})`;
  });
}
