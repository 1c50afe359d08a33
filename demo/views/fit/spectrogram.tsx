import FFT from "fft.js";
import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { colour, isDark } from "../../widgets/appearance.ts";

export interface Sound {
  readonly samples: Float32Array;
  readonly sampleRate: number;
}

const [WIDTH, HEIGHT] = [360, 240];
/** In dB below its own loudest point. */
const DEPTH = 75;

/** Powers, row by row from the top. */
function powersOf({ samples, sampleRate }: Sound, seconds: number, highest: number): Float32Array {
  const size = 2 ** Math.round(Math.log2((sampleRate * 300) / highest));
  const [fft, powers] = [new FFT(size), new Float32Array(WIDTH * HEIGHT)];
  const [stretch, bins] = [new Float64Array(size), new Float64Array(2 * size)];
  for (let x = 0; x < WIDTH; x++) {
    const start = Math.round((x / WIDTH) * seconds * sampleRate - size / 2);
    for (let n = 0; n < size; n++) stretch[n] = (samples[start + n] ?? 0) * Math.sin((Math.PI * n) / size) ** 2;
    fft.realTransform(bins, stretch);
    for (let k = 0; k < size / 2 && (k * sampleRate) / size < highest; k++) {
      const rows = [k - 0.5, k + 0.5].map((edge) =>
        Math.max(0, Math.min(HEIGHT - 1, Math.floor((edge * sampleRate * HEIGHT) / size / highest))),
      );
      for (let row = rows[0]; row <= rows[1]; row++)
        powers[(HEIGHT - 1 - row) * WIDTH + x] = Math.max(
          powers[(HEIGHT - 1 - row) * WIDTH + x],
          bins[2 * k] ** 2 + bins[2 * k + 1] ** 2,
        );
    }
  }
  return powers;
}

export function Spectrogram({
  label,
  sound,
  seconds,
  highest,
}: {
  label: string;
  sound: Sound;
  seconds: number;
  highest: number;
}): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    const powers = powersOf(sound, seconds, highest);
    const loudest = powers.reduce((a, b) => Math.max(a, b));
    const ink = Number.parseInt(colour("accent").trim().slice(1), 16);
    const image = new ImageData(WIDTH, HEIGHT);
    powers.forEach((power, i) =>
      image.data.set(
        [
          ink >> 16,
          (ink >> 8) & 255,
          ink & 255,
          255 * Math.max(0, 1 + (10 * Math.log10(power / loudest)) / DEPTH) ** 1.6,
        ],
        4 * i,
      ),
    );
    canvas.current?.getContext("2d")?.putImageData(image, 0, 0);
  }, [sound, seconds, highest, isDark.value]);
  return (
    <div class="spectrogram">
      <canvas ref={canvas} width={WIDTH} height={HEIGHT} role="img" aria-label={label} />
      <span>{highest / 1000} kHz</span>
      <span>{seconds.toFixed(1)} s</span>
    </div>
  );
}
