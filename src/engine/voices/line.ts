import { type CompiledInstrument, Gap, GESTURES, Input, UNKNOWN_LENGTH } from "../../model/compiled.ts";
import { type Channel, PEDAL_DOWN } from "../channel.ts";
import { MOST_CHANNELS, type NoteEvent, sameKey } from "../events.ts";
import { CHORD_SECONDS, LEEWAY } from "../neighbours.ts";
import type { Controls } from "./controls.ts";
import type { VoicePool } from "./pool.ts";
import type { Voice } from "./voice.ts";

/** In seconds: a live key that comes up this soon after the next went down was played legato. Fingers are less exact than files. */
const LIVE_OVERLAP = 0.12;
/** A voice that expects another note counts as so many semitones further off. */
const SPOKEN_FOR = 12;
/** Expression that moves so often under one note is a curve, and not a setting. */
const CURVE_MOVES = 3;
const BREATH = GESTURES.indexOf("breath");

/** Each note's place in its channel's line: what came before it, what is known to follow, and which voice it may continue. */
export class Line {
  /** By channel: the key of the latest note, and the sample counts at which it began and at which a key last came up. */
  private readonly keys = new Float64Array(MOST_CHANNELS);
  private readonly beganAt = new Float64Array(MOST_CHANNELS).fill(-Infinity);
  private readonly endedAt = new Float64Array(MOST_CHANNELS).fill(-Infinity);
  /** By channel: its expression as last seen, how often that has moved since the latest note began, and 1 if it made a curve under the note before. */
  private readonly expressions = new Float32Array(MOST_CHANNELS).fill(1);
  private readonly moves = new Uint8Array(MOST_CHANNELS);
  private readonly wasCurved = new Uint8Array(MOST_CHANNELS);
  private readonly rate: number;

  constructor(
    private readonly instrument: CompiledInstrument,
    private readonly channels: readonly Channel[],
    private readonly pool: VoicePool,
    private readonly controls: Controls,
  ) {
    this.rate = instrument.sampleRate;
  }

  /** True if notes that touch are to be joined. */
  get isPhrased(): boolean {
    const { phrasing } = this.instrument.roles;
    return phrasing >= 0 && this.controls.params.values[phrasing] > 0;
  }

  /** Of the voices whose notes have just ended or are just about to, the nearest in pitch. */
  voiceFor(channel: number, key: number): Voice | undefined {
    const { stage, voices } = this.pool;
    let nearest: Voice | undefined;
    let least = Infinity;
    for (let lane = 0; lane < stage.lanesInUse; lane++) {
      const voice = voices[lane];
      if (!voice.isOn(channel) || !this.isEnding(voice)) continue;
      const expected = voice.key + stage.input(lane, Input.intervalAfter);
      const distance =
        Math.abs(key - voice.key) + (voice.gapAfter < Gap.rest && !sameKey(expected, key) ? SPOKEN_FOR : 0);
      if (distance >= least) continue;
      nearest = voice;
      least = distance;
    }
    return nearest;
  }

  /** The seconds since a voice's note ended, which are below 0 while it has yet to. */
  gapAfter({ endsAt }: Voice): number {
    return (this.pool.clock - endsAt) / this.rate;
  }

  /** Tells a voice of the note that it is struck for. `update` or `start` must follow. */
  enter(voice: Voice, note: NoteEvent): void {
    const { channel } = voice;
    const isTied = this.lengthOf(note) === UNKNOWN_LENGTH && this.holdsLiveKey(channel);
    const gap = isTied ? Gap.tied : Math.min(Gap.rest, (this.pool.clock - this.endedAt[channel]) / this.rate);
    this.tell(voice, note, gap, gap < Gap.rest ? note.key - this.keys[channel] : 0);
  }

  /** The same for a note that it is joined to, or without one, for a key that it goes back to. */
  tell(voice: Voice, note: NoteEvent | undefined, gapBefore: number, intervalBefore: number): void {
    const { stage, clock } = this.pool;
    const length = note ? this.lengthOf(note) : UNKNOWN_LENGTH;
    voice.note = note;
    voice.endsAt = length < 0 ? Infinity : clock + length * this.rate;
    stage.jump(voice.lane, Input.length, length);
    stage.jump(voice.lane, Input.gapBefore, gapBefore);
    stage.jump(voice.lane, Input.intervalBefore, intervalBefore);
    stage.jump(voice.lane, Input.curved, this.curvedOf(voice));
    this.foretell(voice, note?.gapAfter ?? Gap.rest, note?.intervalAfter ?? 0);
  }

