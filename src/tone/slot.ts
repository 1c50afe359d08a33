import type { Param, ToneAudioNode, Unit } from "tone";
import type { Cable } from "../link/cables.ts";
import type { Order } from "../unit/protocol.ts";
import { type FullSlot, fullSlot, type SlotSettings } from "../rack/settings.ts";
import { attacks, durationsOf, type Notes, releaseOfAll, releases, type Timed } from "./notes.ts";
import { ModelParam } from "./param.ts";
import { detuneParam } from "./pitch.ts";
import { frameOf, secondsOf, secondsOrAtOnce } from "./values.ts";

/** What a slot needs of its rack. Each of these throws once the slot has been removed. */
export interface SlotHost {
  readonly node: ToneAudioNode;
  settings(): FullSlot;
  level(): number;
  /** `onlyParams` is true if nothing else differs. Without settings, the slot is removed. */
  replace(settings: FullSlot | undefined, onlyParams?: boolean): void;
  send(order: Order): void;
  /** For the parameter with that index. */
  cable(index: number): Cable;
  unplug(): void;
}

/** One instrument in a rack. Besides MIDI, it is played as a `WaveguideSynth` is, whatever keys and programs it takes. */
export class Slot {
  /** @internal The engine knows it by this, which is its seed too. */
  readonly id: number;
  private readonly host: SlotHost;
  /** Each is made when it is first asked for. */
  private readonly made = new Map<string, ModelParam>();
  private byName: Readonly<Record<string, Param<"number">>> | undefined;
  private cents: Param<"cents"> | undefined;

  /** @internal */
  constructor(id: number, host: SlotHost) {
    this.id = id;
    this.host = host;
  }

  /** A `Tone.Param` for each parameter. A change of instrument ends them, and the new one has its own. */
  get params(): Readonly<Record<string, Param<"number">>> {
    const names = Object.keys(this.host.settings().params);
    const getters = names.map((name, i) => [name, { enumerable: true, get: (): ModelParam => this.paramOf(name, i) }]);
    return (this.byName ??= Object.defineProperties({}, Object.fromEntries(getters)));
  }

  /** In cents, on sounding notes too. It is not saved. */
  get detune(): Param<"cents"> {
    const after = Object.keys(this.host.settings().params).length;
    return (this.cents ??= detuneParam(this.host.node.context, 0, this.host.cable(after)));
  }

  /** For a meter: in dBFS, the peak of a moment some 25 ms ago, or -Infinity while it is silent. */
  get level(): number {
    return 20 * Math.log10(this.host.level());
  }

  /** Every setting as it is now. */
  get(): FullSlot {
    const settings = this.host.settings();
    const automated = [...this.made].map(([name, param]) => [name, param.setting]);
    return fullSlot({ ...settings, params: { ...settings.params, ...Object.fromEntries(automated) } });
  }

  /** Changes some settings while it plays. `params` are merged with those that it has, unless the instrument changes. */
  set(changes: Partial<SlotSettings>): this {
    const before = this.host.settings();
    const isSame = (changes?.instrument ?? before.instrument) === before.instrument;
    const kept = isSame ? before : { ...before, params: {}, controllers: {}, keySwitches: {} };
    const given = Object.entries(changes ?? {}).filter(([, value]) => value !== undefined);
    const after = fullSlot({ ...kept, ...Object.fromEntries(given), params: { ...kept.params, ...changes?.params } });
    this.host.replace(
      after,
      given.every(([name, value]) => name === "params" || value === before[name as keyof FullSlot]),
    );
    this.follow(before, after, Object.keys(changes?.params ?? {}));
    return this;
  }

  /** Takes it out of the rack. What it is playing is let go and rings out. */
  remove(): void {
    this.host.replace(undefined);
  }

  triggerAttack(notes: Notes, time?: Unit.Time, velocity: Unit.NormalRange = 1): this {
    return this.at(
      time,
      attacks(this.host.node, this.host.settings().instrument, this.id, notes, [Infinity], velocity),
    );
  }

  /** Lets go of every note of these pitches, or without any, of all. */
  triggerRelease(notes?: Notes, time?: Unit.Time): this {
    if (notes === undefined) return this.releaseAll(time);
    return this.at(time, releases(this.host.node, this.host.settings().instrument, this.id, notes));
  }

  triggerAttackRelease(
    notes: Notes,
    duration: Unit.Time | Unit.Time[],
    time?: Unit.Time,
    velocity: Unit.NormalRange = 1,
  ): this {
    return this.at(
      time,
      attacks(
        this.host.node,
        this.host.settings().instrument,
        this.id,
        notes,
        durationsOf(this.host.node, duration),
        velocity,
      ),
    );
  }

  releaseAll(time?: Unit.Time): this {
    return this.at(time, releaseOfAll(this.host.node, this.id));
  }

  /** Drops its own notes that are scheduled from a time on, and lets go of what it holds then. Without a time it acts at once. */
  cancel(time?: Unit.Time): this {
    const { node } = this.host;
    this.host.settings();
    this.host.send({ type: "cancel", frame: frameOf(node, secondsOrAtOnce(node, time)), slot: this.id });
    return this;
  }

  /** @internal Brings its Params into cable with new settings, of which `names` were given. */
  follow(before: FullSlot, after: FullSlot | undefined, names: readonly string[]): void {
    if (before.instrument === after?.instrument) {
      for (const [name, param] of this.made) if (names.includes(name)) param.value = after.params[name] as number;
      return;
    }
    for (const param of [...this.made.values(), this.cents]) param?.dispose();
    this.made.clear();
    this.byName = this.cents = undefined;
    this.host.unplug();
  }

  private paramOf(name: string, index: number): ModelParam {
    const { instrument, params } = this.host.settings();
    const param =
      this.made.get(name) ??
      new ModelParam(
        this.host.node.context,
        name,
        instrument.params[name],
        params[name] as number,
        this.host.cable(index),
      );
    this.made.set(name, param);
    return param;
  }

  private at(time: Unit.Time | undefined, events: Timed): this {
    this.host.settings();
    for (const event of events(secondsOf(this.host.node, time))) this.host.send(event);
    return this;
  }
}
