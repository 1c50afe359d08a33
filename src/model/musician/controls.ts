/** The controls that are the musician's and not the instrument's. */
import { USUAL_AMBIENCE } from "../../parts/body/body.ts";
import { type Signal, signal, type Value } from "../../signal/signal.ts";
import { MOST_PLAYERS } from "../compiled.ts";
import type { ParamDeclaration } from "../params.ts";

const group = "exciter";

/** The dynamic, from 0 to 1, of MIDI's velocity 80, at which instruments are measured. */
export const USUAL_DYNAMIC = 0.63;

/** For a parameter named `human`. */
export function humanControl(): ParamDeclaration {
  const help = "How unsteady the player is: 0 is a machine, whose every note is the same";
  return { group, min: 0, max: 2, default: 1, role: "human", help };
}

/** For a parameter named `players`. */
export function playersControl(): ParamDeclaration {
  const help = "How many play each note, each with their own timing, tuning, vibrato and seat";
  return { group, min: 1, max: MOST_PLAYERS, default: 1, whole: true, role: "players", help };
}

/** For a parameter named `phrasing`. */
export function phrasingControl(): ParamDeclaration {
  const help = "How far notes are joined and shaped into a line: 0 plays each level and by itself";
  return { group, min: 0, max: 1, default: 1, role: "phrasing", help };
}

/** For a parameter named `strum`. */
export function strumControl(): ParamDeclaration {
  const help = "Time from string to string, in a chord whose notes arrive together: about 0.01 for a pick";
  return { group, min: 0, max: 0.1, default: 0, unit: "s", role: "strum", help };
}

/** For a parameter named `ambience`, which `body` takes. */
export function ambienceControl(): ParamDeclaration {
  const help =
    "How much the player's surroundings ring: 0 is not at all, as for a dry sound to put in a room of your own";
  return { min: 0, max: 1, default: USUAL_AMBIENCE, role: "ambience", help };
}

/** For a parameter that chooses among ways to play, of which the first is the usual one. */
export function articulationControl(choices: readonly string[]): ParamDeclaration {
  const help = "How notes are played, from the next one on";
  return { group, min: 0, max: choices.length - 1, default: 0, choices, perNote: true, help };
}

/** For each way to play, 1 if `articulation` chooses it and otherwise 0. */
export function articulated<Way extends string>(articulation: Signal, choices: readonly Way[]): Record<Way, Signal> {
  const flags = choices.map((way, i) => [way, articulation.sub(i).abs().below(0.5)]);
  return Object.fromEntries(flags) as Record<Way, Signal>;
}

/** For the parameter that a breath controller moves. `what` names the effort. */
export function effortControl(what: string): ParamDeclaration {
  const help = `${what}: 0 is silent, 0.5 is what the velocity asks, 1 is fortissimo`;
  return { group, min: 0, max: 1, default: 0.5, help };
}

/** The parameters that `phrasingControls` declares. */
export type PhrasingParam = "attack" | "release" | "vibrato" | "vibratoRate" | "glide";

/** How held notes begin, move and end, with these defaults. */
export function phrasingControls(usual: {
  readonly attack: number;
  readonly release: number;
  readonly vibrato: number;
}): Record<PhrasingParam, ParamDeclaration> {
  const seconds = { group, max: 1, unit: "s" } as const;
  return {
    attack: { ...seconds, min: 0.002, default: usual.attack, help: "Time constant of the start of a note" },
    release: { ...seconds, min: 0.005, default: usual.release, help: "Time constant of the end of a note" },
    vibrato: {
      group,
      min: 0,
      max: 60,
      default: usual.vibrato,
      unit: "cents",
      help: "Depth of vibrato either side of the pitch; 0 is none",
    },
    vibratoRate: { group, min: 2, max: 9, default: 5.4, unit: "Hz", help: "Speed of vibrato" },
    glide: { ...seconds, min: 0, max: 2, default: 0, help: "Time to slide between slurred notes" },
  };
}

/** The amount of noise for a parameter from 0 to 1, whose middle gives the `usual` amount. */
export function noiseFor(setting: Value, usual: Value): Signal {
  return signal(setting).square().mul(signal(usual).mul(4));
}
