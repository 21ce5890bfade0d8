import type { Grid } from "../grids/grid.ts";
import { type Expr, shift, sum } from "../stencil/expression.ts";
import { math } from "../stencil/math.ts";
import { centralWeights, type Pair, pair } from "../stencil/operators.ts";

/** One flux for each conserved variable. */
type Fluxes = (between: Pair) => Expr[];

/**
 * (1/Δ) Σ_d [ R(i, i+1) − R(i−1, i) − Σ_l 2 a_l (F(i, i+l) − F(i−l, i)) ] for each variable, from
 * the convective two-point flux F and the face flux R. What leaves one point enters another.
 */
export function fluxBalance({ directions, order, spacing }: Grid, convective: Fluxes, face: Fluxes): Expr[] {
  const exchanges = directions.flatMap((d) =>
    centralWeights[order].map((a, index) => {
      const l = index + 1;
      const R = l === 1 ? face(pair(d)) : [];
      return convective(pair(d, l)).map((F, q) => {
        const inflow = math`${R[q] ?? 0} - 2 * ${a} * ${F}`;
        return math`${inflow} - ${shift(inflow, d, -l)}`;
      });
    }),
  );
  return exchanges[0].map((_, q) => math`${sum(exchanges.map((terms) => terms[q]))} / ${spacing}`);
}
