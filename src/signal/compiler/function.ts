import { type Code, control, flatten, i32, I32, local, v128, V128, VECTOR_BYTES, type WasmFunction } from "./wasm.ts";

type LocalType = typeof I32 | typeof V128;

/** One wasm function as it is written. */
export class FunctionWriter {
  protected readonly code: number[] = [];
  private readonly params: number;
  private readonly locals: LocalType[] = [];

  constructor(params: number) {
    this.params = params;
  }

  add(...statements: Code[]): void {
    flatten(statements, this.code);
  }

  /** Adds a local with a first value, and returns its index. */
  declare(value: Code, type: LocalType = V128): number {
    const index = this.reserve(type);
    this.add(local.set(index, value));
    return index;
  }

  /** Works `value` out here, and returns the code that gets it again. */
  keep(value: Code, type: LocalType = V128): Code {
    return local.get(this.declare(value, type));
  }

  /** A vector in memory that this function does not change. */
  load(base: Code, offset: number): Code {
    return v128.load(base, offset);
  }

  finish(names: readonly string[], result?: Code): WasmFunction {
    this.add(result ?? []);
    return { names, params: this.params, returns: !!result, locals: this.locals, body: this.code };
  }

  protected reserve(type: LocalType): number {
    return this.params + this.locals.push(type) - 1;
  }
}

/** A function that loops over the samples from its third parameter up to its fourth. */
export class LoopWriter extends FunctionWriter {
  /** The current sample's byte offset in a buffer of vectors, and in one of floats. */
  readonly vectorOffset: Code;
  readonly floatOffset: Code;
  private readonly cursor: number;
  private readonly end: Code;
  private readonly bases: Code[] = [];
  private preloads: Map<number, { index: number; load: Code }> | undefined;

  constructor(params: number) {
    super(params);
    this.cursor = this.declare(i32.shl(local.get(2), i32.const(4)), I32);
    this.end = this.keep(i32.shl(local.get(3), i32.const(4)), I32);
    this.vectorOffset = local.get(this.cursor);
    this.floatOffset = i32.shr(this.vectorOffset, i32.const(2));
  }

  /**
   * What the loop only reads is loaded before it. V8 keeps the loads within a loop in their order and puts off the
   * arithmetic, so each value loaded there would be spilled and loaded again.
   */
  override load(base: Code, offset: number): Code {
    if (!this.preloads) return super.load(base, offset);
    // A base is one of the function's few parameters.
    const key = offset * 8 + (this.bases.includes(base) ? this.bases.indexOf(base) : this.bases.push(base) - 1);
    const known = this.preloads.get(key) ?? { index: this.reserve(V128), load: super.load(base, offset) };
    this.preloads.set(key, known);
    return local.get(known.index);
  }

  /** Makes the loop of whatever `emit` adds. */
  eachSample(emit: () => void): void {
    const before = this.code.length;
    this.preloads = new Map();
    emit();
    const body = this.code.splice(before);
    for (const { index, load } of this.preloads.values()) this.add(local.set(index, load));
    this.preloads = undefined;
    const advance = local.set(this.cursor, i32.add(this.vectorOffset, i32.const(VECTOR_BYTES)));
    this.add(control.doWhile([body, advance], i32.lessThan(this.vectorOffset, this.end)));
  }
}
