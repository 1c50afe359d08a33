import { newChannels } from "../../engine/channel.ts";
import { type Block, MOST_CABLES, type Unit } from "../../engine/engine.ts";
import { type EngineEvent, type NoteEvent, SOLE_SLOT } from "../../engine/events.ts";
import type { InsertSetup } from "../../engine/mix/chain.ts";
import { Master } from "../../engine/mix/master.ts";
import { shed } from "../../engine/mix/shedding.ts";
import { Slots } from "../../engine/mix/slots.ts";
import type { Strip } from "../../engine/mix/strip.ts";
import type { Arena } from "../../engine/programs/arena.ts";
import { MidiInterpreter } from "../../music/midi/interpreter.ts";
import type { CompiledEffect, CompiledInstrument, CompiledModel } from "../../model/compiled.ts";
import type { RackSetup } from "./protocol.ts";

/** The one unit that plays instruments: events, channels, slots and their mix. A synth is a rack of one slot. */
export class RackUnit implements Unit {
  readonly sampleRate: number;
  readonly slots: Slots;
  protected readonly master: Master;
  private readonly interpreter: MidiInterpreter;
  private readonly models: CompiledModel[] = [];
  /** For each cable, its slot's id and its parameter's index. Until it is routed, it moves the parameter of its own number in a synth. */
  private readonly routes = Float64Array.from({ length: 2 * MOST_CABLES }, (_, i) => (i % 2 ? i >> 1 : SOLE_SLOT));

  constructor(
    sampleRate: number,
    protected readonly arena: Arena,
  ) {
    const channels = newChannels();
    this.sampleRate = sampleRate;
    this.slots = new Slots(arena, channels);
    this.interpreter = new MidiInterpreter(channels, this.slots);
    this.master = new Master(sampleRate, arena);
  }

  get activeVoices(): number {
    return this.slots.strips.reduce((total, { voices }) => total + voices.pool.notes, 0);
  }

  get faults(): number {
    return this.slots.faults + this.master.faults;
  }

  get asleep(): boolean {
    const { strips } = this;
    for (let i = 0; i < strips.length; i++) if (!strips[i].asleep) return false;
    return this.master.asleep;
  }

  /** Those that it renders. */
  protected get strips(): readonly Strip[] {
    return this.slots.strips;
  }

  /** Allocates, and so must be called between blocks. What is sounding goes on. */
  configure({ models, slots, room, chorus, effects, limited, tuning }: RackSetup): this {
    this.models.push(...models);
    const insert = (setup: InsertSetup<number>): InsertSetup => ({
      ...setup,
      model: this.models[setup.model] as CompiledEffect,
    });
    this.master.configure(
      { room: room && insert(room), chorus: chorus && insert(chorus), effects: effects.map(insert), limited },
      !this.asleep,
    );
    this.slots.configure(
      slots.map((slot) => ({
        ...slot,
        model: this.models[slot.model] as CompiledInstrument,
        effects: slot.effects.map(insert),
      })),
      tuning,
    );
    this.sweep();
    return this;
  }

  /** Frees what was taken out and has fallen silent. Not for use while rendering. */
  sweep(): void {
    this.slots.sweep();
    this.master.sweep();
  }

  /** Allocates. */
  levels(): Record<number, number> {
    const levels: Record<number, number> = {};
    for (const strip of this.slots.strips)
      if (!strip.asleep) levels[strip.id] = Math.max(levels[strip.id] ?? 0, strip.peak());
    return levels;
  }

  route(cable: number, slot: number, index: number): void {
    this.routes.set([slot, index], 2 * cable);
  }

  setParam(cable: number, value: number): void {
    this.slots.byId(this.routes[2 * cable])?.setParam(this.routes[2 * cable + 1], value);
  }

  prepare(event: EngineEvent): void {
    if (event.type === "note") this.slots.expect(event);
    if (event.type === "control") event.places?.forEach((channel) => this.slots.expectPlace(channel));
  }

  handle(event: EngineEvent, id: number): void {
    const { slots, interpreter } = this;
    switch (event.type) {
      case "note":
        slots.noteOn(event, id);
        if (event.channel !== undefined) interpreter.passNote(event.channel, true);
        return;
      case "release":
        slots.noteOff(event, 0);
        if (event.channel !== undefined) interpreter.passNote(event.channel, false);
        return;
      case "control":
        return interpreter.receive(event.bytes, event.port);
      case "releaseAll":
        return event.slot === undefined ? interpreter.releaseAll() : slots.releaseSlot(event.slot);
      case "pastKey":
        return slots.recall(event);
      case "trim":
        return slots.setTrim(event.channel, event.trim);
      case "param":
        return slots.byId(event.slot ?? SOLE_SLOT)?.setParam(event.index, event.value);
      case "settings":
        return slots.byId(event.slot)?.change(event);
    }
  }

  end(note: NoteEvent, id: number): void {
    this.slots.noteOff(note, id);
  }

  review(frames: number): void {
    const { strips } = this;
    for (let i = 0; i < strips.length; i++) strips[i].review(frames);
    this.master.review(frames);
  }

  tick(): void {
    const { strips } = this;
    for (let i = 0; i < strips.length; i++) strips[i].tick();
    this.master.tick();
  }

  render(block: Block, at: number, from: number, to: number): void {
    const { strips, master } = this;
    if (this.asleep) {
      for (let i = 0; i < strips.length; i++) strips[i].voices.pass(from, to);
      return;
    }
    master.begin();
    for (let i = 0; i < strips.length; i++) strips[i].render(master.buses, from, to);
    master.finish(block, at, from, to);
  }

  shed(part: number): void {
    shed(this.strips, part);
  }

  recover(): void {
    const { strips } = this;
    for (let i = 0; i < strips.length; i++) strips[i].voices.pool.recover();
  }

  dispose(): void {
    this.slots.sweep(true);
    this.master.dispose();
  }
}
