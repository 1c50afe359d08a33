import type { Unit } from "tone";
import { DEFAULT_VOICES, MOST_VOICES, SOLE_SLOT } from "../../engine/events.ts";
import { checkWhole } from "../../base/checks.ts";
import type { Instrument } from "../../model/instrument.ts";
import type { Choices } from "../../model/params.ts";
import type { ParamOptions, SynthSettings } from "../../host/remote/options.ts";
import { InstrumentNode, refusePolySynth } from "./instrument.ts";
import type { NodeOptions } from "./node.ts";
import { attacks, durationsOf, type Notes, type NotesFor, releaseOfAll, releases } from "./notes.ts";

/** The options of a `WaveguideSynth`, among which are its instrument's parameters. */
export type WaveguideSynthOptions<Name extends string = string, Chosen extends Choices = Choices> = NodeOptions & {
  /** The most notes at once, from 1 to 128. The default is 32. With 1, overlapping notes slur where they can. */
  voices?: number;
  /** `Tone.PolySynth`'s name for `voices`. */
  maxPolyphony?: number;
} & SynthSettings<Name, Chosen> &
  ParamOptions<Name, Chosen>;

/** In Hz: the lowest MIDI key is above this. */
const LOWEST_NOTE = 8;

/**
 * A physical model that plays like `Tone.PolySynth`.
 *
 * @example
 * const synth = new WaveguideSynth(clarinet, { voices: 8, volume: -6, reedStiffness: 0.4 }).toDestination();
 * synth.triggerAttackRelease(["D4", "F4"], "8n");
 */
export class WaveguideSynth<
  Name extends string = string,
  Chosen extends Choices = Choices,
  Drum extends string = string,
> extends InstrumentNode<Name, Chosen> {
  readonly name: string = "WaveguideSynth";
  /** The most notes that sound at once. */
  readonly maxPolyphony: number;

  constructor(
    instrument: Instrument<Name, Chosen, Drum>,
    options?: WaveguideSynthOptions<NoInfer<Name>, NoInfer<Chosen>>,
  ) {
    refusePolySynth(instrument);
    const voices = checkWhole("voices", options?.voices ?? options?.maxPolyphony ?? DEFAULT_VOICES, 1, MOST_VOICES);
    super(instrument, options ?? {}, ["voices", "maxPolyphony"], voices);
    this.maxPolyphony = voices;
  }

  /** Starts notes, each a name or a frequency in Hz. `velocity` is from 0 to 1. */
  triggerAttack<Given extends Unit.Frequency>(
    notes: NotesFor<Given, Drum>,
    time?: Unit.Time,
    velocity: Unit.NormalRange = 1,
  ): this {
    return this.at(time, attacks(this, this.instrument, SOLE_SLOT, notes as Notes, [Infinity], velocity));
  }

  /** Lets go of every note of these pitches, or without any, of all. What can only be a time, such as "+1", is taken as one. */
  triggerRelease(notes?: Notes, time?: Unit.Time): this {
    const isTime =
      typeof notes === "number" ? notes >= 0 && notes < LOWEST_NOTE : typeof notes === "string" && /^[+@]/.test(notes);
    if (isTime && time === undefined) return this.at(notes as Unit.Time, releaseOfAll(this));
    return this.at(time, notes === undefined ? releaseOfAll(this) : releases(this, this.instrument, SOLE_SLOT, notes));
  }

  /** Plays notes for a duration, or for one duration each. Notes of one pitch may overlap. */
  triggerAttackRelease<Given extends Unit.Frequency>(
    notes: NotesFor<Given, Drum>,
    duration: Unit.Time | Unit.Time[],
    time?: Unit.Time,
    velocity: Unit.NormalRange = 1,
  ): this {
    return this.at(
      time,
      attacks(this, this.instrument, SOLE_SLOT, notes as Notes, durationsOf(this, duration), velocity),
    );
  }
}
