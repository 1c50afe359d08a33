import FFT from "fft.js";

/** The transform of real samples, padded with zeros to `size`, a power of two: real and imaginary parts in turn. */
export function transform(samples: ArrayLike<number>, size: number): number[] {
  const fft = new FFT(size);
  const padded = new Float64Array(size);
  padded.set(samples);
  const bins = fft.createComplexArray();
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
    const mean = samples.reduce((total, sample) => total + sample, 0) / length;
    const windowed = Float64Array.from(samples).map(
      (sample, n) => (sample - mean) * Math.sin((Math.PI * n) / length) ** 2,
    );
    const bins = transform(windowed, size);
    const scale = 16 / (3 * size * length);
    this.power = new Float64Array(size / 2).map((_, k) => scale * (bins[2 * k] ** 2 + bins[2 * k + 1] ** 2));
    this.step = sampleRate / size;
    this.lobe = (2 * sampleRate) / length;
  }

  /** The power between two frequencies. */
  band(low: number, high: number): number {
    return this.power.subarray(this.bin(low), this.bin(high)).reduce((total, power) => total + power, 0);
  }

  /** The frequency and power of the strongest partial between two frequencies. */
  partial(low: number, high: number): { frequency: number; power: number } {
    let top = this.bin(low);
    for (let k = top; k < this.bin(high); k++) if (this.power[k] > this.power[top]) top = k;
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
