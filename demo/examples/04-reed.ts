// Reed: a valve that the breath blows shut, on a pipe a quarter of a wave long.
import { bell, draw, gain, reed, selfTuned, swell, waveguide } from "windwire/model";

// The reed pulls the pitch, so it plays itself once and corrects that.
export default selfTuned({
  id: "Chalumeau",
  excitation: "sustained",
  range: [48, 84],
  params: { pressure: { min: 0, max: 1.2, default: 0.55, help: "It speaks from about a third" } },
  voice(note, { pressure }) {
    const { period, frequency } = note;
    const end = bell({ cutoff: frequency.mul(8), loss: gain(0.95) });
    const trip = period.div(2).sub(end.phaseDelay(frequency));
    const bore = waveguide({ roundTrip: trip, tunedTo: frequency });
    draw({ right: [bore], waves: "pressure" });
    reed(bore.left, { pressure: swell(note.gate, pressure, 0.002, 0.03), noise: 0.05 });
    return end.radiate(bore.right).mul(note.velocity.mul(2));
  },
});
