// Free reed: a tongue that chops the flow, with no pipe.
import { defineInstrument, freeReed, swell } from "windwire/model";

export default defineInstrument({
  id: "Harmonium",
  excitation: "sustained",
  params: { clearance: { min: 0.05, max: 0.8, default: 0.25, help: "Less is brighter" } },
  voice(note, { clearance }) {
    const pressure = swell(note.gate, 0.8, 0.001, 0.02);
    return freeReed({ pressure, frequency: note.frequency.mul(1.02), clearance }).mul(0.1);
  },
});
