// The phase field of one snapshot, in any dimension.
import type { Snapshot } from "../../solver/cases/case.ts";
import { interfaceOf } from "../../verification/contours/contour.ts";
import { computationalMesh, type Mesh, planeOf } from "../../verification/contours/mesh.ts";
import { linePanel } from "./lines.ts";
import type { Panel } from "./panel.ts";
import { computationalAxes, type ShapePlot, shapePanel } from "./shapes.ts";

/** φ with its ½ contour. `plot` adds to the panel, or overrides it. */
export function phasePanel(mesh: Mesh, values: ArrayLike<number>, plot: ShapePlot = {}): Panel {
  return shapePanel({
    field: { mesh, values, label: "φ", range: [0, 1] },
    curves: [{ curves: interfaceOf(mesh, values), stroke: { colour: "black", width: 0.9 } }],
    ...plot,
  });
}

/** φ in physical and in computational space: a profile in 1D, the middle surface of constant ξ₃ in 3D. */
export function snapshotPanels(snapshot: Snapshot): Panel[] {
  const { counts, coordinates, fields } = snapshot;
  const suffix = `${counts.length === 3 ? ", ξ₃ ≈ ½" : ""}, t = ${Number(snapshot.time.toPrecision(4))}`;
  const [physical, computational] = [`Physical space${suffix}`, `Computational space${suffix}`];
  if (counts.length === 1) {
    const profile = (title: string, label: string, position: (i: number) => number): Panel =>
      linePanel({
        title,
        x: { label },
        y: { label: "φ" },
        lines: [{ points: Array.from(fields.phi, (phi, i) => [position(i), phi]) }],
      });
    return [
      profile(physical, "x", (i) => coordinates[0][i]),
      profile(computational, "ξ", (i) => (i + 0.5) / counts[0]),
    ];
  }
  const { mesh, values } = planeOf(snapshot);
  return [
    phasePanel(mesh, values, { title: physical, grid: { mesh } }),
    phasePanel(computationalMesh(mesh.counts), values, { title: computational, axes: computationalAxes }),
  ];
}
