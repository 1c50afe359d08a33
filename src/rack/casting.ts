/** Chooses the slots that MIDI calls for, by General MIDI's programs. */
import { kitFor, standInsFor } from "../../instruments/general-midi.ts";
import { amp } from "../effects/amp.ts";
import { listedChannel, MOST_VOICES } from "../engine/events.ts";
import type { Sequence } from "../midi/sequence.ts";
import { DEAF, newChannels } from "../engine/channel.ts";
import { eventOf } from "../midi/decode.ts";
import { MidiInterpreter } from "../midi/interpreter.ts";
import { Controller, Status } from "../midi/status.ts";
import type { Instrument } from "../model/instrument.ts";
import { headroomFor, type Onset } from "./headroom.ts";
import type { SlotSettings } from "./settings.ts";

/** A note, with what its channel was set to when it began. Channels count from 1. */
export interface Call {
  readonly channel: number;
  readonly program: number;
  readonly key: number;
  readonly isPercussion: boolean;
  /** From 0 to 1, as is the factor for its channel's volume and expression. */
  readonly velocity: number;
  readonly volume: number;
}

/** Returns a function that takes MIDI messages as the engine does, and tells `onCall` of each note. */
export function listenForCalls(onCall: (call: Call) => void): (bytes: ArrayLike<number>, port: number) => void {
  const channels = newChannels();
  const interpreter = new MidiInterpreter(channels, DEAF);
  return (bytes, port) => {
    const event = eventOf(bytes, port, 0);
    if (event.type === "control") interpreter.receive(bytes, port);
    if (event.type !== "note") return;
    const { channel = 0, key, velocity } = event;
    const { program, drums, gain } = channels[channel];
    onCall({ channel: listedChannel(channel) + 1, program, key, isPercussion: drums, velocity, volume: gain });
  };
}

/** The slot that plays a call by its program, `headroom` dB down. */
export function slotFor({ channel, program, key, isPercussion }: Call, headroom: number): SlotSettings {
  const standIns = isPercussion ? [kitFor(program)] : standInsFor(program);
  const { amplified, gain, ...standIn } =
    standIns.find(({ keys = [0, 127] }) => key >= keys[0] && key <= keys[1]) ?? standIns[0];
  const effects = amplified && { effects: [{ effect: amp, params: amplified }] };
  return {
    ...standIn,
    ...effects,
    gain: gain - headroom,
    channels: [channel],
    programs: [program],
    drums: isPercussion,
  };
}

/** The same where one instrument is to play everything. Drums still go to the kit, unless it is a drum or a kit itself. */
function slotOn(instrument: Instrument, call: Call): SlotSettings {
  if (instrument.id === "drum" || instrument.kit) return { instrument };
  return call.isPercussion ? { ...slotFor(call, 0), gain: 0 } : { instrument, drums: false };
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
  /** Plays every program. Drums still go to the kit, unless this is `drum` or a kit. */
  readonly instrument?: Instrument;
  /** Told of anything that could not be played. */
  readonly onNotice?: (notice: string) => void;
}

/**
 * The slots that play a MIDI file: the nearest built-in instrument for each program that has notes. Channels share a
 * slot, and so a body, where they have the same pan. Drums go to the kit. A loud piece is lowered as a whole.
 *
 * @example
 * const rack = new Rack({ slots: orchestrate(readMidi(bytes)) });
 */
export function orchestrate(sequence: Sequence, { instrument }: CastingOptions = {}): SlotSettings[] {
  const calls: (Call & Onset)[] = [];
  let now = 0;
  const receive = listenForCalls((call) => calls.push({ ...call, time: now }));
  for (const { time, bytes, port } of sequence.messages) {
    now = time;
    receive(bytes, port);
  }
  const headroom = headroomFor(calls);

  const cast = (panning: Map<number, string>): SlotSettings[] => {
    const groups = new Map<string, { slot: SlotSettings; channels: Set<number>; notes: number }>();
    for (const call of calls) {
      const slot = instrument ? slotOn(instrument, call) : slotFor(call, headroom);
      // Channels that shared an amplifier would distort each other.
      const place = slot.effects ? call.channel : panning.get(call.channel);
      const name = [slot.instrument.id, slot.programs, slot.drums, place].join();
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
