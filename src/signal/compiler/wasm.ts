/** The little of the WebAssembly binary format that the compiler writes. */

/** Bytes, nested so that an instruction can be written round its operands. */
export type Code = number | readonly Code[];

export const I32 = 0x7f;
export const V128 = 0x7b;
export const VECTOR_BYTES = 16;

function unsigned(value: number): Code {
  return value < 0x80 ? value : [(value & 0x7f) | 0x80, unsigned(value >>> 7)];
}

function signed(value: number): Code {
  return value >= -0x40 && value < 0x40 ? value & 0x7f : [(value & 0x7f) | 0x80, signed(value >> 7)];
}

type Instruction = (...operands: Code[]) => Code;

function scalar(opcode: number): Instruction {
  return (...operands) => [operands, opcode];
}

function simd(opcode: number): Instruction {
  const bytes = [0xfd, ...flatten([unsigned(opcode)])];
  return (...operands) => [operands, bytes];
}

/** The alignment hint, as a power of two, and the offset of a memory access. */
function access(offset: number): Code {
  return [2, unsigned(offset)];
}

export const local = {
  get: (index: number): Code => [0x20, unsigned(index)],
  set: (index: number, value: Code): Code => [value, 0x21, unsigned(index)],
};

export const i32 = {
  const: (value: number): Code => [0x41, signed(value)],
  load: (address: Code, offset: number): Code => [address, 0x28, access(offset)],
  store: (address: Code, offset: number, value: Code): Code => [address, value, 0x36, access(offset)],
  eq: scalar(0x46),
  lessThan: scalar(0x48),
  add: scalar(0x6a),
  shl: scalar(0x74),
  shr: scalar(0x76),
};

export const v128 = {
  load: (address: Code, offset: number): Code => [address, 0xfd, 0, access(offset)],
  loadSplat: (address: Code, offset: number): Code => [simd(9)(address), access(offset)],
  loadFirst: (address: Code, offset: number): Code => [simd(92)(address), access(offset)],
  loadLane: (address: Code, offset: number, into: Code, lane: number): Code => [
    simd(86)(address, into),
    access(offset),
    lane,
  ],
  store: (address: Code, offset: number, value: Code): Code => [address, value, 0xfd, 11, access(offset)],
  storeFirst: (address: Code, offset: number, value: Code): Code => [simd(90)(address, value), access(offset), 0],
  /** Picks four 32-bit lanes: 0 to 3 are those of `a`, 4 to 7 those of `b`. */
  shuffle: (a: Code, b: Code, lanes: readonly number[]): Code => [
    simd(13)(a, b),
    lanes.map((lane) => [0, 1, 2, 3].map((byte) => 4 * lane + byte)),
  ],
  and: simd(78),
  andNot: simd(79),
  or: simd(80),
  xor: simd(81),
  select: simd(82),
};

export const i32x4 = {
  splat: simd(17),
  extract: (vector: Code, lane: number): Code => [simd(27)(vector), lane],
  eq: simd(55),
  lessThan: simd(57),
  bitmask: simd(164),
  shl: simd(171),
  shr: simd(173),
  add: simd(174),
  sub: simd(177),
  mul: simd(181),
  maxUnsigned: simd(185),
  toFloat: simd(250),
};

export const f32x4 = {
  ne: simd(66),
  lessThan: simd(67),
  floor: simd(104),
  sqrt: simd(227),
  add: simd(228),
  sub: simd(229),
  mul: simd(230),
  div: simd(231),
  min: simd(234),
  max: simd(235),
};

export const control = {
  /** Runs `body` once, and again while `condition` holds. */
  doWhile: (body: Code, condition: Code): Code => [0x03, 0x40, body, condition, 0x0d, 0, 0x0b],
  when: (condition: Code, body: Code): Code => [condition, 0x04, 0x40, body, 0x0b],
  call: (index: number, args: readonly Code[]): Code => [args, 0x10, unsigned(index)],
  copy: (to: Code, from: Code, bytes: number): Code => [to, from, i32.const(bytes), 0xfc, 10, 0, 0],
};

/** A function whose parameters, and result if it has one, are 32-bit integers. */
export interface WasmFunction {
  readonly names: readonly string[];
  readonly params: number;
  readonly returns: boolean;
  readonly locals: readonly number[];
  readonly body: readonly number[];
}

/** Walks by index and calls itself only for a list, since most of a model's compile time would otherwise be spent here. */
export function flatten(code: readonly Code[], bytes: number[] = []): number[] {
  for (let i = 0; i < code.length; i++) {
    const part = code[i];
    if (typeof part === "number") bytes.push(part);
    else flatten(part, bytes);
  }
  return bytes;
}

function list(items: readonly Code[]): Code {
  return [unsigned(items.length), items];
}

/** Pieces of bytes, after their length. Large ones are never copied a byte at a time. */
function sized(pieces: readonly (readonly number[])[]): (readonly number[])[] {
  return [flatten([unsigned(pieces.reduce((total, { length }) => total + length, 0))]), ...pieces];
}

function name(text: string): Code {
  return list([...text].map((letter) => letter.charCodeAt(0)));
}

/** A module that imports `host.memory` and exports each function under its names. */
export function assemble(functions: readonly WasmFunction[]): Uint8Array<ArrayBuffer> {
  const section = (id: number, items: readonly Code[]): Code => [id, sized([flatten([list(items)])])];
  const types = functions.map(({ params, returns }) => [
    0x60,
    list(Array(params).fill(I32)),
    list(returns ? [I32] : []),
  ]);
  const exports = functions.flatMap(({ names }, index) => names.map((text) => [name(text), 0, unsigned(index)]));
  const bodies = functions.flatMap(({ locals, body }) => {
    const runs: [count: number, type: number][] = [];
    for (const type of locals) {
      if (runs.at(-1)?.[1] === type) runs[runs.length - 1][0]++;
      else runs.push([1, type]);
    }
    return sized([flatten([list(runs.map(([count, type]) => [unsigned(count), type]))]), body, [0x0b]]);
  });
  const header = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
  const memory = [name("host"), name("memory"), 2, 0, 0];
  const indices = functions.map((_, index) => unsigned(index));
  const pieces = [
    flatten([header, section(1, types), section(2, [memory]), section(3, indices), section(7, exports), 10]),
    ...sized([flatten([unsigned(functions.length)]), ...bodies]),
  ];
  const module = new Uint8Array(pieces.reduce((total, { length }) => total + length, 0));
  pieces.reduce((at, piece) => (module.set(piece, at), at + piece.length), 0);
  return module;
}
