/** A second copy of the last note's voice runs on the page, so that it can be slowed at no cost to the sound. */
import type { VNode } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import type { Instrument } from "windwire";
import { Watch } from "windwire/core";
import { hertzToKey, keyToHertz } from "windwire/model";
import { firstKey } from "../sound/computer-keys.ts";
import { down, lastNote } from "../sound/keys.ts";
import { sampleRate } from "../sound/output.ts";
import { desk } from "../state/lab.ts";
import { paramsOf } from "../state/sounds.ts";
import { isCalm } from "./appearance.ts";
import { Choice } from "./basics.tsx";
import { useFrames } from "./gestures.ts";
import { heardPitch } from "./meters.tsx";

const PACES = [
  ["slow", "Slow"],
  ["strobe", "Strobe"],
  ["still", "Still"],
] as const;
/** Seconds that one period of the note takes on the screen. */
const SLOWED_PERIOD = 3;
/** Seconds for a blown or bowed note to build up, which slow motion skips. */
const BUILD_UP = 0.35;
/** Seconds for a plectrum to draw the string aside, which it skips too. */
const DRAWN_ASIDE = 0.0049;

export interface Watching {
  readonly watch: Watch;
  readonly key: number;
  readonly isDown: boolean;
  /** Counts the notes, so that a drawing can be scaled afresh for each. */
  readonly strikes: number;
  /** Seconds on the screen since the last. */
  readonly elapsed: number;
  readonly paceChoice: VNode;
}

/** Renders again each time that the watch has moved on. */
export function useWatch(model: Instrument): Watching {
  const params = paramsOf(model);
  const isHeld = model.excitation === "sustained" || params.exciter === 2;
  const isPlucked = model.family === "plucked" || (model.id === "string" && params.exciter === 0);
  const [chosenPace, setPace] = useState<(typeof PACES)[number][0]>();
  const pace = chosenPace ?? (isCalm.value ? "still" : isHeld ? "strobe" : "slow");
  const [seen, see] = useState({ strikes: 0, elapsed: 0 });
  const watch = useMemo(() => new Watch(model, { sampleRate }), [model]);

  const played = lastNote.value;
  const { key, velocity } = played ?? { key: firstKey.value, velocity: 0.7 };
  const frequency = desk.tuning.value?.frequencies[key] ?? keyToHertz(key);
  const isDown = down.value.has(key);
  // Vibrato would shake the strobe.
  useEffect(() => void watch.set({ ...params, ...("vibrato" in params && { vibrato: 0 }) }), [watch, params]);
  useEffect(() => {
    const struck = pace === "still" ? 0.006 + 0.2 / frequency : isPlucked ? DRAWN_ASIDE : 0;
    watch.strike(Math.min(127, Math.max(0, hertzToKey(frequency))), velocity);
    watch.advance(isHeld && (pace !== "strobe" || !isDown) ? BUILD_UP : struck);
    see(({ strikes }) => ({ strikes: strikes + 1, elapsed: 0 }));
  }, [watch, played, pace, isHeld, (pace !== "strobe" || !isHeld) && params]);
  useFrames((seconds) => {
    if (pace === "still") return;
    const period = 1 / ((model.family === "bench" && isDown && heardPitch.peek()) || frequency);
    const skipped = pace === "strobe" ? Math.max(1, Math.round(seconds / period)) : 0;
    watch.advance(period * (skipped + seconds / SLOWED_PERIOD));
    see(({ strikes, elapsed }) => ({ strikes, elapsed: elapsed + seconds }));
  }, 0.025);
  return {
    watch,
    key,
    isDown,
    ...seen,
    paceChoice: <Choice label="Pace" options={PACES} value={pace} onChange={setPace} />,
  };
}

/** A size that leaps up to the largest of the values and sinks slowly, and starts afresh when `again` changes. */
export function useScale(values: readonly number[], again: readonly unknown[]): number {
  const scale = useMemo(() => ({ size: 0 }), again);
  scale.size = values.reduce((most, value) => Math.max(most, Math.abs(value)), Math.max(1e-4, 0.999 * scale.size));
  return scale.size;
}
