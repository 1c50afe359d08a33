import type { Instrument } from "windwire/model";
import { bass } from "./bass.ts";
import { bassoon } from "./bassoon.ts";
import { cello } from "./cello.ts";
import { clarinet } from "./clarinet.ts";
import { contrabass } from "./contrabass.ts";
import { drum } from "./drum.ts";
import { flute } from "./flute.ts";
import { guitarElectric } from "./guitar-electric.ts";
import { guitarNylon } from "./guitar-nylon.ts";
import { guitarSteel } from "./guitar-steel.ts";
import { harp } from "./harp.ts";
import { harpsichord } from "./harpsichord.ts";
import { horn } from "./horn.ts";
import { mandolin } from "./mandolin.ts";
import { oboe } from "./oboe.ts";
import { piano } from "./piano.ts";
import { saxophone } from "./saxophone.ts";
import { string } from "./string.ts";
import { trombone } from "./trombone.ts";
import { trumpet } from "./trumpet.ts";
import { tube } from "./tube.ts";
import { viola } from "./viola.ts";
import { violin } from "./violin.ts";
import { voice } from "./voice.ts";

export {
  bass,
  bassoon,
  cello,
  clarinet,
  contrabass,
  drum,
  flute,
  guitarElectric,
  guitarNylon,
  guitarSteel,
  harp,
  harpsichord,
  horn,
  mandolin,
  oboe,
  piano,
  saxophone,
  string,
  trombone,
  trumpet,
  tube,
  viola,
  violin,
  voice,
};

/** Every built-in instrument, by id. */
export const instruments = {
  "guitar-steel": guitarSteel,
  "guitar-nylon": guitarNylon,
  "guitar-electric": guitarElectric,
  bass,
  mandolin,
  harp,
  harpsichord,
  piano,
  drum,
  violin,
  viola,
  cello,
  contrabass,
  clarinet,
  saxophone,
  oboe,
  bassoon,
  flute,
  trumpet,
  horn,
  trombone,
  voice,
  string,
  tube,
} as const satisfies Record<string, Instrument>;
