/**
 *   written score ─> bars ─> form ─> marks ─┬─> clock ─────────────────────────────┐
 *                                           └─> desk ─> voices ─> tones ─> notes ─> messages
 */
import { beatsOf } from "../../midi/bars.ts";
import type { Bar, Part, Sequence, TimedMessage } from "../../midi/sequence.ts";
import { Controller, PERCUSSION } from "../../midi/status.ts";
import { checkCount, MOST_NOTES } from "../limits.ts";
import type { Notices } from "../notices.ts";
import type { WrittenPart, WrittenScore } from "../written.ts";
import { writtenBars } from "./bars.ts";
import { Clock } from "./clock.ts";
import { Desk } from "./desk.ts";
import { type PlayedBar, unroll } from "./form.ts";
import { inOrder, placedMarks } from "./marks.ts";
import { Messages } from "./messages.ts";
import { playedNotes } from "./notes.ts";
import { Company } from "./players.ts";
import { roomFor, seatsOf } from "./seating.ts";

const CHANNELS = Array.from({ length: 256 }, (_, channel) => channel);
/** The volume at which an instrument has its own level. */
const USUAL_VOLUME = 100;

/** From 0. The tenth channel of each port is left to drums, as other instruments expect. */
function channelsOf(parts: readonly WrittenPart[], company: Company): number[] {
  const [drums, others] = [true, false].map((wanted) =>
    CHANNELS.filter((channel) => (channel % 16 === PERCUSSION) === wanted),
  );
  return parts.map(
    (part) =>
      (company.playerOf(part, part.instruments[0]).isDrums ? drums.shift() : undefined) ?? (others.shift() as number),
  );
}

/** Programs differ in the volume that they give a part that nobody has set, so only how parts differ counts. */
function volumesOf(parts: readonly WrittenPart[]): number[] {
  const given = parts.map(({ instruments }) => instruments[0]?.volume);
  const known = given.filter((volume) => volume !== undefined && volume > 0).toSorted((a = 0, b = 0) => a - b);
  const usual = known[known.length >> 1];
  return given.map((volume) => (usual && volume !== undefined ? (USUAL_VOLUME * volume) / usual : USUAL_VOLUME));
}

function timed({ written: { number, index, length, metre, isPickup }, start }: PlayedBar, clock: Clock): Bar {
  const beats = beatsOf(start, length, metre.beat, isPickup).map((beat) => clock.startOf(beat));
  return { number, index, time: clock.startOf(start), beats };
}

export function perform(score: WrittenScore, notices: Notices): Sequence {
  const bars = unroll(writtenBars(score));
  const marks = score.parts.map((part) => placedMarks(part, bars));
  const clock = new Clock(score, bars, marks.flat().toSorted(inOrder));
  const company = new Company(score.parts);
  const [channels, seats, volumes] = [
    channelsOf(score.parts, company),
    seatsOf(score.parts, company),
    volumesOf(score.parts),
  ];
  let count = 0;
  const sent = score.parts.flatMap((part, i) => {
    const notes = playedNotes(part, bars, new Desk(part, marks[i], company, notices), clock);
    checkCount((count += notes.length), MOST_NOTES, "notes with its ornaments");
    const messages = new Messages(channels[i]);
    if (seats[i].pan) messages.control(0, Controller.pan, 64 + 63 * seats[i].pan);
    if (volumes[i] !== USUAL_VOLUME) messages.control(0, Controller.volume, volumes[i]);
    messages.pedals(marks[i], clock);
    messages.notes(notes);
    return messages.all;
  });
  const messages = sent
    .toSorted((a, b) => a.time - b.time || a.turn - b.turn)
    .map(({ turn: _turn, ...message }): TimedMessage => message);
  const parts = score.parts.map((part, i): Part => ({
    name: part.name,
    channel: channels[i] + 1,
    players: company.playersOf(part),
    send: seats[i].send,
  }));
  return {
    messages,
    seconds: Math.max(clock.endOf(clock.end), messages.at(-1)?.time ?? 0),
    bars: bars.map((bar) => timed(bar, clock)),
    names: Object.fromEntries(parts.map(({ channel, name }) => [channel, name])),
    parts,
    title: score.title,
    room: roomFor(parts.length, company),
    notices: notices.lines,
  };
}
