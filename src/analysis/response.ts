import { checkKeys, checkNumber } from "../base/checks.ts";
import { WindwireError } from "../base/error.ts";
import { defineEffect, type Effect } from "../model/effect.ts";
import type { Sound } from "../model/stage.ts";
import { effectEngine, type EffectOptions, feed } from "../host/render/effect.ts";
import { DEFAULT_SAMPLE_RATE } from "../host/render/notes.ts";
import { type Chunk, collect, LONGEST_TAIL, type Rendering, renderFrames } from "../host/render/offline.ts";
import type { Signal } from "../signal/signal.ts";

/** -180 dB: what is left out at the end of a response. */
const SILENT = 1e-9;

/** An effect, or a function that connects parts to one input. */
export type LinearModel<Name extends string> = Effect<Name> | ((input: Signal) => Sound);

/** How a response is measured. */
export interface ResponseOptions<Name extends string> extends EffectOptions<Name> {
  /** How much of the response to take, up to 60 s. Without it, all of it down to -120 dB. */
  readonly seconds?: number;
}

/** What the compiled model gives, left and right, for a unit impulse in both channels. */
export function impulseResponse<Name extends string>(
  model: LinearModel<Name>,
  options: ResponseOptions<NoInfer<Name>> = {},
): Rendering {
  checkKeys("option", options, ["sampleRate", "params", "seconds"]);
  const { sampleRate = DEFAULT_SAMPLE_RATE, seconds } = options;
  const effect =
    typeof model === "function" ? defineEffect({ id: "the model", process: ([input]) => model(input) }) : model;
  const engine = effectEngine(effect, sampleRate, options.params);
  const frames = Math.max(
    1,
    Math.round(checkNumber("seconds", seconds ?? LONGEST_TAIL, 0, LONGEST_TAIL, "s") * sampleRate),
  );
  function* chunks(): Generator<Chunk> {
    yield* feed(engine, [Float32Array.of(1)]);
    for (const chunk of renderFrames(engine, frames - 1)) {
      if (engine.unit.faults) throw new WindwireError("bad-model", `${effect.id} is unstable: its response blew up`);
      yield chunk;
      if (seconds === undefined && engine.finished) return;
    }
    if (seconds !== undefined) return;
    throw new WindwireError(
      "too-large",
      `${effect.id} still rings after ${LONGEST_TAIL} s: say how many seconds to take`,
    );
  }
  if (seconds !== undefined) return collect(chunks(), sampleRate, frames);
  const { channels } = collect(chunks(), sampleRate, 0);
  const last = Math.max(...channels.map((channel) => channel.findLastIndex((sample) => Math.abs(sample) > SILENT)));
  return { channels: channels.map((channel) => channel.slice(0, Math.max(0, last) + 1)), sampleRate };
}

/** What an effect or a part does to each frequency. */
export interface FrequencyResponse {
  /** In Hz. */
  readonly frequencies: readonly number[];
  /** Left and right: at each frequency the gain, as a ratio, and the phase in radians. */
  readonly channels: readonly { readonly magnitude: Float64Array; readonly phase: Float64Array }[];
}

/** The transform of `samples` at one frequency, in radians per sample, by Horner's rule. */
function transformAt(samples: Float32Array, omega: number): [real: number, imaginary: number] {
  const [cos, sin] = [Math.cos(omega), Math.sin(omega)];
  let [real, imaginary] = [0, 0];
  for (let n = samples.length - 1; n >= 0; n--) {
    const turned = real * cos + imaginary * sin;
    imaginary = imaginary * cos - real * sin;
    real = turned + samples[n];
  }
  return [real, imaginary];
}

/**
 * The transform of the impulse response. The default frequencies are 24 to the octave, from 20 Hz up to 20 kHz.
 *
 * @example
 * frequencyResponse((input) => feedbackComb(input, { delay: 100, feedback: 0.9 }), { frequencies: [240, 480] });
 */
export function frequencyResponse<Name extends string>(
  model: LinearModel<Name>,
  {
    frequencies: wanted,
    ...options
  }: ResponseOptions<NoInfer<Name>> & { readonly frequencies?: readonly number[] } = {},
): FrequencyResponse {
  const { channels, sampleRate } = impulseResponse(model, options);
  const frequencies =
    wanted ?? Array.from({ length: 240 }, (_, k) => 20 * 2 ** (k / 24)).filter((hertz) => hertz < sampleRate / 2);
  const omegas = Array.from(
    frequencies,
    (hertz) => (2 * Math.PI * checkNumber("a frequency", hertz, 0, sampleRate / 2, "Hz")) / sampleRate,
  );
  return {
    frequencies,
    channels: channels.map((samples) => {
      const values = omegas.map((omega) => transformAt(samples, omega));
      return {
        magnitude: Float64Array.from(values, ([real, imaginary]) => Math.hypot(real, imaginary)),
        phase: Float64Array.from(values, ([real, imaginary]) => Math.atan2(imaginary, real)),
      };
    }),
  };
}
