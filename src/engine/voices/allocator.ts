import { type CompiledInstrument, type Fingerboard, Input } from "../../model/compiled.ts";
import { CONTROL_PERIOD } from "../../signal/graph.ts";
import type { Channel } from "../channel.ts";
import { MOST_CHANNELS, type NoteEvent, type ReleaseEvent, sameKey } from "../events.ts";
import type { Arena } from "../programs/arena.ts";
import { Body } from "../programs/body.ts";
import { Company } from "./company.ts";
import { Contours } from "./contours.ts";
import { Controls } from "./controls.ts";
import { choke, drumOf } from "./drums.ts";
import { leftAfter } from "./fading.ts";
import { COUNTED, UNCOUNTED } from "./held.ts";
import { Joins } from "./joins.ts";
import { Line } from "./line.ts";
import { Pedals } from "./pedals.ts";
import { VoicePool } from "./pool.ts";
import { Seeds } from "./seeds.ts";
import { clearString, NO_STRING, reaches, stringFor } from "./strings.ts";
import { Strum, type Strummed } from "./strum.ts";
import { Tuner } from "./tuner.ts";
import { Vibrato } from "./vibrato.ts";
import type { Voice } from "./voice.ts";

/** In seconds: notes that begin this close together are one chord, even if it is strummed. */
const STRUMMED_SECONDS = 0.1;

/** Gives the notes of one instrument their voices. */
export class Allocator implements Strummed {
  readonly pool: VoicePool;
  readonly body: Body;
  readonly controls: Controls;
  readonly tuner: Tuner;
  private readonly instrument: CompiledInstrument;
  private readonly channels: readonly Channel[];
  private readonly line: Line;
  private readonly pedals: Pedals;
  private readonly joins: Joins;
  private readonly seeds: Seeds;
  private readonly strum: Strum;
  private readonly company: Company;
  private readonly vibrato: Vibrato;
  private readonly contours: Contours;
  private strikes = 0;
  /** How much of the control period has been rendered. */
  private phase = 0;

  /** Those with different seeds never move in step. */
  constructor(
    instrument: CompiledInstrument,
    arena: Arena,
    channels: readonly Channel[],
    voices: number,
    seed: number,
  ) {
    this.instrument = instrument;
    this.channels = channels;
    this.seeds = new Seeds(seed);
    this.pool = new VoicePool(instrument, arena, voices);
    this.body = new Body(instrument, arena);
    this.controls = new Controls(instrument, this.pool, this.body, channels);
    this.tuner = new Tuner(instrument, channels, this.controls);
    this.line = new Line(instrument, channels, this.pool, this.controls);
    this.pedals = new Pedals(instrument, this.pool, channels, this.line);
    this.joins = new Joins(instrument, channels, this.pool, this.controls, this.tuner, this.pedals, this.line);
    this.vibrato = new Vibrato(instrument, channels, this.pool, this.controls);
    this.contours = new Contours(instrument, this.pool, this.controls);
    this.strum = new Strum(channels, this);
    this.company = new Company(instrument, this.pool, this.body, this.pedals.held);
  }

  /** In samples, from string to string. */
  private get strumming(): number {
    const { roles, sampleRate } = this.instrument;
    return roles.strum < 0 ? 0 : Math.round(this.controls.params.values[roles.strum] * sampleRate);
  }

  /** Keeps time, which it must do while it is asleep too. */
  pass(from: number, to: number): void {
    this.phase = to;
    this.pool.clock += to - from;
  }

  review(frames: number): void {
    this.controls.review(frames);
    this.line.review();
    this.contours.review();
    this.pedals.review();
    this.company.review();
    this.pool.review(frames);
    this.body.review(frames, this.pool.running + this.strum.count > 0);
  }

  tick(): void {
    if (this.strum.count) this.strum.advance(this.pool.clock, this.strumming);
    this.vibrato.tick();
  }

  /** `id` is 0, or lets `noteOff` tell this note from others of the same key. */
  noteOn(channel: number, note: NoteEvent, id: number): void {
    const waits = this.strumming > 0 && !note.age && !note.solo && this.strum.add(channel, note, id);
    if (waits) this.body.wake();
    else this.play(channel, note, id);
  }

