/** What a patch does with its waves, and why it does not speak. */
import { checkKeys, checkName, checkNumber, quote } from "../base/checks.ts";
import { WindwireError } from "../base/error.ts";
import { keyToHertz } from "../base/pitch.ts";
import { render } from "../host/render/notes.ts";
import type { Instrument } from "../model/instrument.ts";
import { checkPatch } from "../workshop/patch/check.ts";
import { numberOf, type Patch, type Setting } from "../workshop/patch/format.ts";
import { patchIn, type PatchRecipe } from "../workshop/patch/instrument.ts";
import { bendOf, plan, sizeAt } from "../workshop/patch/plan.ts";
import { Circuit, type Conditions, type Scattering } from "../workshop/patch/response.ts";
import { reachedFrom, wire, type WiredNode, type Wiring } from "../workshop/patch/wiring.ts";
import { playSteady } from "./playability.ts";
import type { Tone } from "./tone.ts";

/** The note on which a patch is looked at. */
export interface PatchConditions {
  /** A MIDI key. The default is the middle of its range. */
  readonly key?: number;
  /** Values for its parameters. The others are at their defaults. */
  readonly params?: Setting;
  /** From 0 to 1, for a note that is played. By default a soft, a medium and a loud one are. */
  readonly velocity?: number;
  /** In Hz, for a note that is played. The default is 48000. */
  readonly sampleRate?: number;
}

/** A patch on one key, before the exciter's pull is corrected. */
export interface PatchExamination {
  /** Each guide's kind and values, with the defaults that suit it filled in. */
  readonly guides: readonly ({ readonly kind: "string" | "bore" } & Readonly<Circuit["guides"][number]>)[];
  /** For each guide: what the node at each end does with a wave of the note's frequency. */
  readonly scattering: readonly Readonly<Record<"from" | "to", Scattering>>[];
  /**
   * How strongly the network answers at a node, over what it would if no wave came back. Where the guides share a pressure this is
   * the impedance, and where they share a velocity its reciprocal, the mobility. So it peaks at each resonance that is felt there.
   */
  responseAt(node: string, frequencies: readonly number[]): { quantity: "impedance" | "mobility"; magnitude: number[] };
}

/** Why a patch does not give a clean note. */
export interface PatchFault {
  /** The kind of fault, for a program to tell them apart. */
  readonly cause: "unheard" | "closed" | "steady" | "threshold" | "shut" | "rough" | "overblown" | "mistuned";
  /** A sentence or two that says so, and what to try. */
  readonly message: string;
}

/** A node that answers this strongly far below the note lets nothing steady by. One that answers less at the note has no resonance. */
const STRONG = 3;
const STEADY = 1e-3;
/** This many times the usual breath holds a reed shut. */
const SHUTTING = 1.55;
/** A strike that peaks below this is not heard, and a held tone below it is only the breath's noise in a resonance. */
const FAINTEST = 1e-3;

/** The velocities that are tried, the usual one first, and what a message calls each. */
const DYNAMICS = [
  [0.63, ""],
  [0.31, "Played softly: "],
  [0.94, "Played loudly: "],
] as const;
/** In cents: a note that is farther than this from its resonance is another note. */
const MOST_PULL = 60;

function setUp(
  patch: Patch,
  options: PatchConditions,
): { wiring: Wiring; circuit: Circuit; key: number; note: Conditions } {
  checkKeys("option", options, ["key", "params", "velocity", "sampleRate"]);
  const wiring = wire(checkPatch(patch));
  const planned = plan(wiring);
  const key = checkNumber("key", options.key ?? Math.round((planned.range[0] + planned.range[1]) / 2), 0, 127);
  const note = { frequency: keyToHertz(key), size: sizeAt(planned, key), ratio: 1 };
  return { wiring, circuit: new Circuit(wiring, options.params), key, note };
}

/**
 * Works out how a patch scatters and resonates, without playing it.
 *
 * @example
 * examinePatch(patch, { key: 60 }).responseAt("mouth", [262, 523, 785]).magnitude;
 */
export function examinePatch(patch: Patch, options: PatchConditions = {}): PatchExamination {
  const { wiring, circuit, note } = setUp(patch, options);
  return {
    guides: wiring.guides.map(({ kind }, guide) => ({ kind, ...circuit.guides[guide] })),
    scattering: wiring.guides.map((_, guide) => ({
      from: circuit.scattering(guide, "from", note),
      to: circuit.scattering(guide, "to", note),
    })),
    responseAt(node, frequencies) {
      checkName("node", node, Object.keys(wiring.patch.nodes));
      const ratios = frequencies.map((each) => checkNumber("a frequency", each, 0.1, 1e5, "Hz") / note.frequency);
      return {
        quantity: circuit.wavesAt(node) === "pressure" ? "impedance" : "mobility",
        magnitude: ratios.map((ratio) => Math.sqrt(circuit.response(node, { ...note, ratio }).norm)),
      };
    },
  };
}

