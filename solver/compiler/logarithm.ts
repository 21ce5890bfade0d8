import type { Expr } from "../stencil/expression.ts";
import { math } from "../stencil/math.ts";

/**
 * ln x = k ln 2 + 2 atanh s, with x = m 2^k and s = (m − 1)/(m + 1), for normal positive x.
 * WebAssembly has no logarithm. As s² < 0.03, ten terms of the series reach round-off; Estrin's
 * grouping lets the processor work on them side by side.
 */
export function logarithm(x: Expr): Expr {
  const m: Expr = { op: "mantissa", of: x };
  const k: Expr = { op: "exponent", of: x };
  const s = math`(${m} - 1) / (${m} + 1)`;
  let terms: Expr[] = Array.from({ length: 10 }, (_, i) => 2 / (2 * i + 1));
  for (let power = math`${s}^2`; terms.length > 1; power = math`${power}^2`) {
    terms = terms.flatMap((low, i, all) => (i % 2 ? [] : [math`${low} + ${power} * ${all[i + 1] ?? 0}`]));
  }
  // Zero, or NaN where x is negative or not finite, which the bits of x alone would not show.
  const domain = math`sqrt(${x}) - sqrt(${x})`;
  return math`${k} * ${Math.LN2} + ${domain} + ${s} * ${terms[0]}`;
}
