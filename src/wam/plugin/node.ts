import type { WamEvent, WamParameterData, WamParameterDataMap, WebAudioModule } from "@webaudiomodules/api";
import { WamNode } from "@webaudiomodules/sdk";
import { RackEncoder } from "../../rack/encoder.ts";
import { nextSeed } from "../../rack/seeds.ts";
import { fullRack } from "../../rack/settings.ts";
import { CHOICES, KIT, PARAMS, type PluginState, stateOf, valuesOf } from "./params.ts";
import { INSTRUMENT, type PluginMessage } from "./protocol.ts";

/** The plugin's node. It compiles each instrument when it is first chosen, and the processor keeps it from then on. The kit is always there. */
export class WindwireNode extends WamNode {
  private readonly encoder: RackEncoder;
  private readonly loaded: number[] = [];
  private readonly seed = nextSeed(this.context);

  constructor(module: WebAudioModule) {
    super(module, {
      numberOfInputs: 1,
      numberOfOutputs: 1,
      outputChannelCount: [2],
      processorOptions: { params: PARAMS },
    });
    this.encoder = new RackEncoder(this.context.sampleRate);
    this.port.addEventListener(
      "message",
      ({ data }: MessageEvent<PluginMessage>) => data.needs === undefined || this.load(data.needs),
    );
  }

  async start(state?: PluginState): Promise<this> {
    await this._initialize();
    if (state?.format === undefined)
      await this.setParameterValues({
        [INSTRUMENT]: { id: INSTRUMENT, value: PARAMS[0].defaultValue ?? 0, normalized: false },
      });
    else await this.setState(state);
    return this;
  }

  override setParameterValues(values: WamParameterDataMap): Promise<void> {
    for (const value of Object.values(values)) this.prepare(value);
    return super.setParameterValues(values);
  }

  override scheduleEvents(...events: WamEvent[]): void {
    for (const event of events) if (event.type === "wam-automation") this.prepare(event.data);
    super.scheduleEvents(...events);
  }

  override async getState(): Promise<PluginState> {
    return stateOf(await this.getParameterValues(false));
  }

  override async setState(state: PluginState): Promise<void> {
    await this.setParameterValues(valuesOf(state));
  }

  private prepare({ id, value, normalized }: WamParameterData): void {
    if (id === INSTRUMENT) this.load(Math.round(normalized ? value * (CHOICES.length - 1) : value));
  }

  private load(choice: number): void {
    if (!CHOICES[choice] || this.loaded.includes(choice)) return;
    this.loaded.push(...new Set(this.loaded.length ? [choice] : [choice, KIT]));
    const slots = this.loaded.map((each) => ({ instrument: CHOICES[each], drums: each === KIT }));
    const rack = this.encoder.encode(fullRack({ slots }), this.loaded);
    const strips = rack.strips.map((strip) => ({ ...strip, seed: this.seed }));
    this.port.postMessage({ rack: { ...rack, strips } } satisfies PluginMessage);
  }
}
