import type { Param, ToneAudioNode, Unit } from "tone";
import { RemoteSlot, type SlotHost } from "../../host/remote/slot.ts";
import { attacks, durationsOf, type Notes, releaseOfAll, releases, type Timed } from "./notes.ts";
import { ModelParam } from "./param.ts";
import { frameOf, secondsOf, secondsOrAtOnce } from "./values.ts";

/** One instrument in a `Rack`. Besides MIDI, it is played as a `WaveguideSynth` is, whatever keys and programs it takes. */
export class Slot extends RemoteSlot<Param<"number">, Param<"cents">> {
  private readonly node: ToneAudioNode;

  /** @internal */
  constructor(host: SlotHost, node: ToneAudioNode) {
    super(host, (...given) => new ModelParam(node.context, ...given));
    this.node = node;
  }

  /** Starts notes, each a name or a frequency in Hz. `velocity` is from 0 to 1. */
  triggerAttack(notes: Notes, time?: Unit.Time, velocity: Unit.NormalRange = 1): this {
    return this.at(
      time,
      attacks(this.node, this.host.settings().instrument, this.host.id, notes, [Infinity], velocity),
    );
  }

  /** Lets go of every note of these pitches, or without any, of all. */
  triggerRelease(notes?: Notes, time?: Unit.Time): this {
    if (notes === undefined) return this.releaseAll(time);
    return this.at(time, releases(this.node, this.host.settings().instrument, this.host.id, notes));
  }

  /** Plays notes for a duration, or for one duration each. */
  triggerAttackRelease(
    notes: Notes,
    duration: Unit.Time | Unit.Time[],
    time?: Unit.Time,
    velocity: Unit.NormalRange = 1,
  ): this {
    const { node, host } = this;
    return this.at(
      time,
      attacks(node, host.settings().instrument, host.id, notes, durationsOf(node, duration), velocity),
    );
  }

  /** Lets go of all its notes, whatever holds them. */
  releaseAll(time?: Unit.Time): this {
    return this.at(time, releaseOfAll(this.node, this.host.id));
  }

  /** Drops its own notes that are scheduled from a time on, and lets go of what it holds then. Without a time it acts at once. */
  cancel(time?: Unit.Time): this {
    const frame = frameOf(this.node, secondsOrAtOnce(this.node, time));
    return this.send([{ type: "cancel", frame, slot: this.host.id }]);
  }

  private at(time: Unit.Time | undefined, events: Timed): this {
    return this.send(events(secondsOf(this.node, time)));
  }
}
