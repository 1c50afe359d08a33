import type { Instrument } from "windwire";
import { CATALOGUE } from "../music/catalogue.ts";
import type { Face } from "./face.ts";
import { bowed, fretted, piano, zither } from "./strings.tsx";
import { bars, chimes, vessel } from "./struck.tsx";
import { brass, flute, pipes, reed, throat, tongue } from "./winds.tsx";

/** By id, or else by family. */
const FACES: Readonly<Record<string, Face | undefined>> = {
  bowed,
  plucked: fretted,
  harp: zither,
  koto: zither,
  harpsichord: zither,
  clavinet: zither,
  piano,
  reed,
  flute,
  "pan-flute": pipes,
  bottle: pipes,
  organ: pipes,
  brass,
  voice: throat,
  "free reed": tongue,
  bars,
  bells: vessel,
  "tubular-bells": chimes,
  drum: vessel,
  drums: vessel,
};

/** What was made here has none, since we do not know what it looks like. */
export function faceOf({ id, family }: Instrument): Face | undefined {
  return id in CATALOGUE ? (FACES[id] ?? FACES[family]) : undefined;
}
