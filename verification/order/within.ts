// Is the mesh fine enough? Holds a value's uncertainty against the limit that `within` sets.
import type { Judgement } from "./convergence.ts";
import { allowedBand, isPercentage } from "./options.ts";
import type { Band } from "./uncertainty.ts";
import { formatOrder, rounded, toldApart } from "./wording.ts";

/** As a fraction of the limit: a value that is resolved no better than this cannot show a band within it. */
const RESOLVED = 0.25;

/** Takes the spacing and the value of the finest level. */
export function judgeBand(
  band: Band | undefined,
  within: number | string,
  h: number,
  value: number,
): Judgement {
  if (!band)
    return { verdict: "inconclusive", reason: "The value has no uncertainty to judge. Add a finer level." };
  const { halfWidth, resolution, settledOrder, distrust } = band;
  const allowed = allowedBand(within, value);
  if (allowed === 0) {
    const reason =
      "The finest value is zero, so a percentage of it allows nothing. Give --within in the value's units.";
    return { verdict: "inconclusive", reason };
  }
  const write = (size: number, digits: number): string =>
    isPercentage(within)
      ? `${rounded((100 * size) / Math.abs(value), digits)}%`
      : String(rounded(size, digits));
  const [found] = toldApart(halfWidth, allowed, write);
  const limit = write(allowed, 12);
  if (distrust) {
    const reason = `The uncertainty, ${found}, cannot be trusted: ${distrust}. Add a finer level.`;
    return { verdict: "inconclusive", reason };
  }
  if (halfWidth <= allowed)
    return { verdict: "pass", reason: `The uncertainty is ${found}, within ${limit}.` };
  const excess = `The uncertainty is ${found}, above ${limit}.`;
  if (resolution >= RESOLVED * allowed) {
    const reason = `${excess} The last printed digit, or the floor, leaves the value open by ${write(resolution, 2)} on any mesh. Print more digits, or lower the floor, before you refine.`;
    return { verdict: "fail", reason };
  }
  if (settledOrder === undefined) {
    return {
      verdict: "fail",
      reason: `${excess} It is widened until the order has settled. Add a finer level.`,
    };
  }
  // A percentage is of the value on the finer mesh, which may lie anywhere in the band.
  const allowedThere = allowedBand(within, Math.max(0, Math.abs(value) - halfWidth)) - resolution;
  if (allowedThere <= 0) {
    const reason = `${excess} The limit may be zero, and then no mesh meets a percentage. Give --within in the value's units.`;
    return { verdict: "fail", reason };
  }
  const refinement = ((halfWidth - resolution) / allowedThere) ** (1 / settledOrder);
  const advice = `At order ${formatOrder(settledOrder)}, h = ${roundedDown(h / refinement)} would do: about ${rounded(refinement, 3)} times finer.`;
  return { verdict: "fail", reason: `${excess} ${advice}` };
}

/** To three digits, and never coarser than the spacing that is needed. */
function roundedDown(spacing: number): number {
  const step = 10 ** (Math.floor(Math.log10(spacing)) - 2);
  return step > 0 ? rounded(Math.floor(spacing / step) * step, 3) : 0;
}
