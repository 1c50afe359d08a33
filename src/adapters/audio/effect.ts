import { checkNumber } from "../../base/checks.ts";
import { checkEffect, type Effect } from "../../model/effect.ts";
import { type ParamOptions, paramsAmong, type ProcessorOptions } from "../../host/remote/options.ts";
import { SOUND_INPUT } from "../../host/unit/protocol.ts";
import { hostOf, timeOf } from "./context.ts";
import { AudioModel } from "./model.ts";

/** The options of `createEffect`, among which are its effect's parameters. */
export type AudioEffectOptions<Name extends string = string> = ProcessorOptions & {
  /** From 0, the input alone, to 1, the effect alone. The default is 1. */
  wet?: number;
} & ParamOptions<Name>;

/** An effect on a plain audio context, from `createEffect`. */
export class AudioEffect<Name extends string = string> extends AudioModel<Name> {
  /** Connect other nodes to this. Windwire's own can be connected to the effect itself. */
  readonly input: GainNode;
  /** What it runs. */
  readonly effect: Effect<Name>;
  /** From 0 to 1, to automate. The fade is linear, since an effect's output holds the direct sound in step with the input. */
  readonly wet: AudioParam;
  /** Takes the effect less the input, of which `wet` is added to the input. */
  private readonly change: GainNode;

  /** @internal */
  constructor(context: BaseAudioContext, effect: Effect<Name>, options: AudioEffectOptions) {
    const wet = checkNumber("wet", options?.wet ?? 1, 0, 1);
    super(context, checkEffect(effect), options, ["wet"]);
    this.effect = effect;
    this.input = new GainNode(context, { channelCount: 2, channelCountMode: "explicit" });
    this.change = new GainNode(context, { gain: wet });
    this.wet = this.change.gain;
    this.input.connect(this.output);
    this.input
      .connect(new GainNode(context, { gain: -1 }))
      .connect(this.change)
      .connect(this.output);
  }

  /** Sets parameters and `wet`, now or at a time on the context's clock. If one is wrong, none is set. */
  set(values: ParamOptions<Name> & { wet?: number }, time?: number): this {
    const given = paramsAmong(this.effect, values, ["wet"]);
    const [wet, when] = [checkNumber("wet", values.wet ?? 0, 0, 1), timeOf(this.context, time)];
    this.remote.checkAlive();
    this.setParams(given, time);
    if (values.wet !== undefined && time !== undefined) this.wet.setValueAtTime(wet, when);
    else if (values.wet !== undefined) this.wet.value = wet;
    return this;
  }

  /** The parameters and `wet`, in a form that `set` and `createEffect` take. */
  get(): Record<Name | "wet", number> {
    return { ...this.paramValues(), wet: Number(this.wet.value.toPrecision(7)) };
  }

  /** Ends it, and frees its processor. */
  override dispose(): void {
    this.input.disconnect();
    super.dispose();
  }

  /** @internal */
  protected attach(node: AudioWorkletNode): void {
    this.input.connect(node, 0, SOUND_INPUT).connect(this.change);
  }
}

/**
 * Makes an effect for an `AudioContext` or an `OfflineAudioContext`.
 *
 * @example
 * synth.connect(createEffect(context, room, { wet: 0.3 })).connect(context.destination);
 */
export function createEffect<Name extends string>(
  context: BaseAudioContext,
  effect: Effect<Name>,
  options?: AudioEffectOptions<NoInfer<Name>>,
): AudioEffect<Name> {
  hostOf(context);
  return new AudioEffect(context, effect, options ?? {});
}
