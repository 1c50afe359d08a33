import type { Block } from "../../engine/engine.ts";
import type { EngineEvent } from "../../engine/events.ts";
import { MASTER_BYTES } from "../../engine/mix/master.ts";
import type { Strip } from "../../engine/mix/strip.ts";
import { Tape } from "../../engine/programs/tape.ts";
import { CONTROL_PERIOD } from "../../signal/graph.ts";
import { RackUnit } from "./rack-unit.ts";

/** In seconds: a note keeps its strip awake for about so long, and each of its players adds so much work besides. */
const NOTE = { rings: 1.5, adds: 0.1 };

/** A control period of left and right for the mix and each of the two sends. */
export const BUS_SAMPLES = MASTER_BYTES / 4;

/**
 * One thread's share of a rack, in a relay that renders it. Each has the whole rack and hears every event, but plays only
 * its own strips, which it adds to the buses as the share before left them. So the sums are made in the same order however
 * many shares there are. With two shares for each strip, one plays its voices and the next its body.
 */
export class RackShare extends RackUnit {
  /** For each control period of the block that is to be rendered, all of its buses. The block must start on a period. */
  carried: readonly Float32Array[] = [];
  /** If it shares a strip. It must be loaded before each block. */
  tape: Tape | undefined;
  /** The master's buses, in the memory as it is once all is prepared. */
  private buses = new Float32Array();
  private own: readonly Strip[] = [];
  private isLast = false;
  /** True from taking a period's buses until they are handed on. */
  private holds = false;
  /** For each strip, a guess at its work in seconds of sounding, and the time of its last note. */
  private readonly work = new Map<Strip, { total: number; last: number }>();

  protected override get strips(): readonly Strip[] {
    return this.own;
  }

  override prepare(event: EngineEvent): void {
    if (event.type !== "note") return super.prepare(event);
    const time = event.frame / this.sampleRate;
    this.slots.expect(event, (strip, { setup }) => {
      const { total, last } = this.work.get(strip) ?? { total: 0, last: -Infinity };
      const players = setup.values[setup.model.roles.players] ?? 1;
      this.work.set(strip, { total: total + Math.min(NOTE.rings, time - last) + NOTE.adds * players, last: time });
    });
  }

  /** To be called once every event is prepared. The share after the last of `count` has no strips, and makes the sound from the buses. */
  become(index: number, count: number): void {
    const { strips } = this.slots;
    const isPaired = count === 2 * strips.length;
    const owners = isPaired ? strips.map((_, i) => 2 * i + (index % 2)) : this.ownersAmong(count);
    strips.forEach((strip, i) => (strip.elsewhere = owners[i] !== index));
    this.own = strips.filter(({ elsewhere }) => !elsewhere);
    for (const strip of isPaired ? this.own : []) {
      strip.voicesOnly = index % 2 === 0;
      strip.voices.pool.stage.useTape((this.tape = new Tape(strip.voicesOnly)));
    }
    this.isLast = index === count;
    this.buses = new Float32Array(this.arena.memory.buffer, this.master.buses.mix.left, BUS_SAMPLES);
  }

  override render(block: Block, at: number, from: number, to: number): void {
    const { strips, master } = this;
    const carried = this.carried[(at - from) / CONTROL_PERIOD];
    const isNeeded = this.holds || this.isLast || !this.asleep;
    if (isNeeded && !this.holds) this.buses.set(carried);
    this.holds = isNeeded && to < CONTROL_PERIOD;
    if (this.isLast) return master.finish(block, at, from, to);
    for (let i = 0; i < strips.length; i++) strips[i].render(master.buses, from, to);
    if (isNeeded && !this.holds) carried.set(this.buses);
  }

  /** The share that plays each strip: runs of about equal work. */
  private ownersAmong(count: number): number[] {
    const loads = this.slots.strips.map((strip) => this.work.get(strip)?.total ?? NOTE.adds);
    const each = loads.reduce((a, b) => a + b) / count;
    let before = 0;
    return loads.map((load) => Math.floor(((before += load) - load / 2) / each));
  }
}
