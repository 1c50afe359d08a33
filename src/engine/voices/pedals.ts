import { Input } from "../../model/compiled.ts";
import { type Channel, PEDAL_DOWN } from "../channel.ts";
import { MOST_CHANNELS } from "../events.ts";
import { HeldNotes } from "./held.ts";
import type { VoicePool } from "./pool.ts";
import type { Voice } from "./voice.ts";

/** Decides when a voice is let go: once neither its key nor the sustain or sostenuto pedal holds it. */
export class Pedals {
  readonly held = new HeldNotes();
  private readonly pool: VoicePool;
  private readonly channels: readonly Channel[];
  /** By channel: 1 if the sostenuto pedal was down when last seen. */
  private readonly catching = new Uint8Array(MOST_CHANNELS);

  constructor(pool: VoicePool, channels: readonly Channel[]) {
    this.pool = pool;
    this.channels = channels;
  }

  /** To be called after any change to a channel's keys or pedals. */
  follow(channel: number): void {
    const { stage, voices } = this.pool;
    const { pedal, sostenuto } = this.channels[channel];
    const catches = +sostenuto !== this.catching[channel];
    this.catching[channel] = +sostenuto;
    for (let lane = 0; lane < stage.lanesInUse; lane++) {
      const voice = voices[lane];
      if (!voice.isOn(channel)) continue;
      if (catches) voice.caught = sostenuto && voice.pressed;
      if (!voice.gate) continue;
      const pressed = voice.pressed && (voice.caught || this.held.has(channel, voice.key));
      this.hold(voice, pressed, pressed || pedal >= PEDAL_DOWN);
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

  letGo(voice: Voice): void {
    this.hold(voice, false, false);
  }

  private hold(voice: Voice, pressed: boolean, gate: boolean): void {
    if (voice.pressed === pressed && voice.gate === gate) return;
    const { stage } = this.pool;
    voice.pressed = pressed;
    voice.gate = gate;
    stage.glide(voice.lane, Input.pressed, +pressed);
    stage.jump(voice.lane, Input.gate, +gate);
    stage.update(voice.lane);
  }
}
