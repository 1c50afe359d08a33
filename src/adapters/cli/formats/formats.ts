import { extname } from "node:path";
import { WindwireError } from "../../../base/error.ts";
import { SAMPLE_FORMATS, type SampleFormat } from "../../../base/sound-files/encode.ts";
import type { OpenEncoder } from "./encoder.ts";
import { flacEncoder } from "./flac.ts";
import { oggEncoder } from "./ogg.ts";
import { wavEncoder } from "./wav.ts";

export interface FileFormat {
  readonly name: string;
  readonly extensions: readonly string[];
  /** What `--format` may be. */
  readonly samples: readonly SampleFormat[];
  readonly open: OpenEncoder;
}

/** A name with no extension, such as /dev/stdout, gets WAV. */
const FORMATS: readonly FileFormat[] = [
  { name: "WAV", extensions: [".wav", ".wave", ""], samples: SAMPLE_FORMATS, open: wavEncoder },
  { name: "FLAC", extensions: [".flac"], samples: ["s16", "s24"], open: flacEncoder },
  { name: "Ogg Vorbis", extensions: [".ogg", ".oga"], samples: [], open: oggEncoder },
];

/** The format that a file's name asks for. It must be able to hold `samples`. */
export function formatOf(path: string, samples: SampleFormat | undefined): FileFormat {
  const format = FORMATS.find(({ extensions }) => extensions.includes(extname(path).toLowerCase()));
  if (!format) throw new WindwireError("bad-value", `cannot write ${path}: its name must end in .wav, .flac or .ogg`);
  if (!samples || format.samples.includes(samples)) return format;
  const instead = format.samples.length ? `give ${format.samples.join(" or ")}` : "leave --format out";
  throw new WindwireError(
    "bad-value",
    `${format.name} cannot hold ${samples} samples: ${instead}, or write a WAV file`,
  );
}
