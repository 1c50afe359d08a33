/** The Web Audio Module. It is built into one file that a host loads by its address. */
import { WamNode, WebAudioModule } from "@webaudiomodules/sdk";
import source from "virtual:wam-processor-source";
import { DESCRIPTOR } from "./descriptor.ts";
import { WindwireNode } from "./node.ts";
import { createPanel } from "./panel.ts";
import type { PluginState } from "./params.ts";
import { MODULE_ID } from "./protocol.ts";

const loaded = new WeakMap<BaseAudioContext, Promise<void>>();

async function loadProcessor(context: BaseAudioContext): Promise<void> {
  await WamNode.addModules(context, MODULE_ID);
  const url = URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
  await context.audioWorklet.addModule(url).finally(() => URL.revokeObjectURL(url));
}

export default class WindwirePlugin extends WebAudioModule<WindwireNode> {
  override _descriptor = DESCRIPTOR;
  /** The SDK's own is the time, which two instances can share. */
  override readonly _timestamp = Math.random();
  private readonly panels = new Map<Element, () => void>();

  override async initialize(state?: PluginState): Promise<this> {
    this.audioNode = await this.createAudioNode(state);
    await super.initialize(state);
    return this;
  }

  override async createAudioNode(state?: PluginState): Promise<WindwireNode> {
    const { audioContext } = this;
    if (!loaded.has(audioContext)) loaded.set(audioContext, loadProcessor(audioContext));
    await loaded.get(audioContext);
    return new WindwireNode(this).start(state);
  }

  override async createGui(): Promise<Element> {
    const { element, close } = await createPanel(this.audioNode);
    this.panels.set(element, close);
    return element;
  }

  override destroyGui(gui: Element): void {
    this.panels.get(gui)?.();
    this.panels.delete(gui);
  }
}
