import { connect, Gain, Signal } from "tone";
import { SOUND_INPUT } from "../../host/unit/protocol.ts";
import { checkNumber } from "../../base/checks.ts";
import { checkEffect, type Effect } from "../../model/effect.ts";
import type { ParamValues } from "../../model/params.ts";
import type { ParamOptions } from "../../host/remote/options.ts";
import { ModelNode, type NodeOptions } from "./node.ts";

/** The options of a `WaveguideEffect`, among which are its effect's parameters. */
export type WaveguideEffectOptions<Name extends string = string> = NodeOptions & {
  /** From 0, the input alone, to 1, the effect alone. The default is 1. */
  wet?: number;
} & ParamOptions<Name>;

/**
 * An effect for a Tone.js chain.
 *
 * @example
 * synth.chain(new WaveguideEffect(room, { wet: 0.3, decay: 2 }), Tone.getDestination());
 */
export class WaveguideEffect<Name extends string = string> extends ModelNode<Name> {
  readonly name: string = "WaveguideEffect";
  readonly input: Gain;
  readonly output: Gain;
  /** The effect that it runs. */
  readonly effect: Effect<Name>;
  /** The fade is linear, since an effect's output holds the direct sound in step with the input. */
  readonly wet: Signal<"normalRange">;
  /** Takes the effect less the input, of which `wet` is added to the input. */
  private readonly change: Gain;
  private readonly inverted: Gain;

  constructor(effect: Effect<Name>, options?: WaveguideEffectOptions<NoInfer<Name>>) {
    const wet = checkNumber("wet", options?.wet ?? 1, 0, 1);
    super(checkEffect(effect), options ?? {}, ["wet"]);
    const { context } = this;
    this.effect = effect;
    this.input = new Gain({ context });
    this.input.channelCount = 2;
    this.input.channelCountMode = "explicit";
    this.output = new Gain({ context });
    this.change = new Gain({ context, gain: 0 }).connect(this.output);
    this.inverted = new Gain({ context, gain: -1 }).connect(this.change);
    this.input.fan(this.output, this.inverted);
    this.wet = new Signal({ context, value: wet, units: "normalRange" }).connect(this.change.gain);
  }

  /** Sets parameters and `wet`. If one is wrong, none is set. */
  override set(values: ParamValues<Name | "wet"> | object): this {
    const wet = (values as { wet?: number } | undefined)?.wet;
    if (wet !== undefined) checkNumber("wet", wet, 0, 1);
    this.setParams(values, ["wet"]);
    if (wet !== undefined) this.wet.value = wet;
    return this;
  }

  /** The parameters and `wet`, in a form that `set` and the constructor take. */
  override get(): Record<Name | "wet", number> & ReturnType<ModelNode<Name>["get"]> {
    return { ...this.paramValues(), wet: this.wet.value } as ReturnType<this["get"]>;
  }

  override dispose(): this {
    if (!this.disposed) for (const node of [this.wet, this.change, this.inverted]) node.dispose();
    return super.dispose();
  }

  protected attach(node: AudioWorkletNode): void {
    connect(this.input, node, 0, SOUND_INPUT);
    connect(node, this.change);
  }
}
