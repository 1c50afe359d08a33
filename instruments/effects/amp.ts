import { defineEffect, fromDecibels, highpass, mix, overdrive, radiation, type Radiation } from "windwire/model";

/** Before the valve the bass is cut, or chords would turn to mud, and the middle is raised. */
const VOICING: Radiation = { highest: 5500, formants: [[900, 0.6, 5]] };
const TIGHTENING = 160;
/** The valve rests this far off the middle of its curve, which gives even harmonics. */
const BIAS = 0.2;
/** In Hz: the transformer passes no steady current. */
const TRANSFORMER = 30;
/** A twelve-inch speaker in a closed box: its thump, a dip, the cone's breakup, and a steep fall above that. */
const CABINET: Radiation = {
  lowest: 80,
  highest: 5200,
  formants: [
    [115, 1.4, 4],
    [480, 0.9, -3],
    [2500, 1.1, 5],
  ],
};
const CONE = 6200;
/** The tone control tilts what lies above this many Hz by so many dB over its travel. */
const TONE = { from: 1200, travel: 20 };
/** A note of this amplitude comes out about as loud at any drive. */
const USUAL = 0.09;

/** A valve amplifier and its speaker. It is mono. */
export const amp = defineEffect({
  id: "amp",
  deferred: true,
  name: "Amplifier",
  distorts: true,
  params: {
    drive: { min: 0, max: 60, default: 30, unit: "dB", help: "Gain before the valve: it breaks up from about 20" },
    tone: { min: 0, max: 1, default: 0.5, help: "From dark to bright" },
    cabinet: { min: 0, max: 1, default: 1, help: "How much is heard by way of the speaker" },
    level: { min: -24, max: 12, default: 0, unit: "dB", help: "Gain after the valve" },
  },
  process([left, right], { drive, tone, cabinet, level }) {
    const gain = fromDecibels(drive);
    const grid = radiation(highpass(TIGHTENING).apply(left.add(right).mul(0.5)), VOICING).mul(gain);
    const bent = overdrive(grid, BIAS);
    const evened = gain
      .square()
      .reciprocal()
      .add(USUAL ** 2)
      .sqrt();
    const anode = highpass(TRANSFORMER)
      .apply(bent)
      .mul(evened.mul(fromDecibels(level)));
    const toned = highpass(TONE.from)
      .apply(anode)
      .mul(fromDecibels(tone.sub(0.5).mul(TONE.travel)).sub(1))
      .add(anode);
    return mix(toned, radiation(radiation(toned, CABINET), { highest: CONE }), cabinet);
  },
});
