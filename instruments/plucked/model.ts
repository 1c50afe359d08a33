/**
 *                      pick
 *   nut ════════════════╪══════╗      the plane that pushes: loud and short (twice, in a course)
 *                       │   bridge ──> force into the top
 *   nut ════════════════╪══════╝      the plane that rocks: quiet, and lasts
 *        loss, stiffness,     │
 *        damper               └──> what shakes the body elsewhere, with the pick's own knock
 */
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
  type Signal,
  signal,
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

/** The string that a note is played on. The first six are as in `lossFilter`, `damper`, `dispersion` and `bridge`. */
export interface StringSetup {
  readonly decaySeconds: Signal;
  readonly trebleDecaySeconds: Signal;
  readonly crossoverHz: Signal;
  readonly releaseSeconds: Signal;
  readonly stiffness: Signal;
  readonly bridgeImpedance: Signal;
  /** As in `flatBridge`. */
  readonly rolling?: { readonly roll: Signal; readonly clearance: Signal };
  /** From the bridge, as a part of the string. */
  readonly pickup?: Signal;
}

/** What the hands do to it. */
export interface Plucking {
  /** The factor on the period, as the pluck stretches the string and a slide steps over frets. */
  readonly shortening: Signal;
  /** From the bridge, as a part of the string as it was plucked. */
  readonly position: Signal;
  /** From the way the bridge gives most. */
  readonly radians: Signal;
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
}

interface Plane {
  readonly point: Point;
  readonly end: Port;
  readonly bridgeSide: Waveguide;
  readonly nutSide: Waveguide;
}

/** Along the top a bridge is harder to move than into it, and its echoes are later, by these factors. */
const ALONG_THE_TOP = { impedance: 4, echoes: 1.37 };
/**
 * The ripple in its admittance is at most this. A light bridge gets less, or it would pull a long string's partials out of
 * tune, and make a short one's loudness leap from key to key: all of it needs this `impedance`, more in the bass, and so much for each Hz.
 */
const RIPPLE = { most: 0.95, impedance: 130, bassHz: 130, perHertz: 0.6 };
/** The low partials of the plane that rocks are heard this well. */
const ROCKING = 0.5;
/** The pick reaches the second string of a course later, and with a part of its force. */
const COURSE = { drawSeconds: 0.0054, force: 0.6 };

function lossesOf(
  measured: PluckedMeasurements,
  { frequency, period, gate }: Note,
  string: StringSetup,
  room: Signal,
): Filter {
  return series(
    lossFilter({
      decay: string.decaySeconds,
      trebleDecay: string.trebleDecaySeconds,
      trip: period,
      at: frequency,
      crossover: string.crossoverHz.max(frequency.mul(2)),
    }),
    dispersion({
      frequency,
      stiffness: string.stiffness,
      sections: measured.dispersionSections,
      partial: measured.dispersionPartial,
      room,
    }),
    drained(measured.drains, period),
    damper({ lifted: gate, trip: period, decay: string.releaseSeconds }),
    ...(string.rolling ? [flatBridge(string.rolling)] : []),
  );
}

/** How the bridge gives into the top, and along it. */
function bridgesOf(
  { echoSeconds, courseCents }: PluckedMeasurements,
  pitch: Signal,
  impedance: Signal,
): Record<"top" | "along", BridgeOptions> {
  const allowing = pitch
    .mul(RIPPLE.perHertz)
    .max(signal(RIPPLE.bassHz).div(pitch).max(1).square().mul(RIPPLE.impedance));
  const depthFor = (heaviness: Signal): Signal => heaviness.div(allowing).min(RIPPLE.most);
  return {
    top: {
      impedance,
      couplings: courseCents ? [1, 1] : [1],
      ripple: { echoes: echoSeconds, depth: depthFor(impedance) },
    },
    along: {
      impedance: impedance.mul(ALONG_THE_TOP.impedance),
      ripple: {
        echoes: echoSeconds.map((seconds) => seconds * ALONG_THE_TOP.echoes),
        depth: depthFor(impedance.mul(2)),
      },
    },
  };
}

