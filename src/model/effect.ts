import type { Stepwise } from "../signal/compiler/stepwise.ts";
import { quote } from "../base/checks.ts";
import { WindwireError } from "../base/error.ts";
import type { Signal } from "../signal/signal.ts";
import type { CompiledEffect } from "./compiled.ts";
import { declareParams, type ParamDeclaration, type ParamSpecs } from "./params.ts";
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

/** Left and right. A mono source gives the same signal in both. */
export type Stereo = readonly [Signal, Signal];

/** What `defineEffect` makes an effect from. */
export interface EffectDefinition<Name extends string> extends Deferrable {
  /** Its name in saved files and in errors. */
  readonly id: string;
  /** For people to read. The default is the id. */
  readonly name?: string;
  /** True if it makes stereo of a mono source. The default is false. */
  readonly widens?: boolean;
  /**
   * True if its tone depends on its input's level. In a slot, a channel's volume and pan then come after it. The default
   * is false.
   */
  readonly distorts?: boolean;
  /** Up to 32 parameters, by name. By default it has none. */
  readonly params?: Readonly<Record<Name, ParamDeclaration>>;
  /** Connects the parts, and returns one channel or left and right. It runs once, when the effect is compiled. */
  process(input: Stereo, params: ParamSignals<Name>): Sound;
}

/** An effect, ready to give to `WaveguideEffect` or `applyEffect`. */
export interface Effect<Name extends string = string> extends Compilable<CompiledEffect> {
  /** Tells it from an instrument. */
  readonly kind: "effect";
  /** Its name in saved files and on the command line. */
  readonly id: string;
  /** For people to read. */
  readonly name: string;
  /** True if it makes stereo of a mono source. */
  readonly widens: boolean;
  /** Each parameter's range, default, unit and meaning. */
  readonly params: ParamSpecs<Name>;
}

/**
 * Makes an effect from a function that connects acoustic parts.
 *
 * @example
 * const slap = defineEffect({
 *   id: "slap",
 *   process: (input) => input.map((side) => side.add(delay(side, samples(0.08)).mul(0.5))),
 * });
 */
export function defineEffect<Name extends string = never>(definition: EffectDefinition<Name>): Effect<Name> {
  checkDefinition(definition, "process");
  const { id, name = id, widens = false, distorts = false } = definition;
  const params = declareParams(id, definition.params);
  function* compile(sampleRate: number): Stepwise<CompiledEffect> {
    const body = yield* compileStage(
      params,
      { sampleRate, polyphonic: false, audioInputs: 2 },
      (signals, _, [left, right]) => channelsOf(definition.process([left, right], signals), `${id}'s process`, 2),
    );
    return { kind: "effect", sampleRate, distorts, params: compileParams(params), body };
  }
  return { kind: "effect", id, name, widens, params, ...oncePerRate(compile, definition.deferred) };
}

/** Returns `value` if it is an effect. */
export function checkEffect<Given extends Effect>(value: Given): Given {
  if (value?.kind === "effect") return value;
  throw new WindwireError("bad-value", `expected an effect, such as effects.room, not ${quote(value)}`);
}
