import type { WamParameterInfoMap, WebAudioModule } from "@webaudiomodules/api";
import { type BaseContext, Gain, ToneAudioNode, type Unit } from "tone";
import { checkKeys, checkNumber } from "../../base/checks.ts";
import { WindwireError } from "../../base/error.ts";
import { checkMessage } from "../../music/midi/message.ts";

/** Plugins make native nodes. Tone's default context is a wrapper, which holds the native context and each native node. */
export function nativeContextOf({ rawContext }: BaseContext): BaseAudioContext {
  const wrapped = Reflect.get(rawContext, "_nativeContext") as BaseAudioContext | undefined;
  const native = wrapped ?? (rawContext as BaseAudioContext);
  if (!native.audioWorklet)
    throw new WindwireError("unavailable", "plugins need AudioWorklet: the page must be on https or localhost");
  if (wrapped && "startRendering" in wrapped) {
    const remedy = "use Tone.setContext(new Tone.OfflineContext(new OfflineAudioContext(2, frames, sampleRate)))";
    throw new WindwireError(
      "unavailable",
      `plugins cannot run in Tone.Offline, which rebuilds its graph from its own nodes: ${remedy}`,
    );
  }
  return native;
}

function nativeNodeOf({ input }: Gain): AudioNode {
  return Reflect.get(input, "_nativeAudioNode") ?? input;
}

/** A Web Audio Module as a Tone.js node. An instrument ignores its input. */
export class LoadedWam extends ToneAudioNode {
  readonly name: string = "LoadedWam";
  readonly input: Gain;
  readonly output: Gain;
  /** The plugin itself, for its descriptor, its panel and whatever else the WAM interface offers. */
  readonly module: WebAudioModule;
  /** Its parameters, by id, as they were when it loaded. */
  readonly params: WamParameterInfoMap;
  /** The wrapper unplugs any node into which it knows of no sound, so a silent source keeps the output in. */
  private readonly keepAlive: ConstantSourceNode;

  /** @internal */
  constructor(context: BaseContext, module: WebAudioModule, params: WamParameterInfoMap) {
    super({ context });
    this.module = module;
    this.params = params;
    this.input = new Gain({ context });
    this.output = new Gain({ context });
    this.keepAlive = context.createConstantSource();
    this.keepAlive.offset.value = 0;
    this.keepAlive.connect(this.output.input);
    this.keepAlive.start(0);
    const node = module.audioNode;
    if (node.numberOfInputs) nativeNodeOf(this.input).connect(node);
    if (node.numberOfOutputs) node.connect(nativeNodeOf(this.output));
  }

  /** Takes one MIDI message. Without a time it acts at once. */
  midi(message: ArrayLike<number>, time?: Unit.Time): this {
    const bytes = checkMessage(message);
    const at = time === undefined ? this.immediate() : this.toSeconds(time);
    if (bytes[0] === 0xf0)
      this.module.audioNode.scheduleEvents({ type: "wam-sysex", time: at, data: { bytes: Uint8Array.from(bytes) } });
    else
      this.module.audioNode.scheduleEvents({
        type: "wam-midi",
        time: at,
        data: { bytes: [bytes[0], bytes[1] ?? 0, bytes[2] ?? 0] },
      });
    return this;
  }

  /** Sets parameters by their ids, now or at a time. If one is wrong, none is set. */
  async setParams(values: Readonly<Record<string, number>>, time?: Unit.Time): Promise<void> {
    checkKeys(`${this.module.name} parameter`, values, Object.keys(this.params));
    const changes = Object.entries(values).map(([id, value]) => ({
      id,
      value: checkNumber(id, value, this.params[id].minValue, this.params[id].maxValue),
      normalized: false,
    }));
    const node = this.module.audioNode;
    if (time === undefined)
      return node.setParameterValues(Object.fromEntries(changes.map((change) => [change.id, change])));
    node.scheduleEvents(
      ...changes.map((data) => ({ type: "wam-automation" as const, time: this.toSeconds(time), data })),
    );
  }

  /** The present value of each parameter, by id. */
  async getParams(): Promise<Record<string, number>> {
    const values = await this.module.audioNode.getParameterValues(false);
    return Object.fromEntries(Object.entries(values).map(([id, { value }]) => [id, value]));
  }

  /** What the plugin gives to be saved. */
  getState(): Promise<unknown> {
    return this.module.audioNode.getState();
  }

  /** Restores what `getState` gave. */
  setState(state: unknown): Promise<void> {
    return this.module.audioNode.setState(state);
  }

  override dispose(): this {
    if (this.disposed) return this;
    this.keepAlive.stop();
    nativeNodeOf(this.input).disconnect();
    this.module.audioNode.disconnect();
    this.module.audioNode.destroy();
    return super.dispose();
  }
}
