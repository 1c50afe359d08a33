import type { Block } from "../engine/engine.ts";
import { copySamples } from "../engine/fader.ts";
import { RackUnit } from "./rack.ts";

/** Left and right of the mix, the room's send and the chorus's. */
export const BUS_CHANNELS = 6;

/**
 * One leg of a relay that renders a rack. Each has the whole rack and hears every message, but plays only its own strips,
 * which it adds to the buses as the leg before left them. So the sums are made in the same order however many legs there are.
 */
export class RackLeg extends RackUnit {
  /** The buses for the block that is to be rendered. */
  carried: readonly Float32Array[] = [];
  private isLast = false;
  private readonly own = [this.buses.mix, this.buses.room, this.buses.chorus].flatMap(({ left, right }) => [
    left,
    right,
  ]);

  /** To be called once every event is scheduled. The leg after the last of `legs` has no strips, and makes the sound from the buses. */
  become(leg: number, legs: number): void {
    const { strips } = this.ensemble;
    strips.forEach((strip, index) => (strip.elsewhere = Math.floor((index * legs) / strips.length) !== leg));
    this.isLast = leg === legs;
  }

  override render(block: Block, at: number, from: number, to: number): void {
    if (!this.isLast && this.asleep) return this.pass(to);
    const { carried, own } = this;
    for (let bus = 0; bus < BUS_CHANNELS; bus++) copySamples(carried[bus], at, own[bus], from, to - from);
    if (this.isLast) return this.finish(block, at, from, to, true);
    const { strips } = this.ensemble;
    for (let i = 0; i < strips.length; i++) strips[i].render(this.buses, from, to);
    for (let bus = 0; bus < BUS_CHANNELS; bus++) copySamples(own[bus], from, carried[bus], at, to - from);
  }
}
