import { basename, extname } from "node:path";
import type { FitReport } from "../../analysis/fit/fitter.ts";
import { keyNamed } from "../../music/midi/names.ts";
import type { FitRecipe } from "../../workshop/fitted/recipe.ts";
import { savePreset } from "../../host/settings/saved.ts";
import { readInput, writeWhole } from "./files.ts";
import { noteName, signed } from "./names.ts";
import { notify, progressBar } from "./output.ts";
import { parseNumber } from "./settings.ts";

export interface FitFlags {
  readonly output: string;
  readonly instrument?: string;
  readonly key?: readonly string[];
  readonly name?: string;
}

function described(
  { model, excited, notes }: FitReport,
  { measured }: FitRecipe,
  params: Readonly<Record<string, unknown>>,
): string {
  const { modes = [], body } = measured as { modes?: number[][]; body: { formants: unknown[] } };
  const figures = (pairs: [string, unknown][]): string =>
    pairs.map(([name, value]) => `${name} ${Number(Number(value).toPrecision(3))}`).join(", ");
  return [
    `${excited}, most like ${
      modes.length
        ? `a bar with modes at ${modes
            .map(([ratio]) => ratio)
            .toSorted((a, b) => a - b)
            .join(", ")}`
        : model
    }, with ${body.formants.length} resonances in its body`,
    ...notes.flatMap(({ key, cents, distance, values }) => [
      `key ${key} (${noteName(key)}), played at ${signed(cents)} cents: the model is ${distance.toFixed(1)} dB from it`,
      `  ${figures(Object.entries(values))}`,
    ]),
    ...(Object.keys(params).length ? [`played with ${figures(Object.entries(params))}`] : []),
  ].join("\n");
}

export async function fitCommand(paths: readonly string[], { output, instrument, key, name }: FitFlags): Promise<void> {
  const [{ fit }, { LARGEST_RECORDING }] = await Promise.all([
    import("../../fit.ts"),
    import("../../analysis/fit/recordings.ts"),
  ]);
  const options = {
    instrument,
    key: key?.flatMap((each) => each.split(",")).map((each) => keyNamed(each) ?? parseNumber("--key", each)),
    name: name ?? basename(paths[0], extname(paths[0])),
  };
  const recordings: { name: string; bytes: Uint8Array }[] = [];
  for (const path of paths) recordings.push({ name: path, bytes: await readInput(path, output, LARGEST_RECORDING) });
  const bar = progressBar();
  bar.start(1, 0);
  const {
    report,
    takes: _,
    ...preset
  } = await fit(recordings, { ...options, onProgress: (done) => bar.update(done) }).finally(() => bar.stop());
  await writeWhole([output], ([file]) => file.append(Buffer.from(savePreset(preset))));
  console.log(described(report, preset.instrument.recipe as FitRecipe, preset.params));
  if (report.faulty.length) notify(`keys ${report.faulty.join(", ")} do not speak cleanly and in tune`);
}
