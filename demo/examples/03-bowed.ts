// Bowed string: it sticks to the hair, and slips once a period.
import { bow, defineInstrument, draw, lossFilter, pointBetween, rigidEnd, swell, waveguide } from "windwire/model";

export default defineInstrument({
  id: "Fiddle",
  excitation: "sustained",
  params: { force: { min: 0.5, max: 20, default: 5, help: "Over the bow's speed" } },
  voice(note, { force }) {
    const { period, frequency } = note;
    const loss = lossFilter({ trip: period, decay: 0.6, trebleDecay: 0.02, crossover: 5000 });
    const long = period.mul(0.87).sub(loss.phaseDelay(frequency));
    const near = waveguide({ roundTrip: period.mul(0.13), tunedTo: frequency });
    const far = waveguide({ roundTrip: long, tunedTo: frequency });
    draw({ left: [near], right: [far], waves: "velocity" });
    const speed = swell(note.gate, note.velocity.mul(0.08), 0.03, 0.03);
    bow(pointBetween(far.left, near.left), { speed, force: speed.mul(force) });
    rigidEnd(far.right, loss);
    return rigidEnd(near.right);
  },
});