  /** The same, at once. */
  play(channel: number, note: NoteEvent, id: number): void {
    const { key, exact = false, solo, trim = 1 } = note;
    const velocity = Math.min(1, note.velocity + this.channels[channel].fineVelocity);
    const { tuner, pedals, joins } = this;
    const { chokes, legato, roles } = this.instrument;
    if (solo === "slur" && joins.joinSolo(note, velocity, id)) return;
    const pitch = chokes
      ? drumOf((this.channels[channel].drumKeys[key] ?? key) + tuner.transpose)
      : tuner.pitchOf(channel, key, exact);
    if (Number.isNaN(pitch)) return;
    if (chokes) choke(this.pool, chokes, channel, pitch);
    if (solo || (this.channels[channel].mono && !legato && !chokes)) pedals.cutOff(channel);
    this.company.hear(velocity > 0 && this.channels[channel].gain > 0);
    pedals.held.add(channel, key, pitch - tuner.shiftOf(channel, key), note.counted ? COUNTED : id);
    this.controls.adopt(note.techniques ?? 0);
    this.controls.trim = trim;
    this.controls.lead(channel);
    this.body.wake();
    const isHuman = roles.human >= 0 && this.controls.params.values[roles.human] > 0;
    const joined = chokes ? 0 : joins.join(channel, note, pitch, velocity);
    // At a `human` of 0 a note repeats on any channel, since MPE gives each note another.
    if (!joined || this.line.isPhrased)
      this.seeds.strike(isHuman || roles.human < 0 ? channel : 0, key, velocity, isHuman);
    if (!joined) this.strike(channel, note, pitch, velocity);
    else if (this.line.isPhrased) this.reseed(joined);
    this.line.begin(channel, note);
    joins.lastPitches[channel] = pitch;
  }

  /** Takes a key as the last that was played, without playing it. */
  recall(channel: number, key: number): void {
    this.joins.lastPitches[channel] = this.tuner.pitchOf(channel, key, false);
  }

  forget(channel: number): void {
    this.joins.lastPitches[channel] = NaN;
    this.controls.restore();
  }

  /** Ends the note with that id, or takes a release. */
  noteOff(channel: number, event: NoteEvent | ReleaseEvent, id: number): void {
    const { key, velocity, counted } = event;
    const endsOlder = !id && counted && this.pedals.held.has(channel, key);
    if (!endsOlder && this.strum.end(channel, event, id)) return;
    if (event.type === "release" && velocity !== undefined) this.controls.liftKey(channel, key, velocity);
    this.pedals.held.remove(channel, key, id || (counted ? COUNTED : UNCOUNTED));
    this.line.end(channel, key);
    this.joins.goBack(channel);
    this.pedals.follow(channel);
  }

  /** Lets go of a channel's keys. Its pedals still hold what they hold. */
  allNotesOff(channel: number): void {
    this.strum.drop(channel);
    this.pedals.held.removeChannel(channel);
    this.pedals.follow(channel);
  }

  /** Lets go of every note, whatever holds it. */
  releaseAll(): void {
    for (let channel = 0; channel < MOST_CHANNELS; channel++) {
      this.strum.drop(channel);
      this.pedals.cutOff(channel);
    }
  }

  /** Fades a channel's voices at once, and the body too unless another channel is sounding. */
  allSoundOff(channel: number): void {
    const { stage, voices } = this.pool;
    this.strum.drop(channel);
    this.pedals.held.removeChannel(channel);
    for (let lane = 0; lane < stage.lanesInUse; lane++) if (voices[lane].isOn(channel)) this.pool.fade(voices[lane]);
    if (!this.pool.live) this.body.silence();
  }

  /** Takes up a change to a channel. `retune` gives the notes that sound already its tuning. */
  follow(channel: number, retune: boolean): void {
    const { stage, voices } = this.pool;
    for (let lane = 0; retune && lane < stage.lanesInUse; lane++) {
      const voice = voices[lane];
      if (voice.isOn(channel)) voice.tempering = this.tuner.temperingOf(channel, voice.key);
    }
    this.vibrato.wake();
    this.controls.follow(channel);
    this.line.follow(channel);
    this.pedals.follow(channel);
  }

