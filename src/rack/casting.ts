/** Chooses the slots that MIDI calls for, by General MIDI's programs. */
import { standInsFor } from "../../instruments/general-midi.ts";
import { listedChannel, MOST_VOICES } from "../engine/events.ts";
import type { Sequence } from "../midi/file.ts";
import { overhear } from "../midi/overhear.ts";
import { Controller, Status } from "../midi/status.ts";
import type { Instrument } from "../model/instrument.ts";
import type { SlotSettings } from "./settings.ts";

/** A note, with what its channel was set to when it began. Channels count from 1. */
export interface Call {
  readonly channel: number;
  readonly program: number;
  readonly key: number;
  readonly isPercussion: boolean;
}

/** Returns a function that takes MIDI messages as the engine does, and tells `onCall` of each note. */
export function listenForCalls(onCall: (call: Call) => void): (bytes: ArrayLike<number>, port: number) => void {
  return overhear({
    noteOn: (number, { program, drums }, key) =>
      onCall({ channel: listedChannel(number) + 1, program, key, isPercussion: drums }),
  });
}

/** The slot that plays a call by its program. */
export function slotFor({ channel, program, key }: Call): SlotSettings {
  const standIns = standInsFor(program);
  const standIn = standIns.find(({ keys = [0, 127] }) => key >= keys[0] && key <= keys[1]) ?? standIns[0];
  return { ...standIn, channels: [channel], programs: [program] };
}

/** Beyond this many slots, channels that are panned differently share one. */
const MOST_PANNED_SLOTS = 48;

/** By channel, a text that is the same for channels whose pan is always the same. */
function panningOf({ messages }: Sequence): Map<number, string> {
  const moves = new Map<number, string>();
  for (const { time, port, bytes } of messages) {
    if ((bytes[0] & 0xf0) !== Status.controller || bytes[1] !== Controller.pan) continue;
    const channel = 16 * port + (bytes[0] & 0x0f) + 1;
    if (moves.has(channel) || bytes[2] !== 64) moves.set(channel, `${moves.get(channel) ?? ""}${time}:${bytes[2]} `);
  }
  return moves;
}

export interface CastingOptions {
  /** Plays every program. */
  readonly instrument?: Instrument;
  /** Told of percussion that is left out. */
  readonly onNotice?: (notice: string) => void;
}

/**
 * The slots that play a MIDI file: the nearest built-in instrument for each program that has notes. Channels share a
 * slot, and so a body, where they have the same pan. Percussion on channel 10 is left out.
 *
 * @example
 * const rack = new Rack({ slots: orchestrate(readMidi(bytes)) });
 */
export function orchestrate(sequence: Sequence, { instrument, onNotice }: CastingOptions = {}): SlotSettings[] {
  const calls: Call[] = [];
  const receive = listenForCalls((call) => calls.push(call));
  for (const { bytes, port } of sequence.messages) receive(bytes, port);
  const played = calls.filter(({ isPercussion }) => !isPercussion || instrument?.id === "drum");
  if (played.length < calls.length)
    onNotice?.(`left out ${calls.length - played.length} percussion notes on channel 10`);

  const cast = (panning: Map<number, string>): SlotSettings[] => {
    const groups = new Map<string, { slot: SlotSettings; channels: Set<number>; notes: number }>();
    for (const call of played) {
      const slot = instrument ? { instrument } : slotFor(call);
      const name = [slot.instrument.id, slot.programs, panning.get(call.channel)].join();
      const group = groups.get(name) ?? { slot, channels: new Set(), notes: 0 };
      groups.set(name, group);
      group.channels.add(call.channel);
      group.notes++;
    }
    // Two voices at least, since a sustained instrument with one would slur.
    return [...groups.values()].map(({ slot, channels, notes }) => ({
      ...slot,
      channels: [...channels].toSorted((a, b) => a - b),
      voices: Math.min(MOST_VOICES, notes + 1),
    }));
  };
  const panned = cast(panningOf(sequence));
  return panned.length > MOST_PANNED_SLOTS ? cast(new Map()) : panned;
}
