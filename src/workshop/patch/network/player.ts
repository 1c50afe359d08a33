/** The musician who plays a network: the same one who plays the built-in instruments. */
import {
  chance,
  effortControl,
  humanControl,
  type InstrumentDefinition,
  keyFrequency,
  log2,
  type Note,
  type ParamDeclaration,
  type ParamSignals,
  phrasingControl,
  phrasingControls,
  playersControl,
  pullCorrection,
  type PullTable,
  type Signal,
  signal,
  table,
} from "windwire/model";
import { type Air, type BlownMeasurements, breathe } from "../../../model/musician/breath.ts";
import { gesturesOf, type SustainedParam } from "../../../../instruments/sustained/controls.ts";
import { perform, type Performance } from "../../../model/musician/performance.ts";
import { BOWING, WOODWIND } from "../../../model/musician/styles.ts";
import { WindwireError } from "../../../base/error.ts";

/** How a network is played, which decides its parameters. With several exciters, a bow comes first and a strike last. */
export type Manner = "struck" | "bowed" | "blown";

/** What the nodes and guides of one voice know of its note. */
export interface Playing {
  readonly note: Note;
  /** The frequency that it is fingered for, which the exciter then pulls to the note's. */
  readonly frequency: Signal;
  /** The periods that a wave takes along a length of 1, and the most that this is on any key. */
  readonly size: Signal;
  readonly largestSize: number;
  /** The factor on every length for vibrato and drift. */
  readonly wavering: Signal;
  /** The factor by which this strike differs from the others. */
  readonly unevenness: Signal;
  /** Seconds to fall by 60 dB once the key is up. */
  readonly damping: Signal;
  readonly isBowed: boolean;
  /** True while it is being tuned. */
  readonly isTrial: boolean;
  readonly held?: { readonly played: Performance; readonly air: Air };
}

export interface Fit {
  readonly manner: Manner;
  readonly range: readonly [number, number];
  /** For each key of the range. */
  readonly sizes: readonly number[];
  readonly pull?: PullTable;
}

const HABITS = { attack: 0.012, wander: 1, swell: 0.05, pulse: 0.004 };
/** The part by which strikes differ. */
const UNEVENNESS = 0.05;
/** A held note's resonator is damped in so many times its `release`, by when the breath or the bow has gone. */
const DAMPING = 12;

export function controlsOf(manner: Manner): Record<string, ParamDeclaration> {
  if (manner === "struck") {
    const help = "Time to fall 60 dB once the key is up";
    return { release: { min: 0.02, max: 20, default: 0.3, unit: "s", help }, human: humanControl() };
  }
  return {
    effort: effortControl(manner === "bowed" ? "The bow's speed and weight" : "Mouth pressure"),
    ...phrasingControls({ attack: HABITS.attack, release: 0.04, vibrato: 0 }),
    human: humanControl(),
    players: playersControl(),
    phrasing: phrasingControl(),
  };
}

export function usualGestures(manner: Manner): InstrumentDefinition<string, Signal>["gestures"] {
  const { timbre: _, ...sustained } = gesturesOf("effort", "effort") ?? {};
  return manner === "struck" ? { release: "release" } : sustained;
}

export function holding({ held }: Playing): NonNullable<Playing["held"]> {
  if (held) return held;
  throw new WindwireError("bad-model", 'a network with a bow or a breath must be played "bowed" or "blown"');
}

export function play({ manner, range, sizes, pull }: Fit, note: Note, params: ParamSignals<string>): Playing {
  const common = (frequency: Signal): Omit<Playing, "wavering" | "damping"> => {
    const semitones = log2(frequency.div(keyFrequency(range[0]))).mul(12);
    return {
      note,
      frequency,
      size: sizes.length > 1 ? table(sizes, semitones) : signal(sizes[0]),
      largestSize: Math.max(...sizes),
      unevenness: chance().mul(params.human).mul(UNEVENNESS).add(1),
      isBowed: manner === "bowed",
      isTrial: !pull,
    };
  };
  if (manner === "struck") {
    const frequency = pull ? note.frequency.div(pullCorrection(pull, note.pitch, note.velocity)) : note.frequency;
    return { ...common(frequency), wavering: signal(1), damping: params.release };
  }
  const measured: BlownMeasurements = {
    id: "network",
    name: "Network",
    range,
    vibratoCents: 0,
    habits: HABITS,
    levelsDb: [0],
    growthDb: 4,
    body: {},
    pull,
  };
  const shaping = manner === "bowed" ? BOWING : WOODWIND;
  const played = perform(measured, note, params as ParamSignals<SustainedParam>, params.effort, { shaping });
  return {
    ...common(played.fingering.frequency),
    wavering: played.fingering.length,
    damping: params.release.mul(DAMPING),
    held: { played, air: breathe(measured, note, played, params.phrasing) },
  };
}
