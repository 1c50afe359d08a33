import type { BaseContext, Unit } from "tone";

/** What a synced instrument does when the Transport breaks off at a time on the audio clock. */
export interface Interruptions {
  halt(time: number): void;
  loop(time: number): void;
}

/** What one instrument has scheduled on the Transport. */
export class Synced {
  /** The tick of each of its events, by the Transport's id. */
  private readonly ticks = new Map<number, number>();
  /** When the Transport halts. Tone says so before it has run the last ticks, and swing may put those later still. */
  private haltsAt = Infinity;

  constructor(
    private readonly transport: BaseContext["transport"],
    private readonly interruptions: Interruptions,
  ) {
    this.listen("on");
  }

  /** `play` is given the time on the audio clock, and the factor by which the tempo has since stretched what is counted in beats. */
  schedule(time: Unit.Time, play: (when: number, stretch: number) => void): void {
    const { transport } = this;
    const bpm = transport.bpm.value;
    const id = transport.schedule(
      (when) => when < this.haltsAt && play(when, bpm / transport.bpm.getValueAtTime(when)),
      time,
    );
    this.ticks.set(id, transport.toTicks(time));
  }

  /** Takes off what lies at a tick or later. */
  clear(from = -Infinity): void {
    for (const [id, tick] of this.ticks) if (tick >= from && this.ticks.delete(id)) this.transport.clear(id);
  }

  dispose(): void {
    this.clear();
    this.listen("off");
  }

  private listen(how: "on" | "off"): void {
    this.transport[how]("start", this.start)
      [how]("stop", this.halt)
      [how]("pause", this.halt)
      [how]("loopEnd", this.interruptions.loop);
  }

  private readonly start = (): void => void (this.haltsAt = Infinity);

  private readonly halt = (time: number): void => this.interruptions.halt((this.haltsAt = time));
}
