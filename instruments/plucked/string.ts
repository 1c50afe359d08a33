/** The string that a note lies on: the measurements at its key, as the frets, the palm and a harmonic change them. */
import { mix, type Note, type Signal } from "windwire/model";
import { levelAt, scalingAt } from "../scaling.ts";
import type { PluckedSignals } from "./controls.ts";
import { stoppingOf } from "./left-hand.ts";
import type { PluckedMeasurements } from "./measurements.ts";
import type { StringSetup } from "./model.ts";

/** For a string under the palm to fall by 60 dB. */
const MUTED_SECONDS = { first: 0.35, treble: 0.03 };
/** A finger on the middle of a string that is twice as long leaves the modes of one half of it, with these factors. */
const HARMONIC = { decay: 1.5, stiffness: 0.25 };
/** The wave that wraps a string onto a flat bridge, as a part of the hardest pluck's force. A fading note wraps less, so its bright band sinks. */
const CLEARANCE = 0.5;

export function stringOf(measured: PluckedMeasurements, note: Note, params: PluckedSignals): StringSetup {
  const scaled = scalingAt(note.struckKey, measured);
  const muted = (decay: Signal, underPalm: number): Signal =>
    decay.reciprocal().add(params.palmMute.square().div(underPalm)).reciprocal();
  const touched = (name: keyof typeof HARMONIC): Signal => mix(1, HARMONIC[name], params.articulation ?? 0);
  const { fretted, thicker } = stoppingOf(note, measured.openStrings);
  const decaySeconds = muted(scaled(measured.decaySeconds, params.decay).mul(touched("decay")), MUTED_SECONDS.first);
  const roll = measured.roll && params.buzz && scaled(measured.roll).mul(params.buzz);
  return {
    decaySeconds,
    trebleDecaySeconds: muted(
      scaled(measured.trebleDecaySeconds, params.trebleDecay).div(thicker),
      MUTED_SECONDS.treble,
    ).min(decaySeconds),
    crossoverHz: scaled(measured.crossoverHz),
    releaseSeconds: params.release,
    stiffness: scaled(measured.stiffness, params.stiffness).mul(touched("stiffness")).mul(thicker.square()),
    bridgeImpedance: scaled(measured.bridgeImpedance, params.bridgeImpedance).max(4),
    rolling: roll && { roll: roll.mul(note.period), clearance: levelAt(note.struckKey, measured).mul(CLEARANCE) },
    pickup: params.pickupPosition?.mul(fretted).min(0.5),
  };
}
