import type { Link } from "../../host/remote/link.ts";
import type { Effect } from "../../model/effect.ts";
import type { Instrument } from "../../model/instrument.ts";
import type { ParamSpec } from "../../model/params.ts";
import { lazily } from "../../host/remote/automation.ts";
import { RemoteModel } from "../../host/remote/model.ts";
import { paramsAmong, PROCESSOR_KEYS, type ProcessorOptions } from "../../host/remote/options.ts";
import { frameOf, hostOf } from "./context.ts";
import { Connectable } from "./output.ts";
import { CabledParam } from "./param.ts";

/** What a synth and an effect share: a model running in a worklet, and its parameters. */
export abstract class AudioModel<Name extends string> extends Connectable {
  /**
   * An `AudioParam` for each parameter, to automate. Each costs about as much as a voice from when it is first asked for.
   *
   * @example synth.params.bowForce.linearRampToValueAtTime(1.3, context.currentTime + 1);
   */
  readonly params: Readonly<Record<Name, AudioParam>>;
  /** @internal */
  protected readonly remote: RemoteModel;
  /** @internal */
  protected readonly link: Link;
  /** By index: what each was set to last, and those that are automated. */
  private readonly values: number[];
  /** What has been set for times that have yet to come, in their order. */
  private readonly coming: { index: number; value: number; time: number }[] = [];
  private readonly cabled = new Map<number, CabledParam>();
  private readonly names: readonly string[];

  /** @internal `ownOptions` are the subclass's, which it has checked already. */
  protected constructor(
    context: BaseAudioContext,
    model: Instrument | Effect,
    options: ProcessorOptions,
    ownOptions: readonly string[],
    voices?: number,
  ) {
    const host = hostOf(context);
    const given = paramsAmong(model, options, [...ownOptions, ...PROCESSOR_KEYS]);
    super(context);
    this.remote = new RemoteModel(model, host, { ...options, given, voices, onNode: (node) => this.attach(node) });
    this.link = this.remote.link;
    this.values = [...this.remote.values];
    this.names = Object.keys(model.params);
    this.params = lazily(this.names, (name, index) => this.automated(index, model.params[name]));
  }

  /** Ends it, and frees its processor. */
  dispose(): void {
    this.remote.close();
    for (const param of this.cabled.values()) param.dispose();
    this.cabled.clear();
    this.disconnect();
  }

  /** @internal Connects the worklet's node, once there is one. */
  protected abstract attach(node: AudioWorkletNode): void;

  /** @internal */
  protected automated(index: number, spec: ParamSpec): AudioParam {
    this.remote.checkAlive();
    const known = this.cabled.get(index);
    if (known) return known.param;
    const cabled = new CabledParam(this.context, spec, this.valueAt(index), this.remote.cable(index));
    this.cabled.set(index, cabled);
    for (const { value, time } of this.coming.filter((each) => each.index === index)) this.setValue(index, value, time);
    return cabled.param;
  }

  /** @internal After the parameters comes an instrument's detune. */
  protected valueAt(index: number): number {
    this.catchUp();
    return this.cabled.get(index)?.setting ?? this.values[index] ?? 0;
  }

  /** @internal */
  protected paramValues(): Record<Name, number> {
    return Object.fromEntries(this.names.map((name, index) => [name, this.valueAt(index)])) as Record<Name, number>;
  }

  /** @internal One that is automated follows its cable, and any other gets an event. */
  protected setValue(index: number, value: number, time: number | undefined): void {
    const cabled = this.cabled.get(index);
    this.catchUp();
    if (time === undefined) this.values[index] = value;
    else if (!cabled)
      this.coming.splice(this.coming.findLastIndex((each) => each.time <= time) + 1, 0, { index, value, time });
    if (!cabled) this.remote.send({ type: "param", frame: frameOf(this.context, time), index, value });
    else if (time === undefined) cabled.reset(value);
    // A note falls on the nearest sample and a step on the next one, so this is early enough for a note of the same time.
    else cabled.param.setValueAtTime(value, Math.max(0, time - 1 / this.context.sampleRate));
  }

  /** @internal */
  protected setParams(given: ReadonlyMap<string, number>, time: number | undefined): void {
    for (const [name, value] of given) this.setValue(this.names.indexOf(name), value, time);
  }

  private catchUp(): void {
    const { currentTime } = this.context;
    const due = this.coming.findIndex(({ time }) => time > currentTime);
    for (const { index, value } of this.coming.splice(0, due < 0 ? Infinity : due)) this.values[index] = value;
  }
}
