import type { Finding } from "./finding.ts";
import { agree } from "./regimes.ts";
import type { Verdict } from "./series.ts";

interface Judgement {
  verdict: Verdict;
  reason: string;
}

/** Holds the order of a soundly converging series against the expected one. */
export function judge(order: number, finding: Finding, expected: number, tolerance: number): Judgement {
  const { recent, noise } = finding;
  const least = expected * (1 - tolerance) - 1e-9;
  const [last, before, earlier] = recent.toReversed() as [number, number?, number?];
  const needed = `${shown(least)} (${expected} less ${Number((100 * tolerance).toPrecision(3))}%)`;
  const trend = recent.map(shown).join(", ");

  if (order < least || last + noise < least) {
    const shortfall = `The order is ${shown(order < least ? order : last)} on the finest levels, below ${needed}`;
    return { verdict: "fail", reason: shortfall + explainShortfall(finding, least, last, before) };
  }
  const falls = before !== undefined && before > last && (earlier ?? before) > before - noise;
  const fall = falls ? Math.max(before, earlier ?? before) - last : 0;
  if (last < expected * (1 - tolerance / 2) && fall > Math.max(2 * noise, 0.03 * expected)) {
    return inconclusive(
      `The order is below ${expected} and still falling (${trend}): a lower order may be taking over`,
    );
  }
  if (before !== undefined && before + noise < 0.7 * least) {
    return inconclusive(`Only the finest levels reach the order (${trend}), which may be chance`);
  }
  // Two error terms of opposite sign cancel on the way to the lower one's taking over.
  if (order > 1.5 * expected && (before === undefined || !agree(before, last, 0.25))) {
    return inconclusive(
      `The order is far above ${expected} and has not settled (${trend}): errors may be cancelling`,
    );
  }
  return { verdict: "pass", reason: `The order is ${shown(order)}, at least ${needed}.` };
}

function explainShortfall({ regimes }: Finding, least: number, last: number, before = last): string {
  if (last > before + 0.05) return ", but is still rising. Add a finer level.";
  if (before >= last && regimes.some(({ order }) => order >= least)) {
    return ": a lower order takes over. Look for a less accurate part, such as a boundary condition, the time step or a solver tolerance.";
  }
  return ". Check the boundary conditions, the smoothness of the solution, and that space and time are both refined.";
}

function inconclusive(doubt: string): Judgement {
  return { verdict: "inconclusive", reason: `${doubt}. Add a finer level.` };
}

export function shown(order: number): string {
  return order.toFixed(2);
}