  /** To be called once a note has its voices. */
  begin(channel: number, { key }: NoteEvent): void {
    if (this.pool.clock - this.beganAt[channel] > CHORD_SECONDS * this.rate) {
      this.wasCurved[channel] = +(this.moves[channel] >= CURVE_MOVES);
      this.moves[channel] = 0;
      this.follow(channel);
    }
    this.keys[channel] = key;
    this.beganAt[channel] = this.pool.clock;
  }

  /** To be called as a key comes up. A live one may then turn out to have led to the next, and its voice makes way. */
  end(channel: number, key: number): void {
    const { stage, voices, clock } = this.pool;
    const began = this.beganAt[channel];
    this.endedAt[channel] = clock;
    for (let lane = 0; clock - began < LIVE_OVERLAP * this.rate && lane < stage.lanesInUse; lane++) {
      const voice = voices[lane];
      if (!voice.plays(channel, key) || voice.endsAt < Infinity || began - voice.struckAt < CHORD_SECONDS * this.rate)
        continue;
      voice.note = undefined;
      this.foretell(voice, (began - clock) / this.rate, this.keys[channel] - key);
      stage.update(lane);
    }
  }

  /** To be called after any change to a channel. */
  follow(channel: number): void {
    const { stage, voices } = this.pool;
    const expression = Math.fround(this.channels[channel].expression);
    if (expression !== this.expressions[channel]) this.moves[channel] = Math.min(CURVE_MOVES, this.moves[channel] + 1);
    this.expressions[channel] = expression;
    for (let lane = 0; lane < stage.lanesInUse; lane++)
      if (voices[lane].isOn(channel) && voices[lane].gate) stage.glide(lane, Input.curved, this.curvedOf(voices[lane]));
  }

  /** Passes on what has been scheduled since a note began. */
  review(): void {
    const { stage, voices } = this.pool;
    for (let lane = 0; lane < stage.lanesInUse; lane++) {
      const { note, gapAfter, state } = voices[lane];
      if (state !== "live" || note?.gapAfter === undefined || note.gapAfter === gapAfter) continue;
      this.foretell(voices[lane], note.gapAfter, note.intervalAfter ?? 0);
      stage.update(lane);
    }
  }

  private foretell(voice: Voice, gap: number, interval: number): void {
    voice.gapAfter = gap;
    this.pool.stage.jump(voice.lane, Input.gapAfter, gap);
    this.pool.stage.jump(voice.lane, Input.intervalAfter, interval);
  }

  private curvedOf({ channel, note }: Voice): number {
    return +(
      note?.contour !== undefined ||
      this.channels[channel].gestures[BREATH] >= 0 ||
      this.moves[channel] >= CURVE_MOVES ||
      this.wasCurved[channel] > 0
    );
  }

  private lengthOf({ length, lasts = UNKNOWN_LENGTH }: NoteEvent): number {
    return length === undefined ? lasts : length / this.rate;
  }

  /** A note that a pedal holds is never taken, nor one that has not yet been heard for half of its length. */
  private isEnding(voice: Voice): boolean {
    const gap = this.gapAfter(voice);
    const heard = (this.pool.clock - voice.struckAt) / this.rate;
    const isDown = voice.pressed && !voice.lingers;
    if (voice.technique !== this.controls.technique || heard < Math.max(CHORD_SECONDS, -gap)) return false;
    if (voice.gate && (voice.caught || this.channels[voice.channel].pedal >= PEDAL_DOWN)) return false;
    return gap >= Gap.overlapping - LEEWAY && gap <= LEEWAY + (isDown ? 0 : Gap.touching);
  }

  private holdsLiveKey(channel: number): boolean {
    const { stage, voices, clock } = this.pool;
    for (let lane = 0; lane < stage.lanesInUse; lane++) {
      const voice = voices[lane];
      if (voice.isOn(channel) && voice.endsAt === Infinity && clock - voice.struckAt > 2 * CHORD_SECONDS * this.rate)
        return true;
    }
    return false;
  }
}
