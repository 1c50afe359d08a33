import { findName } from "../../base/checks.ts";
import { hertzToKey } from "../../base/pitch.ts";
import { LARGEST_TEXT_FILE } from "../../base/text.ts";
import type { Instrument } from "../../model/instrument.ts";
import { windFrom } from "../../workshop/bore/wind/wind.ts";
import { type BoreGeometry, fingeringsOf } from "../../workshop/bore/geometry.ts";
import { checkTemperature, geometryImpedance } from "../../workshop/bore/impedance.ts";
import { checkExciter, playableNotes } from "../../workshop/bore/notes.ts";
import { readBore } from "../../workshop/bore/read.ts";
import { profileOf } from "../../workshop/bore/shapes.ts";
import { naming, readInput } from "./files.ts";
import { noteName, signed } from "./names.ts";
import { parseNumber } from "./settings.ts";

export interface BoreFlags {
  readonly fingering?: string;
  readonly exciter?: string;
  readonly temperature?: string;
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

function temperatureOf({ temperature }: BoreFlags): number {
  return checkTemperature(temperature === undefined ? undefined : parseNumber("--temperature", temperature));
}

/** A row for each resonance of each fingering: of the impedance, or for a jet of the admittance. */
export async function boreCommand(paths: readonly string[], flags: BoreFlags): Promise<void> {
  const [exciter, temperature] = [checkExciter(flags.exciter), temperatureOf(flags)];
  const bore = await boreIn(paths);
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
  const rows = chart.flatMap((fingering) => {
    const { peaks, characteristic } = geometryImpedance(bore, profile, fingering, temperature, HIGHEST);
    const dips =
      exciter === "jet" &&
      playableNotes({ ...bore, fingerings: [fingering] }, { exciter, temperature })[0]?.resonances.peaks;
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
  const options = { exciter: checkExciter(flags.exciter), temperature: temperatureOf(flags) };
  return windFrom(await boreIn(paths, flags.output), options);
}
