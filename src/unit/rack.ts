import type { Arena } from "../engine/programs/arena.ts";
import { Chain, type InsertSetup } from "../engine/mix/chain.ts";
import { newChannels } from "../engine/channel.ts";
import { EffectUnit } from "../engine/programs/effect.ts";
import { type Block, MOST_CABLES, type Unit } from "../engine/engine.ts";
import { Ensemble } from "../engine/mix/slots.ts";
import type { EngineEvent, NoteEvent } from "../engine/events.ts";
import { addSamples } from "../engine/programs/fader.ts";
import type { RackSetup } from "./protocol.ts";
import type { Strip } from "../engine/mix/strip.ts";
import type { CompiledEffect, CompiledInstrument, CompiledModel } from "../model/compiled.ts";
import { CONTROL_PERIOD } from "../signal/graph.ts";
import { forecast } from "./forecast.ts";
import { MidiInterpreter } from "../midi/interpreter.ts";

/** A control period of left and right for the mix, the room's send and the chorus's. */
export const BUS_SAMPLES = 6 * CONTROL_PERIOD;

function busIn(samples: Float32Array, place: number): Block {
  const [left, right] = [2 * place, 2 * place + 1].map((side) =>
    samples.subarray(side * CONTROL_PERIOD, (side + 1) * CONTROL_PERIOD),
  );
  return { left, right, input: [], automation: [] };
}

/** Many instruments behind one MIDI interpreter, with a shared room and chorus, and effects on their mix. */
export class RackUnit implements Unit {
  readonly sampleRate: number;
  readonly ensemble: Ensemble;
  private readonly arena: Arena;
  private readonly interpreter: MidiInterpreter;
  private readonly models: CompiledModel[] = [];
  private readonly forecast: ReturnType<typeof forecast>;
  protected readonly allBuses = new Float32Array(BUS_SAMPLES);
  protected readonly buses = {
    mix: busIn(this.allBuses, 0),
    room: busIn(this.allBuses, 1),
    chorus: busIn(this.allBuses, 2),
  };
  /** The room and the chorus each read their bus, and add to the mix. */
  private readonly roomReturn = { ...this.buses.mix, input: [this.buses.room.left, this.buses.room.right] };
  private readonly chorusReturn = { ...this.buses.mix, input: [this.buses.chorus.left, this.buses.chorus.right] };
  /** For each automation cable, its slot's id and its parameter's index. */
  private readonly routes = new Float64Array(2 * MOST_CABLES).fill(-1);
  private readonly master: Chain;
  private room: EffectUnit | undefined;
  private chorus: EffectUnit | undefined;

  constructor(sampleRate: number, arena: Arena) {
    const channels = newChannels();
    this.sampleRate = sampleRate;
    this.arena = arena;
    this.ensemble = new Ensemble(arena, channels);
    this.interpreter = new MidiInterpreter(channels, this.ensemble);
    this.master = new Chain(arena, this.buses.mix);
    this.forecast = forecast(this.ensemble);
  }

  get activeVoices(): number {
    return this.ensemble.strips.reduce((total, { player }) => total + player.pool.notes, 0);
  }

  get faults(): number {
    return this.ensemble.faults + this.master.faults + (this.room?.faults ?? 0);
  }

  get asleep(): boolean {
    const { strips } = this;
    for (let i = 0; i < strips.length; i++) if (!strips[i].asleep) return false;
    return this.master.asleep && (this.room?.asleep ?? true) && (this.chorus?.asleep ?? true);
  }

  /** Those that it renders. */
  protected get strips(): readonly Strip[] {
    return this.ensemble.strips;
  }

  /** Allocates, and so must be called between blocks. What is sounding goes on. */
  configure({ models, strips, room, chorus, effects, tuning }: RackSetup): void {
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
    if (chorus) this.chorus ??= new EffectUnit(insert(chorus).model, this.arena, chorus.values);
    room?.values.forEach((value, index) => this.room?.setParam(index, value));
    this.sweep();
  }

