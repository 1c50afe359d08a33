import { type CompiledInstrument, type Gesture, GESTURES, Input, LOWEST_KEY } from "../model/compiled.ts";
import type { Arena } from "./arena.ts";
import { Body } from "./body.ts";
import { Channel, PEDAL_DOWN } from "./channel.ts";
import type { Block } from "./engine.ts";
import { MOST_CHANNELS } from "./events.ts";
import { paceOf } from "./glides.ts";
import { HeldNotes, sameKey } from "./held.ts";
import { ParamValues } from "./params.ts";
import { type Voice, VoicePool } from "./voices.ts";

/** The time constant of a slur without glide, in seconds: about as long as a finger takes to land. */
const SLUR_SECONDS = 0.004;
/** A glide is within 5 % of its goal after three time constants. */
const TIME_CONSTANTS_PER_GLIDE = 3;

/** Plays one instrument: turns keys, pedals and controls into the inputs of its voices and its body. */
export class Player {
  readonly pool: VoicePool;
  readonly body: Body;
  private readonly instrument: CompiledInstrument;
  private readonly params: ParamValues;
  private readonly channels = Array.from({ length: MOST_CHANNELS }, () => new Channel());
  private readonly held = new HeldNotes();
  private strikes = 0;

  constructor(instrument: CompiledInstrument, arena: Arena, voices: number, values: readonly number[]) {
    this.instrument = instrument;
    this.pool = new VoicePool(instrument, arena, voices);
    this.body = new Body(instrument, arena);
    this.params = new ParamValues(instrument);
    values.forEach((value, index) => this.setParam(index, value));
  }

  /** `id` lets `noteOff` tell this note from others of the same key. */
  noteOn(channel: number, key: number, velocity: number, id = 0): void {
    this.held.add(channel, key, id);
    this.body.wake();
    const slurred = this.slurredVoice();
    if (slurred?.pressed && !sameKey(slurred.key, key)) {
      this.slur(slurred, channel, key);
      return this.pool.stage.glide(slurred.lane, Input.velocity, velocity);
    }
    const { stage, voices } = this.pool;
    let ringing: Voice | undefined;
    for (let lane = 0; lane < voices.length; lane++) {
      const voice = voices[lane];
      if (voice.state !== "live" || voice.channel !== channel || !sameKey(voice.key, key)) continue;
      if (this.instrument.excitation === "struck") ringing = voice;
      else this.hold(voice, false, false);
    }
    const voice = ringing ?? this.pool.take();
    const { lane } = voice;
    voice.channel = channel;
    voice.key = key;
    voice.order = ++this.strikes;
    voice.pressed = voice.gate = true;
    voice.quietFrames = 0;
    stage.jump(lane, Input.velocity, velocity);
    stage.jump(lane, Input.gate, 1);
    stage.jump(lane, Input.pressed, 1);
    stage.jump(lane, Input.strikes, ringing ? stage.input(lane, Input.strikes) + 1 : 1);
    if (ringing) return stage.update(lane);
    stage.jump(lane, Input.key, this.playable(key));
    // The seed comes from the note alone, so that a note sounds the same whatever else is playing.
    stage.jump(lane, Input.seed, (Math.abs(key) * 0.7548777 + velocity * 0.5698403 + channel * 0.3247179) % 1);
    stage.jump(lane, Input.level, 1);
    this.control(voice, true);
    stage.start(lane);
  }

  /** Lets go of the note with that id, or without one, of every note of that key. */
  noteOff(channel: number, key: number, id = 0): void {
    const { held } = this;
    held.remove(channel, key, id);
    const slurred = this.slurredVoice();
    if (slurred?.pressed && held.count && !held.has(slurred.channel, slurred.key)) {
      this.slur(slurred, held.channels[held.count - 1], held.keys[held.count - 1]);
    }
    this.followKeys(channel);
  }

  /** Lets go of a channel's keys. Its pedals still hold what they hold. */
  allNotesOff(channel: number): void {
    this.held.removeChannel(channel);
    this.followKeys(channel);
  }

  /** Fades a channel's voices at once, and the body too unless another channel is sounding. */
  allSoundOff(channel: number): void {
    const { voices } = this.pool;
    this.held.removeChannel(channel);
    for (let lane = 0; lane < voices.length; lane++) {
      if (voices[lane].state === "live" && voices[lane].channel === channel) this.pool.fade(voices[lane]);
    }
    if (!this.pool.live) this.body.silence();
  }

  /** Lets go of every key and lifts the pedals that hold notes. */
  releaseAll(): void {
    this.held.count = 0;
    for (let channel = 0; channel < MOST_CHANNELS; channel++) {
      if (this.channels[channel].sostenuto) this.setSostenuto(channel, false);
      if (this.channels[channel].pedal) this.setPedal(channel, 0);
    }
    const { voices } = this.pool;
    for (let lane = 0; lane < voices.length; lane++)
      if (voices[lane].state === "live") this.hold(voices[lane], false, false);
  }

