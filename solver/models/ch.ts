// Cahn-Hilliard with degenerate mobility:  R = Γ {vol} e max({φ}(1−{φ}), 0) [μ],
// with μ = F′ − e² Σ_d (φ₊ − 2φ + φ₋).
import { type Expr, shift, sum } from "../stencil/expression.ts";
import { math } from "../stencil/math.ts";
import type { Model } from "./model.ts";
import { wellSlope } from "./terms.ts";

export const ch: Model = {
  name: "ch",
  flux(terms, { mean, jump }): Expr {
    const { phi, gamma, vol, e, directions } = terms;
    const laplacian = sum(
      directions.map((d) => math`${shift(phi, d, 1)} - 2 * ${phi} + ${shift(phi, d, -1)}`),
    );
    const mu = math`${wellSlope(terms)} - ${e}^2 * ${laplacian}`;
    const mobility = math`max(${mean(phi)} * (1 - ${mean(phi)}), 0)`;
    return math`${gamma} * ${mean(vol)} * ${e} * ${mobility} * ${jump(mu)}`;
  },
};
