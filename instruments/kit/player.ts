import {
  afterStrike,
  articulated,
  exp2,
  follow,
  lasting,
  mix,
  noise,
  type Note,
  type ParamSignals,
  recur,
  sampleRate,
  signal,
  type Signal,
  state,
  strike,
  type StrikeSetup,
  type Stroke,
  sway,
} from "windwire/model";
import { type KitParam, STICKS } from "./controls.ts";
import { CYMBALS } from "./cymbals.ts";
import { type Lookup, MODES } from "./measurements.ts";
import type { DrumGestures } from "./model.ts";

/** With the darker tone, this exponent is near General MIDI's square law. */
const STICK: StrikeSetup = {
  exponent: 1.6,
  hardnessOctaves: 3,
  velocityOctaves: 1.2,
  strayOctaves: { strength: 0.09, contact: 0.2 },
};
/** No two strokes land on one spot, so each upper mode's share differs. */
const SPOT_OCTAVES = 0.45;
/** The octaves by which decays shorten over the travel of a damping control. */
const MUFFLING = 4;
/** The same under a hand that grips a cymbal. */
const CHOKING = 4.5;
/** A mallet touches for this many ms longer. A brush lands with this part of a stick's weight, and its wires with this. */
const MALLET = 1.6;
const BRUSH = { weight: 0.25, wires: 1 };
/** Seconds in which the stretch of a hard blow goes. */
const GLIDE_SECONDS = 0.5;
/** Further blows come early or late by up to this part of their interval. */
const UNEVEN = 0.2;
/** However they grow, none is more than this factor on the stroke. */
const LARGEST_BLOW = 1.5;
/** The time constant of a breath or a rub, in seconds, and the turns a second of a whistle's pea. */
const DRIVING = 0.005;
const PEA = 38;
/** Seconds from the last blow or breath until nothing of it is left. */
const AFTER = { stick: 0.045, brush: 0.35 };
/** Closed, a hi-hat rings so many octaves less. Half way, its cymbals chatter against each other by this much more. */
const HI_HAT = { damping: 3.4, chatter: 3 };

/** The note's own stroke, and any that follow it. `rolling` is 1 while they are to go on, and `size` is a factor on each. */
function strokesOf(note: Note, of: Lookup, rolling: Signal): Stroke & { size: Signal } {
  const progress = state();
  const due = note.age
    .below(of(({ ratchet }) => ratchet?.length).held(), 1, rolling)
    .mul(progress.value.below(1, 0, 1));
  const trigger = note.trigger.max(due);
  const step = of(({ ratchet }) => ratchet?.rate)
    .div(sampleRate())
    .held();
  progress.set(trigger.below(0.5, progress.value.add(step).min(1), noise(UNEVEN)));
  const each = of(({ ratchet }) => ratchet?.each, 1).held();
  const first = of(({ ratchet }) => ratchet?.first, 1).held();
  return {
    trigger,
    age: recur((before) => trigger.below(0.5, before.add(1 / sampleRate()), 0)),
    size: recur((before) => note.trigger.below(0.5, due.below(0.5, before, before.mul(each).min(LARGEST_BLOW)), first)),
  };
}

/** What the hands and feet do to play a drum, and how it is set up. */
export function hit(of: Lookup, note: Note, params: ParamSignals<KitParam>): DrumGestures {
  const { strength, contact, strays } = strike(note, STICK, params);
  const stick = params.stick
    .mul(of(({ sticks }) => sticks))
    .max(of(({ brushed }) => brushed && STICKS.indexOf("brush")));
  const { brush, mallet } = articulated(stick, STICKS);
  const rolling = note.held.mul(of(({ ratchet }) => ratchet?.held)).held();
  const stroke = strokesOf(note, of, rolling);
  const driving = of(({ driven }) => driven?.length);
  const isCymbal = of((drum) => CYMBALS.some((cymbal) => cymbal === drum));
  const stretched = afterStrike(note, GLIDE_SECONDS).div(GLIDE_SECONDS).complement().square().square();
  const cents = stretched
    .mul(of(({ modes }) => modes?.glide).mul(driving.below(1e-6, strength, 1)))
    .add(sway(note, PEA, 0).mul(of(({ driven }) => driven?.warble)));
  const tuning = params.tune
    .mul(isCymbal.complement())
    .add(note.pitch.sub(note.key))
    .add(params.drum.below(0.5, 0, note.key.sub(60).div(2).clamp(-12, 12)));
  const closed = params.hiHat.mul(of(({ pedalled }) => pedalled));
  const damping = mix(params.damping, params.cymbalDamping, isCymbal).sub(0.5).mul(MUFFLING);
  const chatter = closed.mul(closed.complement()).mul(4 * HI_HAT.chatter);
  return {
    stroke,
    speed: stroke.size.mul(
      strength
        .mul(driving.below(1e-6))
        .mul(mix(1, BRUSH.weight, brush))
        .held(),
    ),
    contact: of(({ contact }) => contact)
      .add(mallet.mul(MALLET))
      .mul(1e-3)
      .mul(contact),
    playing: lasting(
      note.trigger.max(rolling),
      driving.max(of(({ ratchet }) => ratchet?.length)).add(mix(AFTER.stick, AFTER.brush, brush)),
    ),
    shapes: Array.from({ length: MODES }, (_, i) => (i ? strays(SPOT_OCTAVES) : signal(1))),
    wires: strength.mul(brush.mul(BRUSH.wires)),
    drive: follow(note.age.below(driving.held(), strength.held(), 0), DRIVING),
    tuning: exp2(tuning.div(12)),
    stretch: cents.mul(Math.LN2 / 1200).add(1),
    ringing: exp2(damping.add(closed.mul(HI_HAT.damping)).add(params.choke.mul(isCymbal).mul(CHOKING)).neg()),
    rattling: mix(
      1,
      params.snares,
      of(({ snares }) => snares),
    ).add(chatter),
    sharpness: contact.sqrt().reciprocal(),
  };
}
