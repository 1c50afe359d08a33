import { join } from "node:path";
import { instruments } from "../../../instruments/index.ts";
import { checkWhole, findName, spelt } from "../../base/checks.ts";
import { WindwireError } from "../../base/error.ts";
import { LARGEST_TEXT_FILE } from "../../base/text.ts";
import { SAMPLE_RATES } from "../../model/stage.ts";
import { presets } from "../../host/settings/presets.ts";
import type { loadSaved } from "../../host/settings/saved.ts";
import { arrange, type MidiOptions } from "../../host/render/midi.ts";
import { readKeymap, readScale } from "../../music/tuning/scala.ts";
import { createTuning, type Tuning } from "../../music/tuning/tuning.ts";
import type { SampleFormat } from "../../base/sound-files/encode.ts";
import type { BoreFlags } from "./bore.ts";
import { naming, readInput } from "./files.ts";
import { formatOf } from "./formats/formats.ts";
import { drynessNotice, excerptIn, type MixFlags, sendIn, withoutSends } from "./mix.ts";
import { readMusic } from "./music.ts";
import { notify, writeSounds } from "./output.ts";
import { parseNumber, parseSettings } from "./settings.ts";
import { stemsOf } from "./stems.ts";
import { MOST_THREADS, playOnThreads, usualThreads } from "./threads/render.ts";

export interface RenderFlags extends BoreFlags, MixFlags {
  readonly bore?: readonly string[];
  readonly output?: string;
  readonly stems?: string;
  readonly instrument?: string;
  readonly preset?: string;
  readonly patch?: string;
  readonly set?: readonly string[];
  readonly scale?: string;
  readonly keymap?: string;
  readonly reference?: string;
  readonly dry?: boolean;
  readonly sampleRate: string;
  readonly voices?: string;
  readonly threads?: string;
  readonly format?: SampleFormat;
}

async function readWith<Result>(
  read: (file: Uint8Array) => Result,
  path: string | undefined,
  output: string | undefined,
): Promise<Result | undefined> {
  if (path === undefined) return undefined;
  const file = await readInput(path, output, LARGEST_TEXT_FILE);
  return naming(path, () => read(file));
}

async function tuningOf({ scale, keymap, reference, output }: RenderFlags): Promise<Tuning | undefined> {
  if ([scale, keymap, reference].every((flag) => flag === undefined)) return undefined;
  return createTuning({
    scale: await readWith(readScale, scale, output),
    keymap: await readWith(readKeymap, keymap, output),
    reference: reference === undefined ? undefined : parseNumber("--reference", reference),
  });
}

type Saved = ReturnType<typeof loadSaved>;

async function savedIn(path: string | undefined, output: string | undefined): Promise<Saved | undefined> {
  if (path === undefined) return undefined;
  return readWith((await import("../../host/settings/saved.ts")).loadSaved, path, output);
}

/** What `--instrument`, `--preset` or `--patch`, and `--set` ask for together. */
async function playersOf({
  instrument: id,
  patch,
  preset: source = patch,
  set,
  output,
}: RenderFlags): Promise<Pick<MidiOptions, "instrument" | "rack" | "params" | "keySwitches" | "effects" | "send">> {
  const ids = Object.keys(instruments) as (keyof typeof instruments)[];
  const instrument = id === undefined ? undefined : instruments[findName("instrument", id, ids)];
  const params = parseSettings(set);
  const builtIn = Object.entries(presets).find(([name]) => name === spelt(source, Object.keys(presets)));
  const saved: Saved | undefined = builtIn ? { preset: builtIn[1] } : await savedIn(source, output);
  if (!saved) return { instrument, params };
  if (instrument && !("preset" in saved && saved.preset.instrument === instrument)) {
    const holds = "rack" in saved ? "a whole rack" : `for ${saved.preset.instrument.id}`;
    throw new WindwireError("bad-value", `${source} is ${holds}, so leave out --instrument ${id}`);
  }
  return "rack" in saved
    ? { rack: saved.rack, params }
    : {
        instrument: saved.preset.instrument,
        params: { ...saved.preset.params, ...params },
        keySwitches: saved.preset.keySwitches,
        effects: saved.preset.effects,
        send: saved.preset.send,
      };
}

/** The same for `--bore`, if it is given. */
async function boreOf(flags: RenderFlags): Promise<Pick<MidiOptions, "instrument" | "params"> | undefined> {
  const { bore, instrument, preset } = flags;
  const stray = (["exciter", "temperature", "humidity", "end"] as const).find((name) => flags[name] !== undefined);
  if (!bore && stray) throw new WindwireError("bad-value", `--${stray} is for a bore: give --bore FILE too`);
  if (!bore) return undefined;
  if ((instrument ?? preset) !== undefined)
    throw new WindwireError(
      "bad-value",
      `give --bore or --${preset === undefined ? "instrument" : "preset"}, not both`,
    );
  const { windIn } = await import("./bore.ts");
  return { instrument: await windIn(bore, flags), params: parseSettings(flags.set) };
}

export async function renderCommand(input: string, flags: RenderFlags): Promise<void> {
  const { output, stems: folder } = flags;
  if (!output && !folder)
    throw new WindwireError("bad-value", "a required option is missing: give -o OUT.wav or --stems FOLDER");
  const sequence = await readMusic(input, output);
  const format = formatOf(output ?? "", flags.format);
  const sampleRate = checkWhole("--sample-rate", parseNumber("--sample-rate", flags.sampleRate), ...SAMPLE_RATES);
  const voices = flags.voices === undefined ? undefined : parseNumber("--voices", flags.voices);
  const threads =
    flags.threads === undefined
      ? undefined
      : checkWhole("--threads", parseNumber("--threads", flags.threads), 1, MOST_THREADS);
  const [excerpt, send] = [excerptIn(flags), sendIn(flags)];
  const options = {
    ...((await boreOf(flags)) ?? (await playersOf(flags))),
    ...(send !== undefined && { send }),
    ...excerpt,
    tuning: await tuningOf(flags),
    sampleRate,
    voices,
    dry: flags.dry,
    onNotice: notify,
  };
  const arranged = await naming(input, () => arrange(send === undefined ? sequence : withoutSends(sequence), options));
  const dryness = !flags.dry && drynessNotice(arranged.score);
  if (dryness) notify(dryness);
  const sounds = output ? [{ path: output, piece: arranged.piece }] : [];
  for (const { name, piece } of folder ? stemsOf(sequence.names ?? {}, arranged, excerpt) : [])
    sounds.push({ path: join(folder ?? "", name + format.extensions[0]), piece });
  await writeSounds(
    sounds.map(({ path, piece }) => ({ path, chunks: playOnThreads(piece, threads ?? usualThreads(piece), notify) })),
    format,
    { format: flags.format ?? "s24", channels: 2, sampleRate },
    arranged.piece.frames,
    folder,
  );
}
