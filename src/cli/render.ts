import { instruments } from "../../instruments/index.ts";
import { checkName, checkWhole } from "../errors/checks.ts";
import { LARGEST_MIDI_FILE } from "../midi/file.ts";
import { SAMPLE_RATES } from "../model/stage.ts";
import { midiSource } from "../render/midi.ts";
import { renderWhole } from "../render/offline.ts";
import type { SampleFormat } from "../wav/encode.ts";
import { naming, readInput } from "./files.ts";
import { notify, writeWav } from "./output.ts";
import { parseNumber, parseSettings } from "./settings.ts";

export interface RenderFlags {
  readonly output: string;
  readonly instrument?: string;
  readonly set?: readonly string[];
  readonly dry?: boolean;
  readonly sampleRate: string;
  readonly voices: string;
  readonly format?: SampleFormat;
}

export async function renderCommand(input: string, flags: RenderFlags): Promise<void> {
  const ids = Object.keys(instruments) as (keyof typeof instruments)[];
  const instrument =
    flags.instrument === undefined ? undefined : instruments[checkName("instrument", flags.instrument, ids)];
  const sampleRate = checkWhole("--sample-rate", parseNumber("--sample-rate", flags.sampleRate), ...SAMPLE_RATES);
  const options = {
    instrument,
    sampleRate,
    params: parseSettings(flags.set),
    voices: parseNumber("--voices", flags.voices),
  };
  const file = await readInput(input, flags.output, LARGEST_MIDI_FILE);
  const { source, frames } = await naming(input, () =>
    midiSource(file, { ...options, dry: flags.dry, onNotice: notify }),
  );
  await writeWav(
    flags.output,
    { format: flags.format ?? "s24", channels: 2, sampleRate },
    renderWhole(source, frames),
    frames,
  );
}
