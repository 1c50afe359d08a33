import { type BaseContext, type Param, ToneAudioNode } from "tone";
import type { Effect } from "../../model/effect.ts";
import type { Instrument } from "../../model/instrument.ts";
import { RemoteModel } from "../../host/remote/model.ts";
import { paramsAmong, PROCESSOR_KEYS, type ProcessorOptions } from "../../host/remote/options.ts";
import type { Status } from "../../host/unit/protocol.ts";
import { soundingContext } from "./context.ts";
import { ModelParam } from "./param.ts";

/** What each of the Tone classes takes. */
export interface NodeOptions extends ProcessorOptions {
  /** The default is Tone's current context. */
  context?: BaseContext;
}

type Model<Name extends string> = Instrument<Name> | Effect<Name>;

/** What a synth and an effect share: a model running in a worklet, and a `Tone.Param` for each of its parameters. */
export abstract class ModelNode<Name extends string> extends ToneAudioNode {
  /**
   * Each parameter, to automate.
   *
   * @example synth.params.reedStiffness.rampTo(0.8, 2);
   */
  readonly params: Readonly<Record<Name, Param<"number">>>;
  /** Resolves when the processor has loaded, and rejects with the cause if it cannot. There is no need to wait for it. */
  readonly ready: Promise<void>;
  /** @internal */
  protected readonly remote: RemoteModel;
  private readonly model: Model<Name>;

  /** `ownOptions` are the subclass's, which it has checked already. */
  protected constructor(model: Model<Name>, options: NodeOptions, ownOptions: readonly string[], voices = 0) {
    const given = paramsAmong(model, options, [...ownOptions, "context", ...PROCESSOR_KEYS]);
    const context = soundingContext(options.context, `render ${model.id} with windwire/core`);
    super({ context });
    const remote = new RemoteModel(model, context, {
      ...options,
      given,
      voices,
      onNode: (node) => this.attach(node),
      onStatus: (status) => this.update?.(status),
    });
    const params = Object.entries<Model<Name>["params"][Name]>(model.params).map(([name, spec], i) => [
      name,
      new ModelParam(context, name, spec, remote.values[i], remote.cable(i)),
    ]);
    this.model = model;
    this.remote = remote;
    this.params = Object.freeze(Object.fromEntries(params));
    this.ready = remote.link.ready;
  }

  /** Ends it, and frees its processor. */
  override dispose(): this {
    if (this.disposed) return this;
    this.remote.close();
    for (const param of Object.values<Param<"number">>(this.params)) param.dispose();
    return super.dispose();
  }

  /** Connects the worklet's node, once there is one. */
  protected abstract attach(node: AudioWorkletNode): void;

  /** @internal */
  protected update?(status: Status): void;

  protected paramValues(): Record<Name, number> {
    const entries = Object.entries<Param<"number">>(this.params).map(([name, param]) => [
      name,
      (param as ModelParam).setting,
    ]);
    return Object.fromEntries(entries);
  }

  /** Sets all of the parameters, or none if one is wrong. */
  protected setParams(values: object, ownOptions: readonly string[]): void {
    for (const [name, value] of paramsAmong(this.model, values, ownOptions)) this.params[name as Name].value = value;
  }
}
