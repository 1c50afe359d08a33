import type { Instrument } from "windwire/model";
import { bass } from "./plucked/bass.ts";
import { bassoon } from "./reeds/bassoon.ts";
import { cello } from "./bowed/cello.ts";
import { clarinet } from "./reeds/clarinet.ts";
import { contrabass } from "./bowed/contrabass.ts";
import { drum } from "./drum.ts";
import { flute } from "./flutes/flute.ts";
import { guitarElectric } from "./plucked/guitar-electric.ts";
import { guitarNylon } from "./plucked/guitar-nylon.ts";
import { guitarSteel } from "./plucked/guitar-steel.ts";
import { harp } from "./plucked/harp.ts";
import { harpsichord } from "./plucked/harpsichord.ts";
import { horn } from "./brass/horn.ts";
import { mandolin } from "./plucked/mandolin.ts";
import { oboe } from "./reeds/oboe.ts";
import { piano } from "./hammered/piano.ts";
import { saxophone } from "./reeds/saxophone.ts";
import { string } from "./string.ts";
import { trombone } from "./brass/trombone.ts";
import { trumpet } from "./brass/trumpet.ts";
import { tube } from "./tube.ts";
import { viola } from "./bowed/viola.ts";
import { violin } from "./bowed/violin.ts";
import { voice } from "./vocal/voice.ts";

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
