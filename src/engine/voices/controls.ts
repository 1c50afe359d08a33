import { type CompiledInstrument, GESTURES, Input } from "../../model/compiled.ts";
import type { Body } from "../programs/body.ts";
import { type Channel, offsetOf, PEDAL_DOWN, PEDAL_UP } from "../channel.ts";
import { MOST_CHANNELS, MOST_DETUNE, sameKey, type Switches } from "../events.ts";
import { ParamValues } from "../programs/params.ts";
import type { VoicePool } from "./pool.ts";
import type { Voice } from "./voice.ts";

const BREATH = GESTURES.indexOf("breath");
const TIMBRE = GESTURES.indexOf("timbre");
const RELEASE = GESTURES.indexOf("release");
/** The gestures that reach the body too, with the strings that ring in sympathy there. */
const BODY_GESTURES = [GESTURES.indexOf("resonance"), GESTURES.indexOf("decay")];

/** The release velocity that leaves a release as it is set, and the step in it that halves the time. */
const USUAL_LIFT = 64 / 127;
const HALVING_LIFT = 48 / 127;

/** Once the pedal has come up, the strings that it freed in the body are damped for at least this long. */
const DAMPING_SECONDS = 0.15;

/** Gives an instrument's voices and body its parameters, and the controls of their channels. */
export class Controls {
  readonly params: ParamValues;
  /** For each controller, the index of the parameter that it is mapped to, or -1. */
  mapped: ArrayLike<number> = [];
  switches: Switches | undefined;
  /** In semitones, on every note. */
  detune = 0;
  /** Counts the changes to parameters that a note keeps. A voice cannot slur across one. */
  technique = 0;
  /** True if the channel's volume and pan are applied further on, after an effect that distorts. */
  outboard = false;
  /** That of the last note. */
  trim = 1;
  private readonly pool: VoicePool;
  private readonly body: Body;
  private readonly channels: readonly Channel[];
  /** The sustain pedal of each channel that has led, as last seen, and otherwise -1. */
  private readonly pedals = new Float32Array(MOST_CHANNELS).fill(-1);
  /** The samples for which the body's dampers have yet to stay down. */
  private damping = 0;
  private readonly sampleRate: number;
  /** How the instrument gives each of a score's techniques, and the bits of those that are in force. */
  private readonly techniques: CompiledInstrument["techniques"];
  private adopted = 0;
  /** A pad sends its pressure long after its note-off. */
  private readonly isKit: boolean;
  /** All channels share the body, so it takes the pan, the resonance and the soft pedal of the one that played last. */
  leader = 0;

  constructor(instrument: CompiledInstrument, pool: VoicePool, body: Body, channels: readonly Channel[]) {
    this.params = new ParamValues(instrument);
    this.sampleRate = instrument.sampleRate;
    this.techniques = instrument.techniques;
    this.isKit = !!instrument.chokes;
    this.pool = pool;
    this.body = body;
    this.channels = channels;
  }

  review(frames: number): void {
    if (this.damping > 0 && (this.damping -= frames) <= 0) this.body.set(Input.pedal, this.deepestPedal());
  }

  /** A value from the host. Giving the same one again does not undo what a mapped controller did since. */
  setParam(index: number, value: number): void {
    if (this.params.give(index, value)) this.spread(index);
  }

  /** Takes on another's detune, and what key switches and mapped controllers have done to it. */
  copy({ params, detune }: Controls): void {
    this.detune = detune;
    params.values.forEach((value, index) => this.params.set(index, value) && this.spread(index));
  }

  /** Undoes what key switches and mapped controllers have done. */
  restore(): void {
    this.adopted = 0;
    for (let index = 0; index < this.params.values.length; index++) if (this.params.restore(index)) this.spread(index);
  }

  /** Plays with these techniques from now on. A parameter that none of them sets any longer goes back to the host's value. */
  adopt(bits: number): void {
    const { techniques, params } = this;
    const changed = bits ^ this.adopted;
    this.adopted = bits;
    for (let i = 0; changed && i < techniques.length; i++) {
      const index = techniques[i][0];
      if (index < 0 || !(changed & (1 << i))) continue;
      let last = techniques.length - 1;
      while (last >= 0 && !(bits & (1 << last) && techniques[last][0] === index)) last--;
      if (last < 0 ? params.restore(index) : params.set(index, techniques[last][1])) this.spread(index);
    }
  }

