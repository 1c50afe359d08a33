/** `npm run accuracy [ID]...`: plays every key, and writes each instrument's pitch and attack into the measurements. */
import { readFileSync, writeFileSync } from "node:fs";
import { format, resolveConfig } from "prettier";
import { type Instrument, instruments, render } from "windwire/core";
import { keyToHertz } from "../src/base/pitch.ts";
import { Spectrum } from "../src/base/spectrum.ts";

const PAGE = "docs/measurements.md";
const TABLE = /(\| instrument +\| pitch.*\n.*\n)((?:\|.*\n)*)/;
const RATES = [44100, 48000];
const VELOCITIES = [30, 80, 120];
/** The others have no partial at the key. */
const PITCHED: Instrument[] = Object.values(instruments).filter(
  ({ id }) => !["tube", "drum", "kit", "tubular-bells"].includes(id),
);
/** In seconds: the note, and where its pitch is taken if it is held and if it dies away. */
const NOTE = 1.5;
const WINDOWS = { sustained: [0.5, 1.5], struck: [0.05, 1.05] };
/** The level is taken over this many seconds, or whole periods if they are longer. */
const HOP = 0.005;
/** In dBFS. */
const SILENT = -80;

function centsOff(sound: Float32Array, sampleRate: number, frequency: number, [from, to]: number[]): number {
  const spectrum = new Spectrum(sound.subarray(Math.round(from * sampleRate), Math.round(to * sampleRate)), sampleRate);
  return Math.abs(1200 * Math.log2(spectrum.partial(0.9 * frequency, 1.1 * frequency).frequency / frequency));
}

/** The power of each hop, averaged over at least a period from its start. */
function powersOf(sound: Float32Array, sampleRate: number, frequency: number): number[] {
  const length = Math.round((Math.ceil(HOP * frequency) * sampleRate) / frequency);
  return Array.from({ length: Math.floor((sound.length - length) / sampleRate / HOP) }, (_, hop) => {
    const first = Math.round(hop * HOP * sampleRate);
    return sound.subarray(first, first + length).reduce((total, sample) => total + sample * sample, 0) / length;
  });
}

/** The worst error in cents, and the longest attack in ms. */
function measure(instrument: Instrument): [number, number] {
  const params = Object.fromEntries(
    ["vibrato", "stretch"].filter((name) => name in instrument.params).map((name) => [name, 0]),
  );
  const isHeld = instrument.excitation === "sustained";
  let [cents, attack] = [0, 0];
  for (let key = instrument.range[0]; key <= instrument.range[1]; key++) {
    const frequency = keyToHertz(key);
    for (const [sampleRate, velocity] of RATES.flatMap((rate) => VELOCITIES.map((each) => [rate, each]))) {
      const notes = [{ key, velocity: velocity / 127, duration: NOTE }];
      const [left, right] = render(instrument, { notes, seconds: NOTE, sampleRate, params, voices: 1 }).channels;
      const sound = left.map((sample, n) => (sample + right[n]) / 2);
      const powers = powersOf(sound, sampleRate, frequency);
      const late = powers.slice(WINDOWS.sustained[0] / HOP).toSorted((a, b) => a - b);
      const full = isHeld ? late[late.length >> 1] : Math.max(...powers);
      if (!(10 * Math.log10(full) > SILENT))
        throw new Error(`${instrument.id} is silent on key ${key} at velocity ${velocity}`);
      cents = Math.max(cents, centsOff(sound, sampleRate, frequency, WINDOWS[isHeld ? "sustained" : "struck"]));
      if (velocity > VELOCITIES[0])
        attack = Math.max(attack, 1000 * HOP * powers.findIndex((power) => power >= full / 4));
    }
  }
  return [cents, attack];
}

const wanted = process.argv.slice(2);
const unknown = wanted.find((id) => !PITCHED.some((instrument) => instrument.id === id));
if (unknown) throw new Error(`${unknown} is not one of ${PITCHED.map(({ id }) => id).join(", ")}`);
const measured = new Map<string, string[]>();
for (const instrument of PITCHED.filter(({ id }) => !wanted.length || wanted.includes(id))) {
  const [cents, attack] = measure(instrument);
  measured.set(instrument.id, [cents.toFixed(1), attack.toFixed(0)]);
  console.log(`${instrument.id}: ${cents.toFixed(1)} cents, ${attack.toFixed(0)} ms`);
}

// The other columns need the recordings, and are kept as they are.
const page = readFileSync(PAGE, "utf8").replace(TABLE, (_, head: string, body: string) => {
  const before = body.split("\n").map((row) =>
    row
      .split("|")
      .slice(1, -1)
      .map((cell) => cell.trim()),
  );
  const rows = PITCHED.map(({ id }) => {
    const [, cents = "", attack = "", ...others] = before.find(([name]) => name === `\`${id}\``) ?? [];
    return [`\`${id}\``, ...(measured.get(id) ?? [cents, attack]), others[0] ?? "", others[1] ?? ""];
  });
  return head + rows.map((row) => `| ${row.join(" | ")} |\n`).join("");
});
writeFileSync(PAGE, await format(page, { ...(await resolveConfig(PAGE)), filepath: PAGE }));
