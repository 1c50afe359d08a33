/** The waves of the last note, by themselves or on a drawing of the instrument. */
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Instrument } from "windwire";
import { HEIGHT, WIDTH } from "../faces/face.ts";
import { faceOf } from "../faces/index.ts";
import { noteName, titleOf } from "../names.ts";
import { paramsOf, setParams } from "../state/sounds.ts";
import { Choice, Panel } from "./basics.tsx";
import { drag, onArrows } from "./gestures.ts";
import { curvesOf, type Quantity } from "./shapes.ts";
import { useScale, useWatch } from "./watching.tsx";

const POINTS = 241;
const QUANTITIES = [
  ["displacement", "Shape"],
  ["velocity", "Velocity"],
] as const;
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

/** It rides on the string, whose curve runs from -1 to 1. */
function Bead({ at, curve, grams }: { at: number; curve: readonly number[]; grams: number }): VNode {
  const top = `${50 - (50 * curve[Math.round(at * (curve.length - 1))]) / 1.12}%`;
  const width = `${8 + 8 * Math.cbrt(grams)}px`;
  return <i class="bead" role="img" aria-label={`A bead of ${grams} g`} style={{ left: `${100 * at}%`, top, width }} />;
}

function Guides({ model, watching }: { model: Instrument; watching: ReturnType<typeof useWatch> }): VNode {
  const pictures = watching.watch.pictures(POINTS);
  const lines = pictures.map(({ rightward, leftward }) => Array.from(rightward, (wave, i) => wave + leftward[i]));
  const height = useScale(lines.flat(), [watching.strikes]) * lines.length;
  return (
    <svg
      viewBox={`0 -1.12 ${POINTS - 1} 2.24`}
      preserveAspectRatio="none"
      role="img"
      aria-label={`The waves along each guide of ${model.name}`}
    >
      {lines.map((line, guide) => (
        <polyline
          key={guide}
          class="sum"
          points={line.map((value, i) => `${i},${(2 * guide + 1) / lines.length - 1 - value / height}`).join(" ")}
        />
      ))}
    </svg>
  );
}

export function Waves(props: { model: Instrument; showing?: Quantity; hasFace?: boolean }): VNode {
  const { model, showing = "displacement", hasFace } = props;
  const params = paramsOf(model);
  const watching = useWatch(model);
  const { watch, key, isDown, strikes, elapsed, paceChoice } = watching;
  const [ofString, setQuantity] = useState(showing);
  const isNetwork = model.family === "patch";
  const picture = isNetwork ? undefined : watch.picture(POINTS);
  const quantity = picture?.waves === "pressure" ? "pressure" : ofString;
  const curves = picture ? curvesOf(picture, quantity) : [];
  const height = useScale(curves.flat(), [strikes, quantity]);
  const { motion } = watch;
  const [swing, [low, high]] = [motion / useScale([motion], [strikes]), model.range];
  const place = Math.min(1, Math.max(0, (key - low) / (high - low)));
  const pose = {
    id: model.id,
    key,
    height: place,
    isDown,
    params,
    exciter: picture?.exciter ?? 0,
    motion,
    swing,
    elapsed,
  };
  const { art, span } = (hasFace && faceOf(model)?.(pose)) || {};
  const placing = span && {
    left: `${(100 * span[0]) / WIDTH}%`,
    width: `${(100 * (span[1] - span[0])) / WIDTH}%`,
    top: `${(100 * (span[2] - span[3])) / HEIGHT}%`,
    height: `${(200 * span[3]) / HEIGHT}%`,
  };
  const handle = HANDLES.find((name) => name in params);
  const isShown = !!picture && (!art || !!span);
  const drawing = (
    <div class="drawing" style={placing}>
      {isNetwork && <Guides {...{ model, watching }} />}
      {!isNetwork && !picture && (
        <p>Its waves do not run along one line that could be drawn. Its modes show in the spectrum.</p>
      )}
      {picture && (
        <svg
          viewBox={`0 -1.12 ${POINTS - 1} 2.24`}
          preserveAspectRatio="none"
          role="img"
          aria-label={`The ${quantity} along the ${model.name.toLowerCase()}: two travelling waves and their sum`}
        >
          {!art && (
            <path
              class="rest"
              d={`M0 0H${POINTS - 1}${picture.joints.map((at) => `M${at * (POINTS - 1)} -1V1`).join("")}`}
            />
          )}
          {["rightward", "leftward", "sum"].map((name, i) => (
            <polyline
              key={name}
              class={name}
              points={curves[i].map((value, point) => `${point},${(-value / height).toFixed(3)}`).join(" ")}
            />
          ))}
        </svg>
      )}
      {picture && params.beadMass > 0 && (
        <Bead
          at={picture.joints.at(-1) ?? params.stepPosition}
          curve={curves[2].map((value) => value / height)}
          grams={params.beadMass}
        />
      )}
      {picture && handle && picture.exciter > 0 && <Handle model={model} name={handle} at={picture.exciter} />}
    </div>
  );
  const tools = (
    <div class="row">
      {isShown && picture.waves === "velocity" && (
        <Choice label="Quantity" options={QUANTITIES} value={quantity as "velocity"} onChange={setQuantity} />
      )}
      {paceChoice}
    </div>
  );
  const ends = ENDS[model.id] ?? ENDS[model.family] ?? [];
  return (
    <Panel title={`Waves of ${noteName(key)}`} kind="waves" tools={tools}>
      {art ? (
        <div class="face">
          <svg
            viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
            role="img"
            aria-label={`The ${model.name.toLowerCase()} as it is played`}
          >
            {art}
          </svg>
          {isShown && drawing}
        </div>
      ) : (
        drawing
      )}
      {isShown && (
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
