/** What passes between a page and its processor in the worklet. */
import type { EngineEvent, NoteEvent } from "../../engine/events.ts";
import type { InsertSetup } from "../../engine/mix/chain.ts";
import type { MasterSetup } from "../../engine/mix/master.ts";
import type { SlotSetup } from "../../engine/mix/strip.ts";
import type { CompiledEffect, CompiledModel } from "../../model/compiled.ts";

export const PROCESSOR_NAME = "windwire";

/** The node's inputs: the sound for an effect, and then those that carry a channel for each automation cable. */
export const SOUND_INPUT = 0;
export const AUTOMATION_INPUT = 1;

/** A whole rack as it should be from now on. Models are numbered in the order in which they were first sent. */
export interface RackSetup extends MasterSetup<InsertSetup<number>> {
  /** Only those that were not sent before. */
  readonly models: readonly CompiledModel[];
  readonly slots: readonly SlotSetup<number, number>[];
  readonly tuning?: readonly number[];
}

/** Drops what is scheduled from a sample on, for one slot or for all, and lets go of what is held there. */
export interface CancelOrder {
  readonly type: "cancel";
  readonly frame: number;
  readonly slot?: number;
}

/** An event waits for its sample. The others are carried out at once, between blocks. */
export type Order =
  /** `stalled` is true if it was sent while the context's clock stood still. */
  | (EngineEvent & { readonly stalled?: boolean })
  | CancelOrder
  /** Ends a note that was sent before. */
  | { readonly type: "stop"; readonly frame: number; readonly note: NoteEvent }
  | { readonly type: "rack"; readonly setup: RackSetup }
  /** New values for all of a slot's parameters. */
  | { readonly type: "values"; readonly slot: number; readonly values: readonly number[] }
  /** From now on a cable moves a slot's parameter, or with the index after those, its detune. */
  | { readonly type: "route"; readonly cable: number; readonly slot: number; readonly index: number }
  /** An automation cable is connected, though it may be 0. */
  | { readonly type: "drive"; readonly cable: number };

/** The processor's options. */
export interface Setup {
  /** Without one, it is a rack, which its orders fill. */
  readonly effect?: { readonly model: CompiledEffect; readonly values: readonly number[] };
  /** The cables of each automation input, which are numbered on through all of them. */
  readonly widths: readonly number[];
  /** True if the context plays in real time, so that its blocks have a deadline. */
  readonly live: boolean;
  /** What was sent before the processor existed. Unlike a message, this cannot miss the first block. */
  readonly orders: readonly Order[];
}

/** The page asks for the status, so that the processor never has to post, and so allocate, while it renders. */
export type Request = Order | { readonly type: "status" } | { readonly type: "dispose" };

export interface Status {
  readonly type: "status";
  /** The next sample to be rendered. */
  readonly frame: number;
  /** The events received so far. */
  readonly received: number;
  readonly activeVoices: number;
  /** The part of real time that it has lately taken, or 0 if it is not live. */
  readonly load: number;
  /** In a rack, by the id of each slot that sounds: its recent peak. */
  readonly levels?: Readonly<Record<number, number>>;
  readonly faults: number;
  readonly finished: boolean;
}

export type Reply = Status | { readonly type: "failure"; readonly message: string };
