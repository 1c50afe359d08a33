/** Chooses the slots that MIDI calls for, by General MIDI's programs. */
import { kitFor, standInsFor } from "../../../instruments/general-midi.ts";
import { amp } from "../../../instruments/effects/amp.ts";
import { room } from "../../../instruments/effects/room.ts";
import { listedChannel, MOST_VOICES } from "../../engine/events.ts";
import { serves, takes } from "../../engine/mix/filter.ts";
import type { Sequence } from "../../music/midi/sequence.ts";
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
    const groups = new Map<string, { slot: SlotSettings; channels: Set<number>; notes: number }>();
    for (const note of notes) {
      const slot = instrument ? slotOn(instrument, note) : slotFor(note, headroom);
      // Channels that shared an amplifier would distort each other.
      const place = slot.effects ? note.channel : panning.get(note.channel);
      const name = [slot.instrument.id, slot.programs, slot.drums, slot.keys, place].join();
      const group = groups.get(name) ?? { slot, channels: new Set(), notes: 0 };
      groups.set(name, group);
      group.channels.add(note.channel + 1);
      group.notes++;
    }
    // Two voices at least, since a sustained instrument with one would slur.
    return [...groups.values()].map((group) => ({
      ...group.slot,
      channels: [...group.channels].toSorted((a, b) => a - b),
      voices: Math.min(MOST_VOICES, group.notes + 1),
    }));
  };
  const moves = [...pans.values()].map(String);
  const panned = cast(new Map([...pans.keys()].map((channel, i) => [channel, moves.indexOf(moves[i])])));
  return panned.length > MOST_PANNED_SLOTS ? cast(new Map()) : panned;
}

/**
 * The slots that play a MIDI file: the nearest built-in instrument for each program that has notes. Channels share a
 * slot, and so a body, where they have the same pan. Drums go to the kit. A loud piece is lowered as a whole.
 *
 * @example
 * const rack = new Rack({ slots: orchestrate(readMidi(bytes)) });
 */
export function orchestrate(sequence: Sequence, { instrument }: CastingOptions = {}): SlotSettings[] {
  return slotsFor(readScore(sequence), instrument);
}
