/** Counts what a compiled program does, by reading its wasm. A count is the same on every machine, as a time is not. */
import type { Loops, Program } from "../src/signal/compiler/program.ts";

export interface Operations {
  /** For each sample, within the loops. */
  readonly sample: number;
  /** For each control tick, which includes what the loops work out before they begin. */
  readonly tick: number;
}

const SECTION = { exports: 7, code: 10 } as const;
const OPCODE = { loop: 0x03, if: 0x04, end: 0x0b, call: 0x10, bulk: 0xfc, simd: 0xfd } as const;
/** Locals and constants become registers and immediates, so they cost nothing. Each has one number after it. */
const FREE = [0x20, 0x21, 0x41];
/** The bytes or numbers that follow an instruction, where there are any. */
const AFTER: Record<number, number> = { 0x03: 1, 0x04: 1, 0x0d: 1, 0x28: 2, 0x36: 2, 0xfc: 3 };
const AFTER_SIMD: Record<number, number> = { 0: 2, 9: 2, 11: 2, 13: 16, 27: 1, 86: 3, 90: 3, 92: 2 };

class Reader {
  constructor(
    readonly bytes: Uint8Array,
    public at: number,
  ) {}

  /** LEB128. */
  number(): number {
    let value = 0;
    for (let shift = 0; ; shift += 7) {
      const byte = this.bytes[this.at++];
      value += (byte & 0x7f) * 2 ** shift;
      if (byte < 0x80) return value;
    }
  }

  skip(numbers = 0): void {
    for (let i = 0; i < numbers; i++) this.number();
  }

  /** A run of bytes that follows its length. */
  sized(): Uint8Array {
    const length = this.number();
    return this.bytes.subarray(this.at, (this.at += length));
  }

  list<Item>(item: () => Item): Item[] {
    return Array.from({ length: this.number() }, item);
  }
}

function sectionOf(wasm: Uint8Array, id: number): Reader {
  const reader = new Reader(wasm, 8);
  while (reader.number() !== id) reader.sized();
  return new Reader(reader.sized(), 0);
}

function exportsOf(wasm: Uint8Array): Map<string, number> {
  const reader = sectionOf(wasm, SECTION.exports);
  return new Map(
    reader.list(() => {
      const name = new TextDecoder().decode(reader.sized());
      reader.skip(1);
      return [name, reader.number()];
    }),
  );
}

/** A function's operations outside and inside its loops, with those of the functions that it calls. */
function countOf(bodies: readonly Uint8Array[], index: number): Operations {
  const reader = new Reader(bodies[index], 0);
  reader.list(() => reader.skip(2));
  const count = { sample: 0, tick: 0 };
  const open: number[] = [];
  while (reader.at < reader.bytes.length) {
    const opcode = reader.bytes[reader.at++];
    if (opcode === OPCODE.end) open.pop();
    else if (FREE.includes(opcode)) reader.skip(1);
    else if (opcode === OPCODE.call) {
      const called = countOf(bodies, reader.number());
      count.sample += called.sample;
      count.tick += called.tick + 1;
    } else {
      reader.skip(opcode === OPCODE.simd ? AFTER_SIMD[reader.number()] : AFTER[opcode]);
      count[open.includes(OPCODE.loop) ? "sample" : "tick"]++;
      if (opcode === OPCODE.loop || opcode === OPCODE.if) open.push(opcode);
    }
  }
  return count;
}

/** The work of a tick and of one version of the loop. An operation serves all four lanes. */
export function operationsOf({ wasm }: Program, loop: keyof Loops): Operations {
  const reader = sectionOf(wasm, SECTION.code);
  const bodies = reader.list(() => reader.sized());
  const exported = exportsOf(wasm);
  const [looping, ticking] = [loop, "tick"].map((name) => countOf(bodies, exported.get(name) as number));
  return { sample: looping.sample + ticking.sample, tick: looping.tick + ticking.tick };
}
