// Measures of a phase field.
import type { Snapshot } from "./case.ts";

const add = (sum: number, value: number): number => sum + value;

/** Σ|φ_end − φ_start| / N^dim, not weighted by volume. */
export function l1({ fields }: Snapshot, start: Float64Array): number {
  return fields.phi.reduce((sum, phi, k) => sum + Math.abs(phi - start[k]), 0) / start.length;
}

/** The relative change of Σφ, which measures the drop in index space. */
export function sumChange({ fields }: Snapshot, start: Float64Array): number {
  return fields.phi.reduce(add) / start.reduce(add) - 1;
}

/** Σφ(1−φ)/2 along the middle row, which crosses the interface twice. A tanh profile gives its e. */
export function thicknessCells({ counts: [nx, ny = 1, nz = 1], fields }: Snapshot): number {
  const start = nx * (Math.floor(ny / 2) + ny * Math.floor(nz / 2));
  return fields.phi.subarray(start, start + nx).reduce((sum, phi) => sum + (phi * (1 - phi)) / 2, 0);
}

/** Where φ = ½ on the grid lines of one direction: the position, and that of the point before it. */
export function crossings(
  { counts, coordinates, fields: { phi } }: Snapshot,
  d: number,
): { at: number[]; from: number[] }[] {
  const stride = counts.slice(0, d).reduce((product, count) => product * count, 1);
  const found = [];
  for (let k = 0; k < phi.length; k++) {
    const [here, next] = [phi[k], phi[k + stride]];
    if (Math.floor(k / stride) % counts[d] === counts[d] - 1 || here < 0.5 === next < 0.5) continue;
    const fraction = (0.5 - here) / (next - here);
    found.push({
      at: coordinates.map((x) => x[k] + fraction * (x[k + stride] - x[k])),
      from: coordinates.map((x) => x[k]),
    });
  }
  return found;
}

/** The least and the greatest; NaN if there are none. */
export function range(values: number[]): [number, number] {
  const sorted = Float64Array.from(values).sort();
  return [sorted[0] ?? NaN, sorted.at(-1) ?? NaN];
}

/** (largest − smallest radius of the φ = ½ contour) / R */
export function radiusSpread(snapshot: Snapshot, centre: number[], radius: number): number {
  const contour = snapshot.counts.flatMap((_, d) => crossings(snapshot, d));
  const [least, greatest] = range(contour.map(({ at }) => Math.hypot(...at.map((x, d) => x - centre[d]))));
  return (greatest - least) / radius;
}
