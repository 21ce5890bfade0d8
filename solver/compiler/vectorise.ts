// The body of one loop: graph nodes to f64x2 instructions, two points at a time.
import type { Offset } from "../stencil/expression.ts";
import { HERE, moved, type Node, type Ref } from "./graph.ts";
import { type Assembler, type Code, f64x2, get, i32, i64x2, set, v128 } from "./wasm.ts";

export interface Memory {
  /** Reads a node, if it is kept in memory. */
  load(node: Node, offset: Offset): Code | undefined;
  /** A pair of copies of a 64-bit pattern. */
  bits(pattern: bigint): Code;
}

const ONE = 0x3ff0000000000000n;
const ROOT_HALF = 0x3fe6a09e667f3bcdn;
const FRACTION = 0x000fffffffffffffn;
const TWO_TO_52 = 0x4330000000000000n;

export class LoopBody {
  readonly code: Code = [];
  private readonly locals = new Map<string, Code>();

  constructor(
    private readonly assembler: Assembler,
    private readonly memory: Memory,
  ) {}

  /** Appends what computes a value, unless that is done already, and returns what fetches it. */
  value({ node, offset }: Ref, from: Offset = HERE): Code {
    const at = node.uniform ? HERE : moved(from, offset);
    const key = `${node.id}@${at}`;
    const known = this.locals.get(key);
    if (known) return known;
    const instructions = this.memory.load(node, at) ?? this.operation(node, at);
    const local = this.assembler.local("v128");
    this.code.push(set(local, instructions));
    this.locals.set(key, get(local));
    return get(local);
  }

  private operation(node: Node, at: Offset): Code {
    const args = node.args.map((arg) => this.value(arg, at));
    const { bits } = this.memory;
    // Adding 1 − √½ to the bits carries into the exponent just where the mantissa would pass √2.
    const centred = (): Code => i64x2.add(args[0], bits(ONE - ROOT_HALF));
    if (node.op === "mantissa") return i64x2.add(v128.and(centred(), bits(FRACTION)), bits(ROOT_HALF));
    if (node.op !== "exponent") return f64x2[node.op as keyof typeof f64x2](...args);
    // An integer k in the low bits of 2⁵² reads as the number 2⁵² + k.
    const biased = v128.or(i64x2.shiftRight(centred(), i32.constant(52)), bits(TWO_TO_52));
    return f64x2.subtract(biased, bits(TWO_TO_52 + 1023n));
  }
}
