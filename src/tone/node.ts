import { type BaseContext, getContext, type Param, ToneAudioNode } from "tone";
import type { Status } from "../unit/protocol.ts";
import { checkKeys } from "../errors/checks.ts";
import { WindwireError } from "../errors/error.ts";
import type { Effect } from "../model/effect.ts";
import type { Instrument } from "../model/instrument.ts";
import { checkParam, type ParamValues } from "../model/params.ts";
import { synthRack } from "../unit/synth.ts";
import { nextSeed } from "../rack/seeds.ts";
import { type Cable, Cables } from "../link/cables.ts";
import { Link } from "../link/link.ts";
import { ModelParam } from "./param.ts";

export interface NodeOptions {
  /** The default is Tone's current context. */
  context?: BaseContext;
  /** Where "windwire/processor.js" is served, for pages whose content security policy forbids blobs. */
  workletUrl?: string | URL;
  /** Told if the processor cannot start, or a model blows up. The default writes to the console. */
  onerror?: (error: WindwireError) => void;
}

/** A model's parameters as options. Where the model's type does not name them, they are checked only at run time. */
export type ParamOptions<Name extends string> = string extends Name ? Record<string, unknown> : ParamValues<Name>;

/** After its parameters, an instrument has cables for its detune and its frequency. */
const PITCH_CABLES = 2;

type Model<Name extends string> = Instrument<Name> | Effect<Name>;

/** Checks the parameters among some options, all of whose other keys must be in `others`. Returns those that are set. */
function paramsAmong<Name extends string>(
  model: Model<Name>,
  options: object,
  others: readonly string[],
): [Name, number][] {
  checkKeys(`${model.id} option`, options, [...Object.keys(model.params), ...others]);
  return Object.entries(options)
    .filter(([name, value]) => !others.includes(name) && value !== undefined)
    .map(([name, value]) => [name as Name, checkParam(model, name, value)]);
}

/** What a synth and an effect share: a model running in a worklet, and a `Tone.Param` for each of its parameters. */
export abstract class ModelNode<Name extends string> extends ToneAudioNode {
  /** @example synth.params.reedStiffness.rampTo(0.8, 2); */
  readonly params: Readonly<Record<Name, Param<"number">>>;
  /** Resolves when the processor has loaded, and rejects with the cause if it cannot. There is no need to wait for it. */
  readonly ready: Promise<void>;
  /** @internal */
  protected readonly link: Link;
  private readonly model: Model<Name>;
  private readonly cables: Cables;

  /** `ownOptions` are the subclass's, which it has checked already. */
  protected constructor(model: Model<Name>, options: NodeOptions, ownOptions: readonly string[], voices = 0) {
    const given = new Map<string, number>(
      paramsAmong(model, options, [...ownOptions, "context", "workletUrl", "onerror"]),
    );
    const { context = getContext(), workletUrl, onerror = console.error } = options;
    if (!context.sampleRate)
      throw new WindwireError("unavailable", `there is no Web Audio here: render ${model.id} with windwire/core`);
    const pending = [model.pending?.(context.sampleRate)];
    if (!model.pending) model.compile(context.sampleRate);
    super({ context });
    this.model = model;

    const specs = Object.entries(model.params) as [Name, Model<Name>["params"][Name]][];
    const values = specs.map(([name, spec]) => given.get(name) ?? spec.default);
    const widths = [specs.length, model.kind === "instrument" ? PITCH_CABLES : 0];
    this.cables = new Cables(context, widths, (cable) => this.link.send({ type: "drive", cable }));
    const params = specs.map(
      ([name, spec], i) =>
        new ModelParam(
          context,
          name,
          spec,
          values[i],
          this.cables.cable(() => i),
        ),
    );
    this.params = Object.freeze(Object.fromEntries(specs.map(([name], i) => [name, params[i]]))) as Record<
      Name,
      ModelParam
    >;

    this.link = new Link({
      context,
      id: model.id,
      workletUrl,
      kind: model.kind,
      pending,
      setup: () => ({
        widths: this.cables.widths,
        effect: model.kind === "effect" ? { model: model.compile(context.sampleRate), values } : undefined,
      }),
      onNode: (node) => {
        this.cables.attach(node);
        this.attach(node);
      },
      onStatus: (status) => this.update?.(status),
      onError: onerror,
    });
    this.ready = this.link.ready;
    if (model.kind === "effect") return;
    const synth = { voices, values, seed: nextSeed(context), limited: true };
    this.link.sendAfter(pending, () => ({ type: "rack", setup: synthRack(model.compile(context.sampleRate), synth) }));
  }

  override dispose(): this {
    if (this.disposed) return this;
    this.link.close();
    for (const param of Object.values<Param<"number">>(this.params)) param.dispose();
    this.cables.dispose();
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
  protected setParams(values: ParamValues<Name>, ownOptions: readonly string[]): void {
    for (const [name, value] of paramsAmong(this.model, values, ownOptions)) this.params[name].value = value;
  }

  /** @internal */
  protected pitchCable(index: number): Cable {
    return this.cables.cable(() => Object.keys(this.params).length + index);
  }
}
