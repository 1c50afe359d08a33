/** Where the players sit, and the room that they play in. */
import type { Sequence } from "../../midi/sequence.ts";
import type { WrittenPart } from "../written.ts";
import { type Company, type Player, Program } from "./players.ts";
import type { Kind } from "./sounds.ts";

export interface Seat {
  /** From -1, left, to 1. */
  readonly pan: number;
  readonly send: number;
}

/** An orchestra as the audience sees it, with the violins together on the left. Further parts of an instrument sit a step to the right. */
const ORCHESTRA = new Map<number, readonly [pan: number, step: number]>([
  [Program.violin, [-0.6, 0.3]],
  [Program.viola, [0.2, 0.05]],
  [Program.cello, [0.5, 0.05]],
  [Program.contrabass, [0.7, 0.03]],
  ...(
    [
      [72, -0.3],
      [73, -0.2],
      [68, 0.1],
      [69, 0.25],
      [71, -0.15],
      [70, 0.15],
      [60, -0.45],
      [56, 0.25],
      [57, 0.45],
      [58, 0.6],
      [46, -0.7],
      [47, 0],
      [0, -0.5],
      [8, -0.55],
    ] as const
  ).map(([program, pan]) => [program, [pan, 0.04]] as const),
]);
const ELSEWHERE = [-0.3, 0.2] as const;
/** Those who sit further back are heard more by way of the room. */
const SENDS: Readonly<Record<Kind, number>> = {
  bowed: 0.35,
  keys: 0.4,
  fretted: 0.35,
  woodwind: 0.45,
  voice: 0.5,
  brass: 0.55,
  struck: 0.5,
  drums: 0.55,
};
const NEAR_SEND = 0.35;
/** A small group sits in an arc in the score's order, this far apart and no wider than this. */
const ARC = { step: 0.3, widest: 0.65 };
/** The most parts for each, and its room. */
const ROOMS = [
  [2, { decay: 1.4, size: 14 }],
  [9, { decay: 1.7, size: 20 }],
  [Infinity, { decay: 2.1, size: 32 }],
] as const;

function inOrchestra(players: readonly Player[], sizes: readonly number[]): Seat[] {
  const seated = new Map<number, number>();
  return players.map(({ program, kind, isDrums }, i) => {
    if (kind === "bowed" && sizes[i] === 1) return { pan: -0.1, send: NEAR_SEND };
    const [pan, step] = (!isDrums && ORCHESTRA.get(program)) || ELSEWHERE;
    const before = seated.get(program) ?? 0;
    seated.set(program, before + 1);
    return { pan: pan + step * (before % 4), send: SENDS[kind] };
  });
}

/** Keys, drums and a band's bass stay in the middle. */
function inArc(players: readonly Player[]): Seat[] {
  const arc = players.filter(
    ({ kind, program }) => kind !== "keys" && kind !== "drums" && (program < 32 || program >= 40),
  );
  const step = Math.min(ARC.step, (2 * ARC.widest) / arc.length);
  return players.map((player) => ({
    pan: arc.includes(player) ? step * (arc.indexOf(player) - (arc.length - 1) / 2) : 0,
    send: NEAR_SEND,
  }));
}

/** Notation programs write a pan of 0 where nobody chose one, so a file gives places only if some part has another. */
export function seatsOf(parts: readonly WrittenPart[], company: Company): Seat[] {
  const players = parts.map((part) => company.playerOf(part, part.instruments[0]));
  const seats = company.isOrchestra
    ? inOrchestra(
        players,
        parts.map((part) => company.playersOf(part)),
      )
    : inArc(players);
  const given = parts.map(({ instruments }) => instruments[0]?.pan);
  return given.some(Boolean) ? seats.map(({ pan, send }, i) => ({ pan: given[i] ?? pan, send })) : seats;
}

export function roomFor(parts: number, { isOrchestra }: Company): Sequence["room"] {
  return ROOMS.find(([most]) => (isOrchestra ? Infinity : parts) <= most)?.[1];
}
