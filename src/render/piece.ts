import { Engine } from "../engine/engine.ts";
import type { RackSetup } from "../engine/protocol.ts";
import type { RackUnit } from "../host/rack.ts";
import type { Sequence } from "../midi/file.ts";

/** Music and the rack that plays it, as plain data. `frames` is where its tracks end and its tail begins. */
export interface Piece {
  readonly setup: RackSetup;
  readonly messages: Sequence["messages"];
  readonly sampleRate: number;
  readonly frames: number;
}

/** An engine that is ready to play the piece on a new unit. */
export function engineFor<Rack extends RackUnit>(
  { setup, messages, sampleRate, frames }: Piece,
  unit: Rack,
): Engine<Rack> {
  const engine = new Engine(unit);
  unit.configure(setup);
  for (const { time, bytes, port } of messages)
    engine.schedule({ type: "midi", frame: Math.round(time * sampleRate), bytes, port });
  engine.schedule({ type: "releaseAll", frame: frames });
  return engine;
}

export function faultNotice(faults: number): string {
  return `a model blew up ${faults} times, and each time the part that did was silenced`;
}
