/** Paints the part of the roll that is in sight. Lengths are in the page's pixels. */
import type { Sequence, SequenceNote } from "windwire/core";
import { colour, voiceColour } from "../../widgets/appearance.ts";

interface Sight {
  readonly from: number;
  readonly seconds: number;
}

const RULER = 18;
/** The least room for a beat's line, a bar's line and a bar's number. */
const ROOM = { beat: 8, bar: 5, number: 34 };
const SILENT_OPACITY = 0.18;

function paintBars(
  context: CanvasRenderingContext2D,
  { bars = [], seconds }: Sequence,
  xOf: (time: number) => number,
): void {
  const { clientWidth: width, clientHeight: height } = context.canvas;
  const usual = (xOf(seconds) - xOf(0)) / bars.length;
  const every = (room: number): number => 2 ** Math.max(0, Math.ceil(Math.log2(room / usual)));
  const [line, text] = [colour("line"), colour("muted")];
  context.font = "11px system-ui, sans-serif";
  for (const [place, { time, beats, number }] of bars.entries()) {
    if (xOf(time) > width || xOf(bars[place + 1]?.time ?? seconds) < -ROOM.number || place % every(ROOM.bar)) continue;
    const isNumbered = place % every(ROOM.number) === 0;
    Object.assign(context, { fillStyle: line, globalAlpha: 0.6 });
    if (usual / beats.length >= ROOM.beat)
      for (const beat of beats) context.fillRect(Math.round(xOf(beat)), RULER, 1, height);
    Object.assign(context, { fillStyle: text, globalAlpha: isNumbered ? 0.45 : 0.2 });
    context.fillRect(Math.round(xOf(time)), isNumbered ? 0 : RULER, 1, height);
    context.globalAlpha = 1;
    if (isNumbered) context.fillText(`${number}`, xOf(time) + 4, RULER - 6);
  }
}

/** `silent` are the channels that are not heard. */
export function paintRoll(
  canvas: HTMLCanvasElement,
  sequence: Sequence,
  notes: readonly SequenceNote[],
  silent: ReadonlySet<number>,
  sight: Sight,
): void {
  const { clientWidth: width, clientHeight: height } = canvas;
  Object.assign(canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
  const context = canvas.getContext("2d");
  if (!context) return;
  context.scale(devicePixelRatio, devicePixelRatio);
  const xOf = (time: number): number => (width * (time - sight.from)) / sight.seconds;
  paintBars(context, sequence, xOf);
  const [low, high] = notes.reduce(([a, b], { key }) => [Math.min(a, key - 2), Math.max(b, key + 2)], [54, 66]);
  const row = (height - RULER) / (high - low);
  const colours = new Map<number, string>();
  for (const { key, channel, time, duration } of notes) {
    if (xOf(time) > width || xOf(time + duration) < 0) continue;
    if (!colours.has(channel)) colours.set(channel, colour(voiceColour(channel - 1)));
    context.fillStyle = colours.get(channel) as string;
    context.globalAlpha = silent.has(channel) ? SILENT_OPACITY : 1;
    context.fillRect(
      xOf(time),
      RULER + (high - key - 0.5) * row,
      Math.max(1, xOf(time + duration) - xOf(time)),
      Math.max(2, row - 1),
    );
  }
}
