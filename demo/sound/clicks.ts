/** The wood blocks of the metronome and the count-in. */
import { type Instrument, kit, WaveguideSynth } from "windwire";
import { complain } from "../state/message.ts";
import { bus } from "./output.ts";

const BLOCKS = { high: 76, low: 77 };

export function newBlocks(): WaveguideSynth {
  return new WaveguideSynth(kit as Instrument, { voices: 2, human: 0, onerror: complain }).connect(bus);
}

/** A bar's first beat is higher and louder. */
export function click(isFirst: boolean): number[] {
  return isFirst ? [0x90, BLOCKS.high, 110] : [0x90, BLOCKS.low, 85];
}
