import { type CompiledInstrument, Input } from "../model/compiled.ts";
import type { Arena } from "./arena.ts";
import { Body } from "./body.ts";
import { type Channel, PEDAL_DOWN, type Performer } from "./channel.ts";
import { Controls } from "./controls.ts";
import type { Block } from "./engine.ts";
import { MOST_CHANNELS } from "./events.ts";
import { paceOf } from "./glides.ts";
import { HeldNotes, sameKey } from "./held.ts";
import { Pitches } from "./pitches.ts";
import { type Voice, VoicePool } from "./voices.ts";

/** The time constant of a slur without glide, in seconds: about as long as a finger takes to land. */
const SLUR_SECONDS = 0.004;
/** A glide is within 5 % of its goal after three time constants. */
const TIME_CONSTANTS_PER_GLIDE = 3;

/** Plays one instrument: decides which voice each key gets, and when it is let go. */
export class Player implements Performer {
  readonly pool: VoicePool;
  readonly body: Body;
  readonly controls: Controls;
  readonly pitches: Pitches;
  private readonly instrument: CompiledInstrument;
  private readonly channels: readonly Channel[];
  private readonly held = new HeldNotes();
  /** By channel: the pitch of the last note, and whether the sostenuto pedal was down when last seen. */
  private readonly lastPitches = new Float32Array(MOST_CHANNELS).fill(NaN);
  private readonly catching = new Uint8Array(MOST_CHANNELS);
  private strikes = 0;

  constructor(instrument: CompiledInstrument, arena: Arena, channels: readonly Channel[], voices: number) {
    this.instrument = instrument;
    this.channels = channels;
    this.pool = new VoicePool(instrument, arena, voices);
    this.body = new Body(instrument, arena);
    this.controls = new Controls(instrument, this.pool, this.body, channels);
    this.pitches = new Pitches(instrument.highestKey);
  }

  get faults(): number {
    return this.pool.faults + this.body.faults;
  }

  /** `id` lets `noteOff` tell this note from others of the same key. An `exact` key is a pitch that no tuning moves. */
  noteOn(channel: number, key: number, velocity: number, id = 0, exact = false): void {
    const { transpose, mono } = this.channels[channel];
    const pitch = this.pitches.playable((exact ? key : this.pitches.of(key)) + transpose);
    if (Number.isNaN(pitch)) return;
    if (mono && this.instrument.excitation !== "sustained") this.cutOff(channel);
    this.held.add(channel, key, pitch, id);
    this.controls.lead(channel);
    this.body.wake();
    const slurred = this.slurredVoice(channel);
    if (slurred?.pressed && !sameKey(slurred.key, key)) {
      this.slur(slurred, channel, key, pitch);
      this.pool.stage.glide(slurred.lane, Input.velocity, velocity);
    } else {
      if (mono && slurred) this.hold(slurred, false, false);
      this.strike(channel, key, pitch, velocity);
    }
    this.lastPitches[channel] = pitch;
  }

  /** Lets go of the note with that id, or without one, of every note of that key. */
  noteOff(channel: number, key: number, id = 0): void {
    const { held } = this;
    held.remove(channel, key, id);
    const slurred = this.slurredVoice(channel);
    if (slurred?.pressed && !held.has(slurred.channel, slurred.key)) {
      const last = this.pool.polyphony > 1 ? held.lastOn(channel) : held.count - 1;
      if (last >= 0) this.slur(slurred, held.channels[last], held.keys[last], held.pitches[last]);
    }
    this.followKeys(channel);
  }

  pressKey(channel: number, key: number, pressure: number): void {
    const { voices } = this.pool;
    for (let lane = 0; lane < this.pool.stage.lanesInUse; lane++) {
      const voice = voices[lane];
      if (!voice.isOn(channel) || !voice.pressed || !sameKey(voice.key, key)) continue;
      voice.pressure = pressure;
      this.controls.apply(voice, false);
    }
  }

  allNotesOff(channel: number): void {
    this.held.removeChannel(channel);
    this.followKeys(channel);
  }

  /** The body fades too, unless another channel is sounding. */
  allSoundOff(channel: number): void {
    const { voices } = this.pool;
    this.held.removeChannel(channel);
    for (let lane = 0; lane < this.pool.stage.lanesInUse; lane++)
      if (voices[lane].isOn(channel)) this.pool.fade(voices[lane]);
    if (!this.pool.live) this.body.silence();
  }

  follow(channel: number, retune: boolean): void {
    const { voices } = this.pool;
    const { sostenuto } = this.channels[channel];
    const catches = +sostenuto !== this.catching[channel];
    this.catching[channel] = +sostenuto;
    for (let lane = 0; (catches || retune) && lane < this.pool.stage.lanesInUse; lane++) {
      const voice = voices[lane];
      if (!voice.isOn(channel)) continue;
      if (catches) voice.caught = sostenuto && voice.pressed;
      if (retune) voice.tempering = this.temperingOf(channel, voice.key);
    }
    this.controls.follow(channel);
    this.followKeys(channel);
  }

  moveMapped(_: number, controller: number, amount: number): boolean {
    return this.controls.moveMapped(controller, amount);
  }

