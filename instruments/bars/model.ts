/**
 *                          ┌══ mode 1 ══┐ ──> tube below, or a pickup
 *   mallet, thumb or bow ──┼══ mode 2 ══┼──> sum ──> out
 *             │            └══ mode n ══┘     on a dome, two modes' product drives the one at their sum
 *             └──> knock on the frame
 */
import {
  bandedWaveguide,
  bell,
  bow,
  type Contact,
  dot,
  draw,
  gain,
  hammer,
  magneticPickup,
  type Note,
  passing,
  plectrum,
  sampleRate,
  saturate,
  signal,
  type Signal,
  state,
  turbulence,
  waveguide,
  wire,
} from "windwire/model";
import type { BarMeasurements } from "./measurements.ts";

export interface BarGestures {
  readonly frequency: Signal;
  /** Of the mallet or the thumb, from 0 to about 1, and the seconds for which it touches. */
  readonly speed: Signal;
  readonly contact: Signal;
  /** Above 0 while that or a bow is at work. */
  readonly touching: Signal;
  /** As in `bandedWaveguide`. */
  readonly shapes: readonly Signal[];
  readonly decay: Signal;
  readonly damping: Signal;
  /** A factor on the `feeds`. */
  readonly feeding: Signal;
  /** The part of the blow that shakes the frame. */
  readonly knock: Signal;
  /** At audio rate. */
  readonly bowSpeed?: Signal;
  /** As in `magneticPickup`, for a velocity of 1. */
  readonly pickup?: { readonly swing: Signal; readonly offset: Signal };
}

/** Of a mode, in seconds: so heavy that a mallet bounces off it. */
const MASS = 0.04;
/** A round head's force grows as its compression to this power, so contact shortens as the speed to that one. */
const HERTZ = 1.5;
const SHORTENING = (HERTZ - 1) / (HERTZ + 1);
/** In Hz: the grain of a mallet's head falls away above this. */
const GRAIN = 4000;
/** The bow's grip over its speed, and the slope with which its friction then falls. */
const HAIR = { force: 0.3, smoothness: 2.5, slope: 0.17, noise: 0.5 };
/** Beyond this swing a dome has flattened out. */
const DOME_HEIGHT = 0.15;
/** In Hz: for lower notes the frame gives no more. */
const LARGEST_FRAME = 40;
/** What a wave keeps on each trip down a tube and back, and the multiple of its pitch above which it escapes. */
const TUBE = { wall: 0.95, cutoff: 5 };

/** Either gives the first mode a velocity of about `speed`. Returns the force. */
function stroke({ mallet }: BarMeasurements, note: Note, contact: Contact, gestures: BarGestures): Signal {
  const { speed, frequency } = gestures;
  if (!mallet) {
    const force = speed.mul(frequency.mul(2 * Math.PI * MASS));
    return plectrum(contact, { stroke: note, force, slip: gestures.contact, draw: 0.008, stiffness: 0, damping: 0 });
  }
  // A mallet that bounces off hands on this part of its speed.
  const handedOn = (2 * mallet) / (1 + mallet);
  const softness = gestures.contact.mul(handedOn ** -SHORTENING);
  return hammer(contact, {
    stroke: note,
    speed: speed.div(handedOn),
    mass: mallet * MASS,
    softness,
    exponent: HERTZ,
    massive: true,
  });
}

/** Friction that falls as the sliding gets faster feeds the mode that it moves most, until that keeps up with the bow. */
function rub(contact: Contact, speed: Signal, growth: number): Signal {
  const force = wire("the bow");
  const disturb = (push: Signal): Signal => {
    force.connect(push.mul((2 * MASS * growth) / HAIR.slope));
    return contact.incoming;
  };
  bow({ ...contact, disturb }, { speed, force: speed.mul(HAIR.force), smoothness: HAIR.smoothness, noise: HAIR.noise });
  return force.value;
}

/** A tube that is closed below and a quarter of a wave long. It takes up the first mode, and radiates it far better. */
function tubeUnder(bar: Signal, frequency: Signal): Signal {
  const mouth = bell({ cutoff: frequency.mul(TUBE.cutoff), loss: gain(TUBE.wall) });
  const air = waveguide({
    roundTrip: signal(sampleRate() / 2)
      .div(frequency)
      .sub(mouth.phaseDelay(frequency)),
    tunedTo: frequency,
  });
  mouth.radiate(air.right);
  draw({ right: [air], waves: "pressure" });
  air.left.send(air.left.incoming.add(bar.mul(1 - TUBE.wall / Math.hypot(1, 1 / TUBE.cutoff))));
  return air.right.incoming;
}

/** A bar, as one band of a waveguide for each mode. Returns its own sound, its tube's, and the force on its frame. */
export function struckBar(
  measured: BarMeasurements,
  note: Note,
  gestures: BarGestures,
): { bar: Signal; tube?: Signal; knock: Signal } {
  const { modes, friction, feeds = [] } = measured;
  const { frequency, shapes, bowSpeed, pickup } = gestures;
  // A dome is stiffer one way than the other, so part of its spring force goes as the product of two modes' swings.
  const curving = feeds.map(() => state());
  const spring = frequency.mul(gestures.feeding).mul(2 * Math.PI * MASS);
  const drives = new Map(feeds.map(([, , to, share], i) => [to, curving[i].value.mul(spring.mul(share).held())]));
  const bands = modes.map(([ratio, decay], i) => ({
    frequency: frequency.mul(ratio),
    decay: gestures.decay.mul(decay),
    shape: shapes[i],
    drive: drives.get(i),
  }));
  const { contact, velocities, displacements } = bandedWaveguide({
    bands,
    mass: MASS,
    damping: gestures.damping,
    lowest: 15 * Math.min(...modes.map(([ratio]) => ratio)),
  });

  const rubbing = bowSpeed && friction ? rub(contact, bowSpeed, friction.growth) : 0;
  const bent = (mode: number): Signal => saturate(displacements[mode].div(DOME_HEIGHT));
  feeds.forEach(([first, second], i) => curving[i].set(displacements[first].mul(bent(second))));
  const force = stroke(
    measured,
    note,
    { ...contact, disturb: (push) => contact.disturb(passing(signal(push).add(rubbing), gestures.touching)) },
    gestures,
  );
  const bar = dot(
    velocities,
    modes.map(([, , , level]) => 10 ** (level / 20)),
  );
  const blow = force.mul(gestures.knock.div(frequency.max(LARGEST_FRAME).mul(2 * Math.PI * MASS)).held());
  return {
    bar: pickup ? magneticPickup(displacements[0].mul(pickup.swing), bar, pickup.offset) : bar,
    tube: measured.tube ? tubeUnder(velocities[0].mul(measured.tube), note.frequency) : undefined,
    knock: passing(blow.mul(turbulence(1, GRAIN).add(1)), gestures.touching),
  };
}
