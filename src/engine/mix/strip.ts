import type { CompiledEffect, CompiledInstrument } from "../../model/compiled.ts";
import type { Arena } from "../programs/arena.ts";
import { Chain, type InsertSetup } from "./chain.ts";
import type { Channel } from "../channel.ts";
import type { Block } from "../engine.ts";
import { listedChannel, MOST_CHANNELS, type Switches } from "../events.ts";
import { clearBus, Fader, newBus } from "../programs/fader.ts";
import { Player } from "../voices/allocator.ts";

/** One slot of a rack, in numbers. Gains are ratios, and channels count from 0. */
export interface StripSetup<Instrument = CompiledInstrument, Effect = CompiledEffect> {
  /** A strip with the same id, model and voices as one that is running changes that one. */
  readonly id: number;
  /** The default is the id. */
  readonly seed?: number;
  readonly model: Instrument;
  readonly voices: number;
  readonly values: readonly number[];
  readonly mapped: readonly number[];
  readonly switches?: Switches;
  /** The notes that it takes. A list that is left out allows all. */
  readonly channels?: readonly number[];
  readonly programs?: readonly number[];
  /** True for only the channels that play drums, and false for only the others. */
  readonly drums?: boolean;
  readonly keys: readonly [number, number];
  readonly velocities: readonly [number, number];
  readonly transpose: number;
  readonly gain: number;
  readonly pan: number;
  readonly send: number;
  readonly effects: readonly InsertSetup<Effect>[];
}

/** The buses to which strips add. Each holds one control period. */
export interface Buses {
  readonly mix: Block;
  readonly room: Block;
  readonly chorus: Block;
}

/** An instrument in a rack: the notes that it takes, its effects, and its faders to the mix, the room and the chorus. */
export class Strip {
  readonly player: Player;
  readonly chain: Chain;
  setup: StripSetup;
  /** When false it takes no new notes, and those that it has play to their end. */
  open = true;
  /** True if another thread plays it. */
  elsewhere = false;
  /** As in its setup, unless its host has changed it since. */
  drums: boolean | undefined;
  /** By channel: 1 if it listens, or ever has, so that a note that it holds is never orphaned. */
  readonly hears = new Uint8Array(MOST_CHANNELS);
  private readonly bus = newBus();
  private readonly toMix: Fader;
  private readonly toRoom: Fader;
  readonly toChorus: Fader;
  private readonly channels: readonly Channel[];
  private gain = 1;
  private pan = 0;
  private send = 0;

  constructor(setup: StripSetup, arena: Arena, channels: readonly Channel[], leader = setup.channels?.[0] ?? 0) {
    this.setup = setup;
    this.player = new Player(setup.model, arena, channels, setup.voices, setup.seed ?? setup.id);
    this.chain = new Chain(arena, this.bus);
    this.toMix = new Fader(setup.model.sampleRate);
    this.toRoom = new Fader(setup.model.sampleRate);
    this.toChorus = new Fader(setup.model.sampleRate);
    this.channels = channels;
    this.player.controls.leader = leader;
  }

  get asleep(): boolean {
    return !this.player.body.awake && this.chain.asleep;
  }

  /** The channel on which it plays notes that are addressed to it. */
  get home(): number {
    return this.setup.channels?.[0] ?? 0;
  }

  /** Allocates. */
  configure(setup: StripSetup, tuning: ArrayLike<number> | undefined): void {
    const { player, asleep } = this;
    this.setup = setup;
    this.drums = setup.drums;
    const outboard = setup.effects.some(({ model }) => model.distorts);
    const isRewired = outboard !== player.controls.outboard;
    player.controls.outboard = outboard;
    setup.values.forEach((value, index) => player.controls.setParam(index, value));
    player.controls.mapped = setup.mapped;
    player.controls.switches = setup.switches;
    player.pitches.tuning = tuning;
    player.pitches.transpose = setup.transpose;
    for (let channel = 0; channel < MOST_CHANNELS; channel++) {
      if (this.hears[channel] ? !isRewired : !this.listensTo(channel)) continue;
      this.hears[channel] = 1;
      player.follow(channel, false);
    }
    this.chain.configure(setup.effects, !asleep);
    this.setLevels(setup.gain, setup.pan, setup.send);
  }

  /** Allocates. A new strip for a channel, which is set as this one is now. */
  twin(arena: Arena, channel: number): Strip {
    const twin = new Strip(this.setup, arena, this.channels, channel);
    const { controls, pitches } = this.player;
    twin.configure({ ...this.setup, values: [...controls.params.values] }, pitches.tuning);
    twin.player.controls.detune = controls.detune;
    twin.drums = this.drums;
    twin.open = this.open;
    twin.setLevels(this.gain, this.pan, this.send);
    return twin;
  }

