// The two-way coupled case.

import { formatOrder } from "../../../verification/order/wording.ts";
import { finishedRuns } from "../../../verification/paper/select.ts";
import { grids, rayleighTaylorMeasures } from "../../../verification/paper/studies.ts";
import type { StudyResult } from "../../../verification/studies/study.ts";
import { convergencePanel } from "../../figures/convergence.ts";
import { shapePanel } from "../../figures/shapes.ts";
import { dashedStroke } from "../../figures/style.ts";
import type { Figure } from "../../formats/document.ts";
import { formatNumber, type Table } from "../../formats/table.ts";
import { contourOf, contourPlot, labelOf, spaces } from "./panels.ts";
import type { SectionBody } from "./section.ts";
import { measureTable, scientific } from "./tables.ts";

const percent = (fraction: number): string => `${formatNumber(100 * fraction, 2)}%`;
const sixDigits = (value: number): string => value.toPrecision(6);

function spikeFigure(result: StudyResult): Figure {
  const levels = result.study.refine.n.slice(-3);
  const panels = levels.map((n) =>
    shapePanel({
      title: labelOf({ n }),
      curves: finishedRuns(result, { n }).map((run) => ({
        label: labelOf(run.variant),
        curves: contourOf(run, "physical"),
        stroke: dashedStroke(grids.indexOf(Number(run.variant.grid))),
      })),
      window: { x: [0.9, 2.1], y: [0.5, 2.8] },
      size: 520,
    }),
  );
  const caption = "The centre spike at t = 1 on all four grids, overlaid in physical space.";
  return { name: "rayleigh-taylor-spike", caption, panels, columns: levels.length };
}

function extrapolationTable({ series }: StudyResult): Table {
  return {
    title: "Richardson extrapolation from the finest three levels",
    columns: [
      { name: "measure" },
      { name: "grid" },
      { name: "finest", format: sixDigits },
      { name: "behaviour" },
      { name: "order", format: formatOrder },
      { name: "extrapolated", format: sixDigits },
      { name: "GCI", format: percent },
    ],
    rows: series.map(({ measure, variant, values, behaviour, richardson }) => [
      measure,
      String(variant.grid),
      values.at(-1) ?? null,
      behaviour,
      richardson?.order ?? null,
      richardson?.extrapolated ?? null,
      richardson?.gci ?? null,
    ]),
  };
}

export function rayleighTaylorSection(result: StudyResult): SectionBody {
  const measurePanels = rayleighTaylorMeasures.map((measure) => {
    const series = result.series.filter((one) => one.measure === measure);
    const named = series.map((one) => ({ ...one, name: labelOf(one.variant), richardson: null }));
    return convergencePanel(named, { count: true, yLabel: measure });
  });
  return {
    title: "Rayleigh-Taylor instability",
    text: [
      "A heavy fluid falls through a light one in the four-equation compressible model, which shows whether four different grids lead to one physical solution. Grids 2 and 4 have wavy walls, so only grids 1 and 3 share a domain exactly.",
      "A drop is a body of either fluid, bounded by φ = ½, that is not joined through cell faces to the largest body of that fluid. Distances are between a grid's φ = ½ contour and grid 1's, in a domain 3 wide.",
    ],
    figures: [
      ...spaces.map((space) => ({
        name: `rayleigh-taylor-${space}`,
        caption: `The φ = ½ contour at t = 1, by resolution, in ${space} space, over a grid of 32 × 32 cells.`,
        panels: grids.map((grid) => shapePanel({ ...contourPlot(result, { grid }, space), size: 440 })),
      })),
      spikeFigure(result),
      { name: "rayleigh-taylor-measures", caption: "The four measures at t = 1.", panels: measurePanels },
    ],
    tables: [
      extrapolationTable(result),
      measureTable("Difference from grid 1, and breakup", result.runs, {
        energyGap: { name: "gap in kineticEnergy", format: percent },
        meanDistance: { name: "mean distance", format: scientific },
        largestDistance: { name: "largest distance", format: scientific },
        drops: { name: "drops" },
        dropVolume: { name: "volume in drops", format: scientific },
      }),
    ],
  };
}
