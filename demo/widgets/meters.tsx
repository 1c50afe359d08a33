/** What reaches the speakers, measured. */
import { signal } from "@preact/signals";
import { PitchDetector } from "pitchy";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { nearestNote, signed } from "../names.ts";
import { rack } from "../sound/keys.ts";
import { sampleRate, spectrum, waveform } from "../sound/output.ts";
import { bandDeck, splitDeck } from "../sound/racks.ts";
import { isCalm } from "./appearance.ts";
import { useFrames } from "./gestures.ts";
import { Plot } from "./plot.tsx";

/** In dBFS. */
const FLOOR = -60;
const SPECTRUM_FLOOR = -110;
/** How periodic a sound must be for the tuner to name it. */
const LEAST_CLARITY = 0.93;
/** They span about three cycles of a vibrato. */
const TUNER_READINGS = 7;
const QUARTER_TONE = 0.03;
/** The part of the way to each new reading of the load that its figure moves. */
const STEADYING = 0.3;
const BINS = Array.from({ length: spectrum.size }, (_, k) => (k * sampleRate) / 2 / spectrum.size).filter(
  (hertz) => hertz > 0 && hertz < 16500,
);
const detector = PitchDetector.forFloat32Array(waveform.size);

/** The pitch that is heard, in Hz, or 0. */
export const heardPitch = signal(0);

let readings: number[] = [];

/** The mean of the latest readings of one note, since the ear too takes the middle of a vibrato for its pitch. */
function steadied(pitch: number): number {
  const isSameNote = Math.abs(pitch / heardPitch.value - 1) < QUARTER_TONE;
  readings = isSameNote ? [...readings.slice(1 - TUNER_READINGS), pitch] : [pitch];
  return readings.reduce((total, each) => total + each) / readings.length;
}

export function Level(): VNode {
  const [{ level, voices, load }, show] = useState({ level: FLOOR, voices: 0, load: 0 });
  useFrames(() => {
    const samples = waveform.getValue() as Float32Array;
    const peak = Math.max(
      FLOOR,
      20 * Math.log10(samples.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0)),
    );
    const [pitch, clarity] = peak > FLOOR ? detector.findPitch(samples, sampleRate) : [0, 0];
    heardPitch.value = steadied(clarity > LEAST_CLARITY && pitch > 20 ? pitch : 0);
    const racks = [rack, splitDeck.rack, bandDeck.rack];
    const now = racks.reduce((total, each) => total + each.load, 0);
    show({
      level: peak,
      voices: racks.reduce((total, each) => total + each.activeVoices, 0),
      load: load + STEADYING * (now - load),
    });
  }, 0.08);
  return (
    <div class="level">
      <span>{voices === 1 ? "1 voice" : `${voices} voices`}</span>
      <span class="load" title="The part of the audio thread's time that is in use">
        Load {Math.round(100 * load)} %
      </span>
      <div
        role="meter"
        aria-label="Level in dB"
        aria-valuemin={FLOOR}
        aria-valuemax={0}
        aria-valuenow={Math.min(0, Math.round(level))}
      >
        <i style={{ width: `${100 * Math.min(1, 1 - level / FLOOR)}%` }} />
      </div>
    </div>
  );
}

export function Tuner(): VNode {
  const pitch = heardPitch.value;
  const { name, cents } = pitch ? nearestNote(pitch) : { name: "–", cents: 0 };
  return (
    <div class={pitch ? "tuner" : "tuner idle"}>
      <strong>{name}</strong>
      <div aria-hidden="true">
        <i style={{ left: `${50 + cents}%` }} />
      </div>
      <span>{pitch ? `${signed(cents, 1)} cents · ${pitch.toFixed(1)} Hz` : "Play one note"}</span>
    </div>
  );
}

export function LiveSpectrum({ height = 132 }: { height?: number }): VNode {
  const [levels, show] = useState<number[]>();
  useFrames(
    () => {
      const next = Array.from((spectrum.getValue() as Float32Array).subarray(1, BINS.length + 1), (level) =>
        Math.max(SPECTRUM_FLOOR, level),
      );
      if (!levels || next.some((level, k) => level !== levels[k])) show(next);
    },
    isCalm.value ? 0.5 : 0.04,
  );
  return (
    <Plot
      label="Spectrum of the sound"
      x={levels && BINS}
      y={levels}
      xUnit="Hz"
      yUnit="dB"
      yRange={[SPECTRUM_FLOOR, -20]}
      logRange={[40, 16000]}
      style="area"
      height={height}
    />
  );
}