  setLevels(gain: number, pan: number, send: number): void {
    this.gain = gain;
    this.pan = pan;
    this.send = send;
    this.aim(this.asleep);
  }

  /** As the player's. */
  noteOn(channel: number, key: number, velocity: number, id = 0, exact = false): void {
    if (this.elsewhere) return;
    const { asleep } = this;
    this.hears[channel] = 1;
    this.player.noteOn(channel, key, velocity, id, exact);
    this.aim(asleep);
  }

  follow(channel: number, retune: boolean): void {
    if (this.elsewhere) return;
    this.player.follow(channel, retune);
    this.aim(this.asleep);
  }

  listensTo(channel: number): boolean {
    return this.open && (this.setup.channels?.includes(listedChannel(channel)) ?? true);
  }

  takes(channel: number, { program, drums }: Channel, key: number, velocity: number): boolean {
    const { programs, keys, velocities } = this.setup;
    const level = Math.round(127 * velocity);
    if (key < keys[0] || key > keys[1] || level < velocities[0] || level > velocities[1]) return false;
    return this.listensTo(channel) && (this.drums ?? drums) === drums && (programs?.includes(program) ?? true);
  }

  review(frames: number): void {
    if (this.asleep) return;
    this.player.review(frames);
    this.chain.review(frames);
  }

  tick(): void {
    if (this.asleep) return;
    this.player.tick();
    this.chain.tick();
    this.toMix.tick();
    this.toRoom.tick();
    this.toChorus.tick();
  }

  render(buses: Buses, from: number, to: number): void {
    const { mix, room, chorus } = buses;
    this.player.pass(to);
    if (this.asleep) return;
    if (
      this.chain.isEmpty &&
      this.toChorus.isStill &&
      this.player.body.fader.isStill &&
      this.toMix.isStill &&
      this.toRoom.isStill
    ) {
      return this.renderStill(buses, from, to);
    }
    clearBus(this.bus, from, to);
    this.player.render(this.bus, from, from, to);
    this.chain.render(from, to);
    this.toMix.add(this.bus, mix, from, to);
    this.toRoom.add(this.bus, room, from, to);
    this.toChorus.add(this.bus, chorus, from, to);
  }

  /** Of the last control period, after its fader. That is enough for a meter, and costs nothing while none looks. */
  peak(): number {
    const { floats, leftAt, rightAt } = this.player.body;
    const [left, right] = this.chain.isEmpty
      ? [leftAt, rightAt].map((at) => floats.subarray(at, at + this.bus.left.length))
      : [this.bus.left, this.bus.right];
    return left.reduce(
      (most, sample, i) =>
        Math.max(most, Math.abs(sample) * this.toMix.left.value, Math.abs(right[i]) * this.toMix.right.value),
      0,
    );
  }

  dispose(): void {
    this.player.dispose();
    this.chain.sweep(true);
  }

  /** The sends are those of the channel that played last. */
  private aim(atOnce: boolean): void {
    const { leader, outboard } = this.player.controls;
    const { reverb, chorus, gain: volume, pan: place } = this.channels[leader];
    const gain = outboard ? this.gain * volume : this.gain;
    const pan = outboard ? Math.min(1, Math.max(-1, this.pan + place)) : this.pan;
    this.toMix.aim(gain, pan);
    this.toRoom.aim(gain * Math.min(1, this.send * reverb), pan);
    this.toChorus.aim(gain * chorus, pan);
    if (!atOnce) return;
    this.toMix.jump();
    this.toRoom.jump();
    this.toChorus.jump();
  }

  /** The usual case, in one pass. */
  private renderStill({ mix, room, chorus }: Buses, from: number, to: number): void {
    const { body } = this.player;
    this.player.run(from, to);
    const { floats, leftAt, rightAt } = body;
    const left = body.fader.left.value * this.toMix.left.value;
    const right = body.fader.right.value * this.toMix.right.value;
    const leftSend = body.fader.left.value * this.toRoom.left.value;
    const rightSend = body.fader.right.value * this.toRoom.right.value;
    const { left: mixLeft, right: mixRight } = mix;
    const { left: roomLeft, right: roomRight } = room;
    for (let i = from; i < to; i++) {
      const onLeft = floats[leftAt + i];
      const onRight = floats[rightAt + i];
      mixLeft[i] += onLeft * left;
      mixRight[i] += onRight * right;
      roomLeft[i] += onLeft * leftSend;
      roomRight[i] += onRight * rightSend;
    }
    if (this.toChorus.isSilent) return;
    const leftChorus = body.fader.left.value * this.toChorus.left.value;
    const rightChorus = body.fader.right.value * this.toChorus.right.value;
    for (let i = from; i < to; i++) {
      chorus.left[i] += floats[leftAt + i] * leftChorus;
      chorus.right[i] += floats[rightAt + i] * rightChorus;
    }
  }
}
