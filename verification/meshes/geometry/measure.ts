// What norms need of a mesh: its dimension, its spacing, and where each value lies and how much it weighs.
import { InputError } from "../../../solver/errors.ts";
import type { Progress } from "../../io/progress.ts";
import { CELL_TYPE, elementOf } from "../cells/elements.ts";
import { cellsOf } from "../cells/topology.ts";
import type { Cells, Mesh } from "../mesh.ts";
import type { Vector } from "../vector.ts";
import { addCurved } from "./curved.ts";
import { addPolygons, addSegments, addSolid } from "./moments.ts";
import { thinDirections } from "./thickness.ts";

export interface Geometry {
  /** That of the cells, less one for each direction in which the mesh is one cell thick. */
  dimension: number;
  /** A unit vector for each such direction. */
  thinDirections: Vector[];
  /** (volume / cells)^(1 / dimension), with any thickness divided out. */
  h: number;
  /** The sum of `volumes`. */
  volume: number;
  /** Each cell's volume, area or length, its thickness included. */
  volumes: Float64Array;
  /** x, y and z of each cell's centroid of volume. */
  centroids: Float64Array[];
}

const CELLS_BETWEEN_REPORTS = 2 ** 16;
const ADD_STRAIGHT = [addSegments, addPolygons, addSolid];

/** The cells may have several dimensions. */
export function measureCells(
  [x, y, z]: Float64Array[],
  cells: Cells,
  onProgress?: Progress,
): Pick<Geometry, "volumes" | "centroids"> {
  const { offsets, values } = cells.nodes;
  const [volumes, cx, cy, cz] = [0, 1, 2, 3].map(() => new Float64Array(cells.types.length));
  const moments = new Float64Array(4);
  let points = new Float64Array(0);
  for (let cell = 0; cell < volumes.length; cell++) {
    if (cell % CELLS_BETWEEN_REPORTS === 0) onProgress?.(cell / volumes.length);
    const count = offsets[cell + 1] - offsets[cell];
    if (points.length < 3 * count) points = new Float64Array(3 * count);
    const first = values[offsets[cell]];
    for (let k = 0; k < count; k++) {
      const node = values[offsets[cell] + k];
      points[3 * k] = x[node] - x[first];
      points[3 * k + 1] = y[node] - y[first];
      points[3 * k + 2] = z[node] - z[first];
    }
    const element = elementOf(cells, cell);
    for (let k = 0; k < 4; k++) moments[k] = 0;
    if (element.reference) addCurved(moments, points, element, element.reference);
    else ADD_STRAIGHT[element.dimension - 1](moments, points, element.faces);
    // Writers differ on which way faces turn, which changes only the sign. A flat cell is put at its first node.
    volumes[cell] = Math.abs(moments[0]);
    const scale = moments[0] === 0 ? 0 : 1 / moments[0];
    cx[cell] = x[first] + scale * moments[1];
    cy[cell] = y[first] + scale * moments[2];
    cz[cell] = z[first] + scale * moments[3];
  }
  return { volumes, centroids: [cx, cy, cz] };
}

/** Measures a mesh whose cells all have one dimension, as those of a `FieldFile` do. */
export function measureMesh(mesh: Mesh, onProgress?: Progress): Geometry {
  const cells = cellsOf(mesh);
  if (cells.types.length === 0) {
    throw new InputError(
      "The points have no cells and do not form a tensor grid, so their weights and spacing are unknown. " +
        "Write the mesh with them, as VTK.",
    );
  }
  const coordinates = [0, 1, 2].map(
    (axis) => mesh.coordinates[axis] ?? new Float64Array(mesh.coordinates[0].length),
  );
  const { volumes, centroids } = measureCells(coordinates, cells, onProgress);
  let [volume, largest] = [0, 0];
  for (let cell = 0; cell < volumes.length; cell++) {
    volume += volumes[cell];
    if (volumes[cell] > volumes[largest]) largest = cell;
  }
  if (!(volume > 0 && volume < Infinity)) {
    throw new InputError(
      `The cells have a total volume of ${volume}. Check the coordinates of their points.`,
    );
  }

  const thin = thinDirections(coordinates, cells, largest);
  let thinnedVolume = 0;
  for (let cell = 0; cell < volumes.length; cell++) {
    let size = volumes[cell];
    for (const { thicknesses } of thin) size /= thicknesses[cell];
    thinnedVolume += size;
  }
  const dimension = elementOf(cells, largest).dimension - thin.length;
  // A solver in one dimension may write its whole mesh as one polyline.
  const isOnePolyline = volumes.length === 1 && cells.types[0] === CELL_TYPE.polyLine;
  const count = isOnePolyline ? cells.nodes.values.length - 1 : volumes.length;
  const h = (thinnedVolume / count) ** (1 / dimension);
  return { dimension, thinDirections: thin.map(({ normal }) => normal), h, volume, volumes, centroids };
}

/** The weight of each point: each cell shares its volume equally among its nodes, mid-side ones included. */
export function pointWeights(mesh: Mesh, volumes: Float64Array): Float64Array {
  const { offsets, values } = cellsOf(mesh).nodes;
  const weights = new Float64Array(mesh.coordinates[0].length);
  for (let cell = 0; cell < volumes.length; cell++) {
    const share = volumes[cell] / (offsets[cell + 1] - offsets[cell]);
    for (let at = offsets[cell]; at < offsets[cell + 1]; at++) weights[values[at]] += share;
  }
  return weights;
}
