import { CONTROL_PERIOD, LANES } from "../graph.ts";

/** Bytes in one control period of one channel, as floats. */
export const CHANNEL_BYTES = 4 * CONTROL_PERIOD;

/** Every program may use the start of its memory while it runs, for this many buffers of a control period. */
export const MOST_BUFFERS = 64;
export const SCRATCH_BYTES = MOST_BUFFERS * CONTROL_PERIOD * LANES * 4;

/** A delay memory in a group's area: a guard and then `slots` vectors from `at`, one for each sample, lanes interleaved. */
export interface Ring {
  readonly at: number;
  readonly slots: number;
  /** Holds, in each lane, the slot at which the current control period began. */
  readonly positionAt: number;
}

/** A compiled graph. It is plain data, so it can be posted to a worklet. */
export interface Program {
  readonly wasm: Uint8Array<ArrayBuffer>;
  /** Constants and tables, to be copied to `constantsAt` in the shared area. */
  readonly constants: Uint32Array;
  readonly inputs: number;
  /** For each input, whether anything depends on it. */
  readonly reads: readonly boolean[];
  readonly audioInputs: number;
  readonly outputs: number;
  readonly polyphonic: boolean;

  /** Bytes in the area that all groups share, and the offsets of what it holds. */
  readonly sharedBytes: number;
  readonly constantsAt: number;
  /** One control period of floats for each channel. */
  readonly audioInputsAt: number;
  readonly outputsAt: number;

  /** Bytes in the area of each group of four lanes, and the offsets of its vectors. */
  readonly groupBytes: number;
  readonly inputsAt: number;
  /** The monitor's peak since the host last zeroed it. */
  readonly peakAt: number;
  /** A lane is muted while its monitor is not below this. */
  readonly limitAt: number;

  /** All that a lane holds lies before this, or in the rings. Each of those has `guard` more vectors, before its slots. */
  readonly positionsAt: number;
  readonly rings: readonly Ring[];
  readonly guard: number;

  /** In samples: the longest delay memory, and all of them end to end. */
  readonly longestDelay: number;
  readonly totalDelay: number;
}

/** Renders samples `from` up to `to` of the current control period. */
export type Loop = (group: number, shared: number, from: number, to: number) => void;

/** The versions of the audio loop, from the fastest. Wherever two may be used, they give the same samples. */
export interface Loops {
  /** For a period in which only ramps that follow control states move, as in vibrato. */
  usual: Loop;
  /** The same, where a passing sound may be active, as it may after `update`. */
  stirred: Loop;
  /** For one in which ramps that follow inputs move too. */
  moving: Loop;
  /** For any period, even one in which a delay moves too fast for its stairs. */
  sliding: Loop;
}

/** What a program's wasm exports. `group` and `shared` are the addresses of the two areas. */
export interface Kernel extends Loops {
  /** Works out again everything that depends on the inputs alone. */
  update(group: number, shared: number): void;
  /** Empties the delay memories of the lanes whose bits are set. That takes as long for one lane as for four. */
  empty(group: number, shared: number, lanes: number): void;
  /** Gives those lanes their initial values. It must follow `update`. */
  start(group: number, shared: number, lanes: number): void;
  /** Aims the ramps at the values from `update`. Returns a bit for each lane that is `sliding`, and above those, `moving`. */
  retarget(group: number, shared: number): number;
  /** Begins a control period. Returns a bit for each lane that is `sliding`, and above those, still `stirred`. */
  tick(group: number, shared: number): number;
  /** Adds up the lanes that a polyphonic program rendered, into a control period of floats for each channel. */
  mix(destination: number, shared: number, from: number, to: number): void;
}
