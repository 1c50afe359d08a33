/** Chooses the slots that MIDI calls for, by General MIDI's programs. */
import { kitFor, standInsFor } from "../../../instruments/general-midi.ts";
import { amp } from "../../../instruments/effects/amp.ts";
import { room } from "../../../instruments/effects/room.ts";
import { firstReached } from "../../base/search.ts";
import { listedChannel, MOST_VOICES } from "../../engine/events.ts";
import { serves, takes } from "../../engine/mix/filter.ts";
import type { Part, Sequence } from "../../music/midi/sequence.ts";
import type { Instrument } from "../../model/instrument.ts";
import { readScore, type Score } from "../../music/score/score.ts";
import type { ScoreNote } from "../../music/score/steps.ts";
import { headroomFor, LIVE_HEADROOM } from "./headroom.ts";
import { filterOf, type FullSlot, type SlotSettings } from "./settings.ts";

type CastNote = Pick<ScoreNote, "channel" | "program" | "drums" | "key" | "velocity">;

/** The slot that plays a note by its program, `headroom` dB down. */
function slotFor({ channel, program, key, drums }: CastNote, headroom: number): SlotSettings {
  const standIns = drums ? kitFor(program) : standInsFor(program);
  const { amplified, hall, gain, ...standIn } =
    standIns.find(({ keys = [0, 127] }) => key >= keys[0] && key <= keys[1]) ?? standIns[0];
  const effect = (amplified && { effect: amp, params: amplified }) ?? (hall && { effect: room, params: hall });
  return {
    ...standIn,
    ...(effect && { effects: [effect] }),
    gain: gain - headroom,
    channels: [listedChannel(channel) + 1],
    programs: [program],
    drums,
  };
}

/** The same where one instrument is to play everything. Drums still go to the kit, unless it is a drum or a kit itself. */
function slotOn(instrument: Instrument, note: CastNote): SlotSettings {
  if (instrument.id === "drum" || instrument.kit) return { instrument };
  return note.drums ? { ...slotFor(note, 0), gain: 0 } : { instrument, drums: false };
}

/** The parameters that leave an instrument's level as it is. */
const LEVEL_KEPT = ["players", "release", "strum"];
/** The voices that a part has beyond its largest chord, for the notes that still ring. */
const RINGING = { sustained: 6, struck: 24 };

/**
 * The same for a part of a score. Every instrument is as loud as the others at one dynamic, so it does without the gain that
 * gives its program the level of sampled sets.
 */
function seated(slot: SlotSettings, { players, send }: Part, headroom: number | undefined): SlotSettings {
  const { instrument, params = {}, drums } = slot;
  const isLevel = headroom !== undefined && !drums && Object.keys(params).every((name) => LEVEL_KEPT.includes(name));
  const counted = instrument.params.players?.role === "players" && { params: { ...params, players } };
  return { ...slot, ...counted, ...(isLevel && { gain: -headroom }), send };
}

/** Two at least, since a sustained instrument with one would slur. */
function voicesFor(notes: readonly ScoreNote[], { excitation = "struck" }: Instrument): number {
  if (!notes[0].part) return Math.min(MOST_VOICES, notes.length + 1);
  const ends = Float64Array.from(notes, ({ until }) => until).toSorted();
  const chord = notes.reduce((most, { time }, i) => Math.max(most, i + 1 - firstReached(ends, (end) => end > time)), 1);
  return Math.min(MOST_VOICES, notes.length + 1, 2 * chord + RINGING[excitation]);
}

type Range = readonly [number, number];

/** The part of a range that lies on the same side of `other` as `value` does. */
function clearOf([low, high]: Range, other: Range, value: number): Range {
  return value < other[0] ? [low, Math.min(high, other[0] - 1)] : [Math.max(low, other[1] + 1), high];
}

/** A slot for a live note that none of `slots` takes. It leaves them the keys and velocities that they do take. */
export function fallbackFor(note: CastNote, slots: readonly FullSlot[]): SlotSettings | undefined {
  const { channel, key } = note;
  const others = slots
    .map((slot) => ({ ...filterOf(slot), isSwitch: key in slot.keySwitches }))
    .filter((filter) => serves(filter, channel, note));
  if (others.some((filter) => filter.isSwitch || takes(filter, channel, note, note))) return undefined;
  const slot = slotFor(note, LIVE_HEADROOM);
  let { keys = [0, 127], velocities = [0, 127] } = slot;
  const meet = (a: Range, b: Range): boolean => a[0] <= b[1] && b[0] <= a[1];
  for (const other of others) {
    if (!meet(keys, other.keys) || !meet(velocities, other.velocities)) continue;
    if (meet([key, key], other.keys))
      velocities = clearOf(velocities, other.velocities, Math.round(127 * note.velocity));
    else keys = clearOf(keys, other.keys, key);
  }
  return { ...slot, keys, velocities };
}

/** Beyond this many slots, channels that are panned differently share one. */
const MOST_PANNED_SLOTS = 48;

/** How a file's parts are given to instruments. */
export interface CastingOptions {
  /** Plays every program. Drums still go to the kit, unless this is `drum` or a kit. By default the programs choose. */
  readonly instrument?: Instrument;
  /** Told of anything that could not be played. */
  readonly onNotice?: (notice: string) => void;
}

export function slotsFor({ notes, pans }: Score, instrument: Instrument | undefined): SlotSettings[] {
  const headroom = headroomFor(notes);
  /** `panning` is the same for channels that may share a slot. */
  const cast = (panning: ReadonlyMap<number, number>): SlotSettings[] => {
    const groups = new Map<string, { slot: SlotSettings; notes: ScoreNote[] }>();
    for (const note of notes) {
      const usual = instrument ? slotOn(instrument, note) : slotFor(note, headroom);
      const slot = note.part ? seated(usual, note.part, instrument ? undefined : headroom) : usual;
      // Channels that shared an amplifier would distort each other, and parts that shared a body would share its mute.
      const place = slot.effects || note.part ? note.channel : panning.get(note.channel);
      const name = [slot.instrument.id, slot.programs, slot.drums, slot.keys, place].join();
      if (!groups.get(name)?.notes.push(note)) groups.set(name, { slot, notes: [note] });
    }
    const slots = [...groups.values()].map((group) => ({
      ...group.slot,
      channels: [...new Set(group.notes.map(({ channel }) => channel + 1))].toSorted((a, b) => a - b),
      voices: voicesFor(group.notes, group.slot.instrument),
    }));
    return notes[0]?.part ? slots.toSorted((a, b) => a.channels[0] - b.channels[0]) : slots;
  };
  const moves = [...pans.values()].map(String);
  const panned = cast(new Map([...pans.keys()].map((channel, i) => [channel, moves.indexOf(moves[i])])));
  return panned.length > MOST_PANNED_SLOTS ? cast(new Map()) : panned;
}

/**
 * The slots that play a MIDI file: the nearest built-in instrument for each program that has notes. Channels share a
 * slot, and so a body, where they have the same pan. Drums go to the kit. A loud piece is lowered as a whole. Each part of
 * a score has a slot of its own.
 *
 * @example
 * const rack = new Rack({ slots: orchestrate(readMidi(bytes)) });
 */
export function orchestrate(sequence: Sequence, { instrument }: CastingOptions = {}): SlotSettings[] {
  return slotsFor(readScore(sequence), instrument);
}
