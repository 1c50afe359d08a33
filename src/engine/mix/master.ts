import { CONTROL_PERIOD } from "../../signal/graph.ts";
import type { Block } from "../engine.ts";
import type { Arena } from "../programs/arena.ts";
import { EffectUnit } from "../programs/effect.ts";
import { copySamples, newBus } from "../programs/fader.ts";
import { Chain, type InsertSetup } from "./chain.ts";
import { Limiter } from "./limiter.ts";
import type { Sends } from "./strip.ts";

export interface MasterSetup<Effect = InsertSetup> {
  readonly room?: Effect;
  readonly chorus?: Effect;
  readonly effects: readonly Effect[];
  readonly limited: boolean;
}

/** A control period of left and right, for the room and for the chorus. */
export const SEND_SAMPLES = 4 * CONTROL_PERIOD;

/** The bus at that place among some that lie end to end. An effect can take it as its input. */
export function busIn(samples: Float32Array, place: number): Block {
  const [left, right] = [2 * place, 2 * place + 1].map((side) =>
    samples.subarray(side * CONTROL_PERIOD, (side + 1) * CONTROL_PERIOD),
  );
  return { left, right, input: [left, right], automation: [] };
}

/** What all strips share: the chorus and the room that their sends feed, then the effects on the mix, and last the limiter. */
export class Master {
  readonly sendSamples = new Float32Array(SEND_SAMPLES);
  readonly sends: Sends = { room: busIn(this.sendSamples, 0), chorus: busIn(this.sendSamples, 1) };
  private readonly bus = newBus();
  private readonly chain: Chain;
  private room: EffectUnit | undefined;
  private chorus: EffectUnit | undefined;
  /** True until it is given any effect, so that a synth does not pay for them. */
  private isBare = true;
  private limiter: Limiter | undefined;

  constructor(
    private readonly sampleRate: number,
    private readonly arena: Arena,
  ) {
    this.chain = new Chain(arena, this.bus);
  }

  get faults(): number {
    return this.chain.faults + (this.room?.faults ?? 0) + (this.chorus?.faults ?? 0);
  }

  get asleep(): boolean {
    return this.isBare || (this.chain.asleep && (this.room?.asleep ?? true) && (this.chorus?.asleep ?? true));
  }

  /** Allocates. While nothing is `sounding`, nothing needs to fade. */
  configure({ room, chorus, effects, limited }: MasterSetup, sounding: boolean): void {
    this.chain.configure(effects, sounding);
    if (room) this.room ??= new EffectUnit(room.model, this.arena, room.values);
    if (chorus) this.chorus ??= new EffectUnit(chorus.model, this.arena, chorus.values);
    if (room || chorus || effects.length) this.isBare = false;
    if (limited) this.limiter ??= new Limiter(this.sampleRate);
    room?.values.forEach((value, index) => this.room?.setParam(index, value));
  }

  sweep(): void {
    this.chain.sweep();
  }

  review(frames: number): void {
    if (this.isBare) return;
    this.room?.review(frames);
    this.chorus?.review(frames);
    this.chain.review(frames);
  }

  tick(): void {
    if (this.isBare) return;
    this.room?.tick();
    this.chorus?.tick();
    this.chain.tick();
  }

  /** Empties the sends and returns them, if there is anything for them to feed. */
  begin(): Sends | undefined {
    if (!this.room && !this.chorus) return undefined;
    this.sendSamples.fill(0);
    return this.sends;
  }

  /** Finishes samples `from` up to `to` of the control period, which the strips have added to the block from `at` on. */
  finish(block: Block, at: number, from: number, to: number, isChorused: boolean): void {
    const { bus, chorus, sends } = this;
    const count = to - from;
    if (chorus && (isChorused || !chorus.asleep)) chorus.add(sends.chorus.input, from, block, at, from, to);
    this.room?.add(sends.room.input, from, block, at, from, to);
    if (!this.chain.isEmpty) {
      copySamples(block.left, at, bus.left, from, count);
      copySamples(block.right, at, bus.right, from, count);
      this.chain.render(from, to);
      copySamples(bus.left, from, block.left, at, count);
      copySamples(bus.right, from, block.right, at, count);
    }
    this.limiter?.press(block, at, at + count);
  }

  dispose(): void {
    this.chain.sweep(true);
    this.room?.dispose();
    this.chorus?.dispose();
  }
}
