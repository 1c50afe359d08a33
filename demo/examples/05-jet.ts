// Jet: a sheet of air that the pipe's own wave steers in and out.
import { bell, defineInstrument, draw, gain, jet, swell, waveguide } from "windwire/model";

export default defineInstrument({
  id: "Fife",
  excitation: "sustained",
  params: { speed: { min: 0.7, max: 2.5, default: 1, help: "Near 2 it jumps the octave" } },
  voice(note, { speed }) {
    const { period, frequency } = note;
    const end = bell({ cutoff: frequency.mul(6), loss: gain(0.75) });
    const bore = waveguide({ roundTrip: period.sub(end.phaseDelay(frequency)), tunedTo: frequency });
    draw({ right: [bore], waves: "pressure" });
    const strength = swell(note.gate, 1, 0.003, 0.03);
    jet(bore.left, { frequency: frequency.mul(speed), strength, sensitivity: 1.2, noise: 0.1 });
    return end.radiate(bore.right).mul(note.velocity.mul(0.2));
  },
});
