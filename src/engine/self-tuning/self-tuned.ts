import type { Stepwise } from "../../signal/compiler/stepwise.ts";
import type { CompiledInstrument } from "../../model/compiled.ts";
import { defineInstrument, highestKeyOf, type Instrument, type InstrumentDefinition } from "../../model/instrument.ts";
import type { Note } from "../../model/note.ts";
import { resolveParams, steadyParams } from "../../model/params.ts";
import { oncePerRate, type Sound } from "../../model/stage.ts";
import { pullCorrection, type PullTable } from "../../parts/tuning.ts";
import { log2 } from "../../signal/math.ts";
import type { Signal } from "../../signal/signal.ts";
import { voice, type Voicing } from "./voicing.ts";

/** Gives the model as it is played once it is voiced, or with no `voicing`, as it is tried. `watched` is for `Watch`. */
type Definer<Name extends string, Voice extends Sound> = (
  voicing?: Voicing,
  watched?: boolean,
) => InstrumentDefinition<Name, Voice>;

function* compiled(instrument: Instrument, sampleRate: number): Stepwise<CompiledInstrument> {
  yield* instrument.pending?.(sampleRate) ?? [];
  return instrument.compile(sampleRate);
}

/** An instrument that is tried and voiced whenever it is compiled for a sample rate. */
export function voiced<Name extends string, Voice extends Sound>(define: Definer<Name, Voice>): Instrument<Name> {
  const definition = define();
  const declared = defineInstrument(definition);
  // The trial may have to finger a note above the highest key.
  const tried = defineInstrument({ ...definition, shortestPeriod: 2, deferred: true });
  const values = resolveParams(declared, steadyParams(declared));
  const voicings = new Map<number, Voicing>();
  const { compile, pending } = oncePerRate(function* (rate) {
    const highestKey = highestKeyOf(rate, definition.shortestPeriod);
    const voicing = yield* voice({ ...(yield* compiled(tried, rate)), highestKey }, values, declared.range);
    voicings.set(rate, voicing);
    return yield* compiled(defineInstrument({ ...define(voicing), deferred: true }), rate);
  }, definition.deferred);
  const finished = (watched: boolean, rate: number): Instrument<Name> => {
    compile(rate);
    return defineInstrument(define(voicings.get(rate), watched));
  };
  const watched = oncePerRate(function* (rate) {
    yield* pending?.(rate) ?? [];
    return finished(true, rate).compileWatched(rate);
  });
  return {
    ...declared,
    compile,
    ...(pending && { pending }),
    compileWatched: watched.compile,
    compileProbed: (rate, probe) => finished(false, rate).compileProbed(rate, probe),
  };
}

/** The note as it has to be fingered. */
export function retuned(note: Note, pull: PullTable | undefined): Note {
  if (!pull) return note;
  const longer = pullCorrection(pull, note.pitch, note.velocity);
  const pitch = note.pitch.sub(log2(longer).mul(12));
  return { ...note, pitch, frequency: note.frequency.div(longer), period: note.period.mul(longer) };
}

/**
 * Makes an instrument as `defineInstrument` does, and brings it into tune. When it is compiled, it plays every key of its
 * `range` at four velocities, with its parameters at their defaults. From then on its voice is given a `pitch`, `frequency`
 * and `period` that cancel the error that was heard. That takes some tenths of a second.
 *
 * @example
 * const chalumeau = selfTuned({ id: "chalumeau", excitation: "sustained", range: [48, 84], voice });
 */
export function selfTuned<Name extends string = never, Voice extends Sound = Signal>(
  definition: InstrumentDefinition<Name, Voice>,
): Instrument<Name> {
  return voiced<Name, Voice>((voicing) =>
    voicing
      ? { ...definition, voice: (note, params) => definition.voice(retuned(note, voicing.pull), params) }
      : definition,
  );
}
