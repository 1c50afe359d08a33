/** Keeps all that is played by hand, with whatever is turned meanwhile. A pause begins a new take. */
import { computed, signal } from "@preact/signals";
import { immediate } from "tone";
import { type RackSettings, saveRack } from "windwire";
import { note, store, view } from "../state/lab.ts";
import { isMute } from "../state/models.ts";
import { shownDesk } from "../state/racks.ts";
import { movesBetween } from "../state/takes.ts";
import { listed, newId, type Take } from "../store/document.ts";
import { Controls } from "./controls.ts";
import { sustain } from "./hands.ts";
import { down, isNoteOn, listeners, playing } from "./keys.ts";
import { beat } from "./metronome.ts";

/** In seconds: the silence that ends a take, and the longest that one gets. */
const PAUSE = 6;
const LONGEST = 600;
/** The oldest gives way to the next. */
const MOST_TAKES = 200;
/** Milliseconds between looks at the clock, at which the take is written into the document. */
const GLANCE = 500;

export const isRecording = signal(false);

const played = computed((): RackSettings => {
  const settings = view.value === "rack" ? shownDesk.value.settings.value : playing.value;
  return { ...settings, slots: settings.slots?.filter(({ instrument }) => !isMute(instrument)) };
});

/** The take that is being played. `start` is on the audio clock, and `rack` is that of its last part, as it now stands. */
let open:
  { readonly id: string; readonly take: Take; readonly start: number; rack?: string; isNew: boolean } | undefined;
const controls = new Controls();

function write(): void {
  if (!open) return;
  const { id, take, isNew } = open;
  open.isNew = false;
  note(({ takes }) => {
    if (isNew || id in takes) takes[id] = structuredClone(take);
    if (isNew) for (const [old] of listed(takes).slice(0, -MOST_TAKES)) delete takes[old];
  });
}

const timeIn = ({ start }: { start: number }, at = immediate()): number => Number((at - start).toFixed(4));

/** The next note begins a new one. */
export function endTake(): void {
  write();
  [open, isRecording.value] = [undefined, false];
}

/** While a key or the pedal is down, the take goes on. */
function glance(): void {
  if (!open) return;
  const [{ take }, elapsed] = [open, timeIn(open)];
  if (down.peek().size || sustain.peek()) take.seconds = Math.max(take.seconds, elapsed);
  if (elapsed - take.seconds > PAUSE || elapsed > LONGEST) endTake();
  else if (elapsed - take.seconds < (2 * GLANCE) / 1000) write();
}

function followBeat(): void {
  const now = beat.peek();
  if (!open || !now || now.tempo === open.take.tempos?.at(-1)?.[1]) return;
  const { tempos } = open.take;
  open.take.tempos = tempos ? [...tempos, [timeIn(open), now.tempo]] : [[timeIn(open, now.barStart()), now.tempo]];
}

/** What is turned goes into the last part. After any other change, the next note begins a new one. */
function followRack(): void {
  const part = open?.take.parts.at(-1);
  if (!open?.rack || !part) return;
  const [time, now] = [timeIn(open), saveRack(played.peek())];
  const moves = movesBetween(open.rack, now);
  for (const [path, value] of moves ?? []) part.moves.push([time, path, value]);
  open.rack = moves && now;
}

function listen(bytes: number[], port: number): void {
  const isOnset = isNoteOn(bytes) && !!played.peek().slots?.length;
  if (isOnset && !open) {
    const take = { created: Date.now(), seconds: 0.1, parts: [] };
    [open, isRecording.value] = [{ id: newId(), take, start: immediate(), isNew: true }, true];
    followBeat();
  }
  if (open) {
    const [{ take }, time] = [open, Math.max(0, timeIn(open))];
    if (isOnset && !open.rack) {
      open.rack = JSON.stringify(JSON.parse(saveRack(played.peek())));
      take.parts.push({ rack: open.rack, messages: controls.messages.map((each) => [time, ...each]), moves: [] });
    }
    for (const part of isOnset ? take.parts.slice(-1) : take.parts) part.messages.push([time, port, ...bytes]);
    take.seconds = Math.max(take.seconds, time);
    if (open.isNew) write();
  }
  controls.hear(bytes, port);
}

export function recordAlways(): void {
  listeners.add(listen);
  setInterval(glance, GLANCE);
  addEventListener("pagehide", endTake);
  played.subscribe(followRack);
  beat.subscribe(followBeat);
  // A take belongs to the document in which it began.
  store.isVisiting.subscribe(endTake);
}