/** One plane of a string whose whole `trip` is that many samples, with the pick `toBridge` of them from the bridge and back. */
function planeOf(frequency: Signal, trip: Signal, toBridge: Signal, end: BridgeOptions, losses: Filter): Plane {
  const taken = losses.phaseDelay(frequency).add(bridgeDelay(end, frequency)).add(toBridge);
  const nutSide = waveguide({ roundTrip: trip.sub(taken), tunedTo: frequency });
  const bridgeSide = waveguide({ roundTrip: toBridge, interpolation: "none", maxDelay: sampleRate() / 30 });
  rigidEnd(nutSide.right, losses);
  return { point: pointBetween(nutSide.left, bridgeSide.left), end: bridgeSide.right, bridgeSide, nutSide };
}

/** The pick meets both planes at its angle, and then any second string. Returns its force. */
function pick(note: Note, hand: Plucking, [pushing, ...paired]: readonly Plane[], rocking: Plane): Signal {
  const { force, slip, scrape, clearance } = hand;
  const touch = (push: Value): Signal => passing(push, hand.touching);
  const tip = spread([pushing.point, rocking.point], [cos(hand.radians), sin(hand.radians)]);
  const slapped = (push: Signal): Signal =>
    clearance ? push.add(fretSlap({ stroke: note, velocity: tip.incoming.add(push), clearance })) : push;
  const plucking = plectrum(
    { ...tip, disturb: (push) => tip.disturb(touch(slapped(hand.finger.add(push)))) },
    { stroke: note, force, slip, scrape, stiffness: 0 },
  );
  for (const { point } of paired)
    plectrum(
      { ...point, disturb: (push) => point.disturb(touch(push)) },
      { stroke: note, force: force.mul(COURSE.force), slip, draw: COURSE.drawSeconds },
    );
  return plucking;
}

/** At a pickup the string's velocity is the wave going to the bridge less the same wave coming back. */
function overPickup(wave: Signal, period: Signal, pickup: Signal | undefined, width = 0): Signal {
  if (!pickup) return wave;
  const edges = width ? [-width / 2, width / 2] : [0];
  return wave.sub(
    sum(edges.map((edge) => delay(wave, period.mul(pickup.add(edge)), { interpolation: "linear" }))).div(edges.length),
  );
}

/** Returns the force into the top, and those that shake the body elsewhere. */
export function pluckedString(
  measured: PluckedMeasurements,
  note: Note,
  string: StringSetup,
  hand: Plucking,
): [force: Signal, knock: Signal] {
  const { frequency, period } = note;
  const { courseCents, planeCents, head } = measured;
  const struck = keyFrequency(note.struckKey);
  // The hand stays where it is when the note bends or slides, so this stretch needs no interpolation.
  const toBridge = hand.position.mul(sampleRate()).div(struck).min(period.mul(0.7)).add(0.5).floor().max(1);
  const losses = lossesOf(measured, note, string, period.sub(toBridge).sub(3).mul(0.6));
  const { top, along } = bridgesOf(measured, struck, string.bridgeImpedance);
  const plane = (cents: number, end: BridgeOptions, lost: Filter): Plane =>
    planeOf(frequency, period.mul(2 ** (-cents / 1200)).mul(hand.shortening), toBridge, end, lost);

  const pushed = head ? series(losses, drainFilter([head], period)) : losses;
  const pushing = (courseCents ? [-courseCents / 2, courseCents / 2] : [-0.4 * planeCents]).map((cents) =>
    plane(cents, top, pushed),
  );
  const rocking = plane(0.6 * planeCents, along, losses);
  draw({ left: [pushing[0].bridgeSide], right: [pushing[0].nutSide], waves: "velocity" });
  const knock = pick(note, hand, pushing, rocking).mul(hand.knock.held()).add(hand.thud);

  const heard = (planes: readonly Plane[], end: BridgeOptions): Signal =>
    overPickup(
      bridge(
        planes.map((each) => each.end),
        end,
      ),
      period,
      string.pickup,
      measured.pickupWidth,
    );
  const force = heard(pushing, top);
  const { together, apart } = pathsOf(heard([rocking], along), struck);
  return [force.add(together.mul(ROCKING)), apart.mul(measured.sideways).add(passing(knock, hand.touching))];
}
