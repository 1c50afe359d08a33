/** The one reading of a sequence. Casting, rendering, seeking and the piano roll all start from it. */
import { DEAF, newChannels, PEDAL_DOWN } from "../../engine/channel.ts";
import { Neighbours } from "../../engine/neighbours.ts";
import { Gap } from "../../model/compiled.ts";
import { eventOf } from "../midi/decode.ts";
import { hasOwnPlace } from "../midi/forecast.ts";
import { MidiInterpreter } from "../midi/interpreter.ts";
import { withPairedReleases } from "../midi/pairing.ts";
import type { NoteMarks, Part, Sequence } from "../midi/sequence.ts";
import { withBreathForEachNote } from "./breath.ts";
import type { ScoreNote, Step } from "./steps.ts";

export interface Score {
  /** In the file's order. Each note has one release, which comes before its key is struck again. */
  readonly steps: readonly Step[];
  readonly notes: readonly ScoreNote[];
  /** For each channel that is ever panned: where to, and when. */
  readonly pans: ReadonlyMap<number, readonly (readonly [time: number, pan: number])[]>;
  /** The channels that ever have a place of their own in the mix. */
  readonly placed: ReadonlySet<number>;
  readonly seconds: number;
  readonly bars?: Sequence["bars"];
  readonly room?: Sequence["room"];
}

/** What one channel's keys and pedals hold. */
interface Holding {
  readonly sounding: Set<ScoreNote>;
  /** Undefined while the sostenuto pedal is up. */
  caught?: Set<ScoreNote>;
}

class ScoreReader implements Score {
  readonly steps: Step[] = [];
  readonly notes: ScoreNote[] = [];
  readonly pans = new Map<number, [number, number][]>();
  readonly placed = new Set<number>();
  readonly seconds: number;
  private readonly channels = newChannels();
  private readonly holdings: Holding[] = this.channels.map(() => ({ sounding: new Set() }));
  private readonly parts: ReadonlyMap<number, Part>;
  private time = 0;

  constructor({ messages, seconds, parts = [] }: Sequence) {
    this.parts = new Map(parts.map((part) => [part.channel - 1, part]));
    this.seconds = seconds;
    const interpreter = new MidiInterpreter(this.channels, {
      ...DEAF,
      allNotesOff: (number) => this.allNotesOff(number),
      allSoundOff: (number) => this.allSoundOff(number),
      follow: (number) => this.follow(number),
    });
    for (const { time, bytes, port, key = bytes[1], marks } of withPairedReleases(messages)) {
      const event = eventOf(bytes, port, 0);
      this.time = time;
      if (event.type === "control") {
        this.steps.push({ type: "control", time, bytes, port });
        interpreter.receive(bytes, port);
        continue;
      }
      const { channel = 0, velocity } = event;
      if (event.type === "note") this.strike(channel, key, event.velocity, marks);
      else for (const note of this.holdings[channel].sounding) if (note.key === key) this.lift(note, velocity);
      interpreter.passNote(channel, event.type === "note");
    }
    this.time = seconds;
    for (const number of this.channels.keys()) this.allSoundOff(number);
  }

  private allNotesOff(number: number): void {
    for (const note of this.holdings[number].sounding) this.lift(note);
  }

  private allSoundOff(number: number): void {
    for (const note of this.holdings[number].sounding) this.stop(note);
  }

  private follow(number: number): void {
    const [channel, holding] = [this.channels[number], this.holdings[number]];
    holding.caught = channel.sostenuto ? (holding.caught ?? new Set([...holding.sounding].filter(isDown))) : undefined;
    for (const note of holding.sounding) this.damp(note);
    if (hasOwnPlace(channel)) this.placed.add(number);
    const pans = this.pans.get(number) ?? [];
    if (channel.pan === (pans.at(-1)?.[1] ?? 0)) return;
    pans.push([this.time, channel.pan]);
    this.pans.set(number, pans);
  }

  private strike(channel: number, key: number, velocity: number, marks: NoteMarks | undefined): void {
    const { program, drums, gain: volume, reverb, slideFrom } = this.channels[channel];
    const { sounding, caught } = this.holdings[channel];
    const { time } = this;
    const note: ScoreNote = {
      type: "note",
      time,
      channel,
      key,
      velocity,
      volume,
      reverb,
      program,
      drums,
      marks,
      part: this.parts.get(channel),
      end: Infinity,
      until: Infinity,
    };
    const isAlike = (other: ScoreNote): boolean => other.program === program && other.drums === drums;
    for (const old of sounding) {
      if (old.key !== key) continue;
      // On another instrument it rings on. A caught one stays, since its damper is still up for the new strike.
      if (isAlike(old) && !caught?.has(old)) this.stop(old);
      else this.lift(old);
      if (isAlike(old) && caught?.has(old)) caught.add(note);
    }
    this.steps.push(note);
    this.notes.push(note);
    // It takes over the voice of the key that controller 84 names.
    for (const old of sounding) if (old.key === slideFrom && old.key !== key && isAlike(old)) this.stop(old);
    sounding.add(note);
  }

  private lift(note: ScoreNote, velocity?: number): void {
    if (!isDown(note)) return;
    note.end = this.time;
    this.steps.push({ type: "release", time: this.time, note, velocity });
    this.damp(note);
  }

  /** Ends a note if nothing holds it. */
  private damp(note: ScoreNote): void {
    const isPedalled = this.channels[note.channel].pedal >= PEDAL_DOWN || this.holdings[note.channel].caught?.has(note);
    if (!isDown(note) && !isPedalled) this.stop(note);
  }

  private stop(note: ScoreNote): void {
    this.lift(note);
    note.until = this.time;
    this.holdings[note.channel].sounding.delete(note);
  }
}

function isDown({ end }: ScoreNote): boolean {
  return end === Infinity;
}

/** The sequence must be well formed. */
export function readScore(sequence: Sequence): Score {
  const { steps, notes, pans, placed, seconds } = new ScoreReader(sequence);
  const lines = new Map<number, Neighbours>();
  for (const note of notes.filter(({ drums }) => !drums)) {
    const line = lines.get(note.channel) ?? new Neighbours();
    lines.set(note.channel, line);
    line.forgetPast(note.time - Gap.rest);
    line.add(note, note.key, note.time, note.end);
  }
  for (const note of notes) {
    if (note.marks?.slurTo === undefined) continue;
    note.gapAfter = Gap.tied;
    note.intervalAfter = note.marks.slurTo - note.key;
  }
  return {
    steps: withBreathForEachNote(steps),
    notes,
    pans,
    placed,
    seconds,
    bars: sequence.bars,
    room: sequence.room,
  };
}
