// Lips: a valve that the breath blows open, just below a resonance of the bore.
import { bell, defineInstrument, draw, gain, highpass, lips, series, swell, waveguide } from "windwire/model";

export default defineInstrument({
  id: "Bugle",
  excitation: "sustained",
  params: { tension: { min: 0.4, max: 2, default: 0.82, help: "The lips' pitch over the note's" } },
  voice(note, { tension }) {
    const { period, frequency } = note;
    // A flare makes the resonances a whole series. The note is the second.
    const flare = series(gain(-0.9), highpass(frequency.mul(0.04)));
    const end = bell({ cutoff: frequency.mul(4), loss: flare });
    const trip = period.mul(2.02).sub(end.phaseDelay(frequency));
    const bore = waveguide({ roundTrip: trip, tunedTo: frequency });
    draw({ right: [bore], waves: "pressure" });
    const pressure = swell(note.gate, 0.8, 0.001, 0.03);
    lips(bore.left, { pressure, frequency: frequency.mul(tension), q: 8, opening: 0.3 });
    return end.radiate(bore.right).mul(note.velocity);
  },
});