  review(frames: number): void {
    this.pool.review(frames);
    this.body.review(frames, this.pool.running > 0);
  }

  tick(): void {
    if (!this.body.awake) return;
    this.pool.stage.tick();
    this.body.tick();
  }

  render(block: Block, at: number, from: number, to: number): void {
    if (!this.body.awake) return;
    this.pool.render(this.body.stage, from, to);
    this.body.render(block, at, from, to);
  }

  /** Renders, and leaves the sound in the body's `floats`, before its fader. */
  run(from: number, to: number): void {
    this.pool.render(this.body.stage, from, to);
    this.body.stage.render(from, to);
  }

  dispose(): void {
    this.pool.stage.dispose();
    this.body.stage.dispose();
  }

  private strike(channel: number, key: number, pitch: number, velocity: number): void {
    const { stage, voices } = this.pool;
    let ringing: Voice | undefined;
    for (let lane = 0; lane < this.pool.stage.lanesInUse; lane++) {
      const voice = voices[lane];
      if (!voice.isOn(channel) || !sameKey(voice.key, key)) continue;
      if (this.instrument.excitation === "struck" && sameKey(voice.pitch, pitch)) ringing = voice;
      else this.hold(voice, false, false);
    }
    const voice = ringing ?? this.pool.take();
    const { lane } = voice;
    this.assign(voice, channel, key, pitch);
    voice.order = ++this.strikes;
    voice.pressed = voice.gate = true;
    voice.quietFrames = 0;
    stage.jump(lane, Input.velocity, velocity);
    stage.jump(lane, Input.gate, 1);
    stage.jump(lane, Input.pressed, 1);
    stage.jump(lane, Input.strikes, ringing ? stage.input(lane, Input.strikes) + 1 : 1);
    this.controls.apply(voice, !ringing);
    if (ringing) return stage.update(lane);
    stage.jump(lane, Input.key, pitch);
    // The seed comes from the note alone, so that a note sounds the same whatever else is playing.
    stage.jump(lane, Input.seed, (Math.abs(key) * 0.7548777 + velocity * 0.5698403 + channel * 0.3247179) % 1);
    const { portamento, slideFrom } = this.channels[channel];
    const from = slideFrom < 0 ? this.lastPitches[channel] : this.pitches.playable(this.pitches.of(slideFrom));
    if (portamento) this.pace(Input.slide, portamento);
    stage.jump(lane, Input.slide, (portamento && from - pitch) || 0);
    stage.start(lane);
    stage.glide(lane, Input.slide, 0);
  }

  private assign(voice: Voice, channel: number, key: number, pitch: number): void {
    voice.channel = channel;
    voice.key = key;
    voice.pitch = pitch;
    voice.pressure = 0;
    voice.tempering = this.temperingOf(channel, key);
  }

  private temperingOf(channel: number, key: number): number {
    return this.channels[channel].temperament[((Math.round(key) % 12) + 12) % 12];
  }

  private pace(input: number, seconds: number): void {
    const timeConstant = Math.max(SLUR_SECONDS, seconds / TIME_CONSTANTS_PER_GLIDE);
    this.pool.stage.glides.paces[input] = paceOf(timeConstant, this.instrument.sampleRate);
  }

  /** The voice that a sustained instrument would slur: its only one, or the one that a mono channel holds. */
  private slurredVoice(channel: number): Voice | undefined {
    const { polyphony, voices } = this.pool;
    if (this.instrument.excitation !== "sustained" || (polyphony > 1 && !this.channels[channel].mono)) return undefined;
    for (let lane = 0; lane < this.pool.stage.lanesInUse; lane++) {
      const voice = voices[lane];
      if (polyphony > 1 ? voice.isOn(channel) && voice.gate : voice.state === "live") return voice;
    }
    return undefined;
  }

  private slur(voice: Voice, channel: number, key: number, pitch: number): void {
    const { portamento } = this.instrument.gestures;
    const glide = portamento === undefined ? 0 : this.controls.params.values[portamento];
    this.pace(Input.key, this.channels[channel].portamento || glide);
    this.assign(voice, channel, key, pitch);
    this.pool.stage.glide(voice.lane, Input.key, pitch);
    this.controls.apply(voice, false);
  }

  /** Lets go of a channel's notes, whatever holds them. */
  private cutOff(channel: number): void {
    const { voices } = this.pool;
    this.held.removeChannel(channel);
    for (let lane = 0; lane < this.pool.stage.lanesInUse; lane++)
      if (voices[lane].isOn(channel)) this.hold(voices[lane], false, false);
  }

  /** Releases a channel's voices that no key or pedal holds any longer. */
  private followKeys(channel: number): void {
    const { voices } = this.pool;
    const sustained = this.channels[channel].pedal >= PEDAL_DOWN;
    for (let lane = 0; lane < this.pool.stage.lanesInUse; lane++) {
      const voice = voices[lane];
      if (!voice.isOn(channel) || !voice.gate) continue;
      const pressed = voice.pressed && (voice.caught || this.held.has(channel, voice.key));
      this.hold(voice, pressed, pressed || sustained);
    }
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
