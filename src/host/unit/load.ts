import type { Block, Engine } from "../../engine/engine.ts";

/** A worklet's only clock counts whole milliseconds, so the load is the mean over this many seconds. */
const WINDOW = 0.05;
/** A block counts as at most this many times its own length, since a longer one was held up by something else. */
const LONGEST = 3;
/**
 * As parts of real time, for all the units of a thread together. Above `high` for so many windows in a row, they shed
 * what should bring it to `aim`. After so many below `low`, their sections get a player back.
 */
const STRAINED = { high: 0.8, aim: 0.6, windows: 2 };
const CALM = { low: 0.5, windows: 5 };

/** Those that have not been disposed. They share one deadline. */
const governors: Governor[] = [];

/** Times an engine that plays live, and has its unit shed voices before the blocks come late. */
export class Governor {
  /** The part of real time that this engine has lately taken. */
  load = 0;
  private spent = 0;
  private frames = 0;
  /** The sample at which the last window ended. */
  private judgedAt = 0;
  private strained = 0;
  private calm = 0;

  /** `now` gives milliseconds. */
  constructor(
    private readonly engine: Engine,
    private readonly now: () => number = Date.now,
  ) {
    governors.push(this);
  }

  /** As in `Engine`. */
  process(block: Block, count: number, first = 0): void {
    const { engine } = this;
    const isIdle = engine.finished;
    const start = isIdle ? 0 : this.now();
    engine.process(block, count, first);
    const seconds = isIdle ? 0 : Math.max(0, this.now() - start) / 1000;
    this.spent += Math.min(seconds * engine.sampleRate, LONGEST * count);
    this.frames += count - first;
    if (this.frames >= WINDOW * engine.sampleRate) this.judge();
  }

  dispose(): void {
    if (governors.includes(this)) governors.splice(governors.indexOf(this), 1);
  }

  /** A browser need not run a node that is connected to nothing, so a load that is stale counts as none. */
  loadAt(frame: number): number {
    return frame - this.judgedAt < 2 * WINDOW * this.engine.sampleRate ? this.load : 0;
  }

  private judge(): void {
    const { unit, frame } = this.engine;
    this.load = this.spent / this.frames;
    this.spent = this.frames = 0;
    this.judgedAt = frame;
    let total = 0;
    for (let i = 0; i < governors.length; i++) total += governors[i].loadAt(frame);
    this.strained = total > STRAINED.high ? this.strained + 1 : 0;
    this.calm = total < CALM.low ? this.calm + 1 : 0;
    if (this.strained === STRAINED.windows) unit.shed?.(1 - STRAINED.aim / total);
    if (this.calm === CALM.windows) unit.recover?.();
    this.strained %= STRAINED.windows;
    this.calm %= CALM.windows;
  }
}
