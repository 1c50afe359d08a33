import { findName } from "../../base/checks.ts";
import { hertzToKey } from "../../base/pitch.ts";
import { LARGEST_TEXT_FILE } from "../../base/text.ts";
import type { Instrument } from "../../model/instrument.ts";
import { windFrom } from "../../workshop/bore/wind/wind.ts";
import { type BoreGeometry, fingeringsOf } from "../../workshop/bore/geometry.ts";
import { checkSurroundings, type Surroundings } from "../../workshop/bore/air.ts";
import { geometryImpedance, type Impedance } from "../../workshop/bore/impedance.ts";
import { checkExciter, playableNotes } from "../../workshop/bore/notes.ts";
import { readBore } from "../../workshop/bore/read.ts";
import { profileOf } from "../../workshop/bore/shapes.ts";
import { naming, readInput, writeWhole } from "./files.ts";
import { noteName, signed } from "./names.ts";
import { parseNumber } from "./settings.ts";

export interface BoreFlags {
  readonly fingering?: string;
  readonly exciter?: string;
  readonly temperature?: string;
  readonly humidity?: string;
  readonly end?: string;
}

/** In Hz, and the most that are printed for a fingering. */
const HIGHEST = 4000;
const MOST_PEAKS = 10;

/** Reads a bore from its one file, or its two or three. */
async function boreIn(paths: readonly string[], output = ""): Promise<BoreGeometry> {
  const files: Uint8Array[] = [];
  for (const path of paths) files.push(await readInput(path, output, LARGEST_TEXT_FILE));
  return naming(paths.join(", "), () => readBore(files));
}

function surroundingsOf(flags: BoreFlags): Required<Surroundings> {
  const [temperature, humidity] = (["temperature", "humidity"] as const).map(
    (name) => flags[name] && parseNumber(`--${name}`, flags[name]),
  );
  return checkSurroundings({ temperature, humidity, end: flags.end });
}

/** A spreadsheet would run a name that starts as a formula does, so that gets an apostrophe. */
function csvOf(curves: readonly (readonly [fingering: string, curve: Impedance])[]): string {
  const rows = curves.flatMap(([fingering, { frequencies, magnitude, phase, characteristic }]) => {
    const name = `"${fingering.replace(/^[=+@-]/, "'$&").replaceAll('"', '""')}"`;
    return [...frequencies.keys()].slice(1).map((k) => {
      const values = [magnitude[k], phase[k], 20 * Math.log10(magnitude[k] / characteristic)];
      return [name, frequencies[k], ...values.map((value) => Number(value.toPrecision(6)))].join();
    });
  });
  return ["fingering,frequency (Hz),impedance (Pa s/m3),phase (rad),level (dB)", ...rows, ""].join("\n");
}

/** A row for each resonance of each fingering: of the impedance, or for a jet of the admittance. */
export async function boreCommand(
  paths: readonly string[],
  flags: BoreFlags & { readonly csv?: string },
): Promise<void> {
  const [exciter, surroundings] = [checkExciter(flags.exciter), surroundingsOf(flags)];
  const bore = await boreIn(paths, flags.csv);
  const all = fingeringsOf(bore);
  const asked =
    flags.fingering === undefined
      ? undefined
      : findName(
          "fingering",
          flags.fingering,
          all.map(({ name }) => name),
        );
  const chart = all.filter(({ name }) => asked === undefined || name === asked);
  const profile = profileOf(bore);
  const curves = chart.map(
    (fingering) => [fingering.name, geometryImpedance(bore, profile, fingering, surroundings, HIGHEST)] as const,
  );
  if (flags.csv !== undefined) return writeWhole([flags.csv], ([output]) => output.append(Buffer.from(csvOf(curves))));
  const rows = chart.flatMap((fingering, place) => {
    const { peaks, characteristic } = curves[place][1];
    const dips =
      exciter === "jet" &&
      playableNotes({ ...bore, fingerings: [fingering] }, { exciter, ...surroundings })[0]?.resonances.peaks;
    const shown =
      dips || peaks.map(({ frequency, magnitude }) => ({ frequency, magnitude: magnitude / characteristic }));
    return shown.slice(0, MOST_PEAKS).map(({ frequency, magnitude }, i) => {
      const pitch = hertzToKey(frequency);
      const key = Math.round(pitch);
      return [
        fingering.name || "-",
        `${i + 1}`,
        frequency.toFixed(1),
        (20 * Math.log10(magnitude)).toFixed(1),
        noteName(key),
        signed(100 * (pitch - key)),
      ];
    });
  });
  const table = [["fingering", exciter === "jet" ? "dip" : "peak", "Hz", "dB", "note", "cents"], ...rows];
  const widths = table[0].map((_, column) => Math.max(...table.map((row) => row[column].length)));
  console.log(
    table
      .map((row) => row.map((cell, i) => (i ? cell.padStart(widths[i]) : cell.padEnd(widths[i]))).join("  "))
      .join("\n"),
  );
}

/** The instrument that some files' bore makes. */
export async function windIn(
  paths: readonly string[],
  flags: BoreFlags & { readonly output?: string },
): Promise<Instrument> {
  const options = { exciter: checkExciter(flags.exciter), ...surroundingsOf(flags) };
  return windFrom(await boreIn(paths, flags.output), options);
}
