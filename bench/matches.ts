import { type Instrument, instruments } from "windwire/core";

const GUITAR = "pm.guitar(length, 0.8, 0.8, gate)";

/** Each instrument and its peer, a Faust expression in `length` and `gate`. The piano has none of its own. */
const MATCHES: readonly (readonly [Instrument, string])[] = [
  [instruments["guitar-steel"], GUITAR],
  [instruments.violin, "pm.violinModel(length, 0.5, gate * 0.5, 0.7)"],
  [instruments.clarinet, "pm.clarinetModel(length, gate * 0.7, 0.5, 0.5)"],
  [instruments.flute, "pm.fluteModel(length, 0.5, gate * 0.9)"],
  [instruments.trumpet, "pm.brassModel(length, 0.5, 0, gate * 0.7)"],
  [instruments.piano, GUITAR],
];

/** Spread over the lower three quarters of the range. The piano takes the guitar's, which its peer can play. */
export function keysOf(instrument: Instrument, voices: number): number[] {
  const [low, high] = (instrument.id === "piano" ? instruments["guitar-steel"] : instrument).range;
  return Array.from({ length: voices }, (_, i) => low + (0.75 * (high - low) * (i + 0.5)) / voices);
}

/** Prints ns per voice per sample for us and for each peer, and the geometric mean of the ratios without the piano's. */
export async function printMatches(
  title: string,
  voices: number,
  run: (instrument: Instrument, model: string, keys: number[]) => Promise<number[]>,
): Promise<void> {
  console.log(
    `\n${title}, ${voices} ${voices > 1 ? "voices" : "voice"}`.padEnd(35) + "  Windwire      peer  times as fast",
  );
  const ratios: number[] = [];
  for (const [instrument, model] of MATCHES) {
    const [ours, ...peers] = await run(instrument, model, keysOf(instrument, voices));
    peers.forEach((theirs, i) => {
      const figures = [ours / voices, theirs / voices, theirs / ours].map((figure) => figure.toFixed(2).padStart(10));
      console.log(
        instrument.id.padEnd(14) + (i ? "Tone.PluckSynth" : model.split("(")[0]).padEnd(20) + figures.join(""),
      );
    });
    if (instrument.id !== "piano") ratios.push(peers[0] / ours);
  }
  console.log(
    "geometric mean, without the piano".padEnd(54) +
      (ratios.reduce((a, b) => a * b) ** (1 / ratios.length)).toFixed(2).padStart(10),
  );
}
