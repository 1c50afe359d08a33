import type { BaseContext } from "tone";
import type { Sequencer } from "../../music/score/sequencer.ts";

/** The ticks by which the Transport may seem to be from where it should, since it counts them whole. */
const SLACK = 2;

/** A time at which the Transport halts, or may have started or jumped. */
interface Cue {
  readonly time: number;
  readonly halts: boolean;
}

/**
 * Tells a sequencer what Tone's Transport does. It uses none of the Transport's callbacks, whose times have swing added
 * and which run after the "stop" that they come before. It notes the Transport's events as they come, and once the
 * Transport has had its turn, goes through them in order of time.
 */
export class TransportDriver {
  private readonly transport: BaseContext["transport"];
  private readonly secondsPerTick: number;
  /** An event of its own on the Transport, which `transport.cancel` clears as it does a Part. */
  private readonly marker: number;
  private cues: Cue[] = [];
  /** While it runs: the Transport's ticks, less all that its tempo has counted since the context began. */
  private offset: number | undefined;

  /** The sequencer's beginning lies at `firstTick`, and it keeps its own tempo at the Transport's present one. */
  constructor(
    private readonly context: BaseContext,
    private readonly sequencer: Sequencer,
    private readonly firstTick: number,
  ) {
    const { transport } = context;
    this.transport = transport;
    this.secondsPerTick = 60 / transport.bpm.value / transport.PPQ;
    this.marker = transport.schedule(() => undefined, `${Math.max(0, firstTick)}i`);
    if (transport.state === "started") this.moves(context.now());
    this.listen("on");
  }

  dispose(): void {
    this.listen("off");
    this.transport.clear(this.marker);
    this.sequencer.stop(0);
  }

  private listen(how: "on" | "off"): void {
    this.transport[how]("start", this.moves)
      [how]("loopStart", this.moves)
      [how]("stop", this.halts)
      [how]("pause", this.halts);
    this.context[how]("tick", this.turn);
  }

  private readonly moves = (time: number): void => void this.cues.push({ time, halts: false });

  /** A seek is announced ahead of its time, and a halt before that time undoes it. */
  private readonly halts = (time: number): void => {
    this.cues = [...this.cues.filter((cue) => cue.time <= time), { time, halts: true }];
  };

  private readonly turn = (): void => {
    const scheduled = Reflect.get(this.transport, "_scheduledEvents") as object | undefined;
    if (scheduled && !(this.marker in scheduled)) return this.dispose();
    const now = this.context.now();
    this.cues.sort((a, b) => a.time - b.time);
    for (let cue = this.cues.at(0); cue && cue.time <= now; cue = this.cues.at(0)) {
      this.cues.shift();
      this.runTo(cue.time);
      this.follow(cue);
    }
    // `setTicksAtTime` moves the Transport without a word.
    this.follow({ time: now, halts: this.transport.state !== "started" });
    this.runTo(now);
    this.sequencer.notify();
  };

  private follow({ time, halts }: Cue): void {
    const { transport, sequencer } = this;
    const ticks = transport.getTicksAtTime(time);
    const offset = ticks - transport.bpm.getTicksAtTime(time);
    if (!halts && this.offset !== undefined && Math.abs(offset - this.offset) < SLACK) return;
    if (this.offset !== undefined) sequencer.stop(time);
    this.offset = halts || ticks >= this.lastTick ? undefined : offset;
    if (this.offset === undefined) return;
    const pace = 60 / transport.bpm.getValueAtTime(time) / transport.PPQ / this.secondsPerTick;
    sequencer.start((ticks - this.firstTick) * this.secondsPerTick, time, pace);
  }

  private runTo(time: number): void {
    const { offset, firstTick, secondsPerTick } = this;
    const { bpm } = this.transport;
    if (offset === undefined) return;
    const ticks = Math.min(bpm.getTicksAtTime(time) + offset, this.lastTick);
    this.sequencer.advance((ticks - firstTick) * secondsPerTick, (position) =>
      bpm.getTimeOfTick(position / secondsPerTick + firstTick - offset),
    );
  }

  /** Nothing from a loop's end on is played. */
  private get lastTick(): number {
    const { transport } = this;
    return transport.loop ? Math.round(transport.toTicks(transport.loopEnd)) : Infinity;
  }
}
