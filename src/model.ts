/**
 * Everything that instruments and effects are made of. Delays are in samples, frequencies in Hz, times in seconds and
 * distances in metres. A `Value` is a number or a signal.
 *
 * @module windwire/model
 */
export { type ErrorCode, WindwireError } from "./base/error.ts";
export { hertzToKey, keyToHertz } from "./base/pitch.ts";

export { defineEffect, type Effect, type EffectDefinition, type Stereo } from "./model/effect.ts";
export { defineInstrument, type Instrument, type InstrumentDefinition } from "./model/instrument.ts";
export { selfTuned } from "./engine/self-tuning/self-tuned.ts";
export type { Fading, Fingerboard } from "./model/compiled.ts";
export type { Kit } from "./model/kit.ts";
export { type Keyboard, keyFrequency, type Note, type Pedals } from "./model/note.ts";
export { type PackedModel, packModel, unpackModel } from "./model/packed.ts";
export type { ParamDeclaration, ParamSpec, ParamValue } from "./model/params.ts";
export type { ParamSignals, Sound } from "./model/stage.ts";

export { bank, sideBySide } from "./signal/bank.ts";
export { atan, cos, dot, exp, exp2, fromDecibels, log2, mix, pow, saturate, sin, sum, tan } from "./signal/math.ts";
export { sampleRate } from "./signal/recording.ts";
export { type Signal, signal, type Value } from "./signal/signal.ts";
export { controlInterval, noise, passing, random, recur, state, unitDelay, wire } from "./signal/state.ts";
export { curve, table } from "./signal/table.ts";

export { cycle, follow, swell, vibrato } from "./parts/envelope.ts";
export { turbulence } from "./parts/noise.ts";
export { overdrive } from "./parts/overdrive.ts";
export { pullCorrection, type PullTable } from "./parts/tuning.ts";
export { decayGain, distanceToDelay, samples, SPEED_OF_SOUND } from "./parts/units.ts";

export { airAbsorption, airAttenuation } from "./parts/delay/air.ts";
export { allpass, gerzonAllpass, latticeAllpass, nestedAllpass, schroederAllpass } from "./parts/delay/allpass.ts";
export { feedbackComb, feedforwardComb } from "./parts/delay/comb.ts";
export { delay, type DelayLine, delayLine, type Interpolation } from "./parts/delay/line.ts";
export { circulant, hadamard, householder, type Matrix, mutuallyPrime, spectralNorm } from "./parts/delay/matrix.ts";
export { feedbackDelayNetwork } from "./parts/delay/network.ts";
export { type Medium, perSample, pointSource, propagation, spreading } from "./parts/delay/propagation.ts";
export { diffuseReflection, floorBounce, specularReflection } from "./parts/delay/reflection.ts";
export { fir, type Tap, tappedDelay } from "./parts/delay/tapped.ts";

export { dispersion } from "./parts/filter/dispersion.ts";
export { type Filter, gain, series } from "./parts/filter/filter.ts";
export { firstOrderAllpass, highpass, lowpass, shelf } from "./parts/filter/first-order.ts";
export { lossFilter } from "./parts/filter/loss.ts";
export { peak, resonance } from "./parts/filter/second-order.ts";

export { draw } from "./parts/waveguide/drawing.ts";
export { inParallel, junction, junctionContact, reflectionCoefficient, twoPort } from "./parts/waveguide/junction.ts";
export { compliance, inertance, inSeries, mass, resistance, spring } from "./parts/waveguide/lumped.ts";
export { mesh, network } from "./parts/waveguide/network.ts";
export { type Contact, type Point, pointBetween, spread } from "./parts/waveguide/point.ts";
export type { Port } from "./parts/waveguide/port.ts";
export { waveguideWithPoints } from "./parts/waveguide/sections.ts";
export { freeEnd, rigidEnd } from "./parts/waveguide/termination.ts";
export { type Waveguide, waveguide } from "./parts/waveguide/waveguide.ts";

export { bow } from "./parts/string/bow.ts";
export { bridge, bridgeDelay, type BridgeOptions } from "./parts/string/bridge.ts";
export { damper } from "./parts/string/damper.ts";
export { type Drain, drainFilter } from "./parts/string/drain.ts";
export { flatBridge } from "./parts/string/flat-bridge.ts";
export { fretSlap } from "./parts/string/fret.ts";
export { hammer } from "./parts/string/hammer.ts";
export { plectrum, type Stroke } from "./parts/string/plectrum.ts";
export { sympatheticStrings } from "./parts/string/sympathetic.ts";

export { type Band, type Banded, bandedWaveguide } from "./parts/bar/banded.ts";
export { magneticPickup } from "./parts/bar/pickup.ts";

export { collisions } from "./parts/drum/collisions.ts";
export { lumpedModes } from "./parts/drum/modes.ts";
export { plate } from "./parts/drum/plate.ts";

export { bell, openEnd, type Radiator } from "./parts/bore/bell.ts";
export { fingeredBore } from "./parts/bore/fingered.ts";
export { freeReed } from "./parts/bore/free-reed.ts";
export { glottis } from "./parts/bore/glottis.ts";
export { toneHole } from "./parts/bore/hole.ts";
export { jet, type JetOptions } from "./parts/bore/jet.ts";
export { lips } from "./parts/bore/lips.ts";
export { type BoreMode, modalBore } from "./parts/bore/modal.ts";
export { mouthpiece } from "./parts/bore/mouthpiece.ts";
export { boreProfile, type BoreSection } from "./parts/bore/profile.ts";
export { reed, type ReedOptions } from "./parts/bore/reed.ts";
export { steepen } from "./parts/bore/steepen.ts";
export { type Bore, cone, cylinder, tubeImpedance } from "./parts/bore/tube.ts";
export { wallLoss } from "./parts/bore/wall.ts";

export { type DenseModes, denseModes } from "./parts/body/dense.ts";
export { body, type BodyOptions, type Mode, type Radiation, radiation } from "./parts/body/body.ts";

export {
  articulated,
  ambienceControl,
  articulationControl,
  effortControl,
  humanControl,
  noiseFor,
  phrasingControl,
  phrasingControls,
  type PhrasingParam,
  playersControl,
  strumControl,
  USUAL_DYNAMIC,
} from "./model/musician/controls.ts";
export {
  afterStrike,
  lasting,
  onRelease,
  pulse,
  type Strike,
  strike,
  type StrikeSetup,
} from "./model/musician/techniques/strike.ts";
export { chance, drift, sway } from "./model/musician/drift.ts";
export { type Habits, phrase, type Phrase } from "./model/musician/phrase.ts";
export type { Phrasing, Reading } from "./model/musician/line.ts";
export type { Shaping } from "./model/musician/shape.ts";
export { accent, flutterTongue, tongued, untongued } from "./model/musician/tongue.ts";
export { type Player, playedBy, SHORTEST_NOTE, type SustainedParam } from "./model/musician/player.ts";
export { perform, type Played, seated, soundingAt } from "./model/musician/performance.ts";
export type { Fingering, OverRange } from "./model/musician/fingering.ts";
export { type Breath, breathe, type Tonguing } from "./model/musician/breath.ts";
export { blowReed, type ReedSetup } from "./model/musician/techniques/reed.ts";
export { blowLips, type Buzzing, type LipsSetup } from "./model/musician/techniques/lips.ts";
export { blowJet, type JetSetup } from "./model/musician/techniques/jet.ts";
export { type Bowing, type BowSetup, drawBow } from "./model/musician/techniques/bow.ts";
export { type NeckSetup, type Stopping, stopString } from "./model/musician/techniques/stopping.ts";
