import { checkKeys, checkName, checkNumber, quote } from "../base/checks.ts";
import { WindwireError } from "../base/error.ts";
import { hertzToKey } from "../base/pitch.ts";
import { drawn } from "../parts/waveguide/drawing.ts";
import type { Program } from "../signal/compiler/program.ts";
import type { probing } from "../parts/waveguide/probe.ts";
import { finish, type Stepwise } from "../signal/compiler/stepwise.ts";
import { recording } from "../signal/recording.ts";
import { signal, Signal } from "../signal/signal.ts";
import {
  type CompiledInstrument,
  type Excitation,
  FADING_SECONDS,
  type Fading,
  type Fingerboard,
  type Gesture,
  GESTURES,
  type Layout,
  LOWEST_KEY,
  MOST_VOICE_CHANNELS,
  type Role,
  ROLES,
  Input,
} from "./compiled.ts";
import { checkFingerboard } from "./fingerboard.ts";
import { chokesOf, type Kit } from "./kit.ts";
import { type Keyboard, keyboardOf, type Note, noteOf } from "./note.ts";
import { type Choices, declareParams, type ParamDeclaration, type ParamSpec, type ParamSpecs } from "./params.ts";
import {
  channelsOf,
  checkDefinition,
  type Compilable,
  compileParams,
  compileStage,
  type Deferrable,
  oncePerRate,
  type ParamSignals,
  type Sound,
} from "./stage.ts";
import { settingsOfTechniques } from "./techniques.ts";
import { toned } from "./tone.ts";

const SHORTEST_PERIOD = 3;

/** What `defineInstrument` makes an instrument from. */
export interface InstrumentDefinition<Name extends string, Voice extends Sound> extends Deferrable {
  /** Its name in saved files and in errors. */
  readonly id: string;
  /** For people to read. The default is the id. */
  readonly name?: string;
  /** The heading under which it is listed. The default is "other". */
  readonly family?: string;
  /** The lowest and highest keys of the real instrument. Others still sound. The default is 21 to 108. */
  readonly range?: readonly [number, number];
  /** The fewest samples in a period that the model can play. Higher notes sound whole octaves lower. The default is 3. */
  readonly shortestPeriod?: number;
  /** In seconds: a shorter note, such as one of no length in a file, is held for this long. The default is 0. */
  readonly shortestNote?: number;
  /**
   * With "struck", a repeated key strikes the ringing voice again. With "sustained", notes can slur. By default it is
   * neither.
   */
  readonly excitation?: Excitation;
  /** For a struck one. A note that a seek lands in begins that much softer. By default it fades about as a piano does. */
  readonly fadingDb?: Fading;
  /** True if overlapping notes slur when there is one voice, or in mono or legato mode. By default only sustained ones do. */
  readonly legato?: boolean;
  /** For one whose keys are drums. By default they are pitches. */
  readonly kit?: Kit;
  /** For one whose notes share a few strings. By default each note has its own. */
  readonly fingerboard?: Fingerboard;
  /** Up to 32 parameters, by name. By default it has none. */
  readonly params?: Readonly<Record<Name, ParamDeclaration>>;
  /** The parameter that each gesture moves. By default none does. */
  readonly gestures?: Partial<Record<Gesture, NoInfer<Name>>>;
  /** Connects the parts of one voice. It runs once, when the instrument is compiled. */
  voice(note: Note, params: ParamSignals<Name>): Voice;
  /** Connects what all voices share. It receives their sum, and returns one channel or left and right. */
  body?(voices: Voice, params: ParamSignals<Name>, keyboard: Keyboard): Sound;
}

/** An instrument, ready to give to `WaveguideSynth` or `render`. */
export interface Instrument<
  Name extends string = string,
  Chosen extends Choices = Choices,
  Drum extends string = string,
> extends Compilable<CompiledInstrument> {
  /** Tells it from an effect. */
  readonly kind: "instrument";
  /** Its name in saved files and on the command line. */
  readonly id: string;
  /** For people to read. */
  readonly name: string;
  /** The heading under which it is listed. */
  readonly family: string;
  /** The lowest and highest keys of the real instrument. Others still sound. */
  readonly range: readonly [number, number];
  /** Whether its notes are struck and left to ring, or held by a bow or the breath. */
  readonly excitation?: Excitation;
  /** If its keys are drums. */
  readonly kit?: Kit<Drum>;
  /** Never set. Its type tells an editor the names that the parameters with choices take. */
  readonly choices?: Chosen;
  /** For one that was made from a bore or a recording: the plain data from which a preset makes it again. */
  readonly recipe?: { readonly kind: string };
  /** Each parameter's range, default, unit and meaning. */
  readonly params: ParamSpecs<Name>;
  /** The parameter that each gesture moves. */
  readonly gestures: Partial<Record<Gesture, string>>;
  /** @internal The same, with the waveguides that it draws as further outputs of its voice. */
  compileWatched(sampleRate: number): CompiledInstrument;
  /** @internal Its voice alone, whose outputs are those of `PROBED`. The caller brings the probe, so that a page that only plays has none. */
  compileProbed(sampleRate: number, probe: typeof probing): Program;
}

function checkFading(id: string, rows: Fading): void {
  const isRow = (row: unknown): boolean =>
    Array.isArray(row) && row.length === FADING_SECONDS.length && row.every(Number.isFinite);
  if (Array.isArray(rows) && rows.length && rows.every(isRow)) return;
  throw new WindwireError(
    "bad-value",
    `${id}'s fadingDb must be rows of ${FADING_SECONDS.length} levels, not ${quote(rows)}`,
  );
}

