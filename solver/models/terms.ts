// Pieces that several models share.
import type { Grid } from "../grids/grid.ts";
import type { Expr } from "../stencil/expression.ts";
import { math } from "../stencil/math.ts";
import { difference, dot, type Pair } from "../stencil/operators.ts";
import type { Model, ModelTerms } from "./model.ts";

/** Keeps a logarithm or a quotient finite in a pure phase. */
export const TINY = 1e-100;

export interface PhaseFieldOptions {
  model: Model;
  /** e, the interface thickness in cells. */
  epsilon: number;
  /** A fixed Γ; 0 turns the model off. */
  gamma?: number;
  /** Otherwise Γ is this, 1 by default, times the largest velocity. */
  gammaFactor?: number;
  /** δ of the smoothed normal ∇φ/√(|∇φ|² + δ²), which manufactured solutions need. */
  smoothing?: number;
}

/** v/√(|v|² + δ²) */
export function unit(v: Expr[], delta = TINY): Expr[] {
  return v.map((component) => math`${component} / sqrt(${dot(v, v)} + ${delta}^2)`);
}

/** F′ = φ(1−φ)(1−2φ), the slope of the double well F = ½φ²(1−φ)². */
export function wellSlope({ phi, complement }: ModelTerms): Expr {
  return math`${phi} * ${complement} * (1 - 2 * ${phi})`;
}

/** The sharpening term on a face, s n, given the part of a normal that crosses the face. */
export type Sharpening = (terms: ModelTerms, face: Pair, normal: (f: Expr) => Expr) => Expr;

/** R = Γ {vol} (e[φ] − s n_d): diffusion against sharpening, both in computational space. */
export function balancedFlux(sharpening: Sharpening): Model["flux"] {
  return (terms, face) => {
    const { phi, gamma, vol, e } = terms;
    const sn = sharpening(terms, face, (f) => terms.normal(f)[face.direction]);
    return math`${gamma} * ${face.mean(vol)} * (${e} * ${face.jump(phi)} - ${sn})`;
  };
}

export function modelTerms(
  { vol, area, spacing, directions }: Grid,
  { epsilon, gamma, gammaFactor = 1, smoothing }: PhaseFieldOptions,
  { phi, complement, fastest }: { phi: Expr; complement: Expr; fastest: Expr },
): ModelTerms {
  // Differences span 2Δ, so δ is scaled to match.
  const delta = smoothing && 2 * spacing * smoothing;
  return {
    phi,
    complement,
    gamma: gamma ?? math`${gammaFactor} * ${fastest}`,
    e: epsilon,
    spacing,
    directions,
    vol,
    area,
    normal: (f) =>
      unit(
        directions.map((d) => difference(f, d)),
        delta || TINY,
      ),
  };
}
