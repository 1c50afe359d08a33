import { proxy } from "comlink";
import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { type Instrument, instruments } from "windwire";
import type { Playability, Regime } from "windwire/core";
import { noteName, titleOf, valueText } from "../names.ts";
import { tap } from "../sound/keys.ts";
import { applyPreset } from "../state/lab.ts";
import { complain } from "../state/message.ts";
import { Choice, Heading, Panel } from "../widgets/basics.tsx";
import { Grid } from "../widgets/grid.tsx";
import { LiveSpectrum } from "../widgets/meters.tsx";
import { startWorker } from "../background/jobs.ts";

interface Axis {
  readonly param: string;
  readonly values: readonly number[];
}

function evenly(param: string, from: number, to: number, count: number): Axis {
  return {
    param,
    values: Array.from({ length: count }, (_, i) => Number((from + ((to - from) * i) / (count - 1)).toPrecision(3))),
  };
}

function byRatios(param: string, from: number, to: number, count: number): Axis {
  return {
    param,
    values: Array.from({ length: count }, (_, i) => Number((from * (to / from) ** (i / (count - 1))).toPrecision(3))),
  };
}

const MAPS: readonly { title: string; instrument: Instrument; key: number; x: Axis; y: Axis; story: string }[] = [
  {
    title: "Bow",
    instrument: instruments.violin,
    key: 62,
    x: byRatios("bowPosition", 0.03, 0.22, 16),
    y: byRatios("bowForce", 0.1, 4, 12),
    story:
      "Schelleng's diagram. Too little force lets the string slip more than once a period, and the least that will do rises steeply towards the bridge. Too much chokes it.",
  },
  {
    title: "Reed",
    instrument: instruments.tube,
    key: 60,
    x: evenly("pressure", 0.1, 1.9, 16),
    y: evenly("embouchure", 0.05, 0.6, 12),
    story:
      "Breath against embouchure, on a bare tube. A reed speaks from about a third of the pressure that shuts it, and far more blows it shut.",
  },
  {
    title: "Jet",
    instrument: instruments.flute,
    key: 65,
    x: evenly("jetSpeed", 0.7, 3, 16),
    y: evenly("breath", 0, 1, 12),
    story:
      "A jet favours the note for which it takes half a period to cross the mouth, so a faster one jumps the octave.",
  },
  {
    title: "Lips",
    instrument: instruments.trumpet,
    key: 58,
    x: evenly("lipTension", 0.75, 2.25, 16),
    y: evenly("breath", 0, 1, 12),
    story: "Lips sound the next resonance of the bore above their own, so tighter lips climb its partials.",
  },
];
const REGIMES: readonly Regime[] = ["normal", "overblown", "rough", "silent"];

export function Maps(): VNode {
  const [subject, choose] = useState(MAPS[0]);
  const [{ map, done }, show] = useState<{ map?: Playability; done: number }>({ done: 0 });
  const [chosen, mark] = useState("");
  const { instrument, key, x, y } = subject;
  useEffect(() => {
    const { jobs, stop } = startWorker();
    show({ done: 0 });
    mark("");
    const onProgress = proxy((part: number) => show((before) => ({ ...before, done: part })));
    jobs
      .map(instrument.id, { key, x, y }, onProgress)
      .then((result) => show({ map: result, done: 1 }), complain)
      .finally(stop);
    return stop;
  }, [subject]);

  const text = ({ param, values }: Axis, i: number): string =>
    valueText(instrument.params[param], values[i < 0 ? values.length + i : i]);
  const loudest = Math.max(...(map?.tones.flat().map(({ level }) => level) ?? []));
  const cells = y.values.map((_, row) =>
    x.values.map((__, column) => {
      const tone = map?.tones[row][column];
      const label = `${titleOf(x.param)} ${text(x, column)}, ${titleOf(y.param).toLowerCase()} ${text(y, row)}: ${tone?.regime ?? "not yet known"}`;
      return {
        label,
        kind: tone?.regime ?? "",
        pressed: chosen === `${row} ${column}`,
        opacity: tone && Math.max(0.45, 1 + (tone.level - loudest) / 40),
      };
    }),
  );
  const hear = (row: number, column: number): void => {
    mark(`${row} ${column}`);
    applyPreset({ instrument, params: { vibrato: 0, [x.param]: x.values[column], [y.param]: y.values[row] } });
    tap(key, 1.6);
  };
  return (
    <div class="stack">
      <Heading title="Playability maps" lead="Each square is one note, played and measured. Choose one to hear it.">
        <Choice
          label="Map"
          options={MAPS.map((each) => [each, each.title] as const)}
          value={subject}
          onChange={choose}
        />
      </Heading>
      <div class="pair uneven">
        <Panel
          title={`${instrument.name}, ${noteName(key)}`}
          tools={!map && <progress aria-label="Playing the notes" value={done} />}
        >
          <div class="map">
            <div class="axis up">
              <span>{text(y, 0)}</span>
              <span>{titleOf(y.param)}</span>
              <span>{text(y, -1)}</span>
            </div>
            <Grid label="Playability" cells={cells} onChoose={hear} />
            <div class="axis across">
              <span>{text(x, 0)}</span>
              <span>{titleOf(x.param)}</span>
              <span>{text(x, -1)}</span>
            </div>
          </div>
        </Panel>
        <div class="stack">
          <Panel title="How to read it">
            <p>{subject.story}</p>
            <ul class="regimes">
              {REGIMES.map((regime) => (
                <li key={regime}>
                  <i class={regime} />
                  {titleOf(regime)}
                </li>
              ))}
            </ul>
            <p class="help">Fainter squares are quieter.</p>
          </Panel>
          <Panel title="Spectrum">
            <LiveSpectrum />
          </Panel>
        </div>
      </div>
    </div>
  );
}
