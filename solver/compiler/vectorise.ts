// One row of one loop: graph nodes to f64x2 instructions, two points at a time.
import type { Offset } from "../stencil/expression.ts";
import { type Address, COLUMN } from "./addressing.ts";
import { HERE, moved, type Node, type Ref } from "./graph.ts";
import { type Assembler, type Code, f64x2, get, i32, i64x2, repeat, set, touch, v128 } from "./wasm.ts";

const ONE = 0x3ff0000000000000n;
const ROOT_HALF = 0x3fe6a09e667f3bcdn;
const FRACTION = 0x000fffffffffffffn;
const TWO_TO_52 = 0x4330000000000000n;

/** Where a node is kept: at one address if it is uniform, or by point. Undefined if it must be computed. */
type Locate = (node: Node, offset: Offset) => Address | number | undefined;

export class RowLoop {
  private readonly before: Code = [];
  private readonly body: Code = [];
  private readonly after: Code = [];
  private readonly known = new Map<string, Code>();

  constructor(
    private readonly assembler: Assembler,
    private readonly locate: Locate,
  ) {}

  store(value: Ref, address: Address): void {
    const computed = this.value(value);
    this.body.push(v128.store(this.pointer(address), address.constant, computed));
  }

  /** Gathers a reduction into two lanes at `place + constant`, leaving out points whose mask is zero. */
  reduce({ op, args }: Node, place: Code, constant: number, mask?: Address): void {
    const [partial, value] = [this.assembler.local("v128"), this.value(args[0])];
    // The comparison turns a NaN into all ones, which is a NaN that max keeps.
    const gathered =
      op === "total"
        ? f64x2.add(get(partial), value)
        : v128.or(f64x2.max(get(partial), value), f64x2.unequal(value, value));
    this.before.push(set(partial, v128.load(place, constant)));
    this.body.push(set(partial, mask ? v128.select(gathered, get(partial), this.load(mask)) : gathered));
    this.after.push(v128.store(place, constant, get(partial)));
  }

  touch(address: Address): void {
    this.body.push(touch(this.pointer(address), address.constant));
  }

  code(firstColumn: Code, lastColumn: Code): Code {
    return [this.before, repeat(COLUMN, firstColumn, lastColumn, 16, this.body), this.after];
  }

  private value({ node, offset }: Ref, from: Offset = HERE): Code {
    const at = node.uniform ? HERE : moved(from, offset);
    return this.once(`${node.id}@${at}`, "v128", node.uniform ? this.before : this.body, () => {
      const address = this.locate(node, at);
      if (address === undefined)
        return this.operation(
          node,
          node.args.map((arg) => this.value(arg, at)),
        );
      return typeof address === "number" ? v128.load(i32.constant(0), address) : this.load(address);
    });
  }

  private operation({ op }: Node, args: Code[]): Code {
    if (op !== "mantissa" && op !== "exponent") return f64x2[op as keyof typeof f64x2](...args);
    // Adding 1 − √½ to the bits carries into the exponent just where the mantissa would pass √2.
    const centred = i64x2.add(args[0], this.bits(ONE - ROOT_HALF));
    if (op === "mantissa") return i64x2.add(v128.and(centred, this.bits(FRACTION)), this.bits(ROOT_HALF));
    // An integer k in the low bits of 2⁵² reads as the number 2⁵² + k.
    const biased = v128.or(i64x2.shiftRight(centred, i32.constant(52)), this.bits(TWO_TO_52));
    return f64x2.subtract(biased, this.bits(TWO_TO_52 + 1023n));
  }

  private load(address: Address): Code {
    return v128.load(this.pointer(address), address.constant);
  }

  private pointer({ rowStart }: Address): Code {
    return i32.add(
      this.once(String(rowStart), "i32", this.before, () => rowStart),
      get(COLUMN),
    );
  }

  private bits(pattern: bigint): Code {
    return this.once(`${pattern}n`, "v128", this.before, () => v128.constant(pattern));
  }

  /** Appends what computes a value to `place`, unless that is done already, and returns what fetches it. */
  private once(key: string, type: "i32" | "v128", place: Code, compute: () => Code): Code {
    if (!this.known.has(key)) {
      const [value, local] = [compute(), this.assembler.local(type)];
      place.push(set(local, value));
      this.known.set(key, get(local));
    }
    return this.known.get(key) as Code;
  }
}
