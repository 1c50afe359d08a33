import { humanControl, type ParamDeclaration } from "windwire/model";

export const STICKS = ["stick", "brush", "mallet"] as const;

export type KitParam =
  | "stick"
  | "hardness"
  | "tune"
  | "damping"
  | "cymbalDamping"
  | "snares"
  | "width"
  | "drum"
  | "human"
  | "hiHat"
  | "choke";

export const KIT_CONTROLS: Record<KitParam, ParamDeclaration> = {
  stick: {
    group: "exciter",
    min: 0,
    max: STICKS.length - 1,
    default: 0,
    choices: STICKS,
    perNote: true,
    help: "What strikes the snare, the toms and the cymbals",
  },
  hardness: {
    group: "exciter",
    min: 0,
    max: 1,
    default: 0.5,
    help: "From soft sticks, beaters and hands to hard ones",
  },
  tune: {
    min: -12,
    max: 12,
    default: 0,
    unit: "semitones",
    help: "Tension of the heads, and size of the blocks and bells",
  },
  damping: { min: 0, max: 1, default: 0.5, help: "From heads, blocks and bells that ring freely to muffled ones" },
  cymbalDamping: { min: 0, max: 1, default: 0.5, help: "From cymbals that ring freely to choked ones" },
  snares: { min: 0, max: 2, default: 1, help: "Factor on the rattle of the snares: at 0 they are thrown off" },
  width: {
    group: "body",
    min: -1,
    max: 1,
    default: 1,
    help: "How far the drums are spread: 1 is as the audience hears them, and -1 as the drummer does",
  },
  drum: {
    min: 0,
    max: 127,
    default: 0,
    whole: true,
    perNote: true,
    help: "The key of one drum for every key to play, each tuned by half its distance from middle C; 0 is the whole kit",
  },
  human: humanControl(),
  hiHat: {
    group: "exciter",
    min: 0,
    max: 1,
    default: 0,
    help: "How far the foot has closed the open hi-hat, also while it rings",
  },
  choke: {
    group: "exciter",
    min: 0,
    max: 1,
    default: 0,
    help: "How firmly a hand grips the cymbals, also while they ring",
  },
};
