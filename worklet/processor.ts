import { Arena } from "../src/engine/arena.ts";
import { EffectUnit } from "../src/engine/effect.ts";
import { type Block, Engine, type Unit } from "../src/engine/engine.ts";
import {
  AUTOMATION_INPUT,
  PROCESSOR_NAME,
  type RackSetup,
  type Reply,
  type Request,
  type Setup,
  SOUND_INPUT,
} from "../src/engine/protocol.ts";
import { messageOf } from "../src/errors/error.ts";
import { RackUnit } from "../src/host/rack.ts";
import { Synth } from "../src/host/synth.ts";

const NO_CHANNELS: readonly Float32Array[] = [];

/** Shared by every processor of the context, and let go with the last of them. */
let arena: Arena | undefined;

function unitOf({ model, values, voices, seed }: Setup, memory: Arena): Unit {
  if (!model) return new RackUnit(sampleRate, memory);
  return model.kind === "effect"
    ? new EffectUnit(model, memory, values)
    : new Synth(model, memory, voices, values, seed);
}

class WindwireProcessor extends AudioWorkletProcessor {
  private engine: Engine | undefined;
  private received = 0;
  private readonly params: number;
  private readonly block: Block = {
    left: new Float32Array(),
    right: new Float32Array(),
    input: NO_CHANNELS,
    automation: NO_CHANNELS,
  };

  constructor({ processorOptions: setup }: { processorOptions: Setup }) {
    super();
    this.params = setup.values.length;
    try {
      arena ??= new Arena();
      this.engine = new Engine(unitOf(setup, arena));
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
    block.automation = inputs[AUTOMATION_INPUT].length === this.params ? inputs[AUTOMATION_INPUT] : NO_CHANNELS;
    // Chromium's `currentFrame` can lag a block while the page holds the graph's lock, so time never steps back.
    if (currentFrame > engine.frame) engine.frame = currentFrame;
    engine.process(block, block.left.length);
    return true;
  }

  private receive(request: Request): void {
    const { engine, received } = this;
    if (!engine) return;
    if (request.type === "status") {
      const { frame, finished, unit } = engine;
      if (unit instanceof RackUnit) unit.sweep();
      this.reply({ type: "status", frame, received, finished, activeVoices: unit.activeVoices, faults: unit.faults });
    } else if (request.type === "dispose") {
      engine.unit.dispose();
      this.engine = undefined;
      if (arena?.isEmpty) arena = undefined;
      this.port.close();
    } else {
      this.received++;
      if (request.type === "rack") this.configure(engine.unit as RackUnit, request.setup);
      else if (request.type === "drive") engine.drive(request.index);
      else engine.schedule(request);
    }
  }

  private configure(rack: RackUnit, setup: RackSetup): void {
    try {
      rack.configure(setup);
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
