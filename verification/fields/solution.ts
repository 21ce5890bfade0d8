// One field of one file, as values with places and weights.
import { InputError } from "../../solver/errors.ts";
import type { Progress } from "../io/progress.ts";
import { isRegionTag } from "../meshes/files/bookkeeping.ts";
import type { FieldFile, FieldKind, FieldValues, StoredField } from "../meshes/files/field-file.ts";
import { inFile, quoted } from "../meshes/files/limits.ts";
import { parseBox } from "../meshes/files/npy.ts";
import { readFieldFile } from "../meshes/files/read.ts";
import { type Geometry, measureMesh, pointWeights } from "../meshes/geometry/measure.ts";
import type { FieldErrorOptions } from "./analysis.ts";

export interface Solution extends Omit<FieldFile, "fields">, FieldValues {
  file: string;
  name: string;
  kind: FieldKind;
  geometry: Geometry;
  /** x, y and z of each value: the mesh's points, or its cells' centroids. */
  positions: Float64Array[];
  /** The volume that each value stands for. */
  weights: Float64Array;
}

/** Of the time that a file takes, about this share goes to reading it, and the rest to measuring its cells. */
const READING_SHARE = 0.5;

/** `unknowns` are the names in a problem file. They tell which field is meant, if the options do not. */
function chooseField(
  fields: StoredField[],
  { field, data }: FieldErrorOptions,
  unknowns: string[],
): StoredField {
  const names = [...new Set(fields.map(({ name }) => name))];
  const results = names.filter((name) => name === field || !isRegionTag(name));
  if (results.length === 0) {
    const tags =
      names.length > 0 ? ` besides the numbers of its regions (${names.map(quoted).join(", ")})` : "";
    throw new InputError(`it has a mesh, but no field${tags}. Write the solution with it.`);
  }
  const listed = names.map(quoted).join(", ");
  const solvedFor = names.filter((name) => unknowns.includes(name));
  const candidates = solvedFor.length > 0 ? solvedFor : results;
  if (field === undefined && candidates.length > 1)
    throw new InputError(`it has several fields. Give --field one of ${listed}.`);

  const wanted = field ?? candidates[0];
  const named = fields.filter(({ name }) => name === wanted);
  if (named.length === 0) throw new InputError(`it has no field ${quoted(wanted)}. Choose from ${listed}.`);
  const chosen = named.find(({ kind }) => kind === (data ?? "cell")) ?? named[0];
  if (data !== undefined && chosen.kind !== data)
    throw new InputError(`${quoted(wanted)} is ${chosen.kind} data, not ${data} data. Leave out --data.`);
  return chosen;
}

export async function readSolution(
  file: string,
  options: FieldErrorOptions,
  unknowns: string[] = [],
  onProgress?: Progress,
): Promise<Solution> {
  const { fields, ...contents } = await readFieldFile(file, {
    time: options.time,
    data: options.data,
    box: options.box === undefined ? undefined : parseBox(options.box),
    onProgress: (fraction) => onProgress?.(READING_SHARE * fraction),
  });
  return inFile(file, () => {
    const { mesh } = contents;
    const field = chooseField(fields, options, unknowns);
    const { name, kind } = field;
    const geometry = measureMesh(mesh, (done) => onProgress?.(READING_SHARE + (1 - READING_SHARE) * done));
    return {
      ...{ ...contents, ...field.read(), file, name, kind, geometry },
      time: options.time ?? contents.time,
      positions: kind === "cell" ? geometry.centroids : mesh.coordinates,
      weights: kind === "cell" ? geometry.volumes : pointWeights(mesh, geometry.volumes),
    };
  });
}
