import {
  ambienceControl,
  articulationControl,
  humanControl,
  type ParamDeclaration,
  type ParamSignals,
} from "windwire/model";
import type { BarMeasurements } from "./measurements.ts";

export type BarParam = "hardness" | "overtones" | "decay" | "release" | "noises" | "human";
/** Those that an instrument has only if it has tubes, a motor, a bow or a pickup. */
export type ExtraParam =
  "resonators" | "motor" | "motorRate" | "articulation" | "pickupOffset" | "pickupDistance" | "ambience";
export type BarSignals = ParamSignals<BarParam> & Partial<ParamSignals<ExtraParam>>;

const EXCITER = { group: "exciter", min: 0 } as const;
const BODY = { group: "body", min: 0 } as const;

function extras({
  tube,
  motorHz,
  friction,
  swing,
  surroundings,
}: BarMeasurements): Partial<Record<ExtraParam, ParamDeclaration>> {
  return {
    ...(surroundings && { ambience: ambienceControl() }),
    ...(tube && {
      resonators: { ...BODY, max: 2, default: 1, help: "Factor on the sound of the tubes under the bars" },
    }),
    ...(motorHz && {
      motor: {
        ...BODY,
        max: 1,
        default: 0.4,
        help: "How far the turning discs shut the tubes: 0 is with the motor off",
      },
      motorRate: {
        ...BODY,
        min: 0.5,
        max: 12,
        default: motorHz,
        unit: "Hz",
        help: "How often the turning discs shut the tubes",
      },
    }),
    ...(friction && { articulation: articulationControl(["normal", friction.name]) }),
    ...(swing && {
      pickupOffset: {
        ...BODY,
        min: 0.1,
        max: 1,
        default: 0.42,
        help: "How far beside the pole the tine rests: nearer has more of the octave",
      },
      pickupDistance: {
        ...BODY,
        min: 0.5,
        max: 3,
        default: 1,
        help: "Factor on the pickup's distance: nearer barks sooner",
      },
    }),
  };
}

export function controlsOf(measured: BarMeasurements): Record<BarParam, ParamDeclaration> {
  const tip = measured.mallet ? "From a soft head to a hard one" : "From the flesh of the thumb to the nail";
  return {
    hardness: { ...EXCITER, max: 1, default: 0.5, help: tip },
    overtones: {
      ...EXCITER,
      max: 2,
      default: 1,
      perNote: true,
      help: "Where it is struck: at 0 the upper modes have their nodes there",
    },
    decay: {
      min: 0.05,
      max: 60,
      default: measured.decaySeconds[0],
      unit: "s",
      help: "Time for a middle note to fall 60 dB",
    },
    release: {
      min: 0.03,
      max: 20,
      default: measured.releaseSeconds ?? 20,
      unit: "s",
      help: "Time to fall 60 dB once the note and the pedal are let go; 20 leaves it ringing",
    },
    noises: { ...EXCITER, max: 4, default: 1, help: "Factor on the knock of the stroke" },
    human: humanControl(),
    ...extras(measured),
  };
}
