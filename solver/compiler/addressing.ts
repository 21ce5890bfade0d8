// Where a sweep finds each value: in a field, or in a ring in its thread's scratch memory.
import type { Offset } from "../stencil/expression.ts";
import type { Layout } from "../stencil/layout.ts";
import type { Node } from "./graph.ts";
import { type Code, get, i32 } from "./wasm.ts";

/** The sweep's three parameters, then its counters. STRIP, WIDTH and COLUMN are in bytes. */
export const [SCRATCH, FIRST, LAST, STRIP, WIDTH, LAYER, ROW, COLUMN] = Array(8).keys();

/** Columns per strip at most, so that the rings stay in cache on any grid. */
const STRIP_COLUMNS = 512;
/** Spare points around each layer of a ring, beyond the reach of any loop. */
const PAD = 12;

/** An address is the start of a row, plus COLUMN, plus a constant. Many values share one start. */
export interface Address {
  rowStart: Code;
  constant: number;
}

export const plus = (local: number, step: number): Code => i32.add(get(local), i32.constant(step));
const times = (value: Code, factor: number): Code => i32.multiply(value, i32.constant(factor));

export class Addressing {
  readonly columns: number;
  readonly stripColumns: number;
  readonly scratchBytes: number = 0;
  private readonly rings = new Map<Node, { start: number; depth: number }>();
  private readonly ringRow: number;
  private readonly ringLayer: number;
  private readonly spareRows: number;

  constructor(
    private readonly layout: Layout,
    private readonly margin: Offset,
    depths: Map<Node, number>,
  ) {
    this.columns = layout.extent[0] + 2 * margin[0];
    this.stripColumns = 2 * Math.ceil(this.columns / Math.ceil(this.columns / STRIP_COLUMNS) / 2);
    this.spareRows = layout.halo[1] && PAD;
    this.ringRow = 8 * (this.stripColumns + 2 * PAD);
    this.ringLayer = this.ringRow * (layout.extent[1] + 2 * this.spareRows);
    for (const [node, depth] of depths) {
      this.rings.set(node, { start: this.scratchBytes, depth });
      this.scratchBytes += depth * this.ringLayer;
    }
  }

  inField(address: number, lead: number, offset: Offset, strip: Code = get(STRIP)): Address {
    const { stride, origin, guard } = this.layout;
    // Both parts of an address are unsigned, so half of the guard moves from one to the other.
    const bias = 4 * guard;
    const row = i32.add(times(plus(LAYER, lead), 8 * stride[2]), times(get(ROW), 8 * stride[1]));
    return {
      rowStart: i32.add(row, i32.add(strip, i32.constant(8 * (origin - this.margin[0]) + bias))),
      constant: address + 8 * this.layout.distance(offset) - bias,
    };
  }

  /** Layer k of a ring is in slot k mod depth. */
  inRing(node: Node, lead: number, [x, y, z]: Offset): Address {
    const { start, depth } = this.rings.get(node) as { start: number; depth: number };
    const neverNegative = 2 * PAD * depth;
    const slot = i32.remainder(
      plus(LAYER, neverNegative + ((lead + z + neverNegative) % depth)),
      i32.constant(depth),
    );
    return {
      rowStart: i32.add(i32.add(get(SCRATCH), times(slot, this.ringLayer)), times(get(ROW), this.ringRow)),
      constant: start + (y + this.spareRows) * this.ringRow + 8 * (x + PAD),
    };
  }
}
