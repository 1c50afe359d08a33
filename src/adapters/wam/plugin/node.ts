import type { WamEvent, WamParameterData, WamParameterDataMap, WebAudioModule } from "@webaudiomodules/api";
import { WamNode } from "@webaudiomodules/sdk";
import { WindwireError } from "../../../base/error.ts";
import { gradually } from "../../../model/gradually.ts";
import { RackEncoder } from "../../../host/settings/encoder.ts";
import { nextSeed } from "../../../host/settings/seeds.ts";
import { fullRack } from "../../../host/settings/settings.ts";
import { CHOICES, KIT, PARAMS, type PluginState, stateOf, valuesOf } from "./params.ts";
import { INSTRUMENT, type PluginMessage } from "./protocol.ts";

function choiceIn({ id, value, normalized }: WamParameterData): number[] {
  return id === INSTRUMENT ? [Math.round(normalized ? value * (CHOICES.length - 1) : value)] : [];
}

/** The plugin's node. It compiles each instrument when it is first chosen, and the processor keeps it from then on. The kit is always there. */
export class WindwireNode extends WamNode {
  private readonly encoder: RackEncoder;
  private readonly loaded: number[] = [];
  private readonly seed = nextSeed(this.context);
  /** While values wait for an instrument to be compiled, later ones wait for this. */
  private setting: Promise<void> | undefined;

  constructor(module: WebAudioModule) {
    super(module, {
      numberOfInputs: 1,
      numberOfOutputs: 1,
      outputChannelCount: [2],
      processorOptions: { params: PARAMS, live: !("startRendering" in module.audioContext) },
    });
    this.encoder = new RackEncoder(this.context.sampleRate);
    this.port.addEventListener(
      "message",
      ({ data }: MessageEvent<PluginMessage>) => data.needs === undefined || this.load(data.needs),
    );
  }

  async start(state?: PluginState): Promise<this> {
    const crashed = new Promise((_, reject) => {
      this.onprocessorerror = (): void =>
        reject(new WindwireError("unavailable", "cannot start the plugin: its processor threw"));
    });
    await Promise.race([this._initialize(), crashed]);
    this.onprocessorerror = null;
    if (state?.format === undefined)
      await this.setParameterValues({
        [INSTRUMENT]: { id: INSTRUMENT, value: PARAMS[0].defaultValue ?? 0, normalized: false },
      });
    else await this.setState(state);
    return this;
  }

  override setParameterValues(values: WamParameterDataMap): Promise<void> {
    const choices = Object.values(values).flatMap(choiceIn);
    const pending = choices.flatMap((choice) =>
      [choice, KIT].map((each) => CHOICES[each]?.pending?.(this.context.sampleRate)),
    );
    const set = (): Promise<void> => {
      for (const choice of choices) this.load(choice);
      return super.setParameterValues(values);
    };
    if (!this.setting && !pending.some(Boolean)) return set();
    const done = Promise.all([this.setting, gradually(pending)]).then(set);
    const forget = (): void => void (this.setting === setting && (this.setting = undefined));
    const setting: Promise<void> = (this.setting = done.then(forget, forget));
    return done;
  }

  override scheduleEvents(...events: WamEvent[]): void {
    for (const event of events)
      if (event.type === "wam-automation") choiceIn(event.data).forEach((choice) => this.load(choice));
    super.scheduleEvents(...events);
  }

  override async getState(): Promise<PluginState> {
    await this.setting;
    return stateOf(await this.getParameterValues(false));
  }

  override async setState(state: PluginState): Promise<void> {
    await this.setParameterValues(valuesOf(state));
  }

  private load(choice: number): void {
    if (!CHOICES[choice] || this.loaded.includes(choice)) return;
    this.loaded.push(...new Set(this.loaded.length ? [choice] : [choice, KIT]));
    const slots = this.loaded.map((each) => ({ instrument: CHOICES[each], drums: each === KIT }));
    const rack = this.encoder.encode(fullRack({ slots }), this.loaded);
    const seeded = rack.slots.map((slot) => ({ ...slot, seed: this.seed }));
    this.port.postMessage({ rack: { ...rack, slots: seeded } } satisfies PluginMessage);
  }
}
