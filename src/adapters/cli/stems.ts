/** Each channel of a piece by itself. All are played by the whole piece's rack, so they keep their levels and add up to it. */
import { takes } from "../../engine/mix/filter.ts";
import { WindwireError } from "../../base/error.ts";
import { partNames } from "../../music/midi/parts.ts";
import { filterOf, type FullRack } from "../../host/settings/settings.ts";
import type { arrange } from "../../host/render/midi.ts";
import { pack } from "../../host/render/packed.ts";
import type { Piece } from "../../host/render/piece.ts";
import type { ScoreNote, Step } from "../../music/score/score.ts";

/** In letters, which may take four of a file name's 255 bytes each. */
const LONGEST_NAME = 48;

/** Keeps letters, digits and a few marks that mean nothing to a path or a shell. */
function harmless(name: string): string {
  const words = name.normalize().match(/[\p{L}\p{M}\p{N}][\p{L}\p{M}\p{N}_+-]*/gu) ?? [];
  return [...words.join(" ")].slice(0, LONGEST_NAME).join("").trim();
}

function playerOf(note: ScoreNote, { slots }: FullRack): string {
  return slots.find((slot) => takes(filterOf(slot), note.channel, note, note))?.instrument.name ?? "";
}

function isFor(channel: number, step: Step): boolean {
  return step.type === "control" || (step.type === "note" ? step : step.note).channel === channel;
}

/** A stem is named by its channel's number, and its track or else its first note's instrument. */
export function stemsOf(
  file: Uint8Array,
  { piece, score, rack }: ReturnType<typeof arrange>,
): { name: string; piece: Piece }[] {
  if (!score.notes.length) throw new WindwireError("bad-file", "the MIDI file has no notes, and so no stems");
  const tracks = partNames(file);
  const firsts = new Map(score.notes.toReversed().map((note) => [note.channel, note]));
  return [...firsts].map(([channel, note]) => {
    const part = harmless(tracks.get(channel) ?? "") || harmless(playerOf(note, rack));
    const steps = score.steps.filter((step) => isFor(channel, step));
    return {
      name: `${`${channel + 1}`.padStart(2, "0")} ${part}`.trim(),
      piece: { ...piece, steps: pack(steps, piece.sampleRate) },
    };
  });
}
