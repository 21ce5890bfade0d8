// Random numbers, waves and noise.
import fc from "fast-check";

/** Evenly spread, unlike fc.double, and short enough to read in a counterexample. */
export function between(low: number, high: number): fc.Arbitrary<number> {
  return fc.integer({ min: Math.round(1000 * low), max: Math.round(1000 * high) }).map((k) => k / 1000);
}

export function several<T>(count: number, each: fc.Arbitrary<T>): fc.Arbitrary<T[]> {
  return fc.array(each, { minLength: count, maxLength: count });
}

export const anySeed = fc.noShrink(fc.nat());

/** Independent values in [low, high). They are fine enough that no two tie, which would make a normal noisy. */
export function noise(seed: number, count: number, low = 0, high = 1): Float64Array {
  const steps = 2 ** 40;
  const [draws] = fc.sample(several(count, fc.nat(steps - 1)), { seed, numRuns: 1, unbiased: true });
  return Float64Array.from(draws, (draw) => low + ((high - low) * draw) / steps);
}

/** A plane wave with one period, forwards or backwards, along each side of a box. */
export interface Wave {
  /** Its largest slope. */
  slope: number;
  periods: number[];
  phase: number;
}

export function anyWave(dim: number, slope: fc.Arbitrary<number>): fc.Arbitrary<Wave> {
  const periods = several(dim, fc.constantFrom(1, -1));
  return fc.record({ slope, periods, phase: between(0, 2 * Math.PI) });
}

/** The wave, turned to run along one direction. */
export function alongOnly(wave: Wave, d: number): Wave {
  return { ...wave, periods: wave.periods.map((_, c) => +(c === d)) };
}

export interface SmoothFunction {
  value(y: number[]): number;
  gradient(y: number[]): number[];
}

export function waveIn(spans: number[], { slope, periods, phase }: Wave): SmoothFunction {
  const k = spans.map((span, d) => (2 * Math.PI * periods[d]) / span);
  const amplitude = slope / Math.max(Math.hypot(...k), 1);
  const angle = (y: number[]): number => k.reduce((sum, part, d) => sum + part * y[d], phase);
  return {
    value: (y) => amplitude * Math.sin(angle(y)),
    gradient: (y) => k.map((part) => amplitude * part * Math.cos(angle(y))),
  };
}