  /** Returns true if the key is a switch, which has then chosen its way to play. */
  pressSwitch(key: number): boolean {
    const { switches } = this;
    const nearest = Math.round(key);
    if (!switches || !sameKey(key, nearest) || !(switches.values[nearest] >= 0)) return false;
    if (this.params.set(switches.index, switches.values[nearest])) this.spread(switches.index);
    return true;
  }

  setDetune(cents: number): void {
    const detune = Math.min(MOST_DETUNE, Math.max(-MOST_DETUNE, cents)) / 100;
    if (detune === this.detune || Number.isNaN(detune)) return;
    this.detune = detune;
    const { stage, voices } = this.pool;
    for (let lane = 0; lane < stage.lanesInUse; lane++) if (voices[lane].state === "live") this.bend(voices[lane]);
  }

  bend(voice: Voice): void {
    const { bend, tempering, shift, drawn, rocked, lane, channel } = voice;
    this.pool.stage.glide(
      lane,
      Input.bend,
      bend + this.channels[channel].offset + (tempering + this.detune - shift) + drawn + rocked,
    );
  }

  /** Bends every voice to a pitch, in equal-tempered keys. */
  draw(pitch: number): void {
    const { stage, voices } = this.pool;
    for (let lane = 0; lane < stage.lanesInUse; lane++) {
      const voice = voices[lane];
      if (voice.state !== "live") continue;
      voice.drawn = pitch - voice.key;
      this.bend(voice);
    }
  }

  pressKey(channel: number, key: number, pressure: number): void {
    const { stage, voices } = this.pool;
    for (let lane = 0; lane < stage.lanesInUse; lane++) {
      const voice = voices[lane];
      if (
        Number.isNaN(key)
          ? !voice.isOn(channel) || !voice.gate
          : !voice.plays(channel, key) || !(voice.pressed || this.isKit)
      )
        continue;
      voice.pressure = pressure;
      this.apply(voice, false);
    }
  }

  /** A key that comes up fast drops its damper or stops its breath sooner. Under the pedal it does neither. */
  liftKey(channel: number, key: number, velocity: number): void {
    const { stage, voices } = this.pool;
    const release = this.params.movedBy(RELEASE);
    const slowness = Math.fround(2 ** ((USUAL_LIFT - velocity) / HALVING_LIFT));
    if (release < 0 || this.channels[channel].pedal >= PEDAL_DOWN) return;
    for (let lane = 0; lane < stage.lanesInUse; lane++) {
      const voice = voices[lane];
      if (!voice.plays(channel, key) || !voice.pressed || voice.slowness === slowness) continue;
      voice.slowness = slowness;
      stage.jump(lane, Input.firstParam + release, this.played(release, voice));
      stage.update(lane);
    }
  }

  setTrim(channel: number, trim: number): void {
    const { stage, voices } = this.pool;
    if (channel === this.leader) this.trim = trim;
    for (let lane = 0; lane < stage.lanesInUse; lane++) {
      if (!voices[lane].isOn(channel)) continue;
      voices[lane].trim = trim;
      this.apply(voices[lane], false);
    }
  }

  moveMapped(controller: number, amount: number): boolean {
    if (controller >= this.mapped.length || this.mapped[controller] < 0) return false;
    if (this.params.move(this.mapped[controller], amount)) this.spread(this.mapped[controller]);
    return true;
  }

  lead(channel: number): void {
    this.leader = channel;
    this.followPedal(channel);
    this.body.fader.aim(1, this.outboard ? 0 : this.channels[channel].pan);
    this.body.set(
      Input.tone,
      this.params.isProgram && !this.channels[channel].perNote ? offsetOf(this.channels[channel], TIMBRE) : 0,
    );
    this.body.set(Input.soft, this.channels[channel].soft);
    for (let i = 0; i < BODY_GESTURES.length; i++) {
      const index = this.params.movedBy(BODY_GESTURES[i]);
      if (index >= 0) this.body.set(Input.firstParam + index, this.params.played(index, this.channels[channel], 0));
    }
  }

