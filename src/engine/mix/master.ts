import type { Block } from "../engine.ts";
import type { Arena } from "../programs/arena.ts";
import { EffectUnit } from "../programs/effect.ts";
import { type Bus, BUS_BYTES, busAt } from "../programs/mixer.ts";
import type { Window } from "../programs/window.ts";
import { Chain, type InsertSetup } from "./chain.ts";
import { Limiter } from "./limiter.ts";
import type { Buses } from "./strip.ts";

export interface MasterSetup<Effect = InsertSetup> {
  readonly room?: Effect;
  readonly chorus?: Effect;
  readonly effects: readonly Effect[];
  readonly limited: boolean;
}

/** The mix and the two sends lie end to end. */
export const MASTER_BYTES = 3 * BUS_BYTES;

/** What all strips share: the chorus and the room that their sends feed, then the effects on the mix, and last the limiter. */
export class Master {
  buses: Buses;
  private readonly mix: Bus;
  private readonly window: Window;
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
    this.mix = busAt(arena.allocate(MASTER_BYTES));
    this.buses = { mix: this.mix, room: undefined, chorus: undefined };
    this.window = arena.windowOn(this.mix);
    this.chain = new Chain(arena, this.mix);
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
    const { mix } = this;
    this.buses = {
      mix,
      room: this.room && busAt(mix.left + BUS_BYTES),
      chorus: this.chorus && busAt(mix.left + 2 * BUS_BYTES),
    };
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

  /** Empties the buses. */
  begin(): void {
    this.arena.floats.fill(0, this.mix.left / 4, (this.mix.left + MASTER_BYTES) / 4);
  }

  /** Makes samples `from` up to `to` of the control period from the buses, and writes them into the block from `at` on. */
  finish(block: Block, at: number, from: number, to: number): void {
    const { room, chorus } = this.buses;
    if (chorus) this.returnFrom(this.chorus as EffectUnit, chorus, from, to);
    if (room) this.returnFrom(this.room as EffectUnit, room, from, to);
    this.chain.render(from, to);
    this.window.copyOut(block, at, from, to);
    this.limiter?.press(block, at, at + to - from);
  }

  dispose(): void {
    this.arena.release(this.mix.left);
    this.chain.sweep(true);
    this.room?.dispose();
    this.chorus?.dispose();
  }

  private returnFrom(effect: EffectUnit, send: Bus, from: number, to: number): void {
    const start = effect.hear(send, from, to);
    if (start < to) this.arena.mixer.add(effect.output, this.mix, start, to);
  }
}
