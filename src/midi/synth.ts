import type { Arena } from "../engine/arena.ts";
import type { Block, Unit } from "../engine/engine.ts";
import type { EngineEvent, NoteEvent } from "../engine/events.ts";
import { Player } from "../engine/player.ts";
import type { CompiledInstrument } from "../model/compiled.ts";
import { MidiInterpreter } from "./interpreter.ts";

/** One instrument that answers to note events, which play on its first channel, and to MIDI. */
export class Synth implements Unit {
  readonly sampleRate: number;
  readonly player: Player;
  private readonly interpreter: MidiInterpreter;

  constructor(instrument: CompiledInstrument, arena: Arena, voices: number, values: readonly number[]) {
    this.sampleRate = instrument.sampleRate;
    this.player = new Player(instrument, arena, voices, values);
    this.interpreter = new MidiInterpreter(this.player);
  }

  get activeVoices(): number {
    return this.player.pool.live;
  }

  get faults(): number {
    return this.player.pool.faults + this.player.body.faults;
  }

  get asleep(): boolean {
    return !this.player.body.awake;
  }

  handle(event: EngineEvent, id: number): void {
    switch (event.type) {
      case "note":
        return this.player.noteOn(0, event.key, event.velocity, id);
      case "release":
        return this.player.noteOff(0, event.key);
      case "releaseAll":
        return this.player.releaseAll();
      case "param":
        return this.setParam(event.index, event.value);
      case "midi":
        return this.interpreter.receive(event.bytes, event.port);
    }
  }

  end(note: NoteEvent, id: number): void {
    this.player.noteOff(0, note.key, id);
  }

  setParam(index: number, value: number): void {
    this.player.setParam(index, value);
  }

  review(frames: number): void {
    this.player.review(frames);
  }

  tick(): void {
    this.player.tick();
  }

  render(block: Block, at: number, from: number, to: number): void {
    this.player.render(block, at, from, to);
  }

  dispose(): void {
    this.player.dispose();
  }
}
