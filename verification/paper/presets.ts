// What `gridproof report` can be asked for. The command line loads this file at start-up: keep it light.

export const topicIds = [
  "advection",
  "shear",
  "transformations",
  "models",
  "schemes",
  "regimes",
  "boundedness",
  "thickness",
  "3d",
  "rayleigh-taylor",
  "orders",
  "properties",
] as const;

/** A section of the report, which `--only` can pick. */
export type TopicId = (typeof topicIds)[number];

/** Points per direction, for each family of studies. */
export interface Levels {
  drop: number[];
  regimes: number[];
  sphere: number[];
  rayleighTaylor: number[];
}

const standard: Levels = {
  drop: [32, 64, 128, 256],
  regimes: [16, 32, 64, 128, 256, 512],
  sphere: [16, 32, 48, 64, 96],
  rayleighTaylor: [50, 100, 200, 400],
};

export const presets = {
  quick: {
    drop: [32, 64, 128],
    regimes: [16, 32, 64, 128],
    sphere: [16, 32, 48],
    rayleighTaylor: [26, 50, 100],
  },
  standard,
  paper: { ...standard, rayleighTaylor: [100, 200, 400, 800, 1600] },
} satisfies Record<string, Levels>;

export type Preset = keyof typeof presets;
