import { faceGradient } from "../grids/gradient.ts";
import type { Grid } from "../grids/grid.ts";
import { type Expr, sum } from "../stencil/expression.ts";
import { math } from "../stencil/math.ts";
import { dot, type Pair } from "../stencil/operators.ts";

/** τ·{S} on a face, with τ = μ(∇u + ∇uᵀ − ⅔ I div u) in any dimension. */
export function traction(grid: Grid, u: Expr[], mu: Expr, face: Pair): Expr[] {
  const gradient = u.map((component) => faceGradient(grid, component, face));
  const divergence = sum(gradient.map((row, i) => row[i]));
  const S = grid.area[face.direction].map(face.mean);
  return u.map((_, i) => {
    const strain = u.map(
      (_, j) => math`${gradient[i][j]} + ${gradient[j][i]} - 2 / 3 * ${i === j ? divergence : 0}`,
    );
    return math`${face.mean(mu)} * ${dot(strain, S)}`;
  });
}
