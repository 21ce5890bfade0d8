// Time stepping by SSP-RK3 in increment form, which keeps conserved sums to round-off:
//
//   q¹ = q + Δt L(q, t)
//   q² = q + ¼ (q¹ − q + Δt L(q¹, t + Δt))
//   q  ← q + ⅔ (q² − q + Δt L(q², t + Δt/2))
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
type Forcing = (time: number) => Float64Array[];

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
  private readonly sources: Field[];
  private readonly kernels: (() => void)[] = [];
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
  }

  /** Sets the variables from interior values, first direction fastest. */
  write(values: Float64Array[]): this {
    for (const [q, field] of this.state.entries()) this.system.grid.lattice.write(field, values[q]);
    return this.withGhosts();
  }

  /** Sets the variables from expressions in other fields. */
  assign(values: Expr[]): this {
    for (const [q, field] of this.state.entries()) this.system.grid.engine.compute(values[q], field);
    return this.withGhosts();
  }

  read(): Float64Array[] {
    return this.state.map((field) => this.system.grid.lattice.read(field));
  }

  /** Compiles now what the first step would. */
  prepare(): void {
    for (const stage of STAGES.keys()) this.kernel(stage);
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
    this.dt.value = dt;
    this.system.setTime?.(time);
    this.forcing?.(time).forEach((values, q) => {
      this.system.grid.lattice.write(this.sources[q], values);
    });
    this.kernel(stage)();
  }

  private kernel(stage: number): () => void {
    this.kernels[stage] ??= this.compile(
      this.levels[stage],
      this.levels[(stage + 1) % STAGES.length],
      STAGES[stage].weight,
    );
    return this.kernels[stage];
  }

  private compile(latest: Field[], target: Field[], weight: number): () => void {
    const { grid, parities } = this.system;
    const rates = this.system.rate(latest);
    const ghosts = target.map((field, k) => grid.ghosts.alongSweep(field, parities[k]));
    const sweep = grid.engine.kernel(
      this.state.map((q, k) => {
        const L = math`${rates[k]} + ${this.sources[k] ?? 0}`;
        return [
          target[k],
          math`${q} + ${weight} * (${latest[k]} - ${q} + ${this.dt} * ${L})`,
          ghosts[k].copies,
        ];
      }),
    );
    return () => {
      sweep();
      for (const { fillers } of ghosts) for (const fill of fillers) fill();
    };
  }

  private withGhosts(): this {
    const { grid, parities } = this.system;
    for (const [q, field] of this.state.entries()) grid.ghosts.fill(field, () => parities[q]);
    return this;
  }
}
