// What every format of field file is read into.
import type { Progress } from "../../io/progress.ts";
import type { Cells, Mesh } from "../mesh.ts";

/** Storing a value v changed it by at most `absolute` + `relative` × |v|. Both are 0 for integers. */
export interface Precision {
  relative: number;
  absolute: number;
  /** As a reader is told: "Float64", "Float32", "6 digits" or "4 decimals". */
  name: string;
}

export type FieldKind = "point" | "cell";

export interface FieldValues {
  /** One array for each component, with a value for each point or cell of the mesh. NaN is kept. */
  components: Float64Array[];
  precision: Precision;
}

/** A named array of a file. One name may stand for both a point field and a cell field. */
export interface StoredField {
  name: string;
  kind: FieldKind;
  componentCount: number;
  /** Decodes the values, anew at each call. Throws an InputError that names the file if they are damaged. */
  read(): FieldValues;
}

/** Numbers that belong to the whole dataset, such as a drag in VTK's FieldData. */
export interface GlobalArray {
  name: string;
  /** All its numbers, as one component. */
  read(): FieldValues;
}

export interface FieldFile {
  /** As a reader is told, such as "VTK XML UnstructuredGrid". */
  format: string;
  /**
   * All the pieces as one mesh, with x, y and z. It has only the cells of the highest dimension, less ghost
   * cells, and only their points. Repeated points are not merged. Its counts are those of a structured grid
   * if the file is one whole such grid. Scattered points have no cells.
   */
  mesh: Mesh & { cells: Cells };
  coordinatePrecision: Precision;
  /** Without VTK's bookkeeping, such as the marks on ghost cells. */
  fields: StoredField[];
  /**
   * Only if it has cells of a lower dimension, such as boundaries: the mesh and the fields with those too. Their cells
   * and points follow those of `mesh`. A field is 0 on any such piece that lacks it.
   */
  withLowerCells?(): Pick<FieldFile, "mesh" | "fields">;
  globals?: GlobalArray[];
  /** The file's own time, if it has one. */
  time?: number;
  /** Sentences on what was chosen or left out. */
  notes: string[];
}

/** The range of one index of a NumPy array. */
export interface AxisRange {
  axis: "x" | "y" | "z";
  from: number;
  to: number;
}

export interface FieldFileOptions {
  /** The step to read of a series in time. By default it is the last. */
  time?: number;
  /**
   * A NumPy array's coordinates: one range for each index, in the array's order. `parseBox` reads them. With
   * "indices", x, y and z are the first three indices.
   */
  box?: AxisRange[] | "indices";
  /** Whether a NumPy array holds values at points (the default) or in cells. Other formats say so themselves. */
  data?: FieldKind;
  /** Called with the share of the reading that is done, from 0 to 1. */
  onProgress?: Progress;
}

/** One piece of a file as it is stored: with its ghost cells, cells of every dimension, and all its arrays. */
export interface Piece extends Omit<FieldFile, "notes" | "withLowerCells"> {
  /** The file that holds it. */
  path: string;
  /** For a piece of a structured grid: the file that stands for the whole, and the indices of its first point. */
  partOf?: { grid: string; firstIndex: number[] };
}
