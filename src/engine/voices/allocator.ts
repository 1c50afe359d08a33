import { type CompiledInstrument, Input, LOWEST_KEY } from "../../model/compiled.ts";
import { CONTROL_PERIOD } from "../../signal/graph.ts";
import type { Arena } from "../programs/arena.ts";
import { Body } from "../programs/body.ts";
import { type Channel, PEDAL_DOWN, type Performer } from "../channel.ts";
import { Controls } from "./controls.ts";
import type { Block } from "../engine.ts";
import { MOST_CHANNELS } from "../events.ts";
import { paceOf } from "../programs/glides.ts";
import { HeldNotes } from "./held.ts";
import { Pitches } from "./pitches.ts";
import { Seeds } from "./seeds.ts";
import { VoicePool } from "./pool.ts";
import { sameKey, type Voice } from "./voice.ts";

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
  private readonly seeds: Seeds;
  private strikes = 0;
  /** How much of the control period has been rendered. */
  private phase = 0;

  /** Players with different seeds never move in step. */
  constructor(
    instrument: CompiledInstrument,
    arena: Arena,
    channels: readonly Channel[],
    voices: number,
    seed: number,
  ) {
    this.seeds = new Seeds(seed);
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
    if (this.instrument.chokes) return this.hit(channel, key, velocity, id, exact);
    const { transpose, mono } = this.channels[channel];
    const pitch = this.pitches.playable((exact ? key : this.pitches.of(key)) + transpose + this.shiftOf(channel, key));
    if ((!exact && this.controls.pressSwitch(key)) || Number.isNaN(pitch)) return;
    if (mono && !this.instrument.legato) this.cutOff(channel);
    this.held.add(channel, key, pitch - this.shiftOf(channel, key), id);
    this.controls.lead(channel);
    this.body.wake();
    const slurred = this.slurredVoice(channel);
    if (slurred?.pressed && !sameKey(slurred.key, key) && slurred.technique === this.controls.technique) {
      this.slur(slurred.order, channel, key, pitch, velocity);
    } else {
      if (slurred && (mono || slurred.pressed)) this.letGo(slurred.order);
      this.strike(channel, key, pitch, velocity);
    }
    this.lastPitches[channel] = pitch;
  }

  /** A note of the first channel that ends those before it. `key` is a pitch. */
  solo(key: number, velocity: number, id: number, slurs: boolean): void {
    const voice = this.slurredVoice(0);
    if (!slurs || !voice?.pressed || voice.technique !== this.controls.technique) {
      this.cutOff(0);
      return this.noteOn(0, key, velocity, id, true);
    }
    const { stage, voices } = this.pool;
    this.held.removeChannel(0);
    this.held.add(0, voice.key, voice.pitch - voice.shift, id);
    this.draw(key);
    for (let lane = 0; lane < stage.lanesInUse; lane++) {
      if (voices[lane].state === "live" && voices[lane].order === voice.order) this.markSlur(lane, velocity);
    }
  }

  /** Bends every voice to a pitch. */
  draw(pitch: number): void {
    if (this.instrument.chokes) return;
    const { stage, voices } = this.pool;
    for (let lane = 0; lane < stage.lanesInUse; lane++) {
      const voice = voices[lane];
      if (voice.state !== "live") continue;
      voice.drawn = pitch - voice.key;
      this.controls.bend(voice);
    }
  }

  /** Lets go of every note, whatever holds it. */
  releaseAll(): void {
    for (let channel = 0; channel < MOST_CHANNELS; channel++) this.cutOff(channel);
  }

  /** Lets go of the note with that id, or without one, of every note of that key. */
  noteOff(channel: number, key: number, id = 0): void {
    const { held } = this;
    held.remove(channel, key, id);
    const slurred = this.slurredVoice(channel);
    if (slurred?.pressed && !held.has(slurred.channel, slurred.key)) {
      const last = this.pool.polyphony > 1 ? held.lastOn(channel) : held.count - 1;
      if (last >= 0 && !this.isPlaying(held.channels[last], held.keys[last])) {
        const pitch = held.pitches[last] + this.shiftOf(held.channels[last], held.keys[last]);
        this.slur(slurred.order, held.channels[last], held.keys[last], pitch, NaN);
      }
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
    this.pass(to);
    if (!this.body.awake) return;
    this.pool.render(this.body.stage, from, to);
    this.body.render(block, at, from, to);
  }

  /** Keeps time up to that sample of the control period. It must be told while it is asleep too. */
  pass(to: number): void {
    this.phase = to;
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

  /** A key of a kit chooses a drum, which no tuning changes. */
  private hit(channel: number, key: number, velocity: number, id: number, exact: boolean): void {
    if (!exact && this.controls.pressSwitch(key)) return;
    const { stage, voices } = this.pool;
    const chokes = this.instrument.chokes as readonly number[];
    const drum = Math.min(127, Math.max(LOWEST_KEY, Math.round(key + this.pitches.transpose)));
    for (let lane = 0; chokes[drum] >= 0 && lane < stage.lanesInUse; lane++) {
      const voice = voices[lane];
      if (voice.isOn(channel) && voice.pitch !== drum && chokes[voice.pitch] === chokes[drum]) this.pool.fade(voice);
    }
    this.held.add(channel, key, drum, id);
    this.controls.lead(channel);
    this.body.wake();
    this.strike(channel, key, drum, velocity);
  }

  private strike(channel: number, key: number, pitch: number, velocity: number): void {
    const { stage, voices } = this.pool;
    const { roles, excitation } = this.instrument;
    const { values } = this.controls.params;
    const isHuman = roles.human >= 0 && values[roles.human] > 0;
    // At a `human` of 0 a note repeats on any channel, since MPE gives each note another.
    this.seeds.strike(isHuman || roles.human < 0 ? channel : 0, key, velocity, isHuman);
    this.strikes++;
    let isRinging = false;
    for (let lane = 0; lane < stage.lanesInUse; lane++) {
      const voice = voices[lane];
      if (!voice.isOn(channel) || !sameKey(voice.key, key)) continue;
      if (excitation === "struck" && sameKey(voice.pitch, pitch)) {
        isRinging = true;
        this.press(voice, channel, key, pitch, velocity, stage.input(lane, Input.strikes) + 1);
        stage.update(lane);
      } else {
        this.hold(voice, false, false);
      }
    }
    if (isRinging) return;
    const players = this.pool.playersFor(roles.players < 0 ? 1 : values[roles.players]);
    for (let player = 0; player < players; player++) {
      const voice = this.pool.take(player);
      this.press(voice, channel, key, pitch, velocity, 1);
      if (roles.players >= 0) stage.jump(voice.lane, Input.firstParam + roles.players, players);
      this.start(voice);
    }
  }

  /** Gives a voice its note. `strikes` counts from 1 for a voice that was at rest. */
  private press(voice: Voice, channel: number, key: number, pitch: number, velocity: number, strikes: number): void {
    const { stage } = this.pool;
    const { lane } = voice;
    this.assign(voice, channel, key, pitch);
    voice.order = this.strikes;
    voice.pressed = voice.gate = true;
    voice.quietFrames = 0;
    stage.jump(lane, Input.velocity, velocity);
    stage.jump(lane, Input.gate, 1);
    stage.jump(lane, Input.pressed, 1);
    stage.jump(lane, Input.strikes, strikes);
    stage.jump(lane, Input.struckKey, pitch);
    if (strikes === 1 || this.instrument.roles.human >= 0) stage.jump(lane, Input.seed, this.seeds.of(voice.player));
    this.controls.latch(voice);
    this.controls.apply(voice, strikes === 1);
  }

  private start({ lane, channel, pitch, player }: Voice): void {
    const { stage } = this.pool;
    const { portamento, slideFrom } = this.channels[channel];
    const from = slideFrom < 0 ? this.lastPitches[channel] : this.pitches.playable(this.pitches.of(slideFrom));
    if (portamento) this.pace(Input.slide, portamento);
    stage.jump(lane, Input.key, pitch);
    stage.jump(lane, Input.slide, (portamento && !this.instrument.chokes && from - pitch) || 0);
    stage.jump(lane, Input.slurs, 0);
    stage.jump(lane, Input.player, player);
    stage.jump(lane, Input.lead, (CONTROL_PERIOD - this.phase) % CONTROL_PERIOD);
    stage.start(lane);
    stage.glide(lane, Input.slide, 0);
  }

  private assign(voice: Voice, channel: number, key: number, pitch: number): void {
    // Only its own channel's pedal would let it go.
    if (voice.channel !== channel) voice.caught = false;
    voice.channel = channel;
    voice.key = key;
    voice.pitch = pitch;
    voice.pressure = voice.drawn = 0;
    voice.shift = this.shiftOf(channel, key);
    voice.tempering = this.temperingOf(channel, key);
  }

  /** Whole semitones of detuning choose another string or fingering for a note. Only the rest bends it. */
  private shiftOf(channel: number, key: number): number {
    if (this.instrument.chokes) return 0;
    return Math.round(this.controls.detune + (this.channels[channel].keyTuning?.[Math.round(key)] ?? 0));
  }

  private temperingOf(channel: number, key: number): number {
    if (this.instrument.chokes) return 0;
    const { temperament, keyTuning } = this.channels[channel];
    return temperament[((Math.round(key) % 12) + 12) % 12] + (keyTuning?.[Math.round(key)] ?? 0);
  }

  private pace(input: number, seconds: number): void {
    const timeConstant = Math.max(SLUR_SECONDS, seconds / TIME_CONSTANTS_PER_GLIDE);
    this.pool.stage.glides.paces[input] = paceOf(timeConstant, this.instrument.sampleRate);
  }

  /** A voice of the note that would slur: the instrument's only one, or the newest that a mono or legato channel holds. */
  private slurredVoice(channel: number): Voice | undefined {
    const { polyphony, voices } = this.pool;
    const { mono, legato } = this.channels[channel];
    if (!this.instrument.legato || (polyphony > 1 && !mono && !legato)) return undefined;
    let newest: Voice | undefined;
    for (let lane = 0; lane < this.pool.stage.lanesInUse; lane++) {
      const voice = voices[lane];
      const canSlur = polyphony > 1 ? voice.isOn(channel) && voice.gate : voice.state === "live";
      if (canSlur && voice.order > (newest?.order ?? 0)) newest = voice;
    }
    return newest;
  }

  private isPlaying(channel: number, key: number): boolean {
    for (let lane = 0; lane < this.pool.stage.lanesInUse; lane++) {
      const voice = this.pool.voices[lane];
      if (voice.isOn(channel) && voice.pressed && sameKey(voice.key, key)) return true;
    }
    return false;
  }

  /** Moves the voices of one strike to another key. A velocity of NaN leaves theirs as it is. */
  private slur(order: number, channel: number, key: number, pitch: number, velocity: number): void {
    const { stage, voices } = this.pool;
    const { portamento } = this.instrument.gestures;
    const glide = portamento === undefined ? 0 : this.controls.params.values[portamento];
    this.pace(Input.key, this.channels[channel].portamento || glide);
    for (let lane = 0; lane < stage.lanesInUse; lane++) {
      const voice = voices[lane];
      if (voice.state !== "live" || voice.order !== order) continue;
      this.assign(voice, channel, key, pitch);
      stage.glide(lane, Input.key, pitch);
      this.controls.apply(voice, false);
      this.markSlur(lane, velocity);
    }
  }

  private markSlur(lane: number, velocity: number): void {
    const { stage } = this.pool;
    if (!Number.isNaN(velocity)) stage.glide(lane, Input.velocity, velocity);
    stage.jump(lane, Input.slurs, stage.input(lane, Input.slurs) + 1);
    stage.update(lane);
  }

  private letGo(order: number): void {
    const { voices } = this.pool;
    for (let lane = 0; lane < this.pool.stage.lanesInUse; lane++)
      if (voices[lane].state === "live" && voices[lane].order === order) this.hold(voices[lane], false, false);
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
