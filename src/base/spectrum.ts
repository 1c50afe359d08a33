import FFT from "fft.js";

/** The last size's tables, which take longer to make than a transform does. */
let fft: FFT | undefined;

/** The transform of real samples, padded with zeros to `size`, a power of two: real and imaginary parts in turn. */
export function transform(samples: ArrayLike<number>, size: number): Float64Array {
  if (fft?.size !== size) fft = new FFT(size);
  const [padded, bins] = [new Float64Array(size), new Float64Array(2 * size)];
  padded.set(samples);
  fft.realTransform(bins, padded);
  return bins;
}

/** A power spectrum through a Hann window. Its bins add up to the mean square of the samples. */
export class Spectrum {
  readonly power: Float64Array;
  /** Hz between bins. */
  readonly step: number;
  /** Half the width of a pure tone's peak, in Hz. */
  readonly lobe: number;

  constructor(samples: Float32Array, sampleRate: number) {
    const { length } = samples;
    const size = 2 ** Math.ceil(Math.log2(Math.max(4, 1.5 * length)));
    const windowed = new Float64Array(length);
    let mean = 0;
    for (let n = 0; n < length; n++) mean += samples[n] / length;
    for (let n = 0; n < length; n++)
      windowed[n] = (samples[n] - mean) * (0.5 - 0.5 * Math.cos((2 * Math.PI * n) / length));
    const bins = transform(windowed, size);
    const scale = 16 / (3 * size * length);
    this.power = new Float64Array(size / 2);
    for (let k = 0; k < size / 2; k++)
      this.power[k] = scale * (bins[2 * k] * bins[2 * k] + bins[2 * k + 1] * bins[2 * k + 1]);
    this.step = sampleRate / size;
    this.lobe = (2 * sampleRate) / length;
  }

  /** The power between two frequencies. */
  band(low: number, high: number): number {
    let total = 0;
    for (let k = this.bin(low), end = this.bin(high); k < end; k++) total += this.power[k];
    return total;
  }

  /** The frequency and power of the strongest partial between two frequencies. */
  partial(low: number, high: number): { frequency: number; power: number } {
    let top = this.bin(low);
    for (let k = top, end = this.bin(high); k < end; k++) if (this.power[k] > this.power[top]) top = k;
    const [from, to] = [top * this.step - 1.5 * this.lobe, top * this.step + 1.5 * this.lobe];
    let moment = 0;
    for (let k = this.bin(from); k < this.bin(to); k++) moment += k * this.step * this.power[k];
    const power = this.band(from, to);
    return { frequency: power ? moment / power : top * this.step, power };
  }

  private bin(frequency: number): number {
    return Math.min(this.power.length, Math.max(1, Math.ceil(frequency / this.step)));
  }
}
