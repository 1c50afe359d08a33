/** What passes between a page and its processor in the worklet. */
import type { CompiledModel } from "../model/compiled.ts";
import type { EngineEvent } from "./events.ts";

export const PROCESSOR_NAME = "windwire";

/** The node's inputs: the sound for an effect, and a channel for each parameter. */
export const SOUND_INPUT = 0;
export const AUTOMATION_INPUT = 1;

/** The processor's options. */
export interface Setup {
  readonly model: CompiledModel;
  readonly values: readonly number[];
  readonly voices: number;
  /** What was scheduled before the processor existed. Unlike a message, this cannot miss the first block. */
  readonly events: readonly EngineEvent[];
}

/** The page asks for the status, so that the processor never has to post, and so allocate, while it renders. */
export type Request = EngineEvent | { readonly type: "status" } | { readonly type: "dispose" };

export interface Status {
  readonly type: "status";
  /** The next sample to be rendered. */
  readonly frame: number;
  /** The events received so far. */
  readonly received: number;
  readonly activeVoices: number;
  readonly faults: number;
  readonly finished: boolean;
}

export type Reply = Status | { readonly type: "failure"; readonly message: string };
