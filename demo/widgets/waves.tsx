/** The waves of the last note. A second copy of its voice runs on the page, so that it can be slowed at no cost to the sound. */
import type { VNode } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Instrument } from "windwire";
import { type Picture, Watch } from "windwire/core";
import { frequencyOf, keyAt, noteName, titleOf } from "../names.ts";
import { firstKey } from "../sound/computer-keys.ts";
import { sampleRate } from "../sound/output.ts";
import { down, lastNote } from "../sound/keys.ts";
import { paramsOf, setParams, tuning } from "../state/lab.ts";
import { isCalm } from "./appearance.ts";
import { Choice, Panel } from "./basics.tsx";
import { drag, onArrows, useFrames } from "./gestures.ts";
import { heardPitch } from "./meters.tsx";
import { curvesOf, type Quantity } from "./shapes.ts";

type Pace = "slow" | "strobe" | "still";

const POINTS = 241;
/** Seconds that one period of the note takes on the screen. */
const SLOWED_PERIOD = 3;
/** Seconds for a blown or bowed note to build up, which slow motion skips. */
const BUILD_UP = 0.35;
/** Seconds for a plectrum to draw the string aside, which it skips too. */
const DRAWN_ASIDE = 0.0049;
const HANDLES = ["pluckPosition", "bowPosition", "strikePosition", "position"];
/** What lies at each end, by family or by id. */
const ENDS: Readonly<Record<string, readonly [string, string]>> = {
  plucked: ["Bridge", "Nut"],
  bowed: ["Bridge", "Finger"],
  piano: ["Agraffe", "Bridge"],
  string: ["Bridge", "Nut"],
  clarinet: ["Reed", "Open holes"],
  reed: ["Apex of the cone", "Open holes"],
  flute: ["Mouth", "Open holes"],
  bars: ["Closed foot of the tube", "Under the bar"],
  organ: ["Mouth", "Open top"],
  "pan-flute": ["Mouth", "Stopped foot"],
  bottle: ["Mouth", "Air inside"],
  brass: ["Lips", "Bell"],
  voice: ["Glottis", "Lips"],
  tube: ["Mouth", "Open end"],
};

function Handle({ model, name, at }: { model: Instrument; name: string; at: number }): VNode {
  const value = paramsOf(model)[name];
  const { min, max } = model.params[name];
  // A stopped string is shorter than the one that the parameter is stated for.
  const grab = (event: PointerEvent): void => {
    const handle = event.currentTarget as Element;
    drag(event, handle.parentElement as Element, (x) => setParams(model, { [name]: (x * value) / at }));
  };
  return (
    <div
      class="handle"
      style={{ left: `${100 * at}%` }}
      role="slider"
      tabIndex={0}
      aria-label={`${titleOf(name)} on the drawing`}
      aria-valuemin={min}
      aria-valuemax={max}
      aria-valuenow={value}
      onPointerDown={grab}
      onKeyDown={onArrows((right, up) => setParams(model, { [name]: value + 0.01 * (right + up) }))}
    >
      <span>{name === "position" ? "Exciter" : titleOf(name.replace("Position", ""))}</span>
    </div>
  );
}

export function Waves({ model, showing = "displacement" }: { model: Instrument; showing?: Quantity }): VNode {
  const params = paramsOf(model);
  const isHeld = model.excitation === "sustained" || params.exciter === 2;
  const isPlucked = model.family === "plucked" || (model.id === "string" && params.exciter === 0);
  const [chosenPace, setPace] = useState<Pace>();
  const pace = chosenPace ?? (isCalm.value ? "still" : isHeld ? "strobe" : "slow");
  const [ofString, setQuantity] = useState(showing);
  const [picture, setPicture] = useState<Picture>();
  const watch = useMemo(() => new Watch(model, { sampleRate }), [model]);
  const height = useRef(0);

  const played = lastNote.value;
  const { key, velocity } = played ?? { key: firstKey.value, velocity: 0.7 };
  const frequency = tuning.value?.frequencies[key] ?? frequencyOf(key);
  const isDown = down.value.has(key);
  const look = (): void => setPicture(watch.picture(POINTS));
  // Vibrato would shake the strobe.
  useEffect(() => void watch.set({ ...params, ...("vibrato" in params && { vibrato: 0 }) }), [watch, params]);
  useEffect(() => {
    watch.strike(Math.min(127, Math.max(0, keyAt(frequency))), velocity);
    watch.advance(
      isHeld && (pace !== "strobe" || !isDown)
        ? BUILD_UP
        : pace === "still"
          ? 0.006 + 0.2 / frequency
          : isPlucked
            ? DRAWN_ASIDE
            : 0,
    );
    height.current = 0;
    look();
  }, [watch, played, pace, isHeld, (pace !== "strobe" || !isHeld) && params]);
  useFrames((seconds) => {
    if (pace === "still") return;
    const period = 1 / ((model.family === "bench" && isDown && heardPitch.peek()) || frequency);
    const skipped = pace === "strobe" ? Math.max(1, Math.round(seconds / period)) : 0;
    watch.advance(period * (skipped + seconds / SLOWED_PERIOD));
    look();
  });

  const quantity = picture?.waves === "pressure" ? "pressure" : ofString;
  const curves = picture ? curvesOf(picture, quantity) : [];
  height.current = Math.max(1e-4, 0.999 * height.current, ...curves.flat().map(Math.abs));
  useEffect(() => void (height.current = 0), [quantity]);
  const handle = HANDLES.find((name) => name in params);
  const tools = picture && (
    <div class="row">
      {picture.waves === "velocity" && (
        <Choice
          label="Quantity"
          options={
            [
              ["displacement", "Shape"],
              ["velocity", "Velocity"],
            ] as const
          }
          value={quantity as "velocity"}
          onChange={setQuantity}
        />
      )}
      <Choice
        label="Pace"
        options={
          [
            ["slow", "Slow"],
            ["strobe", "Strobe"],
            ["still", "Still"],
          ] as const
        }
        value={pace}
        onChange={setPace}
      />
    </div>
  );
  const ends = ENDS[model.id] ?? ENDS[model.family] ?? [];
  return (
    <Panel title={`Waves of ${noteName(key)}`} kind="waves" tools={tools}>
      <div class="drawing">
        {picture ? (
          <svg
            viewBox={`0 -1.12 ${POINTS - 1} 2.24`}
            preserveAspectRatio="none"
            role="img"
            aria-label={`The ${quantity} along the ${model.name.toLowerCase()}: two travelling waves and their sum`}
          >
            <path
              class="rest"
              d={`M0 0H${POINTS - 1}${picture.joints.map((at) => `M${at * (POINTS - 1)} -1V1`).join("")}`}
            />
            {["rightward", "leftward", "sum"].map((name, i) => (
              <polyline
                key={name}
                class={name}
                points={curves[i].map((value, point) => `${point},${(-value / height.current).toFixed(3)}`).join(" ")}
              />
            ))}
          </svg>
        ) : (
          <p>Its waves do not run along one line that could be drawn. Its modes show in the spectrum.</p>
        )}
        {picture && handle && picture.exciter > 0 && <Handle model={model} name={handle} at={picture.exciter} />}
      </div>
      {picture && (
        <footer>
          <span>{ends[0]}</span>
          <span class="legend">
            <span class="rightward">Rightward</span> <span class="leftward">Leftward</span> <span class="sum">Sum</span>
          </span>
          <span>{ends[1]}</span>
        </footer>
      )}
    </Panel>
  );
}
