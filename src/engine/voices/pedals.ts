import { type CompiledInstrument, Gap, Input } from "../../model/compiled.ts";
import { type Channel, PEDAL_DOWN } from "../channel.ts";
import { MOST_CHANNELS } from "../events.ts";
import { LEEWAY } from "../neighbours.ts";
import { HeldNotes } from "./held.ts";
import type { Line } from "./line.ts";
import type { VoicePool } from "./pool.ts";
import type { Voice } from "./voice.ts";

/** Decides when a voice is let go: once neither its key nor the sustain or sostenuto pedal holds it. */
export class Pedals {
  readonly held = new HeldNotes();
  private readonly pool: VoicePool;
  private readonly channels: readonly Channel[];
  /** By channel: 1 if the sostenuto pedal was down when last seen. */
  private readonly catching = new Uint8Array(MOST_CHANNELS);

  /** In samples. */
  private readonly shortest: number;
  private readonly sampleRate: number;
  private readonly line: Line;

  constructor(
    { shortestNote, sampleRate }: CompiledInstrument,
    pool: VoicePool,
    channels: readonly Channel[],
    line: Line,
  ) {
    this.sampleRate = sampleRate;
    this.line = line;
    this.shortest = shortestNote * sampleRate;
    this.pool = pool;
    this.channels = channels;
  }

  /** To be called after any change to a channel's keys or pedals. */
  follow(channel: number): void {
    const { stage, voices, clock } = this.pool;
    const { pedal, sostenuto } = this.channels[channel];
    const catches = +sostenuto !== this.catching[channel];
    this.catching[channel] = +sostenuto;
    for (let lane = 0; lane < stage.lanesInUse; lane++) {
      const voice = voices[lane];
      if (!voice.isOn(channel)) continue;
      if (catches) voice.caught = sostenuto && voice.pressed && !voice.lingers;
      if (!voice.gate) continue;
      const isDown = voice.pressed && (voice.caught || this.held.has(channel, voice.key));
      const isSustained = pedal >= PEDAL_DOWN;
      if (!isDown && voice.pressed && !voice.lingers) voice.endsAt = clock;
      voice.lingers = !isDown && !isSustained && voice.pressed && clock < this.lastsUntil(voice);
      if (!voice.lingers) this.hold(voice, isDown, isDown || isSustained);
    }
  }

  /** Ends the notes that have now lasted long enough. */
  review(): void {
    const { stage, voices } = this.pool;
    for (let lane = 0; lane < stage.lanesInUse; lane++) {
      if (voices[lane].lingers && voices[lane].state === "live") this.follow(voices[lane].channel);
    }
  }

  /** Lets go of a channel's notes, whatever holds them. */
  cutOff(channel: number): void {
    const { stage, voices } = this.pool;
    this.held.removeChannel(channel);
    for (let lane = 0; lane < stage.lanesInUse; lane++) if (voices[lane].isOn(channel)) this.letGo(voices[lane]);
  }

  /** The same for the voices of one strike. */
  letGoOf(order: number): void {
    const { stage, voices } = this.pool;
    for (let lane = 0; lane < stage.lanesInUse; lane++) if (voices[lane].isOf(order)) this.letGo(voices[lane]);
  }

  /** The same for a key that is played again. Returns true if the sostenuto pedal had caught it, and so holds its next note too. */
  letGoOfKey(channel: number, key: number): boolean {
    const { stage, voices } = this.pool;
    let isCaught = false;
    for (let lane = 0; lane < stage.lanesInUse; lane++) {
      if (!voices[lane].plays(channel, key)) continue;
      isCaught ||= voices[lane].caught && voices[lane].gate;
      this.letGo(voices[lane]);
    }
    return isCaught;
  }

  /** The bow or the breath goes on through a gap to a note that will be joined. */
  private lastsUntil({ struckAt, endsAt, gapAfter }: Voice): number {
    const waits = this.line.isPhrased && gapAfter > -LEEWAY && gapAfter <= Gap.touching + LEEWAY;
    return Math.max(struckAt + this.shortest, waits ? endsAt + (gapAfter + LEEWAY) * this.sampleRate : 0);
  }

  private letGo(voice: Voice): void {
    if (voice.pressed && !voice.lingers) voice.endsAt = this.pool.clock;
    voice.lingers = false;
    this.hold(voice, false, false);
  }

  hold(voice: Voice, pressed: boolean, gate: boolean): void {
    if (voice.pressed === pressed && voice.gate === gate) return;
    const { stage } = this.pool;
    voice.pressed = pressed;
    voice.gate = gate;
    stage.glide(voice.lane, Input.pressed, +pressed);
    stage.jump(voice.lane, Input.gate, +gate);
    stage.update(voice.lane);
  }
}
