/** For the last note: what its exciter meets, with the partials that sound, and the exciter's own curve. */
import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { type ExciterCurve, type Instrument, savePreset } from "windwire/core";
import { keyToHertz } from "windwire/model";
import { useJob } from "../../background/jobs.ts";
import { noteName } from "../../names.ts";
import { firstKey } from "../../sound/computer-keys.ts";
import { lastNote } from "../../sound/keys.ts";
import { isPortable } from "../../state/models.ts";
import { paramsOf } from "../../state/sounds.ts";
import { Panel } from "../../widgets/basics.tsx";
import { CsvButton } from "../../widgets/csv.tsx";
import { Plot } from "../../widgets/plot.tsx";
import { AXES, storyOf } from "./story.ts";

const [WIDTH, HEIGHT] = [150, 112];

/** Gives the place of a value among all of them and 0, from 0 to 1. */
function scaleOf(values: readonly number[]): (value: number) => number {
  const [least, most] = [Math.min(0, ...values), Math.max(1e-9, ...values)];
  return (value) => (value - least) / (most - least);
}

function Curve({ kind, law, path }: ExciterCurve): VNode {
  const [across, up] = (["x", "y"] as const).map((axis) => scaleOf([...(law?.[axis] ?? []), ...path[axis]]));
  const [xOf, yOf] = [(x: number): number => WIDTH * across(x), (y: number): number => HEIGHT * (1 - up(y))];
  const pointsOf = ({ x, y }: ExciterCurve["path"]): string =>
    Array.from(x, (each, i) => `${xOf(each).toFixed(1)},${yOf(y[i]).toFixed(1)}`).join(" ");
  const [xName, yName] = AXES[kind];
  return (
    <svg
      class="exciter"
      viewBox={`-14 -3 ${WIDTH + 18} ${HEIGHT + 18}`}
      role="img"
      aria-label={`The ${kind}: ${yName} against ${xName}, and the note's path`}
    >
      <path d={`M0 ${yOf(0)}H${WIDTH}M${xOf(0)} 0V${HEIGHT}`} />
      {law && <polyline class="law" points={pointsOf(law)} />}
      <polyline class="taken" points={pointsOf(path)} />
      <text x={WIDTH / 2} y={HEIGHT + 12}>
        {xName}
      </text>
      <text transform={`translate(-5 ${HEIGHT / 2}) rotate(-90)`}>{yName}</text>
    </svg>
  );
}

const IN_CODE = "It is code, which cannot be measured here. In a program, inputImpedance takes it.";

export function ImpedancePanel({ model }: { model: Instrument }): VNode {
  const [params, { key, velocity }] = [paramsOf(model), lastNote.value ?? { key: firstKey.value, velocity: 0.7 }];
  const preset = useMemo(() => isPortable(model) && savePreset({ instrument: model }), [model]);
  const found = useJob(
    async (jobs) => (preset ? jobs.encounter(preset, params, key, velocity) : IN_CODE),
    [preset, params, key, velocity],
  );
  const met = typeof found === "object" ? found : undefined;
  const marks = met?.partials.map((frequency) => {
    const near = met.curve.y.filter(
      (_, i, { length }) =>
        met.curve.x[Math.min(length - 1, i + 1)] >= frequency && met.curve.x[Math.max(0, i - 1)] <= frequency,
    );
    return {
      x: frequency,
      y: Math.max(-40, ...near),
      label: `${Number((frequency / keyToHertz(key)).toFixed(1))}`,
      ringed: true,
    };
  });
  const title = `${met?.quantity === "admittance" ? "Admittance (1 / impedance)" : "Impedance"} for ${noteName(key)}, and its partials`;
  return (
    <Panel title={title} kind="encounter" tools={<CsvButton curve={met?.curve} quantity={met?.quantity} />}>
      {found === undefined && <progress aria-label="Measuring" />}
      {met && (
        <div>
          <Plot
            label={`What the ${met.exciter.kind} meets, with partials at ${marks?.map(({ label }) => label).join(", ")}`}
            {...met.curve}
            marks={marks}
            xUnit="Hz"
            yUnit="dB"
            height={140}
          />
          <Curve {...met.exciter} />
        </div>
      )}
      {found && <p class="help">{typeof found === "string" ? found : storyOf(found)}</p>}
    </Panel>
  );
}
