// Plucked string: two waveguides that meet at the pluck, between rigid ends.
import {
  damper,
  defineInstrument,
  draw,
  lossFilter,
  plectrum,
  pointBetween,
  rigidEnd,
  series,
  waveguide,
} from "windwire/model";

export default defineInstrument({
  id: "Zither",
  excitation: "struck",
  params: {
    decay: { min: 0.1, max: 20, default: 4, unit: "s", help: "Time to fall 60 dB" },
    pluckPosition: { min: 0.05, max: 0.5, default: 0.2, help: "From the bridge" },
  },
  voice(note, { decay, pluckPosition }) {
    const { period, frequency } = note;
    const loss = series(
      lossFilter({ trip: period, decay, trebleDecay: decay.div(10) }),
      damper({ lifted: note.gate, trip: period, decay: 0.2 }),
    );
    // One trip round takes one period, the filter's own delay included.
    const short = period.mul(pluckPosition);
    const long = period.sub(short).sub(loss.phaseDelay(frequency));
    const near = waveguide({ roundTrip: short, tunedTo: frequency });
    const far = waveguide({ roundTrip: long, tunedTo: frequency });
    draw({ left: [near], right: [far], waves: "velocity" });
    const force = note.velocity;
    plectrum(pointBetween(far.left, near.left), { stroke: note, force, slip: 50e-6 });
    rigidEnd(far.right, loss);
    return rigidEnd(near.right);
  },
});
