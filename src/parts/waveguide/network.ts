import { checkName, checkOptions, checkWhole } from "../../base/checks.ts";
import { signal, type Signal, type Value } from "../../signal/signal.ts";
import { type Filter, gain } from "../filter/filter.ts";
import { junction, junctionContact, type JunctionOptions } from "./junction.ts";
import type { Contact } from "./point.ts";
import type { Port } from "./port.ts";
import { rigidEnd } from "./termination.ts";
import { waveguide, type WaveguideOptions } from "./waveguide.ts";

/** One waveguide of a network. */
export interface Branch extends WaveguideOptions {
  /** The names of the junctions at its two ends. */
  readonly between: readonly [string, string];
}

/** Waveguides that meet at named junctions. */
export interface WaveguideNetworkOptions extends Pick<JunctionOptions, "waves"> {
  /** The waveguides. */
  readonly branches: readonly Branch[];
  /** A `load` for any of the junctions, by name. By default none has one. */
  readonly loads?: Readonly<Record<string, Value>>;
  /** A `drive` for any of the junctions, by name. By default none has one. */
  readonly drives?: Readonly<Record<string, Value>>;
}

/** Waveguides joined at named junctions. Returns each junction's pressure or velocity. */
export function network(options: WaveguideNetworkOptions): Record<string, Signal> {
  const {
    branches,
    waves,
    loads = {},
    drives = {},
  } = checkOptions("network", options, ["branches"], ["loads", "drives", "waves"]);
  const meeting = new Map<string, Port[]>();
  for (const { between, ...branch } of branches) {
    const { left, right } = waveguide(branch);
    [left, right].forEach((port, end) => meeting.set(between[end], [...(meeting.get(between[end]) ?? []), port]));
  }
  const [loadAt, driveAt] = [loads, drives].map((values) => new Map(Object.entries(values)));
  for (const name of [...loadAt.keys(), ...driveAt.keys()]) checkName("junction", name, [...meeting.keys()]);
  return Object.fromEntries(
    [...meeting].map(([name, ports]) => [
      name,
      junction(ports, { waves, load: loadAt.get(name), drive: driveAt.get(name) }),
    ]),
  );
}

/** A membrane that is made of a grid of short waveguides. */
export interface MeshOptions {
  /** Junctions across, up to 24. The fixed rim is one spacing beyond the outermost. */
  readonly columns: number;
  /** Junctions down, up to 24. */
  readonly rows: number;
  /** Samples from one junction to the next. The default is 1. */
  readonly spacing?: Value;
  /** What a wave loses in going to the next junction and back. By default nothing. */
  readonly loss?: Filter;
  /** The frequency in Hz at which a fractional spacing is exact, with the loss's delay taken off it. The default is 0. */
  readonly tunedTo?: Value;
  /** The longest that a varying spacing may get, in samples. The default is a fifteenth of a second. */
  readonly maxSpacing?: number;
  /** The junction that is struck, counted from 0. */
  readonly struckAt: readonly [column: number, row: number];
}

/**
 * A membrane, as a rectangle of four-port junctions that carry velocity waves (Van Duyne and Smith, 1993).
 * `strike` must disturb the contact that it is given. Returns the velocities by row and column.
 *
 * Each waveguide is lumped into one line, which halves the cost and keeps every mode. It shifts each junction's
 * signal in time: earlier by one spacing for each step right or down from the one that is struck.
 */
export function mesh(options: MeshOptions, strike: (contact: Contact) => void): Signal[][] {
  const {
    spacing = 1,
    loss = gain(1),
    tunedTo,
    maxSpacing,
  } = checkOptions("mesh", options, ["columns", "rows", "struckAt"], ["spacing", "loss", "tunedTo", "maxSpacing"]);
  const columns = checkWhole("a mesh's columns", options.columns, 1, 24);
  const rows = checkWhole("a mesh's rows", options.rows, 1, 24);
  const struck =
    checkWhole("the struck row", options.struckAt[1], 0, rows - 1) * columns +
    checkWhole("the struck column", options.struckAt[0], 0, columns - 1);
  const roundTrip = signal(spacing)
    .mul(2)
    .sub(tunedTo === undefined ? 0 : loss.phaseDelay(tunedTo));
  const ports = Array.from({ length: rows * columns }, (): Port[] => []);
  const link = (from: number, to?: number): void => {
    const { left, right } = waveguide({ roundTrip, tunedTo, maxDelay: maxSpacing && 2 * maxSpacing });
    ports[from].push({ ...left, incoming: loss.apply(left.incoming) });
    if (to === undefined) rigidEnd(right);
    else ports[to].push(right);
  };
  ports.forEach((_, at) => {
    if (at % columns === 0) link(at);
    if (at < columns) link(at);
    link(at, (at + 1) % columns ? at + 1 : undefined);
    link(at, at + columns < ports.length ? at + columns : undefined);
  });
  const velocities = ports.map((meeting, at) => {
    if (at !== struck) return junction(meeting, { waves: "velocity" });
    const contact = junctionContact(meeting, { waves: "velocity" });
    let velocity = contact.incoming;
    strike({ ...contact, disturb: (disturbance) => (velocity = contact.disturb(disturbance)) });
    return velocity;
  });
  return Array.from({ length: rows }, (_, row) => velocities.slice(row * columns, (row + 1) * columns));
}
