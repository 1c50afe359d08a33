// Bar: one band of a waveguide for each mode, under a mallet.
import { bandedWaveguide, defineInstrument, hammer, sum } from "windwire/model";

export default defineInstrument({
  id: "Chime",
  excitation: "struck",
  params: { second: { min: 2, max: 6, default: 2.756, help: "The second mode over the first" } },
  voice(note, { second }) {
    const bands = [1, second, 5.404].map((ratio, i) => ({
      frequency: note.frequency.mul(ratio),
      decay: 2 / (i + 1),
    }));
    const { contact, velocities } = bandedWaveguide({ bands, mass: 0.04 });
    hammer(contact, { stroke: note, speed: note.velocity, mass: 0.004, softness: 0.0003, massive: true });
    return sum(velocities);
  },
});
