// Struck string: a felt hammer, which the string throws back.
import {
  damper,
  defineInstrument,
  draw,
  hammer,
  lossFilter,
  pointBetween,
  rigidEnd,
  series,
  waveguide,
} from "windwire/model";

export default defineInstrument({
  id: "Dulcimer",
  excitation: "struck",
  params: { felt: { min: 0.2, max: 3, default: 0.8, unit: "ms", help: "How long it touches" } },
  voice(note, { felt }) {
    const { period, frequency } = note;
    const loss = series(
      lossFilter({ trip: period, decay: 5, trebleDecay: 0.5 }),
      damper({ lifted: note.gate, trip: period, decay: 0.3 }),
    );
    const long = period.mul(0.88).sub(loss.phaseDelay(frequency));
    const near = waveguide({ roundTrip: period.mul(0.12), tunedTo: frequency });
    const far = waveguide({ roundTrip: long, tunedTo: frequency });
    draw({ left: [near], right: [far], waves: "velocity" });
    const blow = { stroke: note, speed: note.velocity, mass: 0.0006, softness: felt.div(1000) };
    hammer(pointBetween(far.left, near.left), blow);
    rigidEnd(near.right);
    return rigidEnd(far.right, loss).mul(0.4);
  },
});
