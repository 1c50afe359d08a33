import type { WrittenInstrument } from "../written.ts";
import { childOf, childrenOf, type Element, looseNumber, textIn } from "./xml.ts";

/** A number that MusicXML counts from 1 to 128, as MIDI has it. */
function midiNumber(midi: Element | undefined, name: string): number | undefined {
  const number = looseNumber(textIn(midi, name)) ?? 0;
  return number >= 1 && number <= 128 ? Math.floor(number) - 1 : undefined;
}

/** Degrees from straight ahead, as a place from -1 to 1. What is behind the listener is mirrored. */
function panOf(degrees: number | undefined): number | undefined {
  return degrees && Math.asin(Math.sin((degrees * Math.PI) / 180)) / (Math.PI / 2);
}

/** From a `score-instrument` or an `instrument-change`, and the `midi-instrument` that goes with it. */
export function instrumentOf(described: Element | undefined, midi: Element | undefined): WrittenInstrument {
  const volume = looseNumber(textIn(midi, "volume"));
  return {
    id: (described ?? midi)?.attributes.id,
    name: textIn(described, "instrument-name"),
    sound: textIn(described, "instrument-sound"),
    program: midiNumber(midi, "midi-program"),
    drum: midiNumber(midi, "midi-unpitched"),
    isEnsemble: childOf(described, "ensemble") ? true : childOf(described, "solo") ? false : undefined,
    pan: panOf(looseNumber(textIn(midi, "pan"))),
    volume: volume === undefined ? undefined : Math.min(1, Math.max(0, volume / 100)),
  };
}

/** Those of a `score-part`. */
export function instrumentsOf(part: Element | undefined): WrittenInstrument[] {
  const [described, midis] = [childrenOf(part, "score-instrument"), childrenOf(part, "midi-instrument")];
  if (!described.length) return midis.map((midi) => instrumentOf(undefined, midi));
  const byId = new Map(midis.map((midi) => [midi.attributes.id, midi]));
  return described.map((each) =>
    instrumentOf(each, byId.get(each.attributes.id) ?? (described.length === 1 ? midis[0] : undefined)),
  );
}
