// From the norms on each level to a verdict.
import { max } from "simple-statistics";
import { analyseSeries } from "../order/analyse.ts";
import { expectationOf } from "../order/expectation.ts";
import { withoutKindAdvice } from "../order/rivals.ts";
import { levelsAbove } from "../order/round-off.ts";
import type { OrderOptions, Series, SeriesInput } from "../order/series.ts";
import { formatOrder } from "../order/wording.ts";
import type { Norm } from "./analysis.ts";
import { interpolationDoubt, ratioCorrections } from "./between/judge.ts";
import type { ErrorField } from "./norms.ts";
import { levelsClearOfRounding } from "./rounding.ts";

/** The errors of a study, from coarse to fine. */
export interface Measured<Entry = ErrorField> {
  /** Of every level. If there is one more than there are errors, those are differences between levels. */
  h: number[];
  errors: Entry[];
  caveat?: string;
}

type Sizes = Pick<ErrorField, "norms" | "rounding" | "interpolation" | "atCentroids">;

export interface JudgedNorm {
  series: Series;
  criteria: OrderOptions;
  /** How many of the errors, from the coarsest, stand clear of the floor. */
  clear: number;
  /** Whether the order may be the doing of interpolation or averaging. */
  isBlurred: boolean;
}

/** A ratio of refinement that changes a difference by less than this is as good as constant. */
const NOTABLE_CORRECTION = 0.005;
/** A cell's average differs from the value at its centroid at this order. */
const AVERAGING_ORDER = 2;
/** A term of that order seldom pulls the measured one further below it than this. */
const NEAR_AVERAGING = 0.5;
/**
 * A difference at the centroids that is less than this share of the averaged one may be terms that cancel, or the error
 * of interpolation. A larger one is taken as it is: that error's estimate is large at a jump, where averaging is sound.
 */
const MOSTLY_AVERAGING = 1 / 3;

/**
 * As `analyseSeries`, for errors from coarse to fine, of which the files' rounding can make up to `rounding`.
 * A floor in the options takes the place of that one. `clear` counts the levels above it.
 */
function analyseRoundedErrors(
  input: SeriesInput,
  rounding: number[],
  options: OrderOptions,
): { series: Series; clear: number } {
  const errors = [...input.values];
  const clear =
    options.floor === undefined
      ? levelsClearOfRounding([...input.h], errors, rounding, options)
      : levelsAbove(errors, options.floor);
  if (options.floor !== undefined || clear === errors.length)
    return { series: analyseSeries(input, options), clear };
  const series = analyseSeries(input, { ...options, floor: max(errors.slice(clear)) });
  const note = `Rounding in the files can make an error of ${rounding[clear].toExponential(1)}. To use finer levels, write values and coordinates with more digits.`;
  return { series: { ...series, notes: [...series.notes, note] }, clear };
}

function judgeSizes({ h, errors, caveat }: Measured<Sizes>, name: Norm, criteria: OrderOptions): JudgedNorm {
  const sizes = errors.map(({ norms }) => norms[name]);
  const factors = h.length > errors.length ? ratioCorrections(h, sizes) : [];
  const isCorrected = factors.some((factor) => Math.abs(factor - 1) > NOTABLE_CORRECTION);
  const corrected = (values: number[]): number[] =>
    isCorrected ? values.map((value, level) => value * factors[level]) : values;
  const input = { name, h: h.slice(0, errors.length), values: corrected(sizes), caveat };
  const rounding = corrected(errors.map((error) => error.rounding[name]));
  const { series, clear } = analyseRoundedErrors(input, rounding, criteria);
  series.reason = withoutKindAdvice(series.reason);
  series.notes = series.notes.map(withoutKindAdvice);
  if (isCorrected) series.notes.push("The ratio of refinement varies, and the orders allow for that.");

  const pair = [Math.max(0, clear - 2), clear];
  const slack = errors.slice(...pair).map(({ interpolation }) => interpolation?.[name] ?? 0);
  const doubt =
    slack.some((each) => each > 0) &&
    interpolationDoubt(series, h.slice(pair[0], clear + 1), sizes.slice(...pair), slack, criteria);
  const judged = { series, criteria, clear, isBlurred: false };
  return doubt ? blurred(judged, doubt) : judged;
}

function blurred({ series, ...judged }: JudgedNorm, doubt: string): JudgedNorm {
  const notes = [doubt, ...series.notes.filter((note) => note !== series.reason)];
  const verdict = series.verdict && "inconclusive";
  return { ...judged, series: { ...series, verdict, reason: doubt, notes, caveat: doubt }, isBlurred: true };
}

/** The judgement of the differences at the centroids, and whether the averaging is most of the averaged ones. */
function judgeAtCentroids(
  measured: Measured<Sizes>,
  name: Norm,
  { criteria, clear }: JudgedNorm,
): JudgedNorm & { isMostlyAveraging: boolean } {
  const finest = measured.errors[clear - 1];
  const isMostlyAveraging = Number(finest.atCentroids?.norms[name]) < MOSTLY_AVERAGING * finest.norms[name];
  const errors = measured.errors.map(({ norms, rounding, atCentroids }) => ({
    norms: atCentroids?.norms ?? norms,
    rounding,
    interpolation: isMostlyAveraging ? atCentroids?.interpolation : undefined,
  }));
  return { ...judgeSizes({ ...measured, errors }, name, criteria), isMostlyAveraging };
}

/**
 * A file does not say whether a cell holds its average or the value at its centroid. If it is the latter,
 * averaging finer cells adds a term of order 2 to the differences. So a verdict must stand on both readings.
 */
function averagingDoubt(measured: Measured<Sizes>, name: Norm, judged: JudgedNorm): string | undefined {
  const { verdict, order } = judged.series;
  if (order === null || !measured.errors.every(({ atCentroids }) => atCentroids)) return undefined;
  const { expected, least } = expectationOf(judged.criteria.expect ?? 0, judged.criteria.tolerance);
  // Differences that hold such a term cannot meet a higher order, and a much lower order is not its doing.
  const mayPassWrongly = verdict === "pass" && least <= AVERAGING_ORDER;
  const mayFailWrongly = verdict === "fail" && order >= AVERAGING_ORDER - NEAR_AVERAGING;
  if (!mayPassWrongly && !mayFailWrongly) return undefined;

  const { series: other, isBlurred, isMostlyAveraging } = judgeAtCentroids(measured, name, judged);
  const isUnsettled = other.verdict === "inconclusive";
  const isMerelyHigh = isUnsettled && !isMostlyAveraging && Number(other.order) > expected;
  const stands = mayPassWrongly
    ? other.verdict === "pass" || isMerelyHigh
    : other.verdict !== "pass" && !isBlurred;
  if (stands) return undefined;
  const otherOrder =
    isBlurred || other.order === null
      ? "cannot be told"
      : `is ${formatOrder(other.order)}${isUnsettled ? " and unsettled" : ""}`;
  return `The order is ${formatOrder(order)} if the cells hold averages, but ${otherOrder} if they hold values at their centroids, to which averaging adds a term of order 2. Give an exact solution, or write point data.`;
}

export function judgeNorm(measured: Measured<Sizes>, name: Norm, criteria: OrderOptions): JudgedNorm {
  const judged = judgeSizes(measured, name, criteria);
  const doubt = averagingDoubt(measured, name, judged);
  return doubt ? blurred(judged, doubt) : judged;
}