  follow(channel: number): void {
    if (channel === this.leader) this.lead(channel);
    else if (this.pedals[channel] >= 0) this.followPedal(channel);
    const { voices } = this.pool;
    for (let lane = 0; lane < this.pool.stage.lanesInUse; lane++) {
      if (voices[lane].isOn(channel)) this.apply(voices[lane], false);
    }
  }

  /** Gives a voice the parameters that it keeps for the whole of a note. */
  latch(voice: Voice): void {
    const { params, values } = this.params;
    for (let index = 0; index < values.length; index++) {
      if (params[index].perNote) this.pool.stage.jump(voice.lane, Input.firstParam + index, values[index]);
    }
    voice.technique = this.technique;
  }

  apply(voice: Voice, atOnce: boolean): void {
    const { stage } = this.pool;
    const { lane } = voice;
    const channel = this.channels[voice.channel];
    // A blown note that has ended must not flare up when its controllers are reset.
    const hasLostBreath = !voice.gate && stage.input(lane, Input.blown) > 0 && channel.gestures[BREATH] < 0;
    if ((voice.pressed || !channel.perNote) && !hasLostBreath) {
      voice.bend = channel.bend;
      for (let index = 0; index < this.params.values.length; index++) {
        if (this.params.params[index].perNote) continue;
        stage.glide(lane, Input.firstParam + index, this.played(index, voice));
      }
      stage.glide(lane, Input.blown, channel.gestures[BREATH] < 0 ? 0 : 1);
    }
    this.bend(voice);
    // Notation programs change the pedal in a millisecond, and mean all that a foot would have damped.
    if (channel.pedal < PEDAL_UP && voice.pedal >= PEDAL_UP && !atOnce) voice.isDamped = true;
    else if (atOnce || (voice.pressed && channel.pedal >= PEDAL_UP)) voice.isDamped = false;
    voice.pedal = channel.pedal;
    stage.glide(lane, Input.pedal, voice.isDamped ? 0 : channel.pedal);
    stage.glide(lane, Input.soft, channel.soft);
    stage.glide(lane, Input.expression, channel.expression);
    stage.glide(lane, Input.level, voice.left * (this.outboard ? 1 : channel.gain * voice.trim));
    if (atOnce) stage.arrive(lane);
  }

  /** A parameter as a voice's own gestures and its channel's leave it. */
  played(index: number, { channel, pressure, slowness, arrived }: Voice): number {
    const value = this.params.played(index, this.channels[channel], pressure);
    if (index === this.params.vibrato) return value * arrived;
    if (slowness === 1 || index !== this.params.movedBy(RELEASE)) return value;
    const { min, max } = this.params.params[index];
    return Math.min(max, Math.max(min, value * slowness));
  }

  private followPedal(channel: number): void {
    const { pedals } = this;
    const before = Math.max(0, pedals[channel]);
    pedals[channel] = this.channels[channel].pedal;
    if (pedals[channel] === before) return;
    if (before >= PEDAL_UP && this.deepestPedal() < PEDAL_UP) this.damping = DAMPING_SECONDS * this.sampleRate;
    // A pedal may make a sound of its own.
    this.body.wake();
    this.body.set(Input.pedal, this.damping > 0 ? 0 : this.deepestPedal());
  }

  private deepestPedal(): number {
    let deepest = 0;
    for (let channel = 0; channel < MOST_CHANNELS; channel++) deepest = Math.max(deepest, this.pedals[channel]);
    return deepest;
  }

  private spread(index: number): void {
    this.body.set(Input.firstParam + index, this.params.values[index]);
    if (this.params.params[index].perNote) return void this.technique++;
    const { stage, voices } = this.pool;
    for (let lane = 0; lane < this.pool.stage.lanesInUse; lane++) {
      if (voices[lane].state === "live") stage.glide(lane, Input.firstParam + index, this.played(index, voices[lane]));
    }
  }
}
