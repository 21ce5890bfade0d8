// Every case and model, small enough to run in seconds. Only measures that are reproducible to many
// digits are kept: not timings, not the round-off-sized mass drift, and not the fingering of `direct-local`.
import { models } from "../../solver/models/index.ts";
import type { Study } from "../studies/study.ts";

const steps = { rtol: 0 };

function study(name: string, rest: Omit<Study, "name" | "case">): Study {
  return { name, case: name, ...rest };
}

export const solverStudies: Study[] = [
  study("advection", {
    refine: { n: [32] },
    variants: [
      ...Object.keys(models).map((model) => ({ model })),
      ...[2, 3, 4].map((grid) => ({ grid })),
      ...[2, 4].map((order) => ({ grid: 4, order })),
      ...["cdi", "ac", "ch", "direct-uniform"].map((model) => ({ grid: 4, model })),
      { grid: 4, dim: 1 },
    ],
    measure: { l1: {} },
  }),
  study("advection", {
    parameters: { grid: 4, dim: 3, end: 0.05 },
    refine: { n: [16] },
    measure: { l1: {}, steps },
  }),
  study("shear", { refine: { n: [32] }, compare: { model: ["acdi", "cdi"] }, measure: { l1: {}, steps } }),
  study("stretched", {
    refine: { n: [32] },
    compare: { model: ["acdi", "direct-uniform"] },
    measure: { l1: {}, radiusSpread: {}, thicknessCells: {}, steps },
  }),
  study("relax", {
    refine: { n: [32] },
    compare: { model: ["acdi", "cdi"] },
    measure: { thicknessCells: {} },
  }),
  study("rayleigh-taylor", {
    parameters: { end: 0.5 },
    refine: { n: [26] },
    variants: [{ grid: 1 }, { grid: 4 }, { grid: 3, model: "cdi", order: 2 }],
    measure: { heavyCentroidY: {}, kineticEnergy: {}, spikeY: {}, bubbleY: {}, steps },
  }),
];
