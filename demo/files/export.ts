/** The song or the steps, saved as they are heard. */
import { signal } from "@preact/signals";
import { proxy } from "comlink";
import { saveRack } from "windwire/core";
import { startWorker } from "../background/jobs.ts";
import type { Session } from "../background/recording.ts";
import { sampleRate } from "../sound/output.ts";
import type { Arrangement } from "../state/arrangement.ts";
import { desk } from "../state/lab.ts";
import { complain } from "../state/message.ts";
import { isPortable } from "../state/models.ts";
import { download } from "./save.ts";
import { midiOf } from "./take-midi.ts";

export const exporting = signal<{ readonly done: number; cancel(): void } | undefined>(undefined);

const [VOLUME, PAN, USUAL_VOLUME] = [7, 10, 100];

/** Says why not, if it cannot be saved. */
export function canBeSaved({ settings, strips, sequence }: Arrangement): boolean {
  const odd = settings.slots?.find((slot) => !isPortable(slot.instrument))?.instrument;
  const isHeard = sequence.messages.length > 0 && [...strips.values()].some(({ isSilent }) => !isSilent);
  if (odd) complain(`It cannot be exported on ${odd.name}, which is code or an unfinished drawing.`);
  else if (!isHeard) complain("There is nothing to export: it has no notes, or all of them are muted.");
  return !odd && isHeard;
}

/** What is muted has no stem. */
function filesOf({ name, strips }: Arrangement, asStems: boolean): Session["files"] {
  const channels = [...strips.keys()];
  if (!asStems) return [[`${name}.wav`, channels.filter((channel) => strips.get(channel)?.isSilent)]];
  return [...strips].flatMap(([channel, strip]) => {
    const words =
      strip.name
        .match(/[\p{L}\p{M}\p{N}]+/gu)
        ?.join(" ")
        .slice(0, 48) ?? "";
    const file = `${`${channel}`.padStart(2, "0")} ${words}`.trim();
    return strip.isSilent ? [] : [[`${file}.wav`, channels.filter((other) => other !== channel)] as const];
  });
}

export function exportSound(
  arrangement: Arrangement,
  asStems: boolean,
  excerpt: Pick<Session, "from" | "to" | "tempo"> = {},
): void {
  if (exporting.value || !canBeSaved(arrangement)) return;
  const { name, sequence, settings } = arrangement;
  const session = {
    ...excerpt,
    sampleRate,
    sequence,
    rack: saveRack(settings),
    files: filesOf(arrangement, asStems),
    isZipped: asStems,
  };
  const { jobs, stop } = startWorker();
  const cancel = (): void => {
    stop();
    exporting.value = undefined;
  };
  exporting.value = { done: 0, cancel };
  const onProgress = proxy(
    (done: number) => exporting.value?.cancel === cancel && void (exporting.value = { done, cancel }),
  );
  jobs
    .recording(session, onProgress)
    .then((file) => download(asStems ? `${name} stems.zip` : `${name}.wav`, file), complain)
    .finally(cancel);
}

/** As a take would be, with a track for each strip that is heard. Each strip has one slot. */
export function exportMidi(arrangement: Arrangement): void {
  if (!canBeSaved(arrangement)) return;
  const { name, sequence, settings, strips } = arrangement;
  const parts = [...strips].flatMap(
    (
      [
        channel,
        {
          isSilent,
          levels: { gain = 0, pan = 0 },
        },
      ],
      index,
    ) => {
      const control = (controller: number, value: number): number[] => [
        0,
        0,
        0xb0 | (channel - 1),
        controller,
        Math.min(127, Math.round(value)),
      ];
      const own = sequence.messages
        .filter(({ bytes }) => bytes[0] % 16 === channel - 1)
        .map(({ time, port, bytes }) => [time, port, ...bytes]);
      const messages = [control(VOLUME, USUAL_VOLUME * 10 ** (gain / 40)), control(PAN, 64 + 63 * pan), ...own];
      return isSilent || !own.length
        ? []
        : { rack: saveRack({ slots: settings.slots?.slice(index, index + 1) }), messages, moves: [] };
    },
  );
  if (!parts.length) return complain("There is nothing to export: the tracks that are heard have no notes.");
  download(`${name}.mid`, midiOf({ created: 0, seconds: sequence.seconds, tempos: [[0, desk.tempo.value]], parts }));
}
