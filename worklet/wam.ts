/** The processor of the Web Audio Module: the SDK's for its messages and parameters, round a rack. */
import type { WamBinaryData, WamEnv, WamMidiData, WamParameterData, WamParameterInfoMap } from "@webaudiomodules/api";
import type { WamSDKBaseModuleScope } from "@webaudiomodules/sdk";
import { Arena } from "../src/engine/programs/arena.ts";
import { Engine } from "../src/engine/engine.ts";
import { newBus } from "../src/engine/programs/fader.ts";
import { RackUnit } from "../src/unit/rack.ts";
import {
  INSTRUMENT,
  MODULE_ID,
  type PluginMessage,
  type PluginParam,
  ROOM,
  VOLUME,
} from "../src/wam/plugin/protocol.ts";

const { webAudioModules } = globalThis as unknown as { webAudioModules: WamEnv };
const { WamProcessor, WamParameterInfo } = webAudioModules.getModuleScope(MODULE_ID) as Required<WamSDKBaseModuleScope>;

const arena = new Arena();

class PluginProcessor extends WamProcessor {
  private readonly engine = new Engine(new RackUnit(sampleRate, arena));
  private readonly block = newBus();
  private readonly params: ReadonlyMap<string, PluginParam>;
  /** The sample of the event that is being taken. */
  private eventFrame = 0;

  constructor(options: { processorOptions: { params: readonly PluginParam[] } }) {
    super(options);
    this.params = new Map(options.processorOptions.params.map((param) => [param.id, param]));
  }

  /** The SDK's own `process` allocates for every block. This one calls on it only for a block in which the host has events. */
  override process(_: Float32Array[][], outputs: Float32Array[][]): boolean {
    if (this._destroyed || !this._initialized) return !this._destroyed;
    const { engine, block } = this;
    if (currentFrame > engine.frame) engine.frame = currentFrame;
    if (this.hasDueEvents(outputs[0][0].length)) this.takeEvents();
    block.left = outputs[0][0];
    block.right = outputs[0][1];
    engine.process(block, block.left.length);
    return true;
  }

  override destroy(): void {
    this.engine.unit.dispose();
    super.destroy();
  }

  /** A host that stops has its note-offs cleared with the rest. */
  override clearEvents(): void {
    super.clearEvents();
    this.engine.schedule({ type: "releaseAll", frame: 0 });
  }

  override _generateWamParameterInfo(): WamParameterInfoMap {
    return Object.fromEntries([...this.params].map(([id, param]) => [id, new WamParameterInfo(id, param)]));
  }

  override async _onMessage(message: MessageEvent<PluginMessage>): Promise<void> {
    if (!message.data.rack) return super._onMessage(message);
    this.engine.unit.configure(message.data.rack);
    for (const param of this.params.values()) this.apply(param);
  }

  override _onMidi({ bytes }: WamMidiData | WamBinaryData): void {
    const isWhole = bytes?.[0] >= 0xf0 || (bytes?.[1] < 0x80 && (bytes[0] >> 5 === 0b110 || bytes[2] < 0x80));
    if (isWhole && bytes[0] >= 0x80) this.engine.schedule({ type: "midi", frame: this.eventFrame, bytes, port: 0 });
  }

  override _onMpe(data: WamMidiData): void {
    this._onMidi(data);
  }

  override _onSysex(data: WamBinaryData): void {
    this._onMidi(data);
  }

  override _onTransport(): void {}

  override _onOsc(): void {}

  override _setParameterValue({ id, value, normalized }: WamParameterData): void {
    const param = this.params.get(id);
    if (!param || !Number.isFinite(value)) return;
    const info = this._parameterInfo[id];
    const plain = Math.min(info.maxValue, Math.max(info.minValue, normalized ? info.denormalize(value) : value));
    super._setParameterValue({ id, value: info.discreteStep ? Math.round(plain) : plain, normalized: false }, false);
    this.apply(param);
  }

  private hasDueEvents(frames: number): boolean {
    const end = currentTime + (frames - 0.5) / sampleRate;
    return (
      this._eventQueue.length > 0 &&
      (Boolean(Reflect.get(this, "_eventQueueRequiresSort")) || !((this._eventQueue[0].event.time ?? 0) >= end))
    );
  }

  private takeEvents(): void {
    for (const { range, events } of this._getProcessingSlices()) {
      this.eventFrame = currentFrame + range[0];
      for (const event of events) this._processEvent(event);
    }
  }

  private apply({ id, strip: owner, index }: PluginParam): void {
    const { strips } = this.engine.unit.ensemble;
    const valueOf = (name: string): number => this._parameterState[name].value;
    if (index !== undefined) return this.engine.unit.ensemble.setParam(owner ?? -1, index, valueOf(id));
    const chosen = valueOf(INSTRUMENT);
    const isLoaded = strips.some(({ setup }) => setup.id === chosen);
    if (!isLoaded && id === INSTRUMENT) this.port.postMessage({ needs: chosen } satisfies PluginMessage);
    const drums = this.params.get(INSTRUMENT)?.drums;
    const takesDrums = drums?.takers.includes(chosen);
    for (const strip of strips) {
      const isChosen = strip.setup.id === chosen;
      if (isLoaded) {
        strip.open = isChosen || (strip.setup.id === drums?.kit && !takesDrums);
        strip.drums = takesDrums ? undefined : !isChosen;
      }
      strip.setLevels(10 ** (valueOf(VOLUME) / 20), 0, valueOf(ROOM));
    }
  }
}

try {
  registerProcessor(MODULE_ID, PluginProcessor as unknown as AudioWorkletProcessorConstructor);
} catch (error) {
  // A host may load the plugin from two addresses, and either copy will do.
  if ((error as Error).name !== "NotSupportedError") throw error;
}
