import { type CompiledInstrument, GESTURES, Input } from "../../model/compiled.ts";
import { CONTROL_PERIOD } from "../../signal/graph.ts";
import { type Channel, offsetOf } from "../channel.ts";
import { wheelCents } from "../programs/params.ts";
import type { Controls } from "./controls.ts";
import type { VoicePool } from "./pool.ts";
import type { Voice } from "./voice.ts";

const MODULATION = GESTURES.indexOf("modulation");
const RATE = GESTURES.indexOf("vibratoRate");
const DEPTH = GESTURES.indexOf("vibratoDepth");

/** The rate's controller moves it by an octave either way, and the depth's adds up to so many cents. */
const ROCKING = { hertz: 5.5, mostCents: 50 };
/** The seconds in which a vibrato that was delayed comes to its depth. */
const ARRIVING = 0.2;

/**
 * General MIDI gives every program a vibrato. Where the model has none, a finger rocks its pitch. Any vibrato can also be made
 * to wait.
 */
export class Vibrato {
  /** False while no voice needs it. */
  private isAwake = false;
  /** The parameter that is the model's own, or -1. */
  private readonly own: number;
  private readonly sampleRate: number;

  constructor(
    { sampleRate }: CompiledInstrument,
    private readonly channels: readonly Channel[],
    private readonly pool: VoicePool,
    private readonly controls: Controls,
  ) {
    this.own = controls.params.vibrato;
    this.sampleRate = sampleRate;
  }

  /** To be called when a channel's controls have changed. */
  wake(): void {
    this.isAwake = true;
  }

  /** For a voice that begins a note. */
  enter(voice: Voice): void {
    voice.rocked = voice.turns = 0;
    voice.arrived = this.channels[voice.channel].vibratoDelay ? 0 : 1;
    this.isAwake = true;
  }

  tick(): void {
    const { stage, voices } = this.pool;
    let isNeeded = false;
    for (let lane = 0; this.isAwake && lane < stage.lanesInUse; lane++) {
      if (voices[lane].state !== "live") continue;
      const isWaiting = voices[lane].arrived < 1;
      if (isWaiting) this.arrive(voices[lane]);
      if (this.rock(voices[lane]) || isWaiting) isNeeded = true;
    }
    this.isAwake = isNeeded;
  }

  private arrive(voice: Voice): void {
    const waited = (this.pool.clock - voice.struckAt) / this.sampleRate - this.channels[voice.channel].vibratoDelay;
    voice.arrived = Math.min(1, Math.max(0, waited / ARRIVING));
    if (this.own >= 0)
      this.pool.stage.glide(voice.lane, Input.firstParam + this.own, this.controls.played(this.own, voice));
  }

  /** Returns true if it is being rocked. */
  private rock(voice: Voice): boolean {
    const channel = this.channels[voice.channel];
    if (this.own >= 0 || !this.controls.params.isProgram || channel.drums) return false;
    const wheel = Math.max(0, channel.gestures[MODULATION]) * wheelCents(channel);
    const depth = offsetOf(channel, DEPTH);
    const cents = depth < 0 ? wheel * (1 + depth) : wheel + depth * ROCKING.mostCents;
    if (!cents && !voice.rocked) return false;
    voice.turns += (ROCKING.hertz * 2 ** offsetOf(channel, RATE) * CONTROL_PERIOD) / this.sampleRate;
    voice.rocked = (cents / 100) * voice.arrived * Math.sin(2 * Math.PI * voice.turns);
    this.controls.bend(voice);
    return true;
  }
}
