/** A take as a MIDI file or a WAV file. */
import { type MidiEvent, writeMidi } from "midi-file";
import { OfflineContext } from "tone";
import { type Instrument, orchestrate } from "windwire";
import { encodeWav } from "windwire/core";
import { sampleRate } from "./output.ts";
import type { Part, Take } from "./recorder.ts";
import { racksFor, scheduleOn } from "./replay.ts";

/** At the usual 120 beats a minute, a tick is a millisecond. */
const TICKS_PER_BEAT = 500;
/** The controllers that MIDI leaves undefined, which stand for the knobs. */
const FREE = [
  ...Array.from({ length: 18 }, (_, i) => 102 + i),
  ...Array.from({ length: 12 }, (_, i) => 20 + i),
  14,
  15,
];
/** Seconds that are rendered after the take, and the amplitude below which its end is cut off. */
const TAIL = 8;
const SILENCE = 1e-4;
const DRUMS = 9;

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

/** A text event says which knob each controller stands for, in the form that a slot's `controllers` takes. */
function trackOf({ rack, messages, moves }: Part, seconds: number): MidiEvent[] {
  const slots = rack.slots ?? [];
  const only = slots.length === 1 ? slots[0].instrument : undefined;
  const channelOf = (status: number): number => (only?.kit ? DRUMS : status & 0x0f);
  const [start, channels] = [
    messages[0].time,
    [...new Set(messages.filter(({ bytes }) => bytes[0] >> 4 === 0x9).map(({ bytes }) => channelOf(bytes[0])))],
  ];
  const program = only && !only.kit ? programOf(only) : undefined;
  const knobs = [...new Set(moves.map(({ slot, name }) => `${slot} ${name}`))].slice(0, FREE.length);
  const events: Timed[] = [
    [0, { type: "trackName", text: slots.map(({ instrument }) => instrument.id).join(", ") }],
    ...knobs.map((knob, i): Timed => [0, { type: "text", text: `${FREE[i]}: "${knob.split(" ")[1]}"` }]),
    ...(program === undefined
      ? []
      : channels.map((channel): Timed => [start, { type: "programChange", channel, programNumber: program }])),
    ...messages.flatMap(({ time, bytes }): Timed[] =>
      [eventOf(bytes, channelOf(bytes[0]))].flatMap((event) => (event ? [[time, event]] : [])),
    ),
    ...moves.flatMap(({ time, slot, name, value }): Timed[] => {
      const [{ min, max }, controllerType] = [
        slots[slot].instrument.params[name],
        FREE[knobs.indexOf(`${slot} ${name}`)],
      ];
      return controllerType
        ? [
            [
              time,
              {
                type: "controller",
                channel: channels[0],
                controllerType,
                value: Math.round((127 * (value - min)) / (max - min)),
              },
            ],
          ]
        : [];
    }),
  ];
  const sorted: Timed[] = [
    ...events.filter(([time]) => time <= seconds).toSorted(([a], [b]) => a - b),
    ...channels.flatMap((channel) =>
      [64, 123].map((controllerType): Timed => [seconds, { type: "controller", channel, controllerType, value: 0 }]),
    ),
    [seconds, { type: "endOfTrack" }],
  ];
  const tickAt = (i: number): number => (i < 0 ? 0 : Math.round(2 * TICKS_PER_BEAT * sorted[i][0]));
  return sorted.map(([, event], i) => ({ ...event, deltaTime: tickAt(i) - tickAt(i - 1) }) as MidiEvent);
}

export function midiOf({ parts, seconds }: Take): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(
    writeMidi({
      header: { format: 1, numTracks: parts.length, ticksPerBeat: TICKS_PER_BEAT },
      tracks: parts.map((part) => trackOf(part, seconds)),
    }),
  );
}

/** Plays it again, offline. */
export async function wavOf(take: Take): Promise<Uint8Array<ArrayBuffer>> {
  const { seconds } = take;
  const context = new OfflineContext(2, seconds + TAIL, sampleRate);
  const racks = racksFor(take, context).map((rack) => rack.toDestination());
  scheduleOn(racks, take, 0);
  try {
    const buffer = await context.render();
    const sides = [0, 1].map((side) => buffer.getChannelData(side));
    const end = Math.max(
      seconds * sampleRate,
      ...sides.map((side) => side.findLastIndex((sample) => Math.abs(sample) > SILENCE)),
    );
    return encodeWav({ channels: [sides[0].subarray(0, end), sides[1].subarray(0, end)], sampleRate });
  } finally {
    for (const rack of racks) rack.dispose();
  }
}
