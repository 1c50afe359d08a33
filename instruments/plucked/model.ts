import {
  bridge,
  bridgeDelay,
  type BridgeOptions,
  cos,
  damper,
  delay,
  dispersion,
  drainFilter,
  draw,
  type Filter,
  flatBridge,
  fretSlap,
  keyFrequency,
  lossFilter,
  type Note,
  passing,
  plectrum,
  type Point,
  pointBetween,
  type Port,
  rigidEnd,
  sampleRate,
  series,
  signal,
  type Signal,
  sin,
  spread,
  sum,
  type Value,
  type Waveguide,
  waveguide,
} from "windwire/model";
import { drained } from "../drained.ts";
import { pathsOf } from "../paths.ts";
import type { PluckedMeasurements } from "./measurements.ts";

export interface PluckedGestures {
  /** The factor on the period, as the pluck stretches the string and a slide steps over frets. */
  readonly shortening: Signal;
  /** From the bridge, as a part of the string as it was plucked. */
  readonly position: Signal;
  /** In radians from the way the bridge gives most. */
  readonly angle: Signal;
  /** As in `plectrum`. */
  readonly force: Signal;
  readonly slip: Signal;
  readonly scrape: Signal;
  /** As in `fretSlap`, where the strings can reach the frets. */
  readonly clearance?: Signal;
  /** Above 0 while a hand is at work. */
  readonly touching: Signal;
  /** Forces at audio rate: of anything else on the string, and on the body. */
  readonly finger: Signal;
  readonly thud: Signal;
  /** The part of the plectrum's force that knocks the body. */
  readonly knock: Signal;
  /** The string, as in `lossFilter`, `damper`, `dispersion` and `bridge`. */
  readonly decay: Signal;
  readonly trebleDecay: Signal;
  readonly crossover: Signal;
  readonly release: Signal;
  readonly stiffness: Signal;
  readonly bridgeImpedance: Signal;
  /** As in `flatBridge`. */
  readonly rolling?: { readonly roll: Signal; readonly clearance: Signal };
  /** From the bridge, as a part of the string. */
  readonly pickup?: Signal;
}

/** Along the top a bridge is this many times as hard to move as into it, and its echoes are this many times as late. */
const ALONG_THE_TOP = { impedance: 4, echoes: 1.37 };
/**
 * The ripple in its admittance is at most this. A light bridge gets less, or it would pull a long string's partials out of
 * tune, and make a short one's loudness leap from key to key: all of it needs this `impedance`, more below
 * the `bass` pitch, and so much `perHertz`.
 */
const RIPPLE = { most: 0.95, impedance: 130, bass: 130, perHertz: 0.6 };
/** The low partials of that plane are heard this well. */
const ROCKING = 0.5;
/** Seconds by which the pick reaches the second string of a course after the first. */
const COURSE_LAG = 0.0004;

/**
 * A string that swings in two planes. One pushes the bridge into the top, and is loud and short. The other rocks it,
 * and lasts. Returns the force into the top, and those that shake the body elsewhere.
 */
