// Cymbal: a network of paths, through which a hard blow pours its energy upwards.
import { defineInstrument, plate, pulse } from "windwire/model";

export default defineInstrument({
  id: "Cymbal",
  excitation: "struck",
  params: { bloom: { min: 0, max: 0.5, default: 0.15, help: "How strongly its modes are coupled" } },
  voice(note, { bloom }) {
    const blow = pulse(note.trigger.mul(note.velocity.mul(15).held()), 0.0001);
    const spacing = note.frequency.div(18);
    return plate(blow, { spacing, decay: 4, trebleDecay: 1.5, crossover: 8000, bloom }).mul(0.15);
  },
});
