/**
 * The recorded form of a model: what `Signal` writes and the compiler reads.
 * Every value is a 32-bit float in each of four lanes.
 */

export const LANES = 4;

/** Samples from one control tick to the next. */
export const CONTROL_PERIOD = 64;

/** The farthest that a read may reach behind its delay: enough for four-point interpolation. */
export const MOST_OLDER = 3;

/** In samples of delay. An interpolator that is set for a stair's middle is still sound half of this away. */
export const TALLEST_STAIR = 0.5;

export type Arithmetic =
  | "add"
  | "sub"
  | "mul"
  | "div"
  /** `b < a ? b : a`, so a NaN in `b` gives `a`. */
  | "min"
  /** `a < b ? b : a`, so a NaN in `b` gives `a`. */
  | "max"
  | "neg"
  | "abs"
  | "sqrt"
  | "floor"
  /** `a < b ? c : d` */
  | "choose"
  /** 2 to a whole power from -126 to 127. */
  | "powerOfTwo"
  /** The binary exponent of a positive number. */
  | "exponent"
  /** One step of a congruential generator on the 23 bits of a mantissa, giving a number from 1 up to 2. */
  | "scramble";

/** The generator behind "scramble". The multiplier is 5 modulo 8 and the increment odd, for the full period. */
export const SCRAMBLE = { multiplier: 1664525, increment: 7271263 } as const;

/** A delay memory, written once a sample. */
export interface Memory {
  readonly label: string;
  /** The longest delay that can be read, in samples. */
  readonly length: number;
  readonly input: GraphNode;
}

export type GraphNode =
  | { readonly op: "constant"; readonly value: number }
  /** A value that the host sets for each lane. */
  | { readonly op: "input"; readonly index: number }
  | { readonly op: "audioInput"; readonly index: number }
  /** Stands for a signal that is connected later, which is how loops are closed. */
  | { readonly op: "wire"; readonly label: string; source?: GraphNode }
  /** The value that `next` had one sample, or one control tick, ago. */
  | { readonly op: "state"; readonly perTick: boolean; readonly initial: GraphNode; readonly next: GraphNode }
  /** The memory's input `args[0] + older` samples ago. The delay is rounded, and kept from 1 to the length. */
  | { readonly op: "read"; readonly memory: Memory; readonly older: number; readonly args: readonly GraphNode[] }
  /** A table's entry. The index is rounded, and kept within the table. */
  | { readonly op: "lookup"; readonly table: Float32Array; readonly args: readonly GraphNode[] }
  /**
   * A control value at audio rate: "ramp" moves to it over a control period, and "hold" jumps. "stair" is a ramp that
   * stays at its middle for any period in which it would move by less than `TALLEST_STAIR`.
   */
  | { readonly op: "ramp" | "stair" | "hold"; readonly args: readonly GraphNode[] }
  /** `args[0]` while `args[1]` is above 0, and otherwise 0. See `passing`. */
  | { readonly op: "passing"; readonly args: readonly GraphNode[] }
  /** "pack" takes lane i from its i-th argument; "sumLanes" gives every lane the sum of all four. */
  | { readonly op: "pack" | "sumLanes"; readonly args: readonly GraphNode[] }
  /** Gives lane i the value of lane `lanes[i]`. */
  | { readonly op: "shuffle"; readonly lanes: readonly number[]; readonly args: readonly GraphNode[] }
  | { readonly op: Arithmetic; readonly args: readonly GraphNode[] };

export interface Graph {
  /** True if each lane is a voice and the outputs are their sum; false if the lanes together carry one signal. */
  readonly polyphonic: boolean;
  readonly inputs: number;
  readonly audioInputs: number;
  readonly outputs: readonly GraphNode[];
  /** Its peak tells the host when a lane is silent. While it is over the host's limit, the lane is muted. */
  readonly monitor: GraphNode;
}
