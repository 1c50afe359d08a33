/** What is said of a patch, in the words that are on the screen. */
import { nodeKinds, type Patch } from "windwire";
import { hertzToKey } from "windwire/model";
import { nearestNote, noteName, signed } from "../../names.ts";
import { playable } from "../../state/models.ts";

/** In semitones: a note that is nearer to its key than this is not remarked on. */
const IN_TUNE = 0.3;

/** What to do next, for a drawing that lacks something that every patch needs. */
export function adviceFor(draft: Patch): string | undefined {
  const [all, joined] = [Object.entries(draft.nodes), Object.entries(playable(draft).nodes)];
  const isExciter = ([, { kind }]: (typeof all)[number]): boolean => "played" in nodeKinds[kind];
  const [loose] = all.find(isExciter) ?? [];
  if (loose === undefined) return "nothing plays it. Add a Pluck, a Hammer, a Bow, a Reed, Lips or a Jet.";
  if (!joined.some(isExciter))
    return `${loose} is joined to nothing. Drag its dot to another node, or choose it and use Join it to.`;
  if (!joined.some(([, { listen }]) => listen))
    return "nothing is listening. Choose a node that is joined, and press Listen here.";
  return undefined;
}

export function speaksText(key: number, frequency: number | undefined): string {
  if (!frequency || Math.abs(hertzToKey(frequency) - key) < IN_TUNE) return `${noteName(key)} speaks.`;
  const { name, cents } = nearestNote(frequency);
  return `${noteName(key)} speaks, at ${name} ${signed(cents)} cents.`;
}
