// Where the order is lost, in a sentence: "First order along x = 0.5; look at that boundary."
import { extent as rangeOf } from "simple-statistics";
import { nodesOf } from "../../meshes/cells/topology.ts";
import type { Vector } from "../../meshes/vector.ts";
import { formatOrder } from "../../order/wording.ts";
import type { Loss } from "../analysis.ts";
import { meanOf } from "../norms.ts";
import { boundsOf, placeName, spannedAxes } from "../place.ts";
import { sampleIndices } from "../sample.ts";
import type { Solution } from "../solution.ts";
import type { Core } from "./extent.ts";
import type { LocalOrder } from "./local-order.ts";

const ORDINALS = [
  "No convergence",
  "First order",
  "Second order",
  "Third order",
  "Fourth order",
  "Fifth order",
];
/** An order this near to a whole number is called by its name. */
const NEARLY_WHOLE = 0.2;
/** A few cells of a core, as at its ends, may stray from the line or surface that the rest lie on. */
const MOST_CELLS = 0.85;
/** As a share of a cell's width: a node this near to a side of the mesh's box is on it. */
const ON_SIDE = 1e-3;
/** Below this share of the volume, a loss that is everywhere is said to cover a part of the domain. */
const WHOLE_DOMAIN = 0.7;

export function orderName(order: number): string {
  const whole = Math.max(0, Math.round(order));
  const isWhole = order < 0 || Math.abs(order - whole) <= NEARLY_WHOLE;
  return (isWhole && ORDINALS[whole]) || `Order ${formatOrder(order)}`;
}

function spanOf({ mesh }: Solution, cell: number, axis: number): [number, number] {
  return rangeOf(Array.from(nodesOf(mesh.cells, cell), (node) => mesh.coordinates[axis][node]));
}

interface Side {
  /** As in "x = 0.5". */
  name: string;
  touches(cell: number): boolean;
}

/** The sides of the mesh's box. */
function sidesOf(solution: Solution): Side[] {
  const bounds = boundsOf(solution);
  return spannedAxes(solution).flatMap((axis) =>
    bounds[axis].map((value, end) => ({
      name: placeName(solution, [value, value, value], [axis]),
      touches(cell: number): boolean {
        const span = spanOf(solution, cell, axis);
        return Math.abs(span[end] - value) <= ON_SIDE * (span[1] - span[0]);
      },
    })),
  );
}

/** Where a line or a surface lies, and what to look at there. */
function describeSet({ coarse, fine }: LocalOrder, core: Core, { at, extent }: Loss): string {
  const { solution } = coarse;
  const cells = sampleIndices(core.cells.length).map((k) => core.cells[k]);
  const holdsForMost = (test: (cell: number) => boolean): boolean =>
    cells.filter(test).length >= MOST_CELLS * cells.length;
  const preposition = extent === "line" ? "along" : "on";
  const largest = `The error is largest at ${placeName(fine.solution, at)}.`;

  const sides = sidesOf(solution);
  const held = sides.filter(({ touches }) => holdsForMost(touches));
  const codimension = solution.geometry.dimension - (extent === "line" ? 1 : 2);
  if (held.length === codimension)
    return `${preposition} ${held.map(({ name }) => name).join(", ")}; look at that boundary. ${largest}`;
  if (holdsForMost((cell) => sides.some(({ touches }) => touches(cell))))
    return `${preposition} the boundary; look at the boundary conditions. ${largest}`;

  const fixedAxes = spannedAxes(solution).filter((axis) =>
    holdsForMost((cell) => {
      const [low, high] = spanOf(solution, cell, axis);
      return Math.abs(at[axis] - (low + high) / 2) <= high - low;
    }),
  );
  const where = fixedAxes.length === codimension ? placeName(fine.solution, at, fixedAxes) : `a ${extent}`;
  return `${preposition} ${where}; look for a boundary, an interface, a kink or a change of mesh there. ${largest}`;
}

/** As in ", on the boundary y = 1", or nothing. */
function boundaryClause({ fine, peakCells }: LocalOrder, core: Core, preposition: string): string {
  const touched = sidesOf(fine.solution).filter(({ touches }) => touches(peakCells[core.cells[0]]));
  if (touched.length === 0) return "";
  const names = touched.map(({ name }) => name).join(" and ");
  return `, ${preposition} the ${touched.length > 1 ? "boundaries" : "boundary"} ${names}`;
}

function describeEverywhere(map: LocalOrder, core: Core, at: Vector, least: number): string {
  const lost = map.orders.map((order) => Number(order < least));
  const share = meanOf(lost, map.coarse.solution.geometry.volumes);
  const cover = share >= WHOLE_DOMAIN ? "everywhere" : `over ${Math.round(100 * share)}% of the domain`;
  const beside = boundaryClause(map, core, "beside");
  const first = beside ? "Look there, since a boundary's error can spread inward, and at" : "Look at";
  return `${cover}, with the largest error at ${placeName(map.fine.solution, at)}${beside}. ${first} what acts everywhere: the scheme, the source term, the time step, a solver's tolerance.`;
}

/** What follows the order's name. */
export function describePlace(map: LocalOrder, core: Core, loss: Loss, least: number): string {
  if (loss.extent === "everywhere") return describeEverywhere(map, core, loss.at, least);
  if (loss.extent !== "point") return describeSet(map, core, loss);
  const boundary = boundaryClause(map, core, "by");
  const suspects = boundary
    ? "how the boundary is treated there, and for a singularity"
    : "a corner, a singularity or a bad cell there";
  return `at the point ${placeName(map.fine.solution, loss.at)}${boundary}; look at ${suspects}.`;
}