  setBend(channel: number, semitones: number): void {
    this.channels[channel].bend = semitones;
    this.controlChannel(channel);
  }

  setPedal(channel: number, depth: number): void {
    this.channels[channel].pedal = depth;
    let deepest = 0;
    for (let other = 0; other < MOST_CHANNELS; other++) deepest = Math.max(deepest, this.channels[other].pedal);
    this.body.set(Input.pedal, deepest);
    this.controlChannel(channel);
    this.followKeys(channel);
  }

  setSoft(channel: number, depth: number): void {
    this.channels[channel].soft = depth;
    this.body.set(Input.soft, depth);
    this.controlChannel(channel);
  }

  setSostenuto(channel: number, down: boolean): void {
    if (this.channels[channel].sostenuto === down) return;
    this.channels[channel].sostenuto = down;
    const { voices } = this.pool;
    for (let lane = 0; lane < voices.length; lane++) {
      if (voices[lane].channel === channel) voices[lane].caught = down && voices[lane].pressed;
    }
    this.followKeys(channel);
  }

  /** `amount` is from 0 to 1, or negative to give the parameter back to its setting. */
  setGesture(channel: number, gesture: Gesture, amount: number): void {
    this.channels[channel].gestures[GESTURES.indexOf(gesture)] = amount;
    this.controlChannel(channel);
  }

  setParam(index: number, value: number): void {
    if (!this.params.set(index, value)) return;
    this.body.set(Input.firstParam + index, this.params.values[index]);
    const { stage, voices } = this.pool;
    for (let lane = 0; lane < voices.length; lane++) {
      if (voices[lane].state !== "live") continue;
      stage.glide(lane, Input.firstParam + index, this.params.played(index, this.channels[voices[lane].channel]));
    }
  }

  review(frames: number): void {
    this.pool.review(frames);
    this.body.review(frames, this.pool.running > 0);
  }

  tick(): void {
    if (!this.body.awake) return;
    this.pool.stage.tick();
    this.body.stage.tick();
  }

  render(block: Block, at: number, from: number, to: number): void {
    if (!this.body.awake) return;
    this.pool.render(this.body.stage, from, to);
    this.body.render(block, at, from, to);
  }

  dispose(): void {
    this.pool.stage.dispose();
    this.body.stage.dispose();
  }

  /** The key moved by whole octaves to where the model can play it. */
  private playable(key: number): number {
    const { highestKey } = this.instrument;
    if (key > highestKey) return key - 12 * Math.ceil((key - highestKey) / 12);
    return key < LOWEST_KEY ? key + 12 * Math.ceil((LOWEST_KEY - key) / 12) : key;
  }

  /** The one voice of a sustained instrument that has only one, if it is sounding. */
  private slurredVoice(): Voice | undefined {
    const { polyphony, voices } = this.pool;
    if (polyphony > 1 || this.instrument.excitation !== "sustained") return undefined;
    for (let lane = 0; lane < voices.length; lane++) if (voices[lane].state === "live") return voices[lane];
    return undefined;
  }

  private slur(voice: Voice, channel: number, key: number): void {
    const { stage } = this.pool;
    const { portamento } = this.instrument.gestures;
    const glide = portamento === undefined ? 0 : this.params.played(portamento, this.channels[channel]);
    const seconds = Math.max(SLUR_SECONDS, glide / TIME_CONSTANTS_PER_GLIDE);
    stage.glides.paces[Input.key] = paceOf(seconds, this.instrument.sampleRate);
    voice.channel = channel;
    voice.key = key;
    stage.glide(voice.lane, Input.key, this.playable(key));
    this.control(voice, false);
  }

  /** Releases a channel's voices that no key or pedal holds any longer. */
  private followKeys(channel: number): void {
    const { voices } = this.pool;
    const sustained = this.channels[channel].pedal >= PEDAL_DOWN;
    for (let lane = 0; lane < voices.length; lane++) {
      const voice = voices[lane];
      if (voice.state !== "live" || voice.channel !== channel || !voice.gate) continue;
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

  private controlChannel(channel: number): void {
    const { voices } = this.pool;
    for (let lane = 0; lane < voices.length; lane++) {
      if (voices[lane].state === "live" && voices[lane].channel === channel) this.control(voices[lane], false);
    }
  }

  /** Gives a voice its channel's controls and the parameters. */
  private control({ lane, channel }: Voice, atOnce: boolean): void {
    const { stage } = this.pool;
    const controls = this.channels[channel];
    const set = atOnce ? stage.jump : stage.glide;
    set.call(stage, lane, Input.bend, controls.bend);
    set.call(stage, lane, Input.pedal, controls.pedal);
    set.call(stage, lane, Input.soft, controls.soft);
    for (let index = 0; index < this.params.values.length; index++) {
      set.call(stage, lane, Input.firstParam + index, this.params.played(index, controls));
    }
  }
}
