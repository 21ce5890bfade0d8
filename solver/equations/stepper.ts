// Time stepping by SSP-RK3 in increment form, which keeps conserved sums to round-off:
//
//   q¹ = q + Δt L(q, t)
//   q² = q + ¼ (q¹ − q + Δt L(q¹, t + Δt))
//   q  ← q + ⅔ (q² − q + Δt L(q², t + Δt/2))
import type { Kernel } from "../compiler/engine.ts";
import type { Parity } from "../grids/ghosts.ts";
import type { Grid } from "../grids/grid.ts";
import { type Expr, type Field, scalar } from "../stencil/expression.ts";
import { math } from "../stencil/math.ts";

/** Equations dq/dt = L(q, t) on a grid. */
export interface System {
  grid: Grid;
  /** How each variable mirrors in a wall. */
  parities: Parity[];
  /** L */
  rate(state: Expr[]): Expr[];
  /** Sets whatever in L depends on time. */
  setTime?(time: number): void;
}

/** Terms added to L, as a manufactured solution needs: interior values for each variable. */
export type Forcing = (time: number) => Float64Array[];

const STAGES = [
  { weight: 1, time: 0 },
  { weight: 1 / 4, time: 1 },
  { weight: 2 / 3, time: 1 / 2 },
];

export class Stepper {
  /** The variables. Between steps their ghosts are up to date. */
  readonly state: Field[];
  /** A field that is free between steps. */
  readonly spare: Field;
  private readonly levels: Field[][];
  private readonly fillGhosts: (() => void)[][];
  private readonly sources: Field[];
  private readonly kernels: Kernel[] = [];
  private readonly dt = scalar();

  constructor(
    readonly system: System,
    private readonly forcing?: Forcing,
  ) {
    const { grid, parities } = system;
    const fields = (): Field[] => parities.map(() => grid.lattice.field());
    this.levels = STAGES.map(fields);
    this.state = this.levels[0];
    this.spare = this.levels[2][0];
    this.sources = forcing ? fields() : [];
    this.fillGhosts = this.levels.map((level) =>
      level.map((field, q) => grid.ghosts.filler(field, () => parities[q])),
    );
  }

  /** Sets the variables from interior values, first direction fastest. */
  write(values: Float64Array[]): this {
    for (const [q, field] of this.state.entries()) this.system.grid.lattice.write(field, values[q]);
    for (const fill of this.fillGhosts[0]) fill();
    return this;
  }

  /** Sets the variables from expressions in other fields. */
  assign(values: Expr[]): this {
    for (const [q, field] of this.state.entries()) this.system.grid.engine.compute(values[q], field);
    for (const fill of this.fillGhosts[0]) fill();
    return this;
  }

  read(): Float64Array[] {
    return this.state.map((field) => this.system.grid.lattice.read(field));
  }

  step(time: number, dt: number): void {
    for (const stage of STAGES.keys()) this.stage(stage, time, dt);
  }

  /** The result of one forward Euler step, which is the first stage. The state stays as it is. */
  euler(time: number, dt: number): Float64Array[] {
    this.stage(0, time, dt);
    return this.levels[1].map((field) => this.system.grid.lattice.read(field));
  }

  /** L of the present state, without the forcing. */
  rate(time = 0): Float64Array[] {
    const { grid } = this.system;
    const rates = this.system.rate(this.state);
    this.system.setTime?.(time);
    grid.engine.kernel(this.levels[1].map((field, q) => [field, rates[q]]))();
    return this.levels[1].map((field) => grid.lattice.read(field));
  }

  private stage(stage: number, start: number, dt: number): void {
    const time = start + STAGES[stage].time * dt;
    const target = (stage + 1) % STAGES.length;
    this.dt.value = dt;
    this.system.setTime?.(time);
    this.forcing?.(time).forEach((values, q) => {
      this.system.grid.lattice.write(this.sources[q], values);
    });
    this.kernels[stage] ??= this.compile(this.levels[stage], this.levels[target], STAGES[stage].weight);
    this.kernels[stage]();
    for (const fill of this.fillGhosts[target]) fill();
  }

  private compile(latest: Field[], target: Field[], weight: number): Kernel {
    const rates = this.system.rate(latest);
    return this.system.grid.engine.kernel(
      this.state.map((q, k) => {
        const L = math`${rates[k]} + ${this.sources[k] ?? 0}`;
        return [target[k], math`${q} + ${weight} * (${latest[k]} - ${q} + ${this.dt} * ${L})`];
      }),
    );
  }
}