  /** Frees what was taken out and has fallen silent. Not for use while rendering. */
  sweep(): void {
    this.ensemble.sweep();
    this.master.sweep();
  }

  /** Allocates. */
  levels(): Record<number, number> {
    const levels: Record<number, number> = {};
    for (const strip of this.ensemble.strips)
      if (!strip.asleep) levels[strip.setup.id] = Math.max(levels[strip.setup.id] ?? 0, strip.peak());
    return levels;
  }

  route(cable: number, slot: number, index: number): void {
    this.routes.set([slot, index], 2 * cable);
  }

  setParam(cable: number, value: number): void {
    this.ensemble.setParam(this.routes[2 * cable], this.routes[2 * cable + 1], value);
  }

  prepare(event: EngineEvent): void {
    if (event.type === "midi") this.forecast(event.bytes, event.port);
    if (event.type === "note") this.ensemble.expectOwnNote(event.slot ?? -1);
  }

  handle(event: EngineEvent, id: number): void {
    if (event.type === "midi") {
      this.interpreter.receive(event.bytes, event.port);
    } else if (event.type === "note") {
      const strip = this.ensemble.stripOf(event.slot ?? -1);
      strip?.noteOn(strip.home, event.key, event.velocity, id, event.exact);
    } else if (event.type === "release" || event.type === "releaseAll") {
      if (event.slot === undefined) this.interpreter.releaseAll();
      else this.release(event.slot, event.type === "release" ? event.key : NaN, 0);
    }
  }

  end({ slot = -1, key }: NoteEvent, id: number): void {
    this.release(slot, key, id);
  }

  review(frames: number): void {
    const { strips } = this;
    for (let i = 0; i < strips.length; i++) strips[i].review(frames);
    this.room?.review(frames);
    this.chorus?.review(frames);
    this.master.review(frames);
  }

  tick(): void {
    const { strips } = this;
    for (let i = 0; i < strips.length; i++) strips[i].tick();
    this.room?.tick();
    this.chorus?.tick();
    this.master.tick();
  }

  render(block: Block, at: number, from: number, to: number): void {
    const { strips } = this;
    if (this.asleep) return this.pass(to);
    this.allBuses.fill(0);
    let isChorused = this.chorus?.asleep === false;
    for (let i = 0; i < strips.length; i++) isChorused ||= !strips[i].toChorus.isSilent;
    for (let i = 0; i < strips.length; i++) strips[i].render(this.buses, from, to);
    this.finish(block, at, from, to, isChorused);
  }

  dispose(): void {
    this.ensemble.sweep(true);
    this.master.sweep(true);
    this.room?.dispose();
    this.chorus?.dispose();
  }

  /** Keeps time while nothing sounds. */
  protected pass(to: number): void {
    const { strips } = this;
    for (let i = 0; i < strips.length; i++) strips[i].player.pass(to);
  }

  /** Adds the mix to the block, with the room, the chorus and the rack's effects. */
  protected finish({ left, right }: Block, at: number, from: number, to: number, isChorused: boolean): void {
    const { mix } = this.buses;
    if (isChorused) this.chorus?.render(this.chorusReturn, from, from, to);
    this.room?.render(this.roomReturn, from, from, to);
    this.master.render(from, to);
    addSamples(mix.left, from, left, at, to - from);
    addSamples(mix.right, from, right, at, to - from);
  }

  /** Lets go of one of a slot's notes, or with a key of NaN of all, on an instrument that has been replaced too. */
  private release(slot: number, key: number, id: number): void {
    const { strips } = this.ensemble;
    for (let i = 0; i < strips.length; i++) {
      const { setup, player, home } = strips[i];
      if (setup.id !== slot) continue;
      if (Number.isNaN(key)) player.releaseAll();
      else player.noteOff(home, key, id);
    }
  }
}
