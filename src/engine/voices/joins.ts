import { type CompiledInstrument, Gap, Input } from "../../model/compiled.ts";
import type { Channel } from "../channel.ts";
import { MOST_CHANNELS, type NoteEvent, sameKey } from "../events.ts";
import { paceOf } from "../programs/glides.ts";
import type { Controls } from "./controls.ts";
import { UNCOUNTED } from "./held.ts";
import type { Line } from "./line.ts";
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
    private readonly line: Line,
  ) {}

  /**
   * Returns the order of the sounding voices that have taken the note. If that is 0 the note needs a strike, and what that
   * ends has been let go.
   */
  join(channel: number, note: NoteEvent, pitch: number, velocity: number): number {
    const { key, age, solo } = note;
    const named = this.slurredVoice(channel, note) ?? this.namedVoice(channel, key);
    const touching = !named && this.line.isPhrased && !age && !solo ? this.line.voiceFor(channel, key) : undefined;
    const voice = this.soleVoice(channel);
    const tied = voice && this.canSlur(voice) && !sameKey(voice.key, key) ? voice : undefined;
    const taken = named ?? tied ?? touching;
    if (!taken) {
      if (voice && (this.channels[channel].mono || voice.pressed)) this.pedals.letGoOf(voice.order);
      return 0;
    }
    const gap =
      taken === named || (taken === tied && !tied.lingers)
        ? Gap.tied
        : Math.min(Gap.touching, this.line.gapAfter(taken));
    if (taken !== tied) this.takeOver(taken, channel, key);
    this.slur(taken, channel, note, key, pitch, this.instrument.legato ? velocity : NaN, gap);
    return taken.order;
  }

  /** The same for a mono synth's note, whose voice is drawn to its pitch and keeps its key. */
  joinSolo(note: NoteEvent, velocity: number, id: number): boolean {
    const voice = this.soleVoice(0);
    if (!voice || !this.canSlur(voice)) return false;
    const { stage, voices } = this.pool;
    this.pedals.held.removeChannel(0);
    this.pedals.held.add(0, voice.key, voice.pitch - voice.shift, id);
    const interval = note.key - voice.key - voice.drawn;
    this.controls.draw(note.key);
    for (let lane = 0; lane < stage.lanesInUse; lane++) {
      if (!voices[lane].isOf(voice.order)) continue;
      this.line.tell(voices[lane], note, Gap.tied, interval);
      this.mark(voices[lane], velocity);
    }
    return true;
  }

  /** Once a key is up, a voice that was on it goes back to the last key that is still down. */
  goBack(channel: number): void {
    const { held } = this.pedals;
    const voice = this.soleVoice(channel);
    if (!voice?.pressed || held.has(voice.channel, voice.key)) return;
    const last = this.pool.polyphony > 1 ? held.lastOn(channel) : held.count - 1;
    if (last < 0 || this.pressedVoice(held.channels[last], held.keys[last])) return;
    const pitch = held.pitches[last] + this.tuner.shiftOf(held.channels[last], held.keys[last]);
    this.slur(voice, held.channels[last], undefined, held.keys[last], pitch, NaN, Gap.tied);
  }

  /** The semitones from a new voice's pitch to where its portamento begins. */
  slideInto({ channel, pitch }: Voice): number {
    const { portamento, slideFrom } = this.channels[channel];
    if (!portamento || this.instrument.chokes) return 0;
    const from = slideFrom < 0 ? this.lastPitches[channel] : this.tuner.playable(this.tuner.of(slideFrom));
    this.pace(Input.slide, this.portamentoOver(channel, from - pitch || 0));
    return from - pitch || 0;
  }

  /** The voice from which a score slurs a note. Where two lines cross, it is not one that has only just come to that key. */
  private slurredVoice(channel: number, { slurFrom, age }: NoteEvent): Voice | undefined {
    if (slurFrom === undefined || age || !this.instrument.legato) return undefined;
    const voice = this.pressedVoice(channel, slurFrom);
    return voice && this.canSlur(voice) && voice.struckAt < this.pool.clock ? voice : undefined;
  }

  /** Controller 84 may name a key that sounds. That key's voice then moves to the new one, on any instrument. */
  private namedVoice(channel: number, key: number): Voice | undefined {
    const { stage, voices } = this.pool;
    const { slideFrom } = this.channels[channel];
    for (let lane = 0; slideFrom >= 0 && !sameKey(slideFrom, key) && lane < stage.lanesInUse; lane++) {
      if (voices[lane].plays(channel, slideFrom) && voices[lane].gate) return voices[lane];
    }
    return undefined;
  }

  /** Makes a voice and its fellow players ready for another key, with which they will end. */
  private takeOver({ order, key: before }: Voice, channel: number, key: number): void {
    const { stage, voices } = this.pool;
    const moves = !sameKey(before, key);
    const isCaught = moves && this.pedals.letGoOfKey(channel, key);
    if (moves) this.pedals.held.remove(channel, before, UNCOUNTED);
    for (let lane = 0; lane < stage.lanesInUse; lane++) {
      if (!voices[lane].isOf(order)) continue;
      this.pedals.hold(voices[lane], true, true);
      voices[lane].caught = isCaught;
    }
  }

  private canSlur(voice: Voice): boolean {
    return voice.pressed && voice.technique === this.controls.technique;
  }

  /** A voice of the note that would slur: the instrument's only one, or the newest that a mono or legato channel holds. */
  private soleVoice(channel: number): Voice | undefined {
    const { polyphony, stage, voices } = this.pool;
    const { mono, legato } = this.channels[channel];
    if (!this.instrument.legato || (polyphony > 1 && !mono && !legato)) return undefined;
    let newest: Voice | undefined;
    for (let lane = 0; lane < stage.lanesInUse; lane++) {
      const voice = voices[lane];
      const isSole = polyphony > 1 ? voice.isOn(channel) && voice.gate : voice.state === "live";
      if (isSole && voice.order > (newest?.order ?? 0)) newest = voice;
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
  private slur(
    { order, key: before }: Voice,
    channel: number,
    note: NoteEvent | undefined,
    key: number,
    pitch: number,
    velocity: number,
    gap: number,
  ): void {
    const { stage, voices } = this.pool;
    const { portamento } = this.instrument.gestures;
    const glide = portamento === undefined ? 0 : this.controls.params.values[portamento];
    this.pace(Input.key, this.portamentoOver(channel, key - before) || glide);
    for (let lane = 0; lane < stage.lanesInUse; lane++) {
      const voice = voices[lane];
      if (!voice.isOf(order)) continue;
      if (voice.note?.contour) this.settle(voice);
      this.tuner.assign(voice, channel, key, pitch);
      stage.glide(lane, Input.key, pitch);
      voice.trim = this.controls.trim;
      this.line.tell(voice, note, gap, key - before);
      this.controls.apply(voice, false);
      this.mark(voice, velocity);
    }
  }

  /** Makes the pitch to which a glissando has bent a voice its key, so that the next note goes on from there. */
  private settle({ lane, drawn }: Voice): void {
    const { stage } = this.pool;
    stage.jump(lane, Input.key, stage.input(lane, Input.key) + drawn);
    stage.jump(lane, Input.bend, stage.input(lane, Input.bend) - drawn);
  }

  /** Tells a voice's model of a slur. */
  private mark(voice: Voice, velocity: number): void {
    const { stage, clock } = this.pool;
    const { lane } = voice;
    voice.struckAt = clock;
    voice.lingers = false;
    if (!Number.isNaN(velocity)) stage.glide(lane, Input.velocity, velocity);
    stage.jump(lane, Input.slurs, stage.input(lane, Input.slurs) + 1);
    stage.update(lane);
  }

  private portamentoOver(channel: number, semitones: number): number {
    const { portamento, slidesAtRate } = this.channels[channel];
    return slidesAtRate ? (portamento * Math.abs(semitones)) / 12 : portamento;
  }

  private pace(input: number, seconds: number): void {
    const timeConstant = Math.max(SLUR_SECONDS, seconds / TIME_CONSTANTS_PER_GLIDE);
    this.pool.stage.glides.paces[input] = paceOf(timeConstant, this.instrument.sampleRate);
  }
}
