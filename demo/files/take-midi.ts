/** A take as a MIDI file. */
import { type MidiEvent, writeMidi } from "midi-file";
import type { Effect } from "windwire";
import { type Instrument, orchestrate, type ParamSpec, type RackSettings, room } from "windwire/core";
import { BEATS } from "../music/keys.ts";
import { racksOf } from "../state/takes.ts";
import type { Take } from "../store/document.ts";

const TICKS_PER_BEAT = 960;
/** For a take that was played to no metronome. */
const USUAL_TEMPO = 120;
/** The controllers that MIDI leaves undefined, which stand for the knobs. */
const FREE = [
  ...Array.from({ length: 18 }, (_, i) => 102 + i),
  ...Array.from({ length: 12 }, (_, i) => 20 + i),
  14,
  15,
];
const DRUMS = 9;
const BANK = [0, 32];

type Timed = readonly [seconds: number, event: object];

/** General MIDI's first program that is played on an instrument. */
function programOf(instrument: Instrument): number | undefined {
  const messages = Array.from({ length: 128 }, (_, program) => [
    [0xc0, program],
    [0x90, Math.round((instrument.range[0] + instrument.range[1]) / 2), 1],
  ]).flat();
  return orchestrate({ seconds: 0, messages: messages.map((bytes) => ({ time: 0, bytes, port: 0 })) }).find(
    (slot) => slot.instrument === instrument,
  )?.programs?.[0];
}

function eventOf([status, first, second]: readonly number[], channel: number): object | undefined {
  const fields = {
    0x8: { type: "noteOff", noteNumber: first, velocity: second },
    0x9: { type: "noteOn", noteNumber: first, velocity: second },
    0xa: { type: "noteAftertouch", noteNumber: first, amount: second },
    0xb: { type: "controller", controllerType: first, value: second },
    0xc: { type: "programChange", programNumber: first },
    0xd: { type: "channelAftertouch", amount: first },
    0xe: { type: "pitchBend", value: 128 * second + first - 8192 },
  }[status >> 4];
  return fields && { ...fields, channel };
}

/** The writer takes a byte from each character. */
function utf8(text: string): string {
  return String.fromCharCode(...new TextEncoder().encode(text));
}

/** The knob at a place in a rack. An instrument's is named as a slot's `controllers` would name it. */
function knobAt(
  { slots = [], effects }: RackSettings,
  path: string,
): (Pick<ParamSpec, "min" | "max"> & { name: string }) | undefined {
  const [, slot, index, name] = /^(?:slots\.(\d+)\.)?(?:effects\.(\d+)\.)?(?:params\.|room\.)?(\w+)$/.exec(path) ?? [];
  const owner = slots[Number(slot)];
  const model = index ? (owner?.effects ?? effects)?.[Number(index)].effect : slot ? owner.instrument : room;
  const own = path.endsWith(`params.${name}`) || path.startsWith("room.");
  const range = own
    ? (model as Effect | undefined)?.params[name]
    : ["send", "wet"].includes(name) && { min: 0, max: 1 };
  return range ? { ...range, name: model?.kind === "effect" ? `${model.id} ${name}` : name } : undefined;
}

/** A text event says which knob each controller stands for. */
function knobsOf(rack: RackSettings, moves: Take["parts"][number]["moves"], channel: number): Timed[] {
  const paths = [...new Set(moves.map(([, path]) => path))].filter((path) => knobAt(rack, path));
  return paths.slice(0, FREE.length).flatMap((path, i): Timed[] => {
    const { name = "", min = 0, max = 1 } = knobAt(rack, path) ?? {};
    const controller = { type: "controller", channel, controllerType: FREE[i] };
    return [
      [-Infinity, { type: "text", text: utf8(`${FREE[i]}: "${name}"`) }],
      ...moves
        .filter((move) => move[1] === path)
        .map(([time, , value]): Timed => [
          time,
          { ...controller, value: Math.round((127 * (value - min)) / (max - min)) },
        ]),
    ];
  });
}

