/** Each channel of a piece by itself. All are played by the whole piece's rack, so they keep their levels and add up to it. */
import { takes } from "../../engine/mix/filter.ts";
import { WindwireError } from "../../base/error.ts";
import { filterOf, type FullRack } from "../../host/settings/settings.ts";
import type { arrange } from "../../host/render/midi.ts";
import { excerptOf, type ExcerptOptions } from "../../host/render/excerpt.ts";
import type { Piece } from "../../host/render/piece.ts";
import type { ScoreNote } from "../../music/score/steps.ts";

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

/** A stem is named by its channel's number, and its part or track, or else its first note's instrument. */
export function stemsOf(
  names: Readonly<Record<number, string>>,
  { piece, score, rack }: ReturnType<typeof arrange>,
  excerpt: ExcerptOptions,
): { name: string; piece: Piece }[] {
  if (!score.notes.length) throw new WindwireError("bad-file", "the file has no notes, and so no stems");
  const firsts = new Map(score.notes.toReversed().map((note) => [note.channel, note]));
  const channels = [...firsts.keys()].map((channel) => channel + 1);
  const heard = [...firsts].filter(([channel]) => !excerpt.muted?.includes(channel + 1));
  if (!heard.length) throw new WindwireError("bad-value", "every channel is muted, so there are no stems");
  return heard.map(([channel, note]) => {
    const part = harmless(names[channel + 1] ?? "") || harmless(playerOf(note, rack));
    const muted = channels.filter((other) => other !== channel + 1);
    return {
      name: `${`${channel + 1}`.padStart(2, "0")} ${part}`.trim(),
      piece: { ...piece, ...excerptOf(score, { ...excerpt, muted }, piece.sampleRate) },
    };
  });
}
