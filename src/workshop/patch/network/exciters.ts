/** The nodes that put energy in, as a player would use them on a network that they have never met. Each returns its own motion. */
import {
  bow,
  breathe,
  drawBow,
  exp2,
  follow,
  freeReed,
  glottis,
  hammer,
  junctionContact,
  mix,
  noiseFor,
  plectrum,
  type Port,
  sampleRate,
  type Signal,
  signal,
  soundingAt,
  strike,
  type Tonguing,
} from "windwire/model";
import { probedPort } from "../../../parts/waveguide/probe.ts";
import type { Exciter } from "../../bore/notes.ts";
import { blow } from "../../bore/wind/exciters.ts";
import { type End, meet, sentBy } from "./ends.ts";
import type { Waves } from "./kinds.ts";
import type { NodeMaker, Values } from "./nodes.ts";
import { holding, type Playing } from "./player.ts";

/** What the player feels of the resonance that is to sound. */
export interface Resonance {
  /** Its peak, over the wave impedance there. The default is 25. */
  readonly peak?: number;
  /** For a bow: its distance from the end, on a plain string that would feel the same. The default is 0.12. */
  readonly place?: number;
  /** In Hz, if it plays a drone and not the key. */
  readonly drone?: number;
}

const USUAL = { peak: 25, place: 0.12 };
/** At full velocity and a middle hardness. A hammer's mass is over twice the impedance. */
const SLIP_SECONDS = 2.5e-5;
const HAMMER_PERIODS = { mass: 0.06, softness: 0.075 };
/** In seconds. A longer one would make the note late. */
const LONGEST_DRAW = 0.005;
/** The waves that a bow makes at the usual dynamic. */
const BOW_AMPLITUDE = 0.25;
/** The waves that the breath makes, at the usual dynamic. */
const BREATH = { reed: 0.3, lips: 0.15, jet: 0.08, glottis: 1, freeReed: 0.1 };

/** Folds and free reeds set their own pitch, and need no help to start. */
const SUNG: Tonguing = { step: 1, leak: 0, flutter: 0, help: { seconds: 0, periods: 0, onSlur: 0, onLeap: 0 } };

/** A jet that is aimed beside the edge, and does not swing far past it, gives an open pipe its even harmonics. */
const JET = { aim: 0.6, restraint: 1.7 };

/** Drives the guides, and returns half of what they share. */
function driven(ends: readonly End[], waves: Waves, drive: (port: Port) => unknown): Signal {
  const port = meet(ends, waves);
  return sentBy(port, drive).add(port.incoming).mul(0.5);
}

function frequencyOf(playing: Playing, { drone }: Resonance): Signal {
  return drone ? signal(drone) : playing.frequency;
}

/** A drone rests while the keys are being tuned. */
function presence({ isTrial }: Playing, { drone }: Resonance): number {
  return drone && isTrial ? 0 : 1;
}

function strikeOf(playing: Playing, values: Values<"pluck"> & Resonance): Record<"strength" | "contact", Signal> {
  const { strength, contact } = strike(playing.note, {}, { hardness: values.hardness, human: playing.human });
  return { strength: strength.mul(values.force).mul(presence(playing, values)), contact };
}

/** `tuning` is the factor by which the player aims above the resonance. */
function blown(
  exciter: Exciter,
  playing: Playing,
  port: Port,
  values: Values<"reed"> & Resonance,
  tuning: Signal,
): void {
  const isJet = exciter === "jet";
  blow(exciter, port, holding(playing), {
    frequency: frequencyOf(playing, values).mul(tuning),
    // A higher resonance has a lower peak.
    height: signal(values.peak ?? USUAL.peak)
      .mul(isJet ? JET.restraint : 1)
      .div(tuning.max(1)),
    register: tuning.max(1),
    brightness: values.brightness.add(isJet ? JET.aim : 0),
    breathNoise: values.noise,
    pressure: values.pressure.mul(presence(playing, values)),
    unit: BREATH[exciter],
  });
}

