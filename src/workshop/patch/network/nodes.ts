/** The nodes that only pass, reflect or absorb. Each returns what is heard there. */
import {
  bell,
  bridge,
  type BridgeOptions,
  highpass,
  inertance,
  inSeries,
  junction,
  mass,
  type Port,
  resistance,
  type Signal,
  spring,
  sum,
} from "windwire/model";
import { checkModes } from "../../../parts/string/bridge.ts";
import { type End, meet, sentBy } from "./ends.ts";
import type { NodeKind, nodeKinds } from "./kinds.ts";
import type { Playing } from "./player.ts";

export type Values<Kind extends NodeKind> = Readonly<Record<keyof (typeof nodeKinds)[Kind]["values"], Signal>>;
export type NodeMaker<Kind extends NodeKind, Given = unknown> = (
  playing: Playing,
  ends: readonly End[],
  values: Values<Kind> & Given,
) => Signal;

/** An opening radiates the change of its flow, up to this harmonic. */
const RADIATED = 4;
/** Friction in a hole, over the reactance of its air at the note: when it is open, and in the slit under a finger. */
export const HOLE = { friction: 0.03, slit: 0.5, narrowest: 1e-6 };
/** An element of no size would leave its wave undefined. */
const LEAST = 1e-9;

function radiated({ frequency }: Playing, flow: Signal): Signal {
  return highpass(frequency.mul(RADIATED)).apply(flow);
}

/** The seconds that a wave takes along a length of 1. */
function unitOf({ size, frequency }: Playing): Signal {
  return size.div(frequency);
}

/** Ends each guide by itself, so that the quantity named is free to swing and the other is zero. */
function reflected(ends: readonly End[], waves: End["waves"]): Signal {
  const ports = ends.map((end) => meet([end], waves));
  for (const port of ports) port.send(port.incoming);
  return sum(ports.map(({ incoming }) => incoming));
}

function loaded(playing: Playing, ends: readonly End[], values: Partial<Values<"mass">> & Values<"spring">): Signal {
  const port = meet(ends, "velocity");
  const unit = unitOf(playing);
  const elements: Port[] = [
    ...(values.mass ? [mass(values.mass.mul(unit).div(port.weight).max(LEAST))] : []),
    ...(values.stiffness.constant === 0 ? [] : [spring(values.stiffness.div(unit.mul(port.weight)).max(LEAST))]),
  ];
  return junction([port, ...elements], { waves: "velocity", load: values.resistance.div(port.weight) }).mul(0.5);
}

export const PASSIVE: {
  [Kind in "rigid" | "open" | "junction" | "mass" | "spring" | "bridge" | "hole" | "bell"]: NodeMaker<
    Kind,
    Pick<BridgeOptions, "modes">
  >;
} = {
  rigid: (_, ends) => reflected(ends, "pressure"),
  open: (playing, ends) => radiated(playing, reflected(ends, "velocity")),
  junction(_, ends) {
    const port = meet(ends);
    port.send(port.incoming);
    return port.incoming;
  },
  mass: loaded,
  spring: loaded,
  bridge({ isTrial }, ends, { impedance, modes }) {
    const port = meet(ends, "velocity");
    const load = impedance.div(port.weight);
    // It is tuned and levelled without its modes, or that would undo what they do to the notes near them.
    if (modes && checkModes(modes).length && !isTrial) return bridge([port], { impedance: load, modes }).mul(0.5);
    return junction([port], { waves: "velocity", load }).mul(load.mul(0.5));
  },
  hole(playing, ends, { opening, chimney }) {
    const port = meet(ends, "pressure");
    const air = chimney.mul(unitOf(playing)).mul(port.weight).div(opening.square().max(HOLE.narrowest));
    const friction = opening.complement().square().mul(HOLE.slit).add(HOLE.friction);
    const rubbing = air.mul(playing.frequency).mul(friction.mul(2 * Math.PI));
    const back = sentBy(port, (side) => junction([side, inSeries([inertance(air), resistance(rubbing)])]));
    return radiated(playing, port.incoming.sub(back).mul(0.5));
  },
  bell: ({ frequency }, ends, { cutoff }) => bell({ cutoff: frequency.mul(cutoff) }).radiate(meet(ends, "pressure")),
};
