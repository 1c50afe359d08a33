import type { ComponentChildren, VNode } from "preact";
import { useEffect } from "preact/hooks";
import { tube } from "windwire";
import { useJob } from "../../background/jobs.ts";
import { nearestNote, noteName, signed } from "../../names.ts";
import { down, lastNote, lift, press } from "../../sound/keys.ts";
import { paramsOf, setParams } from "../../state/sounds.ts";
import { Heading, Panel } from "../../widgets/basics.tsx";
import { Controls } from "../../widgets/controls.tsx";
import { drag, onArrows } from "../../widgets/gestures.ts";
import { Tuner } from "../../widgets/meters.tsx";
import { CsvButton } from "../../widgets/csv.tsx";
import { Plot } from "../../widgets/plot.tsx";
import { Presets } from "../../widgets/presets.tsx";
import { Waves } from "../../widgets/waves.tsx";

const SECTIONS = [1, 2, 3, 4, 5, 6, 7, 8];
const MIDDLE_C = 60;
const { min: NARROWEST, max: WIDEST } = tube.params.radius1;

/** Heights go as the square root of the radius, so that narrow sections can be told apart. */
function Profile(): VNode {
  const params = paramsOf(tube);
  const radiusOf = (n: number): number => params[`radius${n}`];
  const paint = (event: PointerEvent): void =>
    drag(event, event.currentTarget as Element, (x, y) => {
      const n = SECTIONS[Math.min(SECTIONS.length - 1, Math.max(0, Math.floor(x * SECTIONS.length)))];
      setParams(tube, { [`radius${n}`]: Number((WIDEST * (2 * y - 1) ** 2).toFixed(1)) });
    });
  const joints = SECTIONS.slice(0, -1).map((n) => ({ n, place: { left: `${(100 * n) / SECTIONS.length}%` } }));
  return (
    <div class="profile">
      <div class="holes">
        {joints
          .filter(({ n }) => `hole${n}` in params)
          .map(({ n, place }) => (
            <button
              key={n}
              style={{ ...place, "--open": params[`hole${n}`] }}
              aria-label={`Open hole ${n}`}
              title="Open or close this hole"
              aria-pressed={params[`hole${n}`] > 0}
              onClick={() => setParams(tube, { [`hole${n}`]: params[`hole${n}`] ? 0 : 1 })}
            />
          ))}
      </div>
      <div class="sections" onPointerDown={paint}>
        {SECTIONS.map((n) => (
          <div
            key={n}
            role="slider"
            tabIndex={0}
            aria-label={`Radius ${n}`}
            aria-orientation="vertical"
            aria-valuemin={NARROWEST}
            aria-valuemax={WIDEST}
            aria-valuenow={radiusOf(n)}
            aria-valuetext={`${radiusOf(n)} mm`}
            style={{ height: `${100 * Math.sqrt(radiusOf(n) / WIDEST)}%` }}
            onKeyDown={onArrows((right, up) => setParams(tube, { [`radius${n}`]: radiusOf(n) + 0.5 * (right + up) }))}
          >
            {radiusOf(n).toFixed(1)}
          </div>
        ))}
      </div>
      <div class="joints">
        {joints.map(({ n, place }) => {
          const [before, after] = [n, n + 1].map((each) => radiusOf(each) ** 2);
          return (
            <span key={n} style={place}>
              {signed((before - after) / (before + after), 2)}
            </span>
          );
        })}
      </div>
      <p class="help">Radii in mm. Under each junction is the part of a pressure wave that its step reflects.</p>
    </div>
  );
}

export function TubeBench({ children }: { children: ComponentChildren }): VNode {
  const params = paramsOf(tube);
  const geometry = JSON.stringify(
    Object.keys(params)
      .filter((name) => /^(radius|hole|length|wall)/.test(name))
      .map((name) => params[name]),
  );
  const key = lastNote.value?.key ?? MIDDLE_C;
  const impedance = useJob((jobs) => jobs.impedance(params, key), [geometry, key]);
  const marks = impedance?.peaks.map(({ frequency, level }) => ({
    x: frequency,
    y: level,
    label: `${nearestNote(frequency).name} ${signed(nearestNote(frequency).cents)}¢`,
  }));
  const isBlown = down.value.has(MIDDLE_C);
  useEffect(() => () => lift("latch"), []);
  return (
    <div class="stack">
      <Heading
        title="Bore bench"
        lead="Reshape the bore and open its holes while it sounds. A reed or lips play near a peak of its impedance, and a jet near a dip."
      >
        {children}
        <Presets model={tube} />
        <button
          class="primary"
          aria-pressed={isBlown}
          onClick={() => (isBlown ? lift("latch") : press("latch", MIDDLE_C))}
        >
          Blow
        </button>
      </Heading>
      <div class="pair">
        <Panel title="Profile">
          <Profile />
        </Panel>
        <Panel title={`Input impedance for ${noteName(key)}`} tools={<CsvButton curve={impedance} />}>
          <Plot
            label={`Input impedance, with peaks at ${
              marks
                ?.slice(0, 6)
                .map(({ label }) => label)
                .join(", ") ?? ""
            }`}
            x={impedance?.x}
            y={impedance?.y}
            marks={marks}
            xUnit="Hz"
            yUnit="dB"
            height={220}
          />
        </Panel>
      </div>
      <div class="pair uneven">
        <Waves model={tube} />
        <Panel title="Tuner">
          <Tuner />
        </Panel>
      </div>
      <Controls model={tube} except={/^radius/} />
    </div>
  );
}
