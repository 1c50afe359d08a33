import { checkOptions } from "../../base/checks.ts";
import { signal, type Signal, type Value } from "../../signal/signal.ts";
import { follow } from "../envelope.ts";
import { turbulence } from "../noise.ts";
import { showMotion } from "../waveguide/drawing.ts";
import type { Contact } from "../waveguide/point.ts";
import { probedContact, trace } from "../waveguide/probe.ts";

/** A bow's movement, and its rosin. */
export interface BowOptions {
  /** In the units of the string's velocity waves. */
  readonly speed: Value;
  /** The most that the rosin holds before the string slips: the bow's weight times the static friction. */
  readonly force: Value;
  /** Sliding friction over static. The default is 0.2. */
  readonly sliding?: Value;
  /** The sliding speed over which friction falls, beside the speed that the force could give. The default is 0.55. */
  readonly smoothness?: Value;
  /** The part of the string's give that is sideways. The rest is twist, which never returns. The default is 0.95. */
  readonly grip?: Value;
  /** The rosin's grain, as a part of the sliding friction. The default is 0. */
  readonly noise?: Value;
  /** The frequency above which that falls away. The default is 2500 Hz. */
  readonly eddies?: Value;
  /**
   * The seconds in which sliding warms the rosin, and so softens it (Smith and Woodhouse, 2000). Friction then lags the
   * speed, which rounds each slip and flattens the pitch. By default it follows at once.
   */
  readonly warming?: Value;
  /** A ribbon of hair lets go a few hairs at a time, over this part of the force. Much above 0.15 the string only creeps. By default it lets go at once. */
  readonly ribbon?: Value;
}

/** The law of friction is shown over so many times the push that the rosin holds, of which this part is backwards. */
const SHOWN = { span: 8, backwards: 0.25 };

/**
 * Rosined hair, which sticks to the string or slides on it. After McIntyre, Schumacher and Woodhouse (1983), with a
 * friction curve that is stated in the speed at which a free string would slide, so it needs no solver. It is
 * continuous, since a hard switch would lock the period to whole samples. The string carries velocity waves.
 * Returns the string's velocity under the bow.
 */
export function bow(contact: Contact, options: BowOptions): Signal {
  const {
    speed,
    force,
    sliding = 0.2,
    smoothness = 0.55,
    grip = 0.95,
    noise = 0,
    eddies,
    warming,
    ribbon,
  } = checkOptions(
    "bow",
    options,
    ["speed", "force"],
    ["sliding", "smoothness", "grip", "noise", "eddies", "warming", "ribbon"],
  );
  const most = signal(force).mul(signal(0.5).div(contact.impedance));
  const sticking = showMotion(signal(speed)).sub(contact.incoming).mul(grip);
  const width = most.mul(smoothness).square().add(1e-12);
  const pushFor = (needed: Signal, fall: Signal, lag?: Value): Signal => {
    const excess = needed.abs().sub(most).max(0).square();
    const drop =
      lag === undefined
        ? most.mul(fall).mul(excess).div(excess.add(width))
        : most.mul(fall).mul(follow(excess.div(excess.add(width)), lag));
    const friction = most.sub(drop);
    return ribbon === undefined
      ? needed.clamp(friction.neg(), friction)
      : softClamp(needed, friction, most.mul(ribbon));
  };
  const smooth = signal(sliding).complement();
  const push = pushFor(sticking, smooth.add(turbulence(signal(sliding).mul(noise), eddies)).min(1), warming);
  const velocity = probedContact("bow", contact).disturb(push);
  // The hair's speed over the string, and its force.
  const slipping = (needed: Signal, given: Signal): [Signal, Signal] => [
    needed.sub(given).div(grip),
    given.mul(contact.impedance.mul(2)),
  ];
  const swept = (sweep: Signal): Signal => sweep.sub(SHOWN.backwards).mul(most.mul(SHOWN.span));
  trace(() => ({
    path: slipping(sticking, push),
    law: (sweep) => slipping(swept(sweep), pushFor(swept(sweep), smooth)),
  }));
  return velocity;
}

/** Keeps a signal within `limit` either way, round corners that are about `blur` wide. */
function softClamp(value: Signal, limit: Signal, blur: Signal): Signal {
  const [above, under] = [value.add(limit), value.sub(limit)].map((distance) =>
    distance.square().add(blur.square()).sqrt(),
  );
  return above.sub(under).mul(0.5);
}
