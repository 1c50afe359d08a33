/** The processor of the Web Audio Module: the SDK's for its messages and parameters, round a rack. */
import type {
  WamBinaryData,
  WamEnv,
  WamEvent,
  WamMidiData,
  WamParameterData,
  WamParameterInfoMap,
} from "@webaudiomodules/api";
import type { WamSDKBaseModuleScope } from "@webaudiomodules/sdk";
import {
  INSTRUMENT,
  MODULE_ID,
  type PluginMessage,
  type PluginParam,
  ROOM,
  VOLUME,
} from "../src/adapters/wam/plugin/protocol.ts";
import { type Block, Engine } from "../src/engine/engine.ts";
import { EVERY_NOTE, type NoteFilter } from "../src/engine/mix/filter.ts";
import { Arena } from "../src/engine/programs/arena.ts";
import { Governor } from "../src/host/unit/load.ts";
import { RackUnit } from "../src/host/unit/rack-unit.ts";
import { eventOf } from "../src/music/midi/decode.ts";
import { Forecast } from "../src/music/midi/forecast.ts";

const { webAudioModules } = globalThis as unknown as { webAudioModules: WamEnv };
const { WamProcessor, WamParameterInfo } = webAudioModules.getModuleScope(MODULE_ID) as Required<WamSDKBaseModuleScope>;

const arena = new Arena(true);

/** What each loaded instrument may take, as the chosen one and the kit share out the channels. */
const TAKES = {
  all: EVERY_NOTE,
  melody: { ...EVERY_NOTE, drums: false },
  drums: { ...EVERY_NOTE, drums: true },
  nothing: { ...EVERY_NOTE, channels: [] },
} satisfies Record<string, NoteFilter>;

class PluginProcessor extends WamProcessor {
  private readonly engine = new Engine(new RackUnit(sampleRate, arena));
  private readonly governor: Governor | undefined;
  private readonly forecast = new Forecast();
  private readonly block: Block = { left: new Float32Array(), right: new Float32Array(), input: [], automation: [] };
  private readonly params: ReadonlyMap<string, PluginParam>;
  /** The ids of the rack's slots, which are their instruments' places among the choices. */
  private loaded: readonly number[] = [];
  /** The data of events that came ahead of their time, and so from a sequencer. */
  private readonly sequenced = new WeakSet<object>();

  constructor(options: { processorOptions: { params: readonly PluginParam[]; live: boolean } }) {
    super(options);
    this.params = new Map(options.processorOptions.params.map((param) => [param.id, param]));
    if (options.processorOptions.live) this.governor = new Governor(this.engine);
  }

  /** The SDK's own `process` allocates for every block. This one calls on it only for a block in which the host has events. */
  override process(_: Float32Array[][], outputs: Float32Array[][]): boolean {
    if (this._destroyed || !this._initialized) return !this._destroyed;
    const { engine, block } = this;
    if (currentFrame > engine.frame) engine.frame = currentFrame;
    block.left = outputs[0][0];
    block.right = outputs[0][1];
    const { length } = block.left;
    this._samplesPerQuantum = length;
    const runner = this.governor ?? engine;
    if (!this.hasDueEvents(length)) runner.process(block, length);
    else
      for (const { range, events } of this._getProcessingSlices()) {
        for (const event of events) this._processEvent(event);
        runner.process(block, range[1], range[0]);
      }
    return true;
  }

  override scheduleEvents(...events: WamEvent[]): void {
    super.scheduleEvents(...events.map((event) => this.timed(event)));
  }

  override destroy(): void {
    this.engine.unit.dispose();
    this.governor?.dispose();
    super.destroy();
  }

  /** A host that stops has its note-offs cleared with the rest. */
  override clearEvents(): void {
    super.clearEvents();
    this.engine.cancel(this.engine.frame);
  }

  override _generateWamParameterInfo(): WamParameterInfoMap {
    return Object.fromEntries([...this.params].map(([id, param]) => [id, new WamParameterInfo(id, param)]));
  }

  override async _onMessage(message: MessageEvent<PluginMessage>): Promise<void> {
    const { request, content } = message.data as { request?: string; content?: { event: WamEvent } };
    if (request === "add/event" && content) content.event = this.timed(content.event);
    if (!message.data.rack) return super._onMessage(message);
    this.engine.unit.configure(message.data.rack);
    this.loaded = message.data.rack.slots.map(({ id }) => id);
    for (const param of this.params.values()) this.apply(param);
  }

  override _onMidi(data: WamMidiData | WamBinaryData): void {
    const { bytes } = data;
    const isWhole = bytes?.[0] >= 0xf0 || (bytes?.[1] < 0x80 && (bytes[0] >> 5 === 0b110 || bytes[2] < 0x80));
    if (isWhole && bytes[0] >= 0x80)
      this.engine.schedule(this.forecast.annotate(eventOf(bytes, 0, this.engine.frame, this.sequenced.has(data))));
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

  /** An event with no time is for now. The SDK would leave it wherever it came in its queue. */
  private timed(event: WamEvent): WamEvent {
    if (!Number.isFinite(event.time)) return { ...event, time: currentTime };
    if ((event.time as number) > currentTime && typeof event.data === "object" && event.data)
      this.sequenced.add(event.data);
    return event;
  }

  private apply({ id, slot, index = 0 }: PluginParam): void {
    if (slot !== undefined) this.engine.unit.slots.byId(slot)?.setParam(index, this.valueIn(id));
    else if (id === INSTRUMENT) this.choose(this.valueIn(id));
    else {
      const levels = { gain: 10 ** (this.valueIn(VOLUME) / 20), pan: 0, send: this.valueIn(ROOM) };
      for (const each of this.loaded) this.engine.unit.slots.byId(each)?.setLevels(levels);
    }
  }

  private choose(chosen: number): void {
    if (!this.loaded.includes(chosen)) return this.port.postMessage({ needs: chosen } satisfies PluginMessage);
    const drums = this.params.get(INSTRUMENT)?.drums;
    const [own, kits] = drums?.takers.includes(chosen) ? [TAKES.all, TAKES.nothing] : [TAKES.melody, TAKES.drums];
    for (const each of this.loaded)
      this.engine.unit.slots.byId(each)?.setFilter(each === chosen ? own : each === drums?.kit ? kits : TAKES.nothing);
  }

  private valueIn(id: string): number {
    return this._parameterState[id].value;
  }
}

try {
  registerProcessor(MODULE_ID, PluginProcessor as unknown as AudioWorkletProcessorConstructor);
} catch (error) {
  // A host may load the plugin from two addresses, and either copy will do.
  if ((error as Error).name !== "NotSupportedError") throw error;
}
