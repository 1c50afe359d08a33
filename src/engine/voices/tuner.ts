import type { CompiledInstrument } from "../../model/compiled.ts";
import type { Channel } from "../channel.ts";
import type { Controls } from "./controls.ts";
import { Pitches } from "./pitches.ts";
import type { Voice } from "./voice.ts";

/** Works out where a channel's key sounds, by the slot's tuning and the channel's own. No tuning moves the keys of a kit. */
export class Tuner extends Pitches {
  private readonly channels: readonly Channel[];
  private readonly controls: Controls;
  private readonly isKit: boolean;

  constructor(instrument: CompiledInstrument, channels: readonly Channel[], controls: Controls) {
    super(instrument.highestKey);
    this.channels = channels;
    this.controls = controls;
    this.isKit = !!instrument.chokes;
  }

  /** NaN for a key that the tuning leaves out. An `exact` key is a pitch, which no tuning moves. */
  pitchOf(channel: number, key: number, exact: boolean): number {
    return this.playable((exact ? key : this.of(key)) + this.channels[channel].transpose + this.shiftOf(channel, key));
  }

  /** Whole semitones of detuning choose another string or fingering for a note. Only the rest bends it. */
  shiftOf(channel: number, key: number): number {
    if (this.isKit) return 0;
    return Math.round(this.controls.detune + (this.channels[channel].keyTuning?.[Math.round(key)] ?? 0));
  }

  temperingOf(channel: number, key: number): number {
    if (this.isKit) return 0;
    const { temperament, keyTuning } = this.channels[channel];
    return temperament[((Math.round(key) % 12) + 12) % 12] + (keyTuning?.[Math.round(key)] ?? 0);
  }

  /** Makes a voice answer to a key. */
  assign(voice: Voice, channel: number, key: number, pitch: number): void {
    // Only its own channel's pedal would let it go.
    if (voice.channel !== channel) voice.caught = false;
    voice.channel = channel;
    voice.key = key;
    voice.pitch = pitch;
    voice.pressure = voice.drawn = 0;
    voice.slowness = 1;
    voice.lingers = false;
    voice.shift = this.shiftOf(channel, key);
    voice.tempering = this.temperingOf(channel, key);
  }
}
