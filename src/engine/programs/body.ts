import { type CompiledModel, Input } from "../../model/compiled.ts";
import { CONTROL_PERIOD, LANES } from "../../signal/graph.ts";
import type { Arena } from "./arena.ts";
import type { Block } from "../engine.ts";
import { Fader } from "./fader.ts";
import { glidesOf } from "./glides.ts";
import { Stage } from "./stage.ts";

/** -120 dBFS. */
const SILENCE = 1e-6;
/** Far above any sound, far below overflow. */
const LIMIT = 1e6;
/** Longer than a period of the lowest resonance that can be heard. */
const QUIET_SECONDS = 0.06;

/** Runs the program of which a model has one: an instrument's body, or an effect. It sleeps once it has rung out. */
export class Body {
  readonly stage: Stage;
  readonly fader: Fader;
  /** Where in `floats` each side of the control period begins. */
  readonly leftAt: number;
  readonly rightAt: number;
  awake = false;
  /** Times that it blew up and was emptied. */
  faults = 0;
  private readonly arena: Arena;
  private readonly values: Float32Array;
  private readonly patience: number;
  private quietFrames = 0;

  constructor(model: CompiledModel, arena: Arena) {
    this.arena = arena;
    this.stage = new Stage(model.body, arena, LANES, glidesOf(model), LIMIT);
    this.leftAt = (this.stage.shared + model.body.outputsAt) >>> 2;
    this.rightAt = this.leftAt + (model.body.outputs - 1) * CONTROL_PERIOD;
    this.fader = new Fader(model.sampleRate);
    this.values = new Float32Array(model.body.inputs);
    this.values[Input.level] = 1;
    this.patience = model.body.totalDelay + QUIET_SECONDS * model.sampleRate;
  }

  get floats(): Float32Array {
    return this.arena.floats;
  }

  set(input: number, value: number): void {
    if (this.values[input] === Math.fround(value)) return;
    this.values[input] = value;
    for (let lane = 0; lane < LANES; lane++) this.stage.glide(lane, input, value);
  }

  /** Makes it ready for input on the next sample. */
  wake(): void {
    this.quietFrames = 0;
    if (this.values[Input.level] === 0) this.set(Input.level, 1);
    if (this.awake) return;
    this.awake = true;
    this.fader.jump();
    for (let input = 0; input < this.values.length; input++) {
      for (let lane = 0; lane < LANES; lane++) this.stage.jump(lane, input, this.values[input]);
    }
    this.stage.start(0, LANES);
  }

  /** Fades out what still rings. */
  silence(): void {
    this.set(Input.level, 0);
  }

  /** Judges the last `frames` samples. While `fed`, it stays awake. */
  review(frames: number, fed: boolean): void {
    if (!this.awake) return;
    const peak = this.stage.listen(0);
    this.quietFrames = peak < SILENCE && !fed ? this.quietFrames + frames : 0;
    if (peak === Infinity) {
      this.faults++;
      this.stage.start(0, LANES);
    } else if (this.quietFrames > this.patience || (!fed && this.stage.input(0, Input.level) === 0)) {
      this.awake = false;
      for (let lane = 0; lane < LANES; lane++) this.stage.stop(lane);
    }
  }

  tick(): void {
    this.stage.tick();
    this.fader.tick();
  }

  /** Adds samples `from` up to `to` of the control period, once they are rendered, to the block from `at` on. */
  add(block: Block, at: number, from: number, to: number): void {
    this.fader.left.add(this.floats, this.leftAt, block.left, at, from, to);
    this.fader.right.add(this.floats, this.rightAt, block.right, at, from, to);
  }

  /** The same through a second fader, while neither moves. */
  addThrough(fader: Fader, { left, right }: Block, at: number, from: number, to: number): void {
    if (fader.isSilent) return;
    const { floats, leftAt, rightAt } = this;
    const leftGain = this.fader.left.value * fader.left.value;
    const rightGain = this.fader.right.value * fader.right.value;
    for (let i = from, n = at; i < to; i++, n++) {
      left[n] += floats[leftAt + i] * leftGain;
      right[n] += floats[rightAt + i] * rightGain;
    }
  }

  /** The same to a block and to a bus, in one pass, since nearly every strip of a rack feeds the room. */
  addThroughBoth(
    fader: Fader,
    { left, right }: Block,
    at: number,
    send: Fader,
    bus: Block,
    from: number,
    to: number,
  ): void {
    const { floats, leftAt, rightAt } = this;
    const { left: busLeft, right: busRight } = bus;
    const leftGain = this.fader.left.value * fader.left.value;
    const rightGain = this.fader.right.value * fader.right.value;
    const leftSend = this.fader.left.value * send.left.value;
    const rightSend = this.fader.right.value * send.right.value;
    for (let i = from, n = at; i < to; i++, n++) {
      const onLeft = floats[leftAt + i];
      const onRight = floats[rightAt + i];
      left[n] += onLeft * leftGain;
      right[n] += onRight * rightGain;
      busLeft[i] += onLeft * leftSend;
      busRight[i] += onRight * rightSend;
    }
  }
}
