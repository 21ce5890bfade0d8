// The analysis of a quantity that should tend to zero as C hᵖ.
import { doubt, emptyFinding, type Finding, fault, levelName } from "./finding.ts";
import { fitOrder, lineThrough, type Point, slopeBetween, slopes } from "./line.ts";
import { agree, asymptoticOrder, findRegimes, orderNoise } from "./regimes.ts";
import { levelsAboveRoundOff } from "./round-off.ts";
import type { OrderOptions, Regime } from "./series.ts";

type Diagnosis = Pick<Finding, "behaviour" | "obstacle">;

export function pairwiseOrders(h: number[], values: number[]): (number | null)[] {
  return slopes(logPoints(h, values)).map((order) => (Number.isFinite(order) ? order : null));
}

function logPoints(h: number[], values: number[]): Point[] {
  return values.map((value, level) => ({ level, x: Math.log(h[level]), y: Math.log(Math.abs(value)) }));
}

/** Takes two or more finite errors, coarse to fine. */
export function examineErrors(h: number[], values: number[], { expect, floor }: OrderOptions): Finding {
  const finding = emptyFinding(pairwiseOrders(h, values));
  const { notes } = finding;
  const usable = levelsAboveRoundOff(values.map(Math.abs), finding.pairwise, floor);
  const nonzero = logPoints(h, values).filter(({ y }) => Number.isFinite(y));
  const points = nonzero.filter(({ level }) => level < usable);
  if (points.length < 2) return { ...finding, ...withoutSlope(values, usable) };

  const regimes = findRegimes(points);
  const order = asymptoticOrder(points, regimes[regimes.length - 1]);
  const recent = slopes(points.slice(-4));
  const noise = orderNoise(points[points.length - 2], points[points.length - 1]);
  const diagnosis =
    steepDrop(h, nonzero.slice(0, points.length + 1), expect) ??
    signChange(h, values.slice(0, usable)) ??
    lackOfProgress(h, points, order) ??
    strayZero(h, values.slice(0, usable));
  if (diagnosis?.behaviour === "invalid") return { ...finding, ...diagnosis };

  if (values.some((value) => value < 0)) notes.push("Some errors are negative; their magnitudes are used.");
  if (points.length === 2)
    notes.push("Two levels give no interval, and cannot show that the order has settled.");
  if (!diagnosis) notes.push(...describeRegimes(h, regimes, order));
  if (usable < values.length) {
    notes.push(`The round-off floor, from ${levelName(h, usable)} on, is left out.`);
    const onFloor = nonzero.filter(({ level }) => level >= Math.min(usable, values.length - 2));
    const floorOrder = onFloor.length < 2 ? 0 : lineThrough(onFloor).slope;
    regimes.push({ from: Math.min(usable, values.length - 2), to: values.length - 1, order: floorOrder });
  }
  return { ...finding, fit: fitOrder(points), regimes, order, recent, noise, ...diagnosis };
}

function withoutSlope(values: number[], usable: number): Diagnosis {
  if (usable === values.length && values[usable - 1] !== 0) {
    return fault("diverging", "The error is zero on every level but the finest. Check the finest run.");
  }
  const where = usable === 0 ? "on every level" : "on all levels but one";
  return doubt(
    "exact",
    `The error is zero or round-off ${where}, so no order can be measured. Use coarser levels, or a solution that the method cannot represent exactly.`,
  );
}

/** A thousandfold drop at an order beyond any scheme's is not a truncation error's doing. */
function steepDrop(h: number[], points: Point[], expect = 0): Diagnosis | undefined {
  const orders = slopes(points);
  const isSteep = (i: number): boolean =>
    orders[i] > Math.max(12, 2 * expect) && points[i].y - points[i + 1].y > Math.log(1e3);
  const blowUp = orders.findIndex((_, i) => isSteep(i) && points[i].y > Math.log(10));
  const drop = (i: number): string =>
    `An order of ${orders[i].toFixed(0)} after ${levelName(h, points[i].level)}`;
  if (blowUp >= 0) {
    return fault(
      "invalid",
      `${drop(blowUp)} is a blow-up, not accuracy. Make that run stable, or leave it out.`,
    );
  }
  const last = orders.findLastIndex((_, i) => isSteep(i));
  if (last < 0 || last < orders.length - 2) return undefined;
  return doubt(
    "converging",
    `${drop(last)} points to cancellation or spectral convergence, not to a power law. Try other levels or a less special solution.`,
  );
}

function signChange(h: number[], values: number[]): Diagnosis | undefined {
  const level = values.findLastIndex((value, i) => Math.sign(value) * Math.sign(values[i - 1]) < 0);
  if (level < 0 || level < values.length - 2) return undefined;
  return fault(
    "oscillating",
    `The error changes sign at ${levelName(h, level)}, so its size may be small by chance. Measure a norm of the error, or add finer levels.`,
  );
}

function lackOfProgress(h: number[], points: Point[], order: number): Diagnosis | undefined {
  const orders = slopes(points);
  const [before, last] = [orders.at(-2), orders[orders.length - 1]];
  const finest = points[points.length - 1];
  if (order < -0.3 || (order < -0.1 && orders.every((each) => each < 0))) {
    return fault(
      "diverging",
      `The error grows under refinement, at order ${order.toFixed(2)}. Check stability (the time step, say), and that h is a spacing and not a count.`,
    );
  }
  // A low order that holds, such as ¼ at a discontinuity, is convergence; one that has collapsed is not.
  const collapsed =
    before !== undefined && !agree(before, last, 0.3) && orders.some((each) => each > 3 * order);
  if (order < 0.1 || (order < 0.5 && collapsed)) {
    return fault(
      "stalled",
      `The error stalls near ${Math.exp(finest.y).toExponential(1)}, which is not round-off. Look for an error that is not being refined: a solver tolerance, the time step, the reference solution.`,
    );
  }
  if (before === undefined) return undefined;
  const [coarse, middle] = points.slice(-3);
  if (slopeBetween(coarse, middle) >= -orderNoise(coarse, middle)) return undefined;
  return fault(
    "oscillating",
    `The error rises at ${levelName(h, middle.level)} and then falls. Add finer levels to see whether it settles.`,
  );
}

function strayZero(h: number[], values: number[]): Diagnosis | undefined {
  const level = values.indexOf(0);
  if (level < 0) return undefined;
  return doubt(
    "converging",
    `The error is exactly zero at ${levelName(h, level)}, which the other levels do not explain. Print more digits, or leave that level out if it is the reference solution.`,
  );
}

function describeRegimes(h: number[], regimes: Regime[], order: number): string[] {
  const unsettled = regimes.findLastIndex((regime) => !agree(regime.order, order, 0.1));
  const next = regimes[unsettled + 1];
  if (unsettled < 0 || !next) return [];
  if (regimes[regimes.length - 1].to - next.from < 2) {
    const [first, last] = [regimes[0].order.toFixed(2), order.toFixed(2)];
    return [
      `The coarse levels are not asymptotic: the order goes from ${first} to ${last} on the finest pair.`,
    ];
  }
  return [
    `The coarse levels are not asymptotic: the order starts at ${regimes[0].order.toFixed(2)} and is near ${order.toFixed(2)} only from ${levelName(h, next.from)} on.`,
  ];
}
