/** `npm run bench [ID]...`: Windwire against Faust, in one run. */
import { cpus } from "node:os";
import { type Instrument, instruments } from "windwire/core";
import { faustContestant } from "./faust.ts";
import { BLOCK, race, SAMPLE_RATE } from "./race.ts";
import { windwireContestant } from "./windwire.ts";

const GUITAR = "pm.guitar(length, 0.8, 0.8, gate)";

const MATCHES: readonly (readonly [Instrument, string])[] = [
  [instruments["guitar-steel"], GUITAR],
  [instruments.clarinet, "pm.clarinetModel(length, gate * 0.7, 0.5, 0.5)"],
  [instruments.violin, "pm.violinModel(length, 0.5, gate * 0.5, 0.7)"],
  [instruments.flute, "pm.fluteModel(length, 0.5, gate * 0.9)"],
  [instruments.trumpet, "pm.brassModel(length, 0.5, 0, gate * 0.7)"],
  [instruments.piano, GUITAR],
];

const wanted = process.argv.slice(2);
console.log(
  `${cpus()[0].model}, Node ${process.versions.node}, ${SAMPLE_RATE} Hz, blocks of ${BLOCK}; ns per voice per sample\n`,
);
console.log(`${"instrument".padEnd(14)}${"peer".padEnd(18)}voices  Windwire     Faust  times as fast`);
for (const voices of [32, 1]) {
  for (const [instrument, model] of MATCHES.filter(([{ id }]) => !wanted.length || wanted.includes(id))) {
    // Faust's guitar cannot play the piano's lowest keys.
    const [low, high] = model === GUITAR ? instruments["guitar-steel"].range : instrument.range;
    const keys = Array.from({ length: voices }, (_, i) => low + (0.75 * (high - low) * (i + 0.5)) / voices);
    const [ours, theirs] = race([windwireContestant(instrument, keys), await faustContestant(model, keys)], voices);
    const figures = [ours, theirs, theirs / ours].map((figure) => figure.toFixed(2).padStart(10)).join("");
    console.log(`${instrument.id.padEnd(14)}${model.split("(")[0].padEnd(18)}${`${voices}`.padStart(6)}${figures}`);
  }
}
