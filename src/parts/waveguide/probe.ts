/**
 * Lets a model be measured where its exciter meets it, through its own waveguides. Each exciter hands its port or its contact
 * to this. Only in a probed program is anything added: a lane can then be sent a click in the exciter's place.
 */
import { type Recording, recording } from "../../signal/recording.ts";
import { signal, type Signal, type Value } from "../../signal/signal.ts";
import { recur, type Wire, wire } from "../../signal/state.ts";
import { drawn } from "./drawing.ts";
import type { Contact } from "./point.ts";
import type { Port } from "./port.ts";

/** A "mallet" meets a bar or a head, and no waveguide. */
export const EXCITER_KINDS = [
  "mallet",
  "reed",
  "lips",
  "glottis",
  "free reed",
  "jet",
  "bow",
  "hammer",
  "plectrum",
] as const;
export type ExciterKind = (typeof EXCITER_KINDS)[number];

/** The outputs of a probed voice. `exciter` counts from 1 in `EXCITER_KINDS`, and is 0 if there is none. The impedances are square roots, so that no unit makes them seem to have blown up. */
export const PROBED = ["incoming", "exciter", "impedance", "characteristic", "x", "y", "lawX", "lawY"] as const;
/** So small that nothing in a resonator bends under it. */
export const CLICK = 2 ** -10;
/** The samples in which an exciter's law is gone through once. */
export const SWEEP = 256;

type Pair = readonly [x: Value, y: Value];

/** What an exciter feels, and what it does about it: as it goes, and by its law for a `sweep` from 0 to 1. */
export interface Trace {
  readonly path: Pair;
  law?(sweep: Signal): Pair;
}

interface Exciter {
  readonly kind: ExciterKind;
  readonly end: Port | Contact;
  trace?(): Trace;
}

interface Probe {
  readonly exciters: Exciter[];
  /** Returns what takes the exciter's place: the click if it is the chosen one, and otherwise what leaves its end at `rest`. */
  standIn(exciter: Exciter, rest: Value): (own: Value) => Signal;
}

const probes = new WeakMap<Recording, Probe>();

/** The click goes in and nothing is reflected, so what comes back is the bore's reflection function. */
export function probedPort(kind: ExciterKind, port: Port): Port {
  const probe = probes.get(recording());
  if (!probe) return port;
  const sent = probe.standIn({ kind, end: port }, kind === "jet" ? port.incoming.neg() : port.incoming);
  return { ...port, send: (outgoing) => port.send(sent(outgoing)) };
}

export function probedContact(kind: ExciterKind, contact: Contact): Contact {
  const probe = probes.get(recording());
  if (!probe) return contact;
  const pushed = probe.standIn({ kind, end: contact }, 0);
  return { ...contact, disturb: (disturbance) => contact.disturb(pushed(disturbance)) };
}

/** For the exciter that was made last. */
export function trace(make: () => Trace): void {
  const exciter = probes.get(recording())?.exciters.at(-1);
  if (exciter) exciter.trace = make;
}

/** How many exciters have been made so far, in a probed voice. */
export function excitersSoFar(): number {
  return probes.get(recording())?.exciters.length ?? 0;
}

/** In the order of `PROBED`. The exciter is the one that the drawing names, or that stands at its first waveguide, or else the first. */
function outputsOf(exciters: readonly Exciter[], chosen: Wire, sample: Signal): Signal[] {
  const { exciter: named, right: [first] = [] } = drawn() ?? {};
  const choice = signal(
    named ??
      Math.max(
        0,
        exciters.findIndex(({ end }) => end === first?.left),
      ),
  );
  chosen.connect(choice);
  const turns = sample.div(SWEEP);
  const rows = exciters.map(({ kind, end, trace: traced }) => {
    const { path = [0, 0], law } = traced?.() ?? {};
    // A mouthpiece has an impedance of its own, and the bore behind it is the measure.
    const characteristic = kind === "lips" && first ? first.left.impedance : end.impedance;
    return [
      end.incoming,
      EXCITER_KINDS.indexOf(kind) + 1,
      end.impedance.sqrt(),
      characteristic.sqrt(),
      ...path,
      ...(law?.(turns.sub(turns.floor())) ?? [0, 0]),
    ];
  });
  return PROBED.map((_, column) =>
    rows.reduce((before, row, i) => choice.below(i - 0.5, before, row[column]), signal(0)),
  );
}

/** Records a `voice` as a probed one, and returns its outputs. Where `clickAt` is above 0, the click is that many samples into the note, from 1. */
export function probing(voice: () => void, clickAt: Signal): Signal[] {
  const sample = recur((before) => before.add(1));
  const click = sample.sub(clickAt.held()).abs().below(0.5, CLICK, 0);
  const isOn = signal(0).below(clickAt).held();
  const chosen = wire("the chosen exciter");
  const exciters: Exciter[] = [];
  probes.set(recording(), {
    exciters,
    standIn(exciter, rest) {
      const isChosen = chosen.value
        .sub(exciters.push(exciter) - 1)
        .abs()
        .below(0.5)
        .held();
      return (own) => isOn.below(0.5, own, isChosen.below(0.5, rest, click));
    },
  });
  voice();
  return outputsOf(exciters, chosen, sample);
}
