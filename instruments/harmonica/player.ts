import { exp2, mix, type Note, type ParamSignals, pow, recur, type Signal, swell, tongued } from "windwire/model";
import { leadInto, tongueClear } from "../../src/model/musician/breath.ts";
import { noiseFor } from "../sustained/controls.ts";
import type { Performance } from "../../src/model/musician/performance.ts";
import type { HarmonicaParam } from "./controls.ts";

/** As in `freeReed`. */
export type Hole = Readonly<Record<"pressure" | "frequency" | "noise", Signal>>;

/** As in `freeReed`, from the lowest key to the highest. A small reed leaks more, and needs more to speak. */
const PRESSURE = { softest: [0.26, 0.32, 0.55], loudest: 1.9 };
/** Each note has a reed of its own to start, with a push of this much more pressure. */
const PUSH = { seconds: 0.004, periods: 5, onSlur: 0.7, onLeap: 0.7, pressure: 0.7 };
/** The time constant with which the lips leave one hole for the next, in seconds. */
const SLIDING = 0.012;
/** The part of the pressure that a light tongue lets by. */
const TONGUED = 0.1;
/** The part of the breath that it lets go at once. */
const STEP = 0.3;
/** The mouth bends a reed flat until it has settled on the hole: by so many cents, for so many seconds. */
const SCOOP = { cents: 45, seconds: 0.07 };
const FLUTTER = 0.3;
const NOISE = 0.015;

function pressureAt({ fingering }: Performance, dynamic: Signal): Signal {
  return pow(fingering.overRange(PRESSURE.softest).div(PRESSURE.loudest), dynamic.complement()).mul(PRESSURE.loudest);
}

/** The engine lowers the level for the expression controller. This factor keeps the softer breath from doing that again. */
export function unexpressed(played: Performance): Signal {
  return pressureAt(played, played.asked).div(pressureAt(played, played.dynamic));
}

/** Two holes that take the notes of a line in turn, so that one reed rings down while the next starts. */
export function blowHoles(note: Note, params: ParamSignals<HarmonicaParam>, played: Performance): Hole[] {
  const { frequency, length } = played.fingering;
  const held = pressureAt(played, played.moving);
  const pressure = tongued(note, played, STEP)
    .mul(leadInto(note, played, PUSH).mul(PUSH.pressure).add(held))
    .mul(mix(TONGUED, 1, tongueClear(played)).mul(played.sustaining.mul(played.chopped(FLUTTER))));
  const settling = note.elapsed.div(SCOOP.seconds).min(1).complement().square();
  const sounding = frequency.div(length).mul(exp2(settling.mul(params.phrasing.mul(-SCOOP.cents / 1200))));
  const isOdd = note.count.sub(note.count.mul(0.5).floor().mul(2));
  const noise = noiseFor(params.breathNoise, NOISE);
  const covered = swell(isOdd.complement(), 1, SLIDING, SLIDING);
  return [
    [isOdd, covered.complement()],
    [isOdd.complement(), covered],
  ].map(([chosen, share]) => ({
    pressure: pressure.mul(share),
    frequency: recur((before) => chosen.below(0.5, before, sounding), { rate: "control", initial: frequency }),
    noise,
  }));
}