/** Higher keys sound whole octaves lower. */
export function highestKeyOf(sampleRate: number, shortestPeriod = SHORTEST_PERIOD): number {
  return Math.max(LOWEST_KEY + 12, hertzToKey(sampleRate / shortestPeriod));
}

/**
 * Makes an instrument from a function that connects acoustic parts.
 *
 * @example
 * const wire = defineInstrument({
 *   id: "wire",
 *   voice(note) {
 *     const loss = lossFilter({ trip: note.period, decay: 3, trebleDecay: 0.3 });
 *     const string = waveguide({ roundTrip: note.period.sub(loss.phaseDelay(note.frequency)), tunedTo: note.frequency });
 *     string.left.send(note.trigger.sub(string.left.incoming));
 *     return rigidEnd(string.right, loss);
 *   },
 * });
 */
export function defineInstrument<
  Name extends string = never,
  Voice extends Sound = Signal,
  Chosen extends Choices = Choices,
>(definition: InstrumentDefinition<Name, Voice>): Instrument<Name, Chosen> {
  checkDefinition(definition, "voice");
  const {
    id,
    name = id,
    family = "other",
    range = [21, 108],
    shortestPeriod = SHORTEST_PERIOD,
    shortestNote = 0,
    excitation,
    legato = excitation === "sustained",
    gestures = {},
    kit,
    fingerboard,
    fadingDb,
  } = definition;
  const params = declareParams(id, definition.params);
  const names = Object.keys(params);
  checkNumber(`${id}'s shortestPeriod`, shortestPeriod, 2, 200, "samples");
  checkNumber(`${id}'s shortestNote`, shortestNote, 0, 1, "s");
  if (excitation) checkName("excitation", excitation, ["struck", "sustained"]);
  checkKeys("gesture", gestures, GESTURES);
  const moved = Object.entries(gestures).map(([gesture, param]) => [
    gesture,
    names.indexOf(checkName(`${id} parameter`, param, names)),
  ]);

  if (fadingDb) checkFading(id, fadingDb);
  if (fingerboard) checkFingerboard(id, fingerboard);
  const chokes = kit && chokesOf(id, kit);
  const indexOf = (role: Role): number => Object.values<ParamSpec>(params).findIndex((spec) => spec.role === role);
  const roles = Object.fromEntries(ROLES.map((role) => [role, indexOf(role)])) as Record<Role, number>;

  function* compile(sampleRate: number, watched: boolean): Stepwise<CompiledInstrument> {
    const highestKey = highestKeyOf(sampleRate, shortestPeriod);
    let [single, channels] = [true, 1];
    let layout: Layout | undefined;
    const sound = (signals: ParamSignals<Name>, inputs: readonly Signal[]): readonly Signal[] => {
      const made = definition.voice(noteOf(inputs, highestKey), signals);
      const list = channelsOf(made, `${id}'s voice`, definition.body ? MOST_VOICE_CHANNELS : 2);
      [single, channels] = [made instanceof Signal, list.length];
      return list;
    };
    const pictured = (): Signal[] => {
      if (!watched) return [];
      const { left = [], right = [], waves } = drawn() ?? {};
      const lines = [...left, ...right].map((guide) => guide.lines);
      layout = waves && { waves, lumped: lines.map(({ lumped }) => lumped), onLeft: left.length };
      return [
        ...lines.flatMap(({ fromLeft, fromRight, span }) => [fromLeft, fromRight, span]),
        recording().motion ?? signal(0),
      ];
    };
    const voice = yield* compileStage(params, { sampleRate, polyphonic: true, audioInputs: 0 }, sound, pictured);
    const shape = { sampleRate, polyphonic: false, audioInputs: voice.outputs };
    const body = yield* compileStage(params, shape, (signals, inputs, all) => {
      const audio = all.slice(0, channels);
      if (watched) return audio.slice(0, 2);
      const voices = (single ? audio[0] : audio) as Voice;
      const radiated = definition.body ? definition.body(voices, signals, keyboardOf(inputs)) : voices;
      return toned(channelsOf(radiated, `${id}'s body`, 2), inputs[Input.tone], range);
    });
    const played = {
      excitation,
      legato,
      chokes,
      fingerboard,
      range,
      fadingDb,
      highestKey,
      shortestNote,
      roles,
      techniques: settingsOfTechniques(params),
      gestures: Object.fromEntries(moved),
    };
    return { kind: "instrument", sampleRate, params: compileParams(params), voice, body, layout, ...played };
  }
  const compileProbed = (sampleRate: number, probe: typeof probing): Program =>
    finish(
      compileStage(params, { sampleRate, polyphonic: true, audioInputs: 0 }, (signals, inputs) =>
        probe(
          () => definition.voice(noteOf(inputs, highestKeyOf(sampleRate, shortestPeriod)), signals),
          inputs[Input.click],
        ),
      ),
    );
  const compilers = {
    compileProbed,
    ...oncePerRate((rate) => compile(rate, false), definition.deferred),
    compileWatched: oncePerRate((rate) => compile(rate, true)).compile,
  };
  return { kind: "instrument", id, name, family, range, excitation, kit, params, gestures, ...compilers };
}

/** Returns `value` if it is an instrument. */
export function checkInstrument<Given extends Instrument>(value: Given): Given {
  if (value?.kind === "instrument") return value;
  throw new WindwireError("bad-value", `expected an instrument, such as instruments.clarinet, not ${quote(value)}`);
}
