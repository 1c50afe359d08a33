/** Holds one key at four dynamics at once, a lane for each, with no engine and no body. */
import { keyToHertz } from "../../base/pitch.ts";
import { type CompiledInstrument, Gap, Input, UNKNOWN_LENGTH } from "../../model/compiled.ts";
import { CONTROL_PERIOD, LANES } from "../../signal/graph.ts";
import { Arena } from "../programs/arena.ts";
import { Stage } from "../programs/stage.ts";

/** What one lane played, after it had settled. */
export interface Heard {
  /** At `sampleRate`, which is lowered to leave some thirty samples in a period. */
  readonly samples: Float32Array;
  readonly sampleRate: number;
  /** At the full rate: the mean square, and the peak since the note began. */
  readonly power: number;
  readonly peak: number;
}

/** How long a note is left to settle, and is then listened to: so many seconds and periods. */
const SETTLING = { sustained: [0.12, 45], struck: [0.012, 1] } as const;
const LISTENING = { sustained: [0.08, 20], struck: [0.35, 12] } as const;
const SAMPLES_PER_PERIOD = 32;
/** An output beyond this has blown up. */
const LIMIT = 1e6;

const HELD_ALONE = [
  ...[Input.gate, Input.pressed, Input.strikes, Input.level, Input.expression].map((input) => [input, 1]),
  [Input.length, UNKNOWN_LENGTH],
  [Input.gapBefore, Gap.rest],
  [Input.gapAfter, Gap.rest],
  [Input.openString, -1],
];

type Tried = Pick<CompiledInstrument, "voice" | "sampleRate" | "excitation">;

export class Trial {
  private readonly arena = new Arena();
  private readonly instrument: Tried;
  private readonly stage: Stage;

  /** `values` are those of the instrument's parameters, and `dynamics` the lanes' velocities. */
  constructor(instrument: Tried, values: readonly number[], dynamics: readonly number[]) {
    const { voice } = instrument;
    const none = new Float32Array(voice.inputs);
    this.instrument = instrument;
    this.stage = new Stage(voice, this.arena, LANES, { paces: none, strides: none, tolerances: none }, LIMIT);
    dynamics.forEach((velocity, lane) => {
      for (const [input, value] of HELD_ALONE) this.stage.jump(lane, input, value);
      for (const input of [Input.velocity, Input.companyVelocity]) this.stage.jump(lane, input, velocity);
      values.forEach((value, index) => this.stage.jump(lane, Input.firstParam + index, value));
    });
  }

  /** Each lane is fingered so many cents `flatter` than the key. */
  play(key: number, flatter: readonly number[]): Heard[] {
    const { stage } = this;
    const { sampleRate, excitation = "struck" } = this.instrument;
    const period = sampleRate / keyToHertz(key);
    const [settling, listening] = [SETTLING[excitation], LISTENING[excitation]].map(([seconds, periods]) =>
      Math.ceil((seconds * sampleRate + periods * period) / CONTROL_PERIOD),
    );
    this.start(
      key,
      Input.bend,
      flatter.map((cents) => -cents / 100),
    );
    for (let tick = 0; tick < settling; tick++) this.advance();

    const stride = Math.max(1, Math.floor(period / SAMPLES_PER_PERIOD));
    const frames = listening * CONTROL_PERIOD;
    const sounds = flatter.map(() => new Float32Array(Math.ceil(frames / stride)));
    const energies = new Float64Array(LANES);
    for (let frame = 0; frame < frames; frame += CONTROL_PERIOD) {
      const output = this.advance();
      for (let i = 0; i < output.length; i++) {
        sounds[i % LANES][Math.floor((frame + (i >> 2)) / stride)] += output[i] / stride;
        energies[i % LANES] += output[i] * output[i];
      }
    }
    return sounds.map((samples, lane) => {
      stage.listen(lane);
      return { samples, sampleRate: sampleRate / stride, power: energies[lane] / frames, peak: stage.heard[0] };
    });
  }

  /** Starts a key on every lane, each with its own value for one input. */
  start(key: number, input: number, values: readonly number[]): void {
    values.forEach((value, lane) => {
      for (const each of [Input.key, Input.struckKey]) this.stage.jump(lane, each, key);
      this.stage.jump(lane, input, value);
    });
    this.stage.start(0, LANES);
  }

  /** Runs one control period, and returns its first channels, one after another, each with the lanes interleaved. */
  advance(channels = 1): Float32Array {
    const { stage } = this;
    const first = (stage.shared + stage.program.outputsAt) / 4;
    const output = this.arena.floats.subarray(first, first + channels * CONTROL_PERIOD * LANES).fill(0);
    stage.tick();
    stage.render(0, CONTROL_PERIOD);
    return output;
  }
}
