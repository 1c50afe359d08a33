import {
  breathe,
  exp2,
  noiseFor,
  type ParamSignals,
  type Played,
  pow,
  recur,
  type Signal,
  swell,
  type Tonguing,
} from "windwire/model";
import type { HarmonicaParam } from "./controls.ts";

/** As in `freeReed`. */
export type Hole = Readonly<Record<"pressure" | "frequency" | "noise", Signal>>;

/** As in `freeReed`, from the lowest key to the highest. A small reed leaks more, and needs more to speak. */
const PRESSURE = { softest: [0.26, 0.32, 0.55], loudest: 1.9 };
const TONGUING: Tonguing = {
  step: 0.3,
  leak: 0.1,
  flutter: 0.3,
  help: { seconds: 0.004, periods: 5, onSlur: 0.7, onLeap: 0.7 },
};
/** Each note has a reed of its own to start, with a push of this much more pressure. */
const PUSH = 0.7;
/** The time constant with which the lips leave one hole for the next, in seconds. */
const SLIDING = 0.012;
/** The mouth bends a reed flat until it has settled on the hole: by so many cents, for so many seconds. */
const SCOOP = { cents: 45, seconds: 0.07 };
const NOISE = 0.015;

function pressureAt({ fingering }: Played, dynamic: Signal): Signal {
  return pow(fingering.overRange(PRESSURE.softest).div(PRESSURE.loudest), dynamic.complement()).mul(PRESSURE.loudest);
}

/** The engine lowers the level for the expression controller. This factor keeps the softer breath from doing that again. */
export function expressionMadeGood(played: Played): Signal {
  return pressureAt(played, played.asked).div(pressureAt(played, played.dynamic));
}

/** Two holes that take the notes of a line in turn, so that one reed rings down while the next starts. */
export function blowHoles(played: Played, params: ParamSignals<HarmonicaParam>): Hole[] {
  const { note } = played;
  const { frequency, length } = played.fingering;
  const held = pressureAt(played, played.moving);
  const { unyielding, onset, help, clear, fluttering } = breathe(played, TONGUING);
  const pressure = unyielding.mul(help.mul(PUSH).add(held)).mul(clear.mul(played.sustaining.mul(fluttering)));
  const settling = note.elapsed.div(SCOOP.seconds).min(1).complement().square();
  const sounding = frequency.div(length).mul(exp2(settling.mul(played.phrasing.mul(-SCOOP.cents / 1200))));
  const isOdd = note.count.sub(note.count.mul(0.5).floor().mul(2));
  const noise = noiseFor(params.breathNoise, NOISE);
  const covered = swell(isOdd.complement(), 1, SLIDING, SLIDING);
  return [
    [isOdd, covered.complement()],
    [isOdd.complement(), covered],
  ].map(([chosen, share]) => ({
    pressure: pressure.mul(onset).mul(share),
    frequency: recur((before) => chosen.below(0.5, before, sounding), { rate: "control", initial: frequency }),
    noise,
  }));
}
