/** The engine for a host that has an audio callback of its own. */
import { checkKeys, checkWhole, quote } from "../../base/checks.ts";
import { WindwireError } from "../../base/error.ts";
import { type Block, Engine } from "../../engine/engine.ts";
import { Arena } from "../../engine/programs/arena.ts";
import type { Instrument } from "../../model/instrument.ts";
import type { Choices } from "../../model/params.ts";
import { checkSampleRate } from "../../model/stage.ts";
import { Forecast } from "../../music/midi/forecast.ts";
import { checkedEvent } from "../../music/midi/message.ts";
import { RackEncoder } from "../settings/encoder.ts";
import { type FullRack, fullRack, type RackSettings } from "../settings/settings.ts";
import type { RackSetup } from "../unit/protocol.ts";
import { RackUnit } from "../unit/rack-unit.ts";
import { withOptions } from "./midi.ts";
import { DEFAULT_SAMPLE_RATE, type SynthOptions, synthSetup } from "./notes.ts";
import { LONGEST_SECONDS, newBlock } from "./offline.ts";

/** What `createRenderer` takes. For a rack, `params` and `voices` go to each slot, as in `renderMidi`. */
export type RendererOptions<Name extends string = string, Chosen extends Choices = Choices> = SynthOptions<
  Name,
  Chosen
>;

/** MIDI goes in, and blocks of sound come out. `Settings` is what it can be told while it plays. */
export interface Renderer<Settings> {
  /** In Hz. */
  readonly sampleRate: number;
  /** True when it is silent and has nothing left to play. */
  readonly finished: boolean;
  /** Takes one MIDI message. `frame` counts from the start of the next block, and may lie beyond it. The default is 0. */
  midi(message: ArrayLike<number>, frame?: number, port?: number): this;
  /** Changes what is given, from the next block on. Notes go on sounding. */
  set(settings: Settings): this;
  /** Fills two arrays of any one length. It allocates nothing. */
  process(left: Float32Array, right: Float32Array): void;
}

class EngineRenderer<Settings> implements Renderer<Settings> {
  private readonly engine: Engine<RackUnit>;
  private readonly forecast = new Forecast();
  private readonly block: Block = newBlock(0);

  /** `setupFor` checks some changes, and gives the whole rack with them. */
  constructor(
    readonly sampleRate: number,
    private readonly setupFor: (changes: Settings) => RackSetup,
  ) {
    this.engine = new Engine(new RackUnit(sampleRate, new Arena(true)));
  }

  get finished(): boolean {
    return this.engine.finished;
  }

  midi(message: ArrayLike<number>, frame = 0, port = 0): this {
    const at = this.engine.frame + checkWhole("frame", frame, 0, LONGEST_SECONDS * this.sampleRate);
    this.engine.schedule(this.forecast.annotate(checkedEvent(message, port, at, false)));
    return this;
  }

  set(settings: Settings): this {
    this.engine.unit.configure(this.setupFor(settings));
    return this;
  }

  process(left: Float32Array, right: Float32Array): void {
    if (!(left instanceof Float32Array && right instanceof Float32Array) || left === right)
      throw new WindwireError("bad-value", "process takes two Float32Arrays, one for the left and one for the right");
    if (left.length !== right.length)
      throw new WindwireError("bad-value", `left has ${left.length} samples and right ${right.length}`);
    this.block.left = left;
    this.block.right = right;
    this.engine.process(this.block, left.length);
  }
}

/** What can be changed while it plays. */
type SynthChanges<Name extends string, Chosen extends Choices> = Pick<SynthOptions<Name, Chosen>, "params" | "tuning">;

function synthRenderer(instrument: Instrument, options: RendererOptions): Renderer<SynthChanges<string, Choices>> {
  let [now, isSent] = [options, false];
  const setupFor = (changes: SynthChanges<string, Choices>): RackSetup => {
    checkKeys("setting", changes, ["params", "tuning"]);
    const next = { ...now, ...changes, params: { ...now.params, ...changes.params } };
    const setup = synthSetup(instrument, next);
    const models = isSent ? [] : setup.models;
    [now, isSent] = [next, true];
    return { ...setup, models };
  };
  return new EngineRenderer(options.sampleRate ?? DEFAULT_SAMPLE_RATE, setupFor).set({});
}

function rackRenderer(settings: RackSettings, options: RendererOptions): Renderer<RackSettings> {
  const { sampleRate = DEFAULT_SAMPLE_RATE } = options;
  const encoder = new RackEncoder(sampleRate);
  let now: FullRack = fullRack(settings);
  const setupFor = (changes: RackSettings): RackSetup => {
    const next = fullRack({ ...now, ...changes, room: { ...now.room, ...changes?.room } });
    const setup = encoder.encode(next, [...next.slots.keys()]);
    now = next;
    return setup;
  };
  const first = { slots: withOptions(now.slots, options), tuning: options.tuning ?? now.tuning };
  return new EngineRenderer(sampleRate, setupFor).set(first);
}

/**
 * Makes a renderer for a game, a bot, a server or any host that asks for blocks of sound. An instrument is played as
 * `render` plays it, and a rack has its room and limiter. The samples do not depend on the lengths of the blocks.
 *
 * @example
 * const renderer = createRenderer(clarinet, { sampleRate: 44100 });
 * renderer.midi([0x90, 60, 90]);
 * renderer.process(left, right);
 */
export function createRenderer<Name extends string, Chosen extends Choices>(
  instrument: Instrument<Name, Chosen>,
  options?: RendererOptions<NoInfer<Name>, NoInfer<Chosen>>,
): Renderer<SynthChanges<Name, Chosen>>;
export function createRenderer(rack: RackSettings, options?: RendererOptions): Renderer<RackSettings>;
export function createRenderer(played: Instrument | RackSettings, options: RendererOptions = {}): Renderer<never> {
  checkKeys("option", options, ["sampleRate", "voices", "params", "tuning"]);
  checkSampleRate(options.sampleRate ?? DEFAULT_SAMPLE_RATE);
  if (typeof played !== "object" || !played)
    throw new WindwireError("bad-value", `expected an instrument or a rack's settings, not ${quote(played)}`);
  return "kind" in played ? synthRenderer(played, options) : rackRenderer(played, options);
}
