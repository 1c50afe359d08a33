import { signal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { type Instrument, instruments, WaveguideSynth } from "windwire";
import type { Regime, Tone } from "windwire/core";
import { keyToHertz } from "windwire/model";
import { startWorker } from "../background/jobs.ts";
import { noteName, titleOf, valueText } from "../names.ts";
import { bus } from "../sound/output.ts";
import { complain } from "../state/message.ts";
import { Choice, Heading, Panel } from "../widgets/basics.tsx";
import { Grid } from "../widgets/grid.tsx";
import { LiveSpectrum } from "../widgets/meters.tsx";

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
const REGIMES: readonly (Regime | "waiting")[] = ["normal", "overblown", "rough", "silent", "waiting"];

type Rows = readonly (readonly Tone[] | undefined)[];

/** By title, the rows that have been played so far. */
const played = signal<Readonly<Record<string, Rows>>>({});
const MOST_WORKERS = 4;

/** Every fourth row comes first, so that the shape shows early. Returns a function that stops it. */
function fill({ title, instrument, key, x, y }: (typeof MAPS)[number]): () => void {
  const rank = (row: number): number => (row % 4 === 1 ? 0 : row % 2 ? 1 : 2);
  const waiting = [...y.values.keys()]
    .filter((row) => !played.peek()[title]?.[row])
    .toSorted((a, b) => rank(a) - rank(b));
  const count = Math.min(waiting.length, MOST_WORKERS, Math.max(1, navigator.hardwareConcurrency - 1));
  const workers = Array.from({ length: count }, startWorker);
  const work = async ({ jobs }: (typeof workers)[number]): Promise<void> => {
    for (let row = waiting.shift(); row !== undefined; row = waiting.shift()) {
      const tones = await jobs.row(instrument.id, { key, x, y: { ...y, values: [y.values[row]] } });
      played.value = { ...played.value, [title]: Object.assign([...(played.value[title] ?? [])], { [row]: tones }) };
    }
  };
  for (const worker of workers) void work(worker).catch(complain).finally(worker.stop);
  return () => workers.forEach(({ stop }) => stop());
}

export function Maps(): VNode {
  const [subject, choose] = useState(MAPS[0]);
  const [chosen, mark] = useState("");
  const { instrument, key, x, y } = subject;
  const rows = played.value[subject.title] ?? [];
  const done = rows.filter(Boolean).length / y.values.length;
  // A square is heard on a synth of its own, so that the player's sound stays as it is.
  const synth = useMemo(
    () => new WaveguideSynth(instrument, { voices: 2, onerror: complain }).connect(bus),
    [instrument],
  );
  useEffect(() => () => void synth.dispose(), [synth]);
  useEffect(() => {
    mark("");
    return fill(subject);
  }, [subject]);

  const text = ({ param, values }: Axis, i: number): string =>
    valueText(instrument.params[param], values[i < 0 ? values.length + i : i]);
  const loudest = Math.max(...rows.flatMap((tones = []) => tones.map(({ level }) => level)));
  const cells = y.values.map((_, row) =>
    x.values.map((__, column) => {
      const tone = rows[row]?.[column];
      const label = `${titleOf(x.param)} ${text(x, column)}, ${titleOf(y.param).toLowerCase()} ${text(y, row)}: ${tone?.regime ?? "not yet known"}`;
      return {
        label,
        kind: tone?.regime ?? "waiting",
        pressed: chosen === `${row} ${column}`,
        opacity: tone && Math.max(0.45, 1 + (tone.level - loudest) / 40),
      };
    }),
  );
  const hear = (row: number, column: number): void => {
    mark(`${row} ${column}`);
    synth.releaseAll(synth.immediate()).set({ vibrato: 0, [x.param]: x.values[column], [y.param]: y.values[row] });
    synth.triggerAttackRelease(keyToHertz(key), 1.6, undefined, 80 / 127);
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
          tools={done < 1 && <progress aria-label="Playing the notes" value={done} />}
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
