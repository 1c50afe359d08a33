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
import { marimba } from "./bars/marimba.ts";
import { xylophone } from "./bars/xylophone.ts";
import { vibraphone } from "./bars/vibraphone.ts";
import { glockenspiel } from "./bars/glockenspiel.ts";
import { kalimba } from "./bars/kalimba.ts";
import { electricPiano } from "./bars/electric-piano.ts";
import { tubularBells } from "./bells/tubular-bells.ts";
import { bowl } from "./bells/bowl.ts";
import { timpani } from "./drums/timpani.ts";
import { clavinet } from "./plucked/clavinet.ts";
import { sitar } from "./plucked/sitar.ts";
import { banjo } from "./plucked/banjo.ts";
import { koto } from "./plucked/koto.ts";
import { recorder } from "./flutes/recorder.ts";
import { panFlute } from "./flutes/pan-flute.ts";
import { bottle } from "./flutes/bottle.ts";
import { tuba } from "./brass/tuba.ts";
import { organ } from "./organ/organ.ts";
import { accordion } from "./accordion/accordion.ts";
import { kit } from "./kit/kit.ts";
import { piccolo } from "./flutes/piccolo.ts";
import { corAnglais } from "./reeds/cor-anglais.ts";
import { bassClarinet } from "./reeds/bass-clarinet.ts";
import { saxSoprano } from "./reeds/sax-soprano.ts";
import { saxTenor } from "./reeds/sax-tenor.ts";
import { saxBaritone } from "./reeds/sax-baritone.ts";
import { harmonica } from "./harmonica/harmonica.ts";
import { steelPan } from "./drums/steel-pan.ts";

export {
  accordion,
  banjo,
  bass,
  bassClarinet,
  bassoon,
  bottle,
  bowl,
  cello,
  clarinet,
  clavinet,
  contrabass,
  corAnglais,
  drum,
  electricPiano,
  flute,
  glockenspiel,
  guitarElectric,
  guitarNylon,
  guitarSteel,
  harmonica,
  harp,
  harpsichord,
  horn,
  kalimba,
  kit,
  koto,
  mandolin,
  marimba,
  oboe,
  organ,
  panFlute,
  piano,
  piccolo,
  recorder,
  saxBaritone,
  saxSoprano,
  saxTenor,
  saxophone,
  sitar,
  steelPan,
  string,
  timpani,
  trombone,
  trumpet,
  tuba,
  tube,
  tubularBells,
  vibraphone,
  viola,
  violin,
  voice,
  xylophone,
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
  marimba,
  xylophone,
  vibraphone,
  glockenspiel,
  kalimba,
  "electric-piano": electricPiano,
  "tubular-bells": tubularBells,
  bowl,
  timpani,
  clavinet,
  sitar,
  banjo,
  koto,
  recorder,
  "pan-flute": panFlute,
  bottle,
  tuba,
  organ,
  accordion,
  kit,
  piccolo,
  "cor-anglais": corAnglais,
  "bass-clarinet": bassClarinet,
  "sax-soprano": saxSoprano,
  "sax-tenor": saxTenor,
  "sax-baritone": saxBaritone,
  harmonica,
  "steel-pan": steelPan,
} as const satisfies Record<string, Instrument>;
