// Ghost points: copies of the far side in a periodic direction, and mirror images at a wall.
import type { Field } from "../stencil/expression.ts";
import type { Lattice } from "../stencil/lattice.ts";
import { HALO } from "../stencil/layout.ts";

/** How a field mirrors in a wall. "own" leaves the ghosts as they were computed. */
export type Parity = "even" | "odd" | "own";

const SIGNS = { even: 1, odd: -1 };

export class Ghosts {
  /** For each direction: each ghost's index, the index it copies, and that of the first point inside. */
  private readonly tables: { ghost: Int32Array; source: Int32Array; edge: Int32Array }[];

  constructor(
    private readonly lattice: Lattice,
    readonly walls: boolean[],
  ) {
    this.tables = lattice.counts.map((n, d) => {
      const stride = lattice.stride[lattice.axes[d]];
      const [ghost, source, edge]: number[][] = [[], [], []];
      lattice.forEach(HALO, (index, point) => {
        const i = point[d];
        if (i >= 0 && i < n) return;
        const mirrored = i < 0 ? -1 - i : 2 * n - 1 - i;
        const wrapped = i < 0 ? i + n : i - n;
        ghost.push(index);
        source.push(index + stride * ((walls[d] ? mirrored : wrapped) - i));
        edge.push(index + stride * ((i < 0 ? 0 : n - 1) - i));
      });
      return { ghost: Int32Array.from(ghost), source: Int32Array.from(source), edge: Int32Array.from(edge) };
    });
  }

  /** Returns what fills a field's ghosts. Directions go in turn, so the corners are filled too. */
  filler(field: Field, parity: (direction: number) => Parity): () => void {
    const values = this.lattice.view(field);
    const steps = this.tables.flatMap((table, d) => {
      const rule = this.walls[d] ? parity(d) : "even";
      return rule === "own" ? [] : [{ ...table, sign: SIGNS[rule] }];
    });
    return () => {
      for (const { ghost, source, sign } of steps) copy(values, ghost, source, sign);
    };
  }

  fill(field: Field, parity: (direction: number) => Parity): Field {
    this.filler(field, parity)();
    return field;
  }

  /**
   * Mirrors a field oddly about its value on the walls of a direction. `onWall` is given the indices
   * of the two points on either side of the wall.
   */
  mirrorAbout(field: Field, d: number, onWall: (inside: number, outside: number) => number): void {
    const values = this.lattice.view(field);
    const stride = this.lattice.stride[this.lattice.axes[d]];
    const { ghost, source, edge } = this.tables[d];
    for (const [k, index] of ghost.entries()) {
      values[index] = 2 * onWall(edge[k], edge[k] + Math.sign(index - edge[k]) * stride) - values[source[k]];
    }
  }
}

function copy(values: Float64Array, ghost: Int32Array, source: Int32Array, sign: number): void {
  for (let k = 0; k < ghost.length; k++) values[ghost[k]] = sign * values[source[k]];
}
