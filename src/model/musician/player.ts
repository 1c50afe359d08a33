/** What a musician knows of an instrument whose notes are held by the breath or a bow. */
import type { PullTable } from "../../parts/tuning.ts";
import type { Gesture } from "../compiled.ts";
import type { ParamDeclaration } from "../params.ts";
import {
  articulationControl,
  effortControl,
  humanControl,
  phrasingControl,
  phrasingControls,
  type PhrasingParam,
  playersControl,
} from "./controls.ts";
import type { Habits } from "./phrase.ts";
import type { Style } from "./styles.ts";
import { BOWED_ARTICULATIONS } from "./techniques/strokes.ts";

/** The key at which each register above the first begins, and the harmonic of the bore that it sounds. */
export type Registers = readonly (readonly [key: number, harmonic: number])[];

/** Who plays a blown or bowed instrument. Only its `range` is needed. */
export interface Player<Effort extends string = string> {
  /** The instrument's lowest and highest keys. */
  readonly range: readonly [number, number];
  /** How notes are shaped and joined. The default is "woodwind". */
  readonly style?: Style;
  /** The name of the parameter that a breath controller moves. The default is "breath". */
  readonly effort?: Effort;
  /** How unsteady the player is. By default about as a clarinettist. */
  readonly habits?: Habits;
  /** The usual depth of vibrato. The default is 0. */
  readonly vibratoCents?: number;
  /** The gain that `seated` gives the sound, at keys that are evenly spaced over the range. The default is 0 dB. */
  readonly levelsDb?: readonly number[];
  /** For each key of the range: how much more breath or bow it gets, where the instrument favours it less. By default none does. */
  readonly evennessDb?: readonly number[];
  /** How far the exciter pulls the pitch, which the fingers then allow for. With `selfTuned` there is no need of it. */
  readonly pull?: PullTable;
  /** How far a wind's tone grows by itself from a dynamic of 0 to one of 1. The embouchure gives the rest. The default is 5 dB. */
  readonly growthDb?: number;
  /** A wind's range of loudness below the usual dynamic, as a part of a woodwind's. The default is 1. */
  readonly span?: number;
  /** For a woodwind. By default every note is on its bore's first resonance. */
  readonly registers?: Registers;
  /** For brass: the key of the open tube's first harmonic. By default each note is the second harmonic of a tube of its own. */
  readonly fundamentalKey?: number;
  /** True for a slide, which glides where keys and valves do not. The default is false. */
  readonly slide?: boolean;
}

/** The parameters that every blown or bowed instrument has. */
export type SustainedParam = PhrasingParam | "articulation" | "human" | "players" | "phrasing";

export const USUAL_HABITS: Habits = { attack: 0.012, wander: 1, swell: 0.05, pulse: 0.004 };
export const USUAL_RELEASE_SECONDS = 0.03;

/** In seconds. Files have notes of no length, but no player can stop a string or a breath sooner than this. */
export const SHORTEST_NOTE = 0.04;

export const WIND_ARTICULATIONS = ["normal", "flutter"] as const;

/** The part of an instrument's definition that follows from who plays it. */
export interface PlayedBy<Name extends string> {
  /** The player's. */
  readonly range: readonly [number, number];
  /** Notes are held, and can slur. */
  readonly excitation: "sustained";
  /** In seconds. */
  readonly shortestNote: number;
  /** Your own, and then the musician's. */
  readonly params: Readonly<Record<Name, ParamDeclaration>>;
  /** The parameter that each gesture moves. */
  readonly gestures: Partial<Record<Gesture, Name>>;
}

/**
 * Declares the parameters and gestures that `perform` needs, to be spread into an instrument's definition. Your own `params` come
 * first, and may hold some of the musician's with other defaults.
 *
 * @example
 * const pipe = selfTuned({ id: "pipe", ...playedBy(player), voice });
 */
export function playedBy<Name extends string = never, Effort extends string = "breath">(
  player: Player<Effort>,
  params?: Readonly<Record<Name, ParamDeclaration>>,
  gestures?: Partial<Record<Gesture, NoInfer<Name>>>,
): PlayedBy<Name | Effort | SustainedParam> {
  const { range, style, effort = "breath" as Effort, habits = USUAL_HABITS, vibratoCents = 0 } = player;
  const musician = {
    [effort]: effortControl(style === "bowed" ? "The bow's speed and weight" : "Mouth pressure"),
    ...phrasingControls({ attack: habits.attack, release: USUAL_RELEASE_SECONDS, vibrato: vibratoCents }),
    articulation: articulationControl(style === "bowed" ? BOWED_ARTICULATIONS : WIND_ARTICULATIONS),
    human: humanControl(),
    players: playersControl(),
    phrasing: phrasingControl(),
  };
  return {
    range,
    excitation: "sustained",
    shortestNote: SHORTEST_NOTE,
    params: { ...params, ...musician, ...params } as Record<Name | Effort | SustainedParam, ParamDeclaration>,
    gestures: {
      breath: effort,
      pressure: effort,
      modulation: "vibrato",
      portamento: "glide",
      attack: "attack",
      release: "release",
      vibratoRate: "vibratoRate",
      vibratoDepth: "vibrato",
      ...gestures,
    },
  };
}