function isHeard({ nodes, patch }: Wiring, setting?: Setting): boolean {
  const played = nodes.flatMap(({ spec, ends }) => (spec.played ? ends.map(({ guide }) => guide) : []));
  const reached = reachedFrom(played, nodes, ({ spec }) => !spec.apart);
  return nodes.some(
    ({ listen, ends }) => numberOf(listen, patch, setting) && ends.some(({ guide }) => reached.has(guide)),
  );
}

/** Why a bow or a breath keeps no tone going, if the network is the cause. */
function obstacleAt({ id, kind }: WiredNode, circuit: Circuit, note: Conditions): PatchFault | undefined {
  const [steady, atNote] = [STEADY, 1].map((ratio) => Math.sqrt(circuit.response(id, { ...note, ratio }).norm));
  if (steady > STRONG && kind === "bow") {
    const message = `Nothing holds what ${quote(id)} bows, so it is only dragged along: a steady flow. Add a rigid end or a spring.`;
    return { cause: "steady", message };
  }
  if (steady > STRONG && kind !== "jet") {
    const message = `Every end is closed, so the breath fills the bore and stops at ${quote(id)}. Add an open end, a hole or a bell.`;
    return { cause: "closed", message };
  }
  if (atNote > STRONG) return undefined;
  const message = `Too little comes back to ${quote(id)}, so there is only a steady flow. Lower the losses, or end it with something that reflects.`;
  return { cause: "steady", message };
}

/** What is wrong with a held note. `obstacle` gives the network's reason, if it has one, for there being no tone. */
function faultIn(
  { regime, level, cents }: Tone,
  { id }: WiredNode,
  obstacle: () => PatchFault | undefined,
): PatchFault | undefined {
  const [name, heard] = [quote(id), level < 20 * Math.log10(FAINTEST) ? "silent" : regime];
  if (heard === "overblown")
    return { cause: "overblown", message: `It sounds a higher resonance than the lowest, which ${name} favours.` };
  if (heard === "normal") {
    const message = `It sounds ${Math.round(Math.abs(cents))} cents ${cents > 0 ? "sharp" : "flat"}: ${name} pulls it off its resonance.`;
    return Math.abs(cents) > MOST_PULL ? { cause: "mistuned", message } : undefined;
  }
  const rough = `It is rough: its resonances pull ${name} different ways, or that is played too hard or too lightly.`;
  const quiet = `It is below the threshold: the guides lose more than ${name} puts in. Play harder, or lower the losses.`;
  return (
    obstacle() ?? (heard === "rough" ? { cause: "rough", message: rough } : { cause: "threshold", message: quiet })
  );
}

/**
 * Plays one key on an instrument that was made from a patch. Returns undefined if it speaks cleanly at its lowest
 * resonance, wherever the parameters have moved that, and otherwise the reason.
 *
 * @example
 * patchFault(instrumentFrom(patch), { key: 60 })?.message;
 */
export function patchFault(instrument: Instrument, options: PatchConditions = {}): PatchFault | undefined {
  if (instrument?.recipe?.kind !== "patch")
    throw new WindwireError("bad-value", "expected an instrument that instrumentFrom made");
  const patch = patchIn(instrument.recipe as PatchRecipe);
  const { wiring, circuit, key, note } = setUp(patch, options);
  const { params, sampleRate } = options;
  if (!isHeard(wiring, params))
    return {
      cause: "unheard",
      message: "Nothing is listening where the waves go. Listen at a node that they can reach.",
    };
  const { leader } = wiring;
  if (!leader || wiring.manner === "struck") {
    const [sound] = render(instrument, { notes: [{ key, duration: 0.3 }], seconds: 0.3, params, sampleRate }).channels;
    if (sound.some((sample) => Math.abs(sample) > FAINTEST)) return undefined;
    return {
      cause: "threshold",
      message: "Too little reaches the place that is heard. Use more force, or listen nearer to it.",
    };
  }
  const frequency = note.frequency * bendOf(circuit, wiring, note);
  const tried =
    options.velocity === undefined ? DYNAMICS : [[checkNumber("velocity", options.velocity, 0, 1), ""] as const];
  for (const [velocity, manner] of tried) {
    const tone = playSteady(instrument, { key, velocity, frequency, params, sampleRate });
    const fault = faultIn(tone, leader, () =>
      obstacleAt(leader, circuit, { ...note, size: (note.size * frequency) / note.frequency }),
    );
    const isShut =
      fault?.cause === "threshold" &&
      leader.kind === "reed" &&
      numberOf(leader.values.pressure ?? 1, patch, params) > SHUTTING;
    if (isShut) return { cause: "shut", message: `${manner}The breath holds ${quote(leader.id)} shut. Blow less.` };
    if (fault) return { ...fault, message: manner + fault.message };
  }
  return undefined;
}
