import { CHANNEL_BYTES } from "../../signal/compiler/program.ts";
import { type CompiledModel, Input } from "../../model/compiled.ts";
import { LANES } from "../../signal/graph.ts";
import type { Arena } from "./arena.ts";
import { Fader } from "./fader.ts";
import { glidesOf } from "./glides.ts";
import type { Stereo } from "./mixer.ts";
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
  readonly output: Stereo;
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
    const left = this.stage.shared + model.body.outputsAt;
    this.output = { left, right: left + (model.body.outputs - 1) * CHANNEL_BYTES };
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

  /** The same, from the very next sample. */
  jump(input: number, value: number): void {
    if (this.values[input] === value) return;
    this.values[input] = value;
    for (let lane = 0; lane < LANES; lane++) this.stage.jump(lane, input, value);
    if (this.awake) this.stage.update(0);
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
    this.stage.listen(0);
    const peak = this.stage.heard[0];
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
}
