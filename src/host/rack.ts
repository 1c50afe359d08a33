import type { Arena } from "../engine/arena.ts";
import { Chain, type InsertSetup } from "../engine/chain.ts";
import { newChannels } from "../engine/channel.ts";
import { EffectUnit } from "../engine/effect.ts";
import type { Block, Unit } from "../engine/engine.ts";
import { Ensemble } from "../engine/ensemble.ts";
import type { EngineEvent } from "../engine/events.ts";
import { clearBus, newBus } from "../engine/fader.ts";
import type { RackSetup } from "../engine/protocol.ts";
import type { CompiledEffect, CompiledInstrument, CompiledModel } from "../model/compiled.ts";
import { MidiInterpreter } from "../midi/interpreter.ts";

/** Many instruments behind one MIDI interpreter, with a shared room and effects on their mix. */
export class RackUnit implements Unit {
  readonly sampleRate: number;
  readonly ensemble: Ensemble;
  private readonly arena: Arena;
  private readonly interpreter: MidiInterpreter;
  private readonly models: CompiledModel[] = [];
  private readonly send = newBus();
  /** The room reads the send, and adds to the mix. */
  private readonly mix = newBus([this.send.left, this.send.right]);
  private readonly master: Chain;
  private room: EffectUnit | undefined;

  constructor(sampleRate: number, arena: Arena) {
    const channels = newChannels();
    this.sampleRate = sampleRate;
    this.arena = arena;
    this.ensemble = new Ensemble(arena, channels);
    this.interpreter = new MidiInterpreter(channels, this.ensemble);
    this.master = new Chain(arena, this.mix);
  }

  get activeVoices(): number {
    return this.ensemble.strips.reduce((total, { player }) => total + player.pool.notes, 0);
  }

  get faults(): number {
    return this.ensemble.faults + this.master.faults + (this.room?.faults ?? 0);
  }

  get asleep(): boolean {
    const { strips } = this.ensemble;
    for (let i = 0; i < strips.length; i++) if (!strips[i].asleep) return false;
    return this.master.asleep && (this.room?.asleep ?? true);
  }

  /** Allocates, and so must be called between blocks. What is sounding goes on. */
  configure({ models, strips, room, effects, tuning }: RackSetup): void {
    this.models.push(...models);
    const insert = (setup: InsertSetup<number>): InsertSetup => ({
      ...setup,
      model: this.models[setup.model] as CompiledEffect,
    });
    const resolved = strips.map((strip) => ({
      ...strip,
      model: this.models[strip.model] as CompiledInstrument,
      effects: strip.effects.map(insert),
    }));
    this.master.configure(effects.map(insert), !this.asleep);
    this.ensemble.configure(resolved, tuning);
    if (room) this.room ??= new EffectUnit(insert(room).model, this.arena, room.values);
    room?.values.forEach((value, index) => this.room?.setParam(index, value));
    this.sweep();
  }

  /** Frees what was taken out and has fallen silent. Not for use while rendering. */
  sweep(): void {
    this.ensemble.sweep();
    this.master.sweep();
  }

  handle(event: EngineEvent): void {
    if (event.type === "midi") this.interpreter.receive(event.bytes, event.port);
    if (event.type === "releaseAll") this.interpreter.releaseAll();
  }

  review(frames: number): void {
    const { strips } = this.ensemble;
    for (let i = 0; i < strips.length; i++) strips[i].review(frames);
    this.room?.review(frames);
    this.master.review(frames);
  }

  tick(): void {
    const { strips } = this.ensemble;
    for (let i = 0; i < strips.length; i++) strips[i].tick();
    this.room?.tick();
    this.master.tick();
  }

  render(block: Block, at: number, from: number, to: number): void {
    const { mix, send } = this;
    const { strips } = this.ensemble;
    if (this.asleep) {
      for (let i = 0; i < strips.length; i++) strips[i].player.pass(to);
      return;
    }
    clearBus(mix, from, to);
    clearBus(send, from, to);
    for (let i = 0; i < strips.length; i++) strips[i].render(mix, send, from, to);
    this.room?.render(mix, from, from, to);
    this.master.render(from, to);
    for (let i = from, n = at; i < to; i++, n++) {
      block.left[n] += mix.left[i];
      block.right[n] += mix.right[i];
    }
  }

  dispose(): void {
    this.ensemble.sweep(true);
    this.master.sweep(true);
    this.room?.dispose();
  }
}
