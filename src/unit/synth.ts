import type { Arena } from "../engine/programs/arena.ts";
import { newChannels } from "../engine/channel.ts";
import type { Block, Unit } from "../engine/engine.ts";
import type { EngineEvent, NoteEvent } from "../engine/events.ts";
import type { Limiter } from "../engine/mix/limiter.ts";
import { Player } from "../engine/voices/allocator.ts";
import type { CompiledInstrument } from "../model/compiled.ts";
import { MidiInterpreter } from "../midi/interpreter.ts";

/** One instrument that answers to note events, which play on its first channel, and to MIDI. */
export class Synth implements Unit {
  readonly sampleRate: number;
  readonly player: Player;
  limiter: Limiter | undefined;
  private readonly interpreter: MidiInterpreter;
  /** In Hz, as its cable last gave it. */
  private frequency = NaN;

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
        if (event.solo) return this.player.solo(event.key, event.velocity, id, event.solo === "slur");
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
      case "switches":
        return void (this.player.controls.switches = event.switches);
    }
  }

  end(note: NoteEvent, id: number): void {
    this.player.noteOff(0, note.key, id);
  }

  /** After the parameters come cables for the detune, and for a frequency to which it bends every voice. */
  setParam(cable: number, value: number): void {
    const { controls } = this.player;
    const beyond = cable - controls.params.values.length;
    if (beyond < 0) controls.setParam(cable, value);
    else if (beyond === 0) controls.setDetune(value);
    else if (value > 0 && value < Infinity && value !== this.frequency) {
      this.frequency = value;
      this.player.draw(69 + 12 * Math.log2(value / 440));
    }
  }

  review(frames: number): void {
    this.player.review(frames);
  }

  tick(): void {
    this.player.tick();
  }

  render(block: Block, at: number, from: number, to: number): void {
    this.player.render(block, at, from, to);
    if (!this.asleep) this.limiter?.press(block, at, at + to - from);
  }

  dispose(): void {
    this.player.dispose();
  }
}
