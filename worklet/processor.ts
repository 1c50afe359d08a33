import { messageOf } from "../src/base/error.ts";
import { type Block, Engine } from "../src/engine/engine.ts";
import { Arena } from "../src/engine/programs/arena.ts";
import { EffectUnit } from "../src/engine/programs/effect.ts";
import { Governor } from "../src/host/unit/load.ts";
import {
  AUTOMATION_INPUT,
  type Order,
  PROCESSOR_NAME,
  type Reply,
  type Request,
  type Setup,
  SOUND_INPUT,
} from "../src/host/unit/protocol.ts";
import { RackUnit } from "../src/host/unit/rack-unit.ts";

const NO_CHANNELS: readonly Float32Array[] = [];

/** Shared by every processor of the context, and let go with the last of them. */
let arena: Arena | undefined;

class WindwireProcessor extends AudioWorkletProcessor {
  private engine: Engine | undefined;
  private governor: Governor | undefined;
  private received = 0;
  private readonly widths: readonly number[];
  private readonly cables: (Float32Array | undefined)[];
  private readonly block: Block = {
    left: new Float32Array(),
    right: new Float32Array(),
    input: NO_CHANNELS,
    automation: NO_CHANNELS,
  };

  constructor({ processorOptions: setup }: { processorOptions: Setup }) {
    super();
    this.widths = setup.widths;
    this.cables = setup.widths.flatMap((width) => Array<undefined>(width).fill(undefined));
    try {
      arena ??= new Arena(setup.live);
      const { effect } = setup;
      this.engine = new Engine(
        effect ? new EffectUnit(effect.model, arena, effect.values) : new RackUnit(sampleRate, arena),
      );
      this.engine.frame = currentFrame;
      if (setup.live) this.governor = new Governor(this.engine);
    } catch (error) {
      this.reply({ type: "failure", message: messageOf(error) });
    }
    for (const order of setup.orders) this.receive(order);
    this.port.addEventListener("message", ({ data }) => this.receive(data));
    this.port.start();
  }

  process(inputs: Float32Array[][], outputs: Float32Array[][]): boolean {
    const { engine, block } = this;
    if (!engine) return false;
    block.left = outputs[0][0];
    block.right = outputs[0][1];
    block.input = inputs[SOUND_INPUT];
    block.automation = this.gather(inputs) ? this.cables : NO_CHANNELS;
    // Chromium's `currentFrame` can lag a block while the page holds the graph's lock, so time never steps back.
    if (currentFrame > engine.frame) engine.frame = currentFrame;
    (this.governor ?? engine).process(block, block.left.length);
    return true;
  }

  /** Lays the channels of the automation inputs side by side. Returns true if any is connected. */
  private gather(inputs: Float32Array[][]): boolean {
    const { widths, cables } = this;
    let isConnected = false;
    for (let group = 0, first = 0; group < widths.length; first += widths[group++]) {
      const channels = inputs[AUTOMATION_INPUT + group];
      const isWhole = channels.length === widths[group];
      isConnected ||= isWhole;
      for (let i = 0; (isWhole || cables[first + i]) && i < widths[group]; i++)
        cables[first + i] = isWhole ? channels[i] : undefined;
    }
    return isConnected;
  }

  private receive(request: Request): void {
    const { engine, received } = this;
    if (!engine) return;
    if (request.type === "status") {
      const { frame, finished, unit } = engine;
      if (unit instanceof RackUnit) unit.sweep();
      const levels = unit instanceof RackUnit ? unit.levels() : undefined;
      this.reply({
        type: "status",
        frame,
        received,
        finished,
        levels,
        activeVoices: unit.activeVoices,
        load: finished ? 0 : (this.governor?.load ?? 0),
        faults: unit.faults,
      });
    } else if (request.type === "dispose") {
      engine.unit.dispose();
      this.governor?.dispose();
      this.engine = undefined;
      if (arena?.isEmpty) arena = undefined;
      this.port.close();
    } else {
      this.received++;
      this.obey(engine, request);
    }
  }

  private obey(engine: Engine, order: Order): void {
    const rack = engine.unit as RackUnit;
    try {
      if (order.type === "rack") rack.configure(order.setup);
      else if (order.type === "values")
        order.values.forEach((value, index) => rack.slots.byId(order.slot)?.setParam(index, value));
      else if (order.type === "cancel") engine.cancel(order.frame, order.slot);
      else if (order.type === "stop") engine.stop(order.note, order.frame);
      else if (order.type === "drive") engine.drive(order.cable);
      else if (order.type === "route") {
        rack.route(order.cable, order.slot, order.index);
        engine.drive(order.cable, false);
      } else engine.schedule(order, order.stalled);
    } catch (error) {
      this.reply({ type: "failure", message: messageOf(error) });
    }
  }

  private reply(reply: Reply): void {
    this.port.postMessage(reply);
  }
}

try {
  registerProcessor(PROCESSOR_NAME, WindwireProcessor);
} catch (error) {
  // The page may load both the inlined copy and the file, and either will do.
  if ((error as Error).name !== "NotSupportedError") throw error;
}
