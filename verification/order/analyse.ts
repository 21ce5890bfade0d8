import { InputError } from "../../solver/errors.ts";
import type { Convergence, Judgement } from "./convergence.ts";
import { examine } from "./examine.ts";
import { expectationOf, ORDER_ROUND_OFF } from "./expectation.ts";
import { orderNotes } from "./notes.ts";
import { checkOptions } from "./options.ts";
import type { OrderOptions, Series, SeriesInput, Verdict } from "./series.ts";
import { uncertaintyBand } from "./uncertainty.ts";
import { judgeOrder } from "./verdict.ts";
import { judgeBand } from "./within.ts";
import { formatOrder, toldApart } from "./wording.ts";

export { checkOptions };

const WORST_FIRST: Verdict[] = ["fail", "inconclusive", "pass"];

/**
 * Measures the order of accuracy of a series and, given an expectation, judges it. Bad measurements,
 * such as NaN, give an "invalid" series; a bad call throws an InputError.
 *
 * @example
 * analyseSeries({ h: [0.1, 0.05, 0.025], values: [4e-2, 1e-2, 2.5e-3] }, { expect: 2 }).verdict; // "pass"
 */
export function analyseSeries(input: SeriesInput, options: OrderOptions = {}): Series {
  checkOptions(options);
  const { h, values } = coarseToFine(input);
  const { kind = "error", name = kind, caveat } = input;
  const { expect, tolerance, maxOrder, within } = options;
  if (within !== undefined && kind === "error") {
    throw new InputError(
      `"within" judges a value, and "${name}" is an error. Leave it out, or give the kind "value".`,
    );
  }
  const data = examine({ kind, h, values, caveat }, options);
  const { pairwise, fit, regimes, order, behaviour, richardson, leastSquares, obstacle } = data;
  const band = kind === "value" && behaviour !== "invalid" ? uncertaintyBand(h, values, options) : undefined;
  const expectation = expect === undefined ? undefined : expectationOf(expect, tolerance);

  const onOrder = obstacle ?? (expectation && judgeOrder(data, expectation));
  const judgements = obstacle
    ? [obstacle]
    : [
        onOrder,
        maxOrder !== undefined && judgeExcess(data, maxOrder),
        within !== undefined && judgeBand(band, within, h[h.length - 1], values[values.length - 1]),
      ].filter((each) => typeof each === "object");
  const { verdict, reason } = worstOf(judgements, caveat) ?? {
    verdict: null,
    reason: `The ${kind} converges at order ${formatOrder(order as number)}.`,
  };
  const notes = [
    ...(verdict === null || verdict === "pass" ? [] : [reason]),
    ...(onOrder && onOrder.verdict !== "pass" ? [] : orderNotes({ kind, h }, data, expectation)),
    ...data.notes,
    ...(band?.distrust && within === undefined ? [`The uncertainty is only a guide: ${band.distrust}.`] : []),
  ];
  const isAsked = (expect ?? maxOrder ?? within) !== undefined;
  return {
    ...{ name, kind, h, values, pairwise, fit, regimes, order, behaviour, richardson, leastSquares },
    uncertainty: band?.halfWidth ?? null,
    ...{ expected: expect ?? null, verdict: isAsked ? verdict : null, reason, notes },
    ...(caveat && { caveat }),
  };
}

function judgeExcess(data: Convergence, maxOrder: number): Judgement {
  const order = data.order as number;
  if (order <= maxOrder + ORDER_ROUND_OFF)
    return { verdict: "pass", reason: `The order, ${formatOrder(order)}, is at most ${maxOrder}.` };
  const [found, most] = toldApart(order, maxOrder);
  return {
    verdict: "fail",
    reason: `The order is ${found}, above ${most}: the test may be too special to show the leading error. Use a solution without symmetry, on a less regular grid.`,
  };
}

/** The worst verdict, with every reason for it. A caveat spoils a pass. */
function worstOf(judgements: Judgement[], caveat?: string): Judgement | undefined {
  const verdict = WORST_FIRST.find((worst) => judgements.some((each) => each.verdict === worst));
  if (verdict === "pass" && caveat) return { verdict: "inconclusive", reason: caveat };
  const reasons = judgements.filter((each) => each.verdict === verdict).map(({ reason }) => reason);
  return verdict && { verdict, reason: reasons.join(" ") };
}

function coarseToFine(input: SeriesInput): { h: number[]; values: number[] } {
  if (input?.h?.length === undefined || input.h.length !== input.values?.length) {
    throw new InputError("A series needs `h` and `values`, two arrays of the same length.");
  }
  if (input.kind !== undefined && input.kind !== "error" && input.kind !== "value") {
    throw new InputError(`The kind of a series is "error" or "value", not "${input.kind}".`);
  }
  const levels = Array.from(input.h, (spacing, i) => {
    if (!(Number.isFinite(spacing) && spacing > 0)) {
      throw new InputError(`Every h must be a number above zero, and h[${i}] is ${spacing}.`);
    }
    return { spacing, value: typeof input.values[i] === "number" ? input.values[i] : Number.NaN };
  }).sort((a, b) => b.spacing - a.spacing);
  const repeated = levels.find(({ spacing }, i) => i > 0 && spacing > levels[i - 1].spacing * (1 - 1e-12));
  if (repeated) throw new InputError(`The level h = ${repeated.spacing} comes twice. Give each level once.`);
  return { h: levels.map(({ spacing }) => spacing), values: levels.map(({ value }) => value) };
}