/** One instrument played whatever program was sent to it, so the file has its program and no other. */
function eventsOf(part: Take["parts"][number], seconds: number): Timed[] {
  const [[, rack]] = racksOf(part);
  const slots = rack.slots ?? [];
  const only = slots.length === 1 && !slots[0].programs ? slots[0].instrument : undefined;
  const channelOf = (status: number): number => (only?.kit ? DRUMS : status & 0x0f);
  const messages = part.messages
    .map(([time, , ...bytes]) => ({ time, bytes }))
    .filter(
      ({ bytes: [status, number] }) =>
        !only || !(status >> 4 === 0xc || (status >> 4 === 0xb && BANK.includes(number))),
    );
  const channels = [
    ...new Set(messages.filter(({ bytes }) => bytes[0] >> 4 === 0x9).map(({ bytes }) => channelOf(bytes[0]))),
  ];
  const programNumber = only && !only.kit ? programOf(only) : undefined;
  // A new MPE zone resets its channels, so the programs come after the channels' state.
  const first = messages.findIndex(({ bytes }) => bytes[0] >> 4 === 0x9);
  const played = messages.map(({ time, bytes }) => [time, eventOf(bytes, channelOf(bytes[0]))] as const);
  const programs = channels.map((channel): Timed => [
    messages[first].time,
    { type: "programChange", channel, programNumber },
  ]);
  return [
    [-Infinity, { type: "trackName", text: utf8(slots.map(({ instrument }) => instrument.name).join(", ")) }],
    ...played
      .toSpliced(first, 0, ...(programNumber === undefined ? [] : programs))
      .filter((each): each is Timed => !!each[1] && each[0] <= seconds),
    ...knobsOf(rack, part.moves, channels[0]).filter(([time]) => time <= seconds),
    ...channels.flatMap((channel) =>
      [64, 123].map((controllerType): Timed => [seconds, { type: "controller", channel, controllerType, value: 0 }]),
    ),
  ];
}

/** The file begins on a bar line, which is the last one before the first note. */
function temposOf({ tempos: [[start, tempo], ...later] = [[0, USUAL_TEMPO]] }: Take): [time: number, tempo: number][] {
  const bar = (BEATS * 60) / tempo;
  return [[start - bar * Math.ceil(start / bar), tempo], ...later];
}

export function midiOf(take: Take): Uint8Array<ArrayBuffer> {
  const tempos = temposOf(take);
  const tickAt = (time: number): number => {
    const beats = tempos.map(
      ([from, tempo], i) => (Math.max(0, Math.min(time, tempos[i + 1]?.[0] ?? time) - from) * tempo) / 60,
    );
    return Math.round(TICKS_PER_BEAT * beats.reduce((a, b) => a + b));
  };
  const timing: Timed[] = [
    [-Infinity, { type: "timeSignature", numerator: BEATS, denominator: 4, metronome: 24, thirtyseconds: 8 }],
    ...tempos.map(([time, tempo]): Timed => [time, { type: "setTempo", microsecondsPerBeat: Math.round(6e7 / tempo) }]),
  ];
  const tracks = take.parts.map((part, i) => {
    const events = [...(i ? [] : timing), ...eventsOf(part, take.seconds)].filter(([time]) => time <= take.seconds);
    const sorted = [...events, [take.seconds, { type: "endOfTrack" }] as const]
      .map(([time, event]) => ({ tick: tickAt(time), event }))
      .toSorted((a, b) => a.tick - b.tick);
    return sorted.map(
      ({ tick, event }, n) => ({ ...event, deltaTime: tick - (sorted[n - 1]?.tick ?? 0) }) as MidiEvent,
    );
  });
  return Uint8Array.from(
    writeMidi({ header: { format: 1, numTracks: tracks.length, ticksPerBeat: TICKS_PER_BEAT }, tracks }),
  );
}
