/** All that sounds while the song or the steps play. The speakers and the export both follow it. */
import { computed } from "@preact/signals";
import type { RackSettings, Sequence } from "windwire/core";
import { hasPickup } from "../music/bars.ts";
import { cycleOf, inTime, messagesOf, USUAL_STEPS } from "../music/pattern.ts";
import { desk } from "./lab.ts";
import { ensemble, settingsOf, type Strip } from "./racks.ts";
import { band, song } from "./songs.ts";
import { channelOf, trackPlayers, tracks, trackStrips } from "./tracks.ts";
import { slotOf } from "./values.ts";

export interface Arrangement {
  readonly name: string;
  readonly sequence: Sequence;
  readonly settings: RackSettings;
  /** By channel, from 1. */
  readonly strips: ReadonlyMap<number, Strip>;
}

const LAST_PORT = 15;
/** The most notes that the steps add to a song. */
const MOST_BACKING = 200_000;

const isBacked = computed(() => !!band.value.backed);
/** The steps play on a port that the song leaves free. */
const port = computed(() =>
  Math.min(LAST_PORT, 1 + song.value.sequence.messages.reduce((most, message) => Math.max(most, message.port), 0)),
);

/** The same list while only the tracks' sounds change, so that a fader does not start the notes again. */
const patternsText = computed(() => JSON.stringify(tracks.value.map(([, { length, notes }]) => ({ length, notes }))));

function played(first: number, steps: number, timeOf: (step: number) => number): Sequence["messages"] {
  const patterns: Parameters<typeof cycleOf>[0] = JSON.parse(patternsText.value);
  const density = patterns.reduce(
    (sum, { notes, length = USUAL_STEPS }) => sum + Object.keys(notes).length / length,
    0,
  );
  const count = Math.min(steps, Math.floor(MOST_BACKING / density));
  return inTime(patterns.flatMap((pattern, index) => messagesOf(pattern, first + channelOf(index), count, timeOf)));
}

/** The steps on the song's own beats, from its first whole bar. */
export const backing = computed((): Sequence | undefined => {
  if (!isBacked.value) return undefined;
  const { bars = [], seconds } = song.value.sequence;
  const beats = [
    ...bars
      .slice(Number(hasPickup(bars)))
      .flatMap((bar) => bar.beats)
      .filter((time) => time < seconds),
    seconds,
  ];
  const perBeat = desk.stepsPerBeat.value;
  const timeOf = (step: number): number => {
    const beat = Math.floor(step / perBeat);
    return beats[beat] + (step / perBeat - beat) * ((beats[beat + 1] ?? seconds) - beats[beat]);
  };
  return { messages: played(16 * port.value, (beats.length - 1) * perBeat, timeOf), seconds };
});

export const songSettings = computed((): RackSettings => {
  const settings = ensemble.settings.value;
  return isBacked.value
    ? { ...settings, slots: [...(settings.slots ?? []), ...trackPlayers(port.value).map(slotOf)] }
    : settings;
});

export const stepsSettings = computed(() => settingsOf(trackPlayers(0), {}));

const tracksOn = (first: number): [number, Strip][] =>
  trackStrips.value.map((strip, index) => [first + channelOf(index) + 1, strip]);

export function songArrangement(): Arrangement {
  const { name, sequence } = song.value;
  const parts = ensemble.strips.value.map((strip) => [Number(strip.key), strip] as const);
  return {
    name: name.replace(/\.\w+$/, ""),
    sequence: { ...sequence, messages: inTime([...sequence.messages, ...(backing.value?.messages ?? [])]) },
    settings: songSettings.value,
    strips: new Map([...parts, ...(isBacked.value ? tracksOn(16 * port.value) : [])]),
  };
}

/** Until the tracks come round together. */
export function stepsArrangement(): Arrangement {
  const steps = cycleOf(tracks.value.map(([, track]) => track));
  const timeOf = (step: number): number => (60 * step) / desk.stepsPerBeat.value / desk.tempo.value;
  const sequence = { messages: played(0, steps, timeOf), seconds: timeOf(steps) };
  return { name: "steps", sequence, settings: stepsSettings.value, strips: new Map(tracksOn(0)) };
}
