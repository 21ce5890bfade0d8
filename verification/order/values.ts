// The analysis of a quantity that should tend to an unknown limit as f₀ + a hᵖ.
import { doubt, emptyFinding, type Finding, fault } from "./finding.ts";
import { leastSquaresUncertainty } from "./least-squares.ts";
import { fitOrder, type Point } from "./line.ts";
import { findRegimes } from "./regimes.ts";
import { change, extrapolate, LEAST_ORDER, observedOrder } from "./richardson.ts";

export function tripleOrders(h: number[], values: number[]): (number | null)[] {
  return h.slice(2).map((_, i) => observedOrder(h.slice(i, i + 3), values.slice(i, i + 3)));
}

/** Takes three or more finite values, coarse to fine. */
export function examineValues(h: number[], values: number[]): Finding {
  const finding = emptyFinding(tripleOrders(h, values));
  const { pairwise, notes } = finding;
  const changes = values.slice(1).map((value, i) => change(values[i], value));
  const order = pairwise[pairwise.length - 1];
  if (order === null) return { ...finding, ...withoutOrder(changes) };

  const turns = pairwise.map((_, i) => Math.sign(changes[i]) !== Math.sign(changes[i + 1]));
  const richardson = extrapolate(h.slice(-2), values.slice(-2), order);
  const leastSquares = h.length >= 4 ? leastSquaresUncertainty(h, values) : null;
  // A triple that turns round lends no support to the order of the next.
  const recent = pairwise.map((each, i) => (turns[i] ? 0 : (each ?? 0))).slice(-3);
  const measured = { ...finding, order, richardson, leastSquares, recent };

  if (richardson.extrapolated === null)
    notes.push("The changes do not shrink, so there is no limit and no GCI.");
  else if (richardson.gci === null) notes.push("The finest value is zero, so it has no relative GCI.");
  if (!leastSquares)
    notes.push("Three levels give no least-squares uncertainty and no interval; four would.");
  if (turns[turns.length - 1]) {
    const reason =
      "The value goes up and down on the finest three levels, so its order and GCI are only a guide. Add a finer level, and check that each run has converged.";
    return { ...measured, ...fault("oscillating", reason) };
  }
  if (order < LEAST_ORDER) {
    const reason =
      "The value changes no less on the finest levels than before. Add a finer level, and check that each run has converged.";
    return { ...measured, ...fault("diverging", reason) };
  }
  const firstMonotone = turns.lastIndexOf(true) + 1;
  if (firstMonotone > 0)
    notes.push("The value oscillates on the coarse levels, which the log-log fit leaves out.");
  const points = estimatedErrors(h, changes, order).slice(firstMonotone);
  const regimes = findRegimes(points).map((regime) => ({ ...regime, to: regime.to + 1 }));
  return { ...measured, fit: fitOrder(points), regimes };
}

/** If the error is a hᵖ, then midway between two levels, in ln h, it is |Δf| / 2 sinh(½ p ln r). */
function estimatedErrors(h: number[], changes: number[], order: number): Point[] {
  return changes.map((difference, level) => {
    const [coarse, fine] = [Math.log(h[level]), Math.log(h[level + 1])];
    const error = Math.abs(difference) / (2 * Math.sinh((order * (coarse - fine)) / 2));
    return { level, x: (coarse + fine) / 2, y: Math.log(error) };
  });
}

function withoutOrder(changes: number[]): Pick<Finding, "behaviour" | "obstacle"> {
  const advice =
    "so neither an order nor an uncertainty can be measured. Print more digits, or use coarser levels.";
  if (changes.every((each) => each === 0))
    return doubt("exact", `The value is the same on every level, ${advice}`);
  const [before, last] = changes.slice(-2).map(Math.abs);
  if (last <= before) return doubt("stalled", `The value is the same on the finest two levels, ${advice}`);
  return fault(
    "diverging",
    "The value holds still and then moves on the finest level. Check the finest run.",
  );
}
