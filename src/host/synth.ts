import type { Arena } from "../engine/arena.ts";
import { newChannels } from "../engine/channel.ts";
import type { Block, Unit } from "../engine/engine.ts";
import type { EngineEvent, NoteEvent } from "../engine/events.ts";
import { Player } from "../engine/player.ts";
import type { CompiledInstrument } from "../model/compiled.ts";
import { MidiInterpreter } from "../midi/interpreter.ts";

/** One instrument that answers to note events, which play on its first channel, and to MIDI. */
export class Synth implements Unit {
  readonly sampleRate: number;
  readonly player: Player;
  private readonly interpreter: MidiInterpreter;

  constructor(instrument: CompiledInstrument, arena: Arena, voices: number, values: readonly number[], seed = 0) {
    const channels = newChannels();
    this.sampleRate = instrument.sampleRate;
    this.player = new Player(instrument, arena, channels, voices, seed);
    this.interpreter = new MidiInterpreter(channels, this.player);
    values.forEach((value, index) => this.setParam(index, value));
  }

  get activeVoices(): number {
    return this.player.pool.notes;
  }

  get faults(): number {
    return this.player.faults;
  }

  get asleep(): boolean {
    return !this.player.body.awake;
  }

  handle(event: EngineEvent, id: number): void {
    switch (event.type) {
      case "note":
        return this.player.noteOn(0, event.key, event.velocity, id, event.exact);
      case "release":
        return this.player.noteOff(0, event.key);
      case "releaseAll":
        return this.interpreter.releaseAll();
      case "param":
        return this.setParam(event.index, event.value);
      case "midi":
        return this.interpreter.receive(event.bytes, event.port);
      case "tuning":
        return void (this.player.pitches.tuning = event.pitches);
      case "mapping":
        return void (this.player.controls.mapped = event.mapped);
    }
  }

  end(note: NoteEvent, id: number): void {
    this.player.noteOff(0, note.key, id);
  }

  setParam(index: number, value: number): void {
    this.player.controls.setParam(index, value);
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
