import { SCRAMBLE } from "../graph.ts";
import type { FunctionWriter } from "./function.ts";
import { type Layout, wordOf } from "./layout.ts";
import { Rate, type Step } from "./lower.ts";
import { type Code, f32x4, i32, i32x4, local, v128 } from "./wasm.ts";

/** The first two parameters of every function: the addresses of the group's area and the shared one. */
export const GROUP = local.get(0);
export const SHARED = local.get(1);

/** Added to a small number, this leaves it rounded in the low bits of the mantissa. */
const ROUNDING_BIAS = 1.5 * 2 ** 23;
/** Adding and then subtracting this turns anything near the denormal range into zero. */
const FLUSH_BIAS = 1e-18;
const SIGN_BIT = 0x80000000;
const MANTISSA_BITS = 23;
const EXPONENT_BIAS = 127;

/** The code for the graph's operations, on one group of lanes within one function. */
export class Routine<Writer extends FunctionWriter = FunctionWriter> {
  readonly writer: Writer;
  readonly layout: Layout;
  private readonly values = new Map<Step, Code>();

  constructor(writer: Writer, layout: Layout) {
    this.writer = writer;
    this.layout = layout;
  }

  bind(step: Step, value: Code): void {
    this.values.set(step, value);
  }

  /** A step's value: from this function if it was worked out here, else from memory. */
  value(step: Step): Code {
    if (step.rate !== Rate.constant) {
      return (
        this.values.get(step) ?? this.writer.load(GROUP, this.layout.publishedAt(step) ?? this.layout.slotOf(step))
      );
    }
    if (step.node.op === "constant") return this.float(step.node.value);
    return this.words(step.args.map(({ node }) => wordOf(node.op === "constant" ? node.value : NaN)));
  }

  /** Constants are loaded, not written inline: V8 builds an inline vector anew at each use. */
  words(words: readonly number[]): Code {
    return this.writer.load(SHARED, this.layout.vector(words));
  }

  integer(value: number): Code {
    return this.writer.load(SHARED, this.layout.splat(value >>> 0));
  }

  float(value: number): Code {
    return this.integer(wordOf(value));
  }

  /** Rounds to integers from `low` to `high`. A NaN gives `low`, so no address can leave its memory. */
  index(value: Code, low: number, high: number): Code {
    const bounded = f32x4.min(this.float(high), f32x4.max(this.float(low), value));
    return i32x4.sub(f32x4.add(bounded, this.float(ROUNDING_BIAS)), this.float(ROUNDING_BIAS));
  }

  /** wasm has no flush-to-zero mode, and denormal numbers are many times slower on some processors. */
  flushed(value: Code): Code {
    return f32x4.sub(f32x4.add(value, this.float(FLUSH_BIAS)), this.float(FLUSH_BIAS));
  }

  magnitude(value: Code): Code {
    return v128.and(value, this.integer(~SIGN_BIT));
  }

  /** Loads each lane from an address of its own. */
  gather(addresses: readonly Code[], offset: number): Code {
    const first = v128.loadFirst(addresses[0], offset);
    return addresses.slice(1).reduce<Code>((into, address, i) => v128.loadLane(address, offset, into, i + 1), first);
  }

  sumLanes(value: Code): Code {
    const all = this.writer.keep(value);
    const pairs = this.writer.keep(f32x4.add(all, v128.shuffle(all, all, [2, 3, 0, 1])));
    return f32x4.add(pairs, v128.shuffle(pairs, pairs, [1, 0, 3, 2]));
  }

  /** Emits a step that depends on nothing but its arguments. */
  compute(step: Step): void {
    this.bind(step, this.writer.keep(this.operation(step)));
  }

  private operation({ node, args }: Step): Code {
    const { 0: a, 1: b, 2: c, 3: d } = args.map((arg) => this.value(arg));
    switch (node.op) {
      case "add":
      case "sub":
      case "mul":
      case "div":
      case "min":
      case "max":
        return f32x4[node.op](a, b);
      // V8 would build the masks of its own neg and abs anew at each use.
      case "neg":
        return v128.xor(a, this.integer(SIGN_BIT));
      case "abs":
        return this.magnitude(a);
      case "sqrt":
      case "floor":
        return f32x4[node.op](a);
      case "choose": {
        const [, , noThen, noOtherwise] = args.map((arg) => arg.node.op === "constant" && arg.node.value === 0);
        const mask = f32x4.lessThan(a, b);
        return noOtherwise ? v128.and(c, mask) : noThen ? v128.andNot(d, mask) : v128.select(c, d, mask);
      }
      case "passing":
        return v128.and(a, f32x4.lessThan(this.float(0), b));
      case "powerOfTwo":
        return i32x4.shl(f32x4.add(a, this.float(ROUNDING_BIAS + EXPONENT_BIAS)), i32.const(MANTISSA_BITS));
      case "exponent":
        return i32x4.toFloat(i32x4.sub(i32x4.shr(a, i32.const(MANTISSA_BITS)), this.integer(EXPONENT_BIAS)));
      case "scramble": {
        const next = i32x4.add(i32x4.mul(a, this.integer(SCRAMBLE.multiplier)), this.integer(SCRAMBLE.increment));
        return v128.or(v128.and(next, this.integer(2 ** MANTISSA_BITS - 1)), this.float(1));
      }
      case "lookup": {
        const offsets = this.writer.keep(i32x4.shl(this.index(a, 0, node.table.length - 1), i32.const(2)));
        const addresses = [0, 1, 2, 3].map((lane) => i32.add(SHARED, i32x4.extract(offsets, lane)));
        return this.gather(addresses, this.layout.table(node.table));
      }
      case "pack":
        return v128.shuffle(v128.shuffle(a, b, [0, 5, 0, 0]), v128.shuffle(c, d, [0, 0, 2, 7]), [0, 1, 6, 7]);
      case "shuffle":
        return v128.shuffle(a, a, node.lanes);
      case "sumLanes":
        return this.sumLanes(a);
      default:
        throw new Error(`"${node.op}" is not arithmetic`);
    }
  }
}