  private strike(channel: number, note: NoteEvent, pitch: number, velocity: number): void {
    const { key, age } = note;
    const { stage, voices } = this.pool;
    const { roles, excitation, fingerboard } = this.instrument;
    const { values } = this.controls.params;
    this.strikes++;
    const isCaught = this.pedals.letGoOfKey(channel, key);
    let isRinging = false;
    for (let lane = 0; excitation === "struck" && lane < stage.lanesInUse; lane++) {
      const voice = voices[lane];
      if (!voice.plays(channel, key) || !sameKey(voice.pitch, pitch)) continue;
      isRinging = true;
      this.press(voice, channel, note, pitch, velocity, stage.input(lane, Input.strikes) + 1);
      stage.update(lane);
    }
    if (isRinging) return;
    const string = this.takeString(channel, pitch, note.string);
    const players = this.pool.playersFor(roles.players < 0 ? 1 : values[roles.players]);
    for (let player = 0; player < players; player++) {
      const voice = this.pool.take(player);
      const { lane } = voice;
      voice.string = string;
      stage.jump(lane, Input.openString, string === NO_STRING ? -1 : (fingerboard as Fingerboard).open[string]);
      this.press(voice, channel, note, pitch, velocity, 1);
      voice.caught = isCaught;
      if (roles.players >= 0) stage.jump(lane, Input.firstParam + roles.players, players);
      stage.jump(lane, Input.key, pitch);
      stage.jump(lane, Input.slide, age ? 0 : this.joins.slideInto(voice));
      stage.jump(lane, Input.slurs, 0);
      stage.jump(lane, Input.player, player);
      stage.jump(lane, Input.lead, (CONTROL_PERIOD - this.phase) % CONTROL_PERIOD);
      stage.start(lane);
      stage.glide(lane, Input.slide, 0);
    }
  }

  private takeString(channel: number, pitch: number, written = 0): number {
    const { fingerboard, sampleRate } = this.instrument;
    if (!fingerboard) return NO_STRING;
    const fresh = this.pool.clock - STRUMMED_SECONDS * sampleRate - fingerboard.open.length * this.strumming;
    const asked = fingerboard.open.length - written;
    const string = reaches(fingerboard, asked, pitch)
      ? asked
      : stringFor(fingerboard, this.pool, channel, pitch, fresh);
    clearString(this.pool, channel, string);
    return string;
  }

  /** Each note of a line is played a little differently, as each strike is. */
  private reseed(order: number): void {
    const { stage, voices } = this.pool;
    for (let lane = 0; lane < stage.lanesInUse; lane++) {
      if (!voices[lane].isOf(order)) continue;
      stage.jump(lane, Input.seed, this.seeds.of(voices[lane].player));
      stage.update(lane);
    }
  }

  /** Gives a voice its note. `strikes` counts from 1 for a voice that was at rest. */
  private press(
    voice: Voice,
    channel: number,
    note: NoteEvent,
    pitch: number,
    velocity: number,
    strikes: number,
  ): void {
    const { key, age = 0 } = note;
    const { stage } = this.pool;
    const { lane } = voice;
    this.tuner.assign(voice, channel, key, pitch);
    voice.order = this.strikes;
    voice.pressed = voice.gate = true;
    voice.isDamped = false;
    voice.quietFrames = 0;
    voice.struckAt = this.pool.clock - Math.round(age * this.instrument.sampleRate);
    voice.trim = this.controls.trim;
    voice.left = this.instrument.excitation === "struck" ? leftAfter(this.instrument, age, pitch) : 1;
    stage.jump(lane, Input.velocity, velocity);
    stage.jump(lane, Input.gate, 1);
    stage.jump(lane, Input.pressed, 1);
    stage.jump(lane, Input.strikes, strikes);
    stage.jump(lane, Input.struckKey, pitch);
    if (strikes === 1 || this.instrument.roles.human >= 0) stage.jump(lane, Input.seed, this.seeds.of(voice.player));
    this.line.enter(voice, note);
    this.company.enter(lane);
    this.vibrato.enter(voice);
    this.contours.follow(voice);
    this.controls.latch(voice);
    this.controls.apply(voice, strikes === 1);
  }
}