export const EXCITERS: {
  [Kind in "pluck" | "hammer" | "bow" | "reed" | "lips" | "jet" | "glottis" | "freeReed"]: NodeMaker<Kind, Resonance>;
} = {
  pluck(playing, ends, values) {
    const { strength, contact } = strikeOf(playing, values);
    // A string that is drawn aside over one whole period comes to rest there.
    const draw = frequencyOf(playing, values).reciprocal().min(LONGEST_DRAW);
    const stroke = { stroke: playing.note, draw, force: strength.mul(0.5), slip: contact.mul(SLIP_SECONDS) };
    return driven(ends, "velocity", (port) => plectrum(junctionContact([port], { waves: "velocity" }), stroke));
  },
  hammer(playing, ends, values) {
    const { strength, contact } = strikeOf(playing, values);
    const period = frequencyOf(playing, values).reciprocal();
    const blow = {
      stroke: playing.note,
      speed: strength,
      mass: period.mul(HAMMER_PERIODS.mass).mul(values.weight),
      softness: period.mul(HAMMER_PERIODS.softness).mul(contact),
    };
    return driven(ends, "velocity", (port) => hammer(junctionContact([port], { waves: "velocity" }), blow));
  },
  bow(playing, ends, values) {
    const played = soundingAt(holding(playing), frequencyOf(playing, values));
    const amplitude = played.amplitude.mul(BOW_AMPLITUDE * presence(playing, values));
    const { contact, position } = drawBow({ ...played, amplitude }, {}, { bowNoise: values.noise });
    // The bow lies where the network has it, and the player matches its speed to that place.
    const speed = contact.speed.mul(values.speed.mul(values.place ?? USUAL.place).div(position));
    const hair = { ...contact, speed, force: contact.force.mul(values.force) };
    return driven(ends, "velocity", (port) => bow(junctionContact([port], { waves: "velocity" }), hair));
  },
  reed: (playing, ends, values) => driven(ends, "pressure", (port) => blown("reed", playing, port, values, signal(1))),
  lips: (playing, ends, values) =>
    driven(ends, "pressure", (port) => blown("lips", playing, port, values, values.tension)),
  // The mouth is open, so the guides share its flow, and the jet's pressure turns the wave over.
  jet: (playing, ends, values) =>
    driven(ends, "velocity", (port) =>
      blown("jet", playing, { ...port, send: (wave) => port.send(signal(wave).neg()) }, values, values.speed),
    ),
  glottis(playing, ends, values) {
    const played = holding(playing);
    const air = breathe(played, SUNG);
    const folds = {
      pressure: air.blowing
        .mul(air.clear)
        .mul(values.pressure.mul(played.amplitude.square()).mul(BREATH.glottis))
        .mul(air.onset),
      period: signal(sampleRate()).div(playing.frequency).mul(playing.wavering),
      softness: exp2(values.brightness.add(played.moving).mul(-4)),
      noise: noiseFor(values.noise, 0.05),
    };
    return driven(ends, "pressure", (port) => glottis(port, folds));
  },
  freeReed(playing, ends, values) {
    const played = holding(playing);
    const air = breathe(played, SUNG);
    const change = freeReed({
      pressure: air.blowing
        .mul(air.clear)
        .mul(values.pressure.mul(mix(0.5, 1, played.moving)))
        .mul(air.onset),
      frequency: playing.frequency.div(playing.wavering),
      clearance: exp2(values.brightness.mul(-3)).mul(0.5),
      noise: noiseFor(values.noise, 0.03),
    });
    const flow = follow(change, playing.frequency.mul(4 * Math.PI).reciprocal()).mul(air.embouchure);
    return driven(ends, "pressure", (port) =>
      probedPort("free reed", port).send(port.incoming.add(flow.mul(BREATH.freeReed))),
    );
  },
};
