import type { CompiledEffect, CompiledInstrument } from "../../model/compiled.ts";
import { CONTROL_PERIOD } from "../../signal/graph.ts";
import type { Channel } from "../channel.ts";
import { MOST_CHANNELS, type NoteEvent, type Switches } from "../events.ts";
import type { Arena } from "../programs/arena.ts";
import { Fader, SILENCE } from "../programs/fader.ts";
import { type Bus, BUS_BYTES, busAt } from "../programs/mixer.ts";
import { Allocator } from "../voices/allocator.ts";
import { Chain, type InsertSetup } from "./chain.ts";
import type { NoteFilter } from "./filter.ts";

/** Gains are ratios. */
export interface Levels {
  readonly gain: number;
  readonly pan: number;
  readonly send: number;
}

/** One slot of a rack, in numbers. */
export interface SlotSetup<Instrument = CompiledInstrument, Effect = CompiledEffect> extends Levels {
  /** A slot with the same id, model and voices as one that is running changes that one. */
  readonly id: number;
  /** The default is the id. */
  readonly seed?: number;
  readonly model: Instrument;
  readonly voices: number;
  readonly values: readonly number[];
  readonly mapped: readonly number[];
  readonly switches?: Switches;
  readonly filter: NoteFilter;
  readonly transpose: number;
  readonly effects: readonly InsertSetup<Effect>[];
}

/** Where strips are added up: the mix, and what feeds the room and the chorus, if there are those. */
export interface Buses {
  readonly mix: Bus;
  readonly room?: Bus;
  readonly chorus?: Bus;
}

/** One instrument on its way to the mix: its voices, its body, its effects, and its faders. */
export class Strip {
  readonly voices: Allocator;
  readonly chain: Chain;
  /** The id of its slot. */
  readonly id: number;
  /** True if another thread plays it. */
  elsewhere = false;
  /** True if its voices are played here, and the rest on another thread. */
  voicesOnly = false;
  /** By channel: 1 if it listens, or ever has, so that a note that it holds is never orphaned. */
  readonly hears = new Uint8Array(MOST_CHANNELS);
  private readonly arena: Arena;
  private readonly bus: Bus;
  private readonly toMix: Fader;
  private readonly toRoom: Fader;
  private readonly toChorus: Fader;
  private readonly channels: readonly Channel[];
  private levels: Levels;

  constructor(setup: SlotSetup, arena: Arena, channels: readonly Channel[], leader: number) {
    this.id = setup.id;
    this.levels = setup;
    this.voices = new Allocator(setup.model, arena, channels, setup.voices, setup.seed ?? setup.id);
    this.arena = arena;
    this.bus = busAt(arena.allocate(BUS_BYTES));
    this.chain = new Chain(arena, this.bus);
    this.toMix = new Fader(setup.model.sampleRate);
    this.toRoom = new Fader(setup.model.sampleRate);
    this.toChorus = new Fader(setup.model.sampleRate);
    this.channels = channels;
    this.voices.controls.leader = leader;
  }

  get asleep(): boolean {
    return !this.voices.body.awake && this.chain.asleep;
  }

  get gain(): number {
    return this.levels.gain;
  }

  get faults(): number {
    return this.voicesOnly ? 0 : this.voices.pool.faults + this.voices.body.faults + this.chain.faults;
  }

  /** Allocates. */
  configure(setup: SlotSetup, tuning: ArrayLike<number> | undefined): void {
    const { controls, tuner } = this.voices;
    const outboard = setup.effects.some(({ model }) => model.distorts);
    const isRewired = outboard !== controls.outboard;
    controls.outboard = outboard;
    controls.params.isProgram = !!setup.filter.programs;
    setup.values.forEach((value, index) => controls.setParam(index, value));
    controls.mapped = setup.mapped;
    controls.switches = setup.switches;
    tuner.tuning = tuning;
    tuner.transpose = setup.transpose;
    this.chain.configure(setup.effects, !this.asleep);
    for (let channel = 0; isRewired && channel < MOST_CHANNELS; channel++)
      if (this.hears[channel]) this.follow(channel, false);
    this.setLevels(setup);
  }

  setLevels(levels: Levels): void {
    this.levels = levels;
    this.aim(this.asleep);
  }

  noteOn(channel: number, note: NoteEvent, id: number): void {
    if (this.elsewhere) return;
    const { asleep } = this;
    this.hears[channel] = 1;
    this.voices.noteOn(channel, note, id);
    this.aim(asleep);
  }

  follow(channel: number, retune: boolean): void {
    if (this.elsewhere) return;
    this.voices.follow(channel, retune);
    this.aim(this.asleep);
  }

  setTrim(channel: number, trim: number): void {
    this.voices.controls.setTrim(channel, trim);
    this.aim(this.asleep);
  }

  review(frames: number): void {
    if (this.asleep) return;
    this.voices.review(frames);
    this.chain.review(frames);
  }

  tick(): void {
    if (this.asleep) return;
    const { pool, body } = this.voices;
    if (body.awake) {
      this.voices.tick();
      pool.stage.tick();
      body.tick();
    }
    this.chain.tick();
    this.toMix.tick();
    this.toRoom.tick();
    this.toChorus.tick();
  }

  /** Renders samples `from` up to `to` of the control period, and adds them to the buses. */
  render({ mix, room, chorus }: Buses, from: number, to: number): void {
    const { voices, bus, toRoom, toChorus } = this;
    const { body } = voices;
    const { mixer } = this.arena;
    voices.pass(from, to);
    if (this.asleep) return;
    if (body.awake) voices.pool.render(body.stage, from, to);
    if (this.voicesOnly) return;
    if (body.awake) body.stage.render(from, to);
    mixer.put(body.output, bus, from, to, body.awake ? body.fader : SILENCE);
    this.chain.render(from, to);
    mixer.add(bus, mix, from, to, this.toMix);
    if (room && !toRoom.isSilent) mixer.add(bus, room, from, to, toRoom);
    if (chorus && !toChorus.isSilent) mixer.add(bus, chorus, from, to, toChorus);
  }

  /** Of the last control period, after its fader. That is enough for a meter, and costs nothing while none looks. */
  peak(): number {
    const peaks = (["left", "right"] as const).map((side) => {
      const samples = this.arena.floats.subarray(this.bus[side] / 4, this.bus[side] / 4 + CONTROL_PERIOD);
      return Math.max(...samples.map(Math.abs)) * this.toMix[side].value;
    });
    return Math.max(...peaks);
  }

  dispose(): void {
    this.arena.release(this.bus.left);
    this.voices.pool.stage.dispose();
    this.voices.body.stage.dispose();
    this.chain.sweep(true);
  }

  /** The sends are those of the channel that played last. */
  private aim(atOnce: boolean): void {
    const { levels } = this;
    const { leader, outboard, trim } = this.voices.controls;
    const channel = this.channels[leader];
    const gain = outboard ? levels.gain * channel.gain * trim : levels.gain;
    const pan = outboard ? Math.min(1, Math.max(-1, levels.pan + channel.pan)) : levels.pan;
    this.toMix.aim(gain, pan);
    this.toRoom.aim(gain * Math.min(1, levels.send * channel.reverb), pan);
    this.toChorus.aim(gain * channel.chorus, pan);
    if (!atOnce) return;
    this.toMix.jump();
    this.toRoom.jump();
    this.toChorus.jump();
  }
}