export function pluckedString(
  measured: PluckedMeasurements,
  note: Note,
  gestures: PluckedGestures,
): [force: Signal, knock: Signal] {
  const { frequency, period } = note;
  const struck = keyFrequency(note.struckKey);
  // The hand stays where it is when the note bends or slides, so this stretch needs no interpolation.
  const toBridge = gestures.position.mul(sampleRate()).div(struck).min(period.mul(0.7)).add(0.5).floor().max(1);
  const losses = series(
    lossFilter({
      decay: gestures.decay,
      trebleDecay: gestures.trebleDecay,
      trip: period,
      at: frequency,
      crossover: gestures.crossover.max(frequency.mul(2)),
    }),
    dispersion({
      frequency,
      stiffness: gestures.stiffness,
      sections: measured.dispersionSections,
      partial: measured.dispersionPartial,
      room: period.sub(toBridge).sub(3).mul(0.6),
    }),
    drained(measured.drains, period),
    damper({ lifted: note.gate, trip: period, decay: gestures.release }),
    ...(gestures.rolling ? [flatBridge(gestures.rolling)] : []),
  );
  const pushed = measured.head ? series(losses, drainFilter([measured.head], period)) : losses;
  const planeOf = (
    cents: number,
    end: BridgeOptions,
    lost: Filter,
  ): { point: Point; end: Port; sides: Waveguide[] } => {
    const taken = lost.phaseDelay(frequency).add(bridgeDelay(end, frequency)).add(toBridge);
    const nutSide = waveguide({
      roundTrip: period
        .mul(2 ** (-cents / 1200))
        .mul(gestures.shortening)
        .sub(taken),
      tunedTo: frequency,
    });
    const bridgeSide = waveguide({ roundTrip: toBridge, interpolation: "none", maxDelay: sampleRate() / 30 });
    rigidEnd(nutSide.right, lost);
    return { point: pointBetween(nutSide.left, bridgeSide.left), end: bridgeSide.right, sides: [bridgeSide, nutSide] };
  };

  const allowing = struck
    .mul(RIPPLE.perHertz)
    .max(signal(RIPPLE.bass).div(struck).max(1).square().mul(RIPPLE.impedance));
  const rippleOf = (impedance: Signal): Signal => impedance.div(allowing).min(RIPPLE.most);
  const detunings = measured.courseCents
    ? [-measured.courseCents / 2, measured.courseCents / 2]
    : [-0.4 * measured.planeCents];
  const top = {
    impedance: gestures.bridgeImpedance,
    couplings: detunings.map(() => 1),
    ripple: { echoes: measured.echoSeconds, depth: rippleOf(gestures.bridgeImpedance) },
  };
  const along = {
    impedance: gestures.bridgeImpedance.mul(ALONG_THE_TOP.impedance),
    ripple: {
      echoes: measured.echoSeconds.map((seconds) => seconds * ALONG_THE_TOP.echoes),
      depth: rippleOf(gestures.bridgeImpedance.mul(2)),
    },
  };
  const [pushing, ...paired] = detunings.map((cents) => planeOf(cents, top, pushed));
  const rocking = planeOf(0.6 * measured.planeCents, along, losses);
  draw({ left: [pushing.sides[0]], right: [pushing.sides[1]], waves: "velocity" });

  const touch = (force: Value): Signal => passing(force, gestures.touching);
  const tip = spread([pushing.point, rocking.point], [cos(gestures.angle), sin(gestures.angle)]);
  const { clearance } = gestures;
  const slapped = (push: Signal): Signal =>
    clearance ? push.add(fretSlap({ stroke: note, velocity: tip.incoming.add(push), clearance })) : push;
  const plucking = plectrum(
    { ...tip, disturb: (push) => tip.disturb(touch(slapped(gestures.finger.add(push)))) },
    { stroke: note, force: gestures.force, slip: gestures.slip, scrape: gestures.scrape, stiffness: 0 },
  );
  for (const { point } of paired)
    plectrum(
      { ...point, disturb: (push) => point.disturb(touch(push)) },
      { stroke: note, force: gestures.force.mul(0.6), slip: gestures.slip, draw: 0.005 + COURSE_LAG },
    );

  const { pickup } = gestures;
  // At a pickup the string's velocity is the wave going to the bridge less the same wave coming back.
  const edges = measured.pickupWidth ? [-measured.pickupWidth / 2, measured.pickupWidth / 2] : [0];
  const heard = (wave: Signal): Signal => {
    if (!pickup) return wave;
    const back = edges.map((edge) => delay(wave, period.mul(pickup.add(edge)), { interpolation: "linear" }));
    return wave.sub(sum(back).div(edges.length));
  };
  const force = heard(
    bridge(
      [pushing, ...paired].map(({ end }) => end),
      top,
    ),
  );
  const { together, apart } = pathsOf(heard(bridge([rocking.end], along)), struck);
  return [
    force.add(together.mul(ROCKING)),
    apart.mul(measured.sideways).add(touch(plucking.mul(gestures.knock.held()).add(gestures.thud))),
  ];
}
