import type { Expr } from "../stencil/expression.ts";
import { math } from "../stencil/math.ts";

/** 2 atanh(s)/s as a polynomial in s², interpolated at the Chebyshev points of [0, (3 − 2√2)²]. */
const SERIES = [
  2.0000000000000004, 0.6666666666655292, 0.40000000061741614, 0.2857141602110767, 0.22223434547517906,
  0.18121934431215214, 0.16837659970680485,
];

/**
 * ln x = k ln 2 + 2 atanh s, with x = m 2^k and s = (m − 1)/(m + 1), for normal positive x.
 * WebAssembly has no logarithm. Estrin's grouping lets the processor work on the terms side by side.
 */
export function logarithm(x: Expr): Expr {
  const m: Expr = { op: "mantissa", of: x };
  const k: Expr = { op: "exponent", of: x };
  const s = math`(${m} - 1) / (${m} + 1)`;
  let terms: Expr[] = SERIES;
  for (let power = math`${s}^2`; terms.length > 1; power = math`${power}^2`) {
    terms = terms.flatMap((low, i, all) => (i % 2 ? [] : [math`${low} + ${power} * ${all[i + 1] ?? 0}`]));
  }
  // Zero, or NaN where x is negative or not finite, which the bits of x alone would not show.
  const domain = math`sqrt(${x}) - sqrt(${x})`;
  return math`${k} * ${Math.LN2} + ${domain} + ${s} * ${terms[0]}`;
}
