// Conservative Allen-Cahn:  R = Γ {vol} e[φ],  with the source −(Γ/ε) vol (F′ − α).
// α = Σ vol F′ / Σ vol keeps the mass.
import { type Expr, total } from "../stencil/expression.ts";
import { math } from "../stencil/math.ts";
import type { Model } from "./model.ts";
import { wellSlope } from "./terms.ts";

export const ac: Model = {
  name: "ac",
  flux: ({ phi, gamma, vol, e }, { mean, jump }) => math`${gamma} * ${mean(vol)} * ${e} * ${jump(phi)}`,
  source(terms): Expr {
    const { gamma, vol, e, spacing } = terms;
    const slope = wellSlope(terms);
    const alpha = math`${total(math`${vol} * ${slope}`)} / ${total(vol)}`;
    return math`-${gamma} / (${e} * ${spacing}) * ${vol} * (${slope} - ${alpha})`;
  },
};
