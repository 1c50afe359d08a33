import { type CompiledInstrument, Input } from "../../model/compiled.ts";
import type { Channel } from "../channel.ts";
import { MOST_CHANNELS, sameKey } from "../events.ts";
import { paceOf } from "../programs/glides.ts";
import type { Controls } from "./controls.ts";
import { UNCOUNTED } from "./held.ts";
import type { Pedals } from "./pedals.ts";
import type { VoicePool } from "./pool.ts";
import type { Tuner } from "./tuner.ts";
import type { Voice } from "./voice.ts";

/** The time constant of a slur without glide, in seconds: about as long as a finger takes to land. */
const SLUR_SECONDS = 0.004;
/** A glide is within 5 % of its goal after three time constants. */
const TIME_CONSTANTS_PER_GLIDE = 3;

/** Leads from one note to the next: by a slur, which keeps the voice, or by a portamento, in which a new one slides in. */
export class Joins {
  /** By channel: the pitch of the last note. */
  readonly lastPitches = new Float32Array(MOST_CHANNELS).fill(NaN);

  constructor(
    private readonly instrument: CompiledInstrument,
    private readonly channels: readonly Channel[],
    private readonly pool: VoicePool,
    private readonly controls: Controls,
    private readonly tuner: Tuner,
    private readonly pedals: Pedals,
  ) {}

  /** Returns true if a sounding voice has taken the note. Otherwise it needs a strike, and what that ends has been let go. */
  join(channel: number, key: number, pitch: number, velocity: number): boolean {
    if (this.takeOver(channel, key, pitch, velocity)) return true;
    const voice = this.lineOf(channel);
    if (!voice) return false;
    if (this.canSlur(voice) && !sameKey(voice.key, key)) {
      this.slur(voice.order, channel, key, pitch, velocity);
      return true;
    }
    if (this.channels[channel].mono || voice.pressed) this.pedals.letGoOf(voice.order);
    return false;
  }

  /** The same for a mono synth's note, whose voice is drawn to its pitch and keeps its key. */
  joinSolo(pitch: number, velocity: number, id: number): boolean {
    const voice = this.lineOf(0);
    if (!voice || !this.canSlur(voice)) return false;
    const { stage, voices } = this.pool;
    this.pedals.held.removeChannel(0);
    this.pedals.held.add(0, voice.key, voice.pitch - voice.shift, id);
    this.controls.draw(pitch);
    for (let lane = 0; lane < stage.lanesInUse; lane++) if (voices[lane].isOf(voice.order)) this.mark(lane, velocity);
    return true;
  }

  /** Once a key is up, a line that was on it goes back to the last key that is still down. */
  goBack(channel: number): void {
    const { held } = this.pedals;
    const voice = this.lineOf(channel);
    if (!voice?.pressed || held.has(voice.channel, voice.key)) return;
    const last = this.pool.polyphony > 1 ? held.lastOn(channel) : held.count - 1;
    if (last < 0 || this.pressedVoice(held.channels[last], held.keys[last])) return;
    const pitch = held.pitches[last] + this.tuner.shiftOf(held.channels[last], held.keys[last]);
    this.slur(voice.order, held.channels[last], held.keys[last], pitch, NaN);
  }

  /** The semitones from a new voice's pitch to where its portamento begins. */
  slideInto({ channel, pitch }: Voice): number {
    const { portamento, slideFrom } = this.channels[channel];
    if (!portamento || this.instrument.chokes) return 0;
    this.pace(Input.slide, portamento);
    return (slideFrom < 0 ? this.lastPitches[channel] : this.tuner.playable(this.tuner.of(slideFrom))) - pitch || 0;
  }

  /** Controller 84 may name a key that sounds. That key's voice then moves to the new one, on any instrument, and ends with it. */
  private takeOver(channel: number, key: number, pitch: number, velocity: number): boolean {
    const { stage, voices } = this.pool;
    const { slideFrom } = this.channels[channel];
    if (slideFrom < 0 || sameKey(slideFrom, key)) return false;
    let order = 0;
    for (let lane = 0; lane < stage.lanesInUse; lane++)
      if (voices[lane].plays(channel, slideFrom) && voices[lane].gate) order = voices[lane].order;
    if (!order) return false;
    const isCaught = this.pedals.letGoOfKey(channel, key);
    for (let lane = 0; lane < stage.lanesInUse; lane++) {
      if (!voices[lane].isOf(order)) continue;
      this.pedals.hold(voices[lane], true, true);
      voices[lane].caught = isCaught;
    }
    this.pedals.held.remove(channel, slideFrom, UNCOUNTED);
    this.slur(order, channel, key, pitch, this.instrument.legato ? velocity : NaN);
    return true;
  }

  private canSlur(voice: Voice): boolean {
    return voice.pressed && voice.technique === this.controls.technique;
  }

  /** A voice of the note that would slur: the instrument's only one, or the newest that a mono or legato channel holds. */
  private lineOf(channel: number): Voice | undefined {
    const { polyphony, stage, voices } = this.pool;
    const { mono, legato } = this.channels[channel];
    if (!this.instrument.legato || (polyphony > 1 && !mono && !legato)) return undefined;
    let newest: Voice | undefined;
    for (let lane = 0; lane < stage.lanesInUse; lane++) {
      const voice = voices[lane];
      const isLine = polyphony > 1 ? voice.isOn(channel) && voice.gate : voice.state === "live";
      if (isLine && voice.order > (newest?.order ?? 0)) newest = voice;
    }
    return newest;
  }

  private pressedVoice(channel: number, key: number): Voice | undefined {
    const { stage, voices } = this.pool;
    for (let lane = 0; lane < stage.lanesInUse; lane++) {
      if (voices[lane].plays(channel, key) && voices[lane].pressed) return voices[lane];
    }
    return undefined;
  }

  /** Moves the voices of one strike to another key. A velocity of NaN leaves theirs as it is. */
  private slur(order: number, channel: number, key: number, pitch: number, velocity: number): void {
    const { stage, voices } = this.pool;
    const { portamento } = this.instrument.gestures;
    const glide = portamento === undefined ? 0 : this.controls.params.values[portamento];
    this.pace(Input.key, this.channels[channel].portamento || glide);
    for (let lane = 0; lane < stage.lanesInUse; lane++) {
      const voice = voices[lane];
      if (!voice.isOf(order)) continue;
      this.tuner.assign(voice, channel, key, pitch);
      stage.glide(lane, Input.key, pitch);
      this.controls.apply(voice, false);
      this.mark(lane, velocity);
    }
  }

  /** Tells a voice's model of a slur. */
  private mark(lane: number, velocity: number): void {
    const { stage } = this.pool;
    if (!Number.isNaN(velocity)) stage.glide(lane, Input.velocity, velocity);
    stage.jump(lane, Input.slurs, stage.input(lane, Input.slurs) + 1);
    stage.update(lane);
  }

  private pace(input: number, seconds: number): void {
    const timeConstant = Math.max(SLUR_SECONDS, seconds / TIME_CONSTANTS_PER_GLIDE);
    this.pool.stage.glides.paces[input] = paceOf(timeConstant, this.instrument.sampleRate);
  }
}
