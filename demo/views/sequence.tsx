import { signal } from "@preact/signals";
import { proxy } from "comlink";
import type { VNode } from "preact";
import { saveRack } from "windwire";
import { noteName } from "../names.ts";
import { firstKey } from "../sound/computer-keys.ts";
import { band } from "../sound/racks.ts";
import { currentStep, loop, pause, playing, playSteps, position, ROW_KEYS, song, speed } from "../sound/song.ts";
import { download } from "../state/files.ts";
import { chosenId, instrument, steps, tempo } from "../state/lab.ts";
import { complain } from "../state/message.ts";
import { isWritten } from "../state/own.ts";
import { Heading, Panel, Slider } from "../widgets/basics.tsx";
import { Grid } from "../widgets/grid.tsx";
import { InstrumentMenu } from "../widgets/menu.tsx";
import { Roll } from "../widgets/roll.tsx";
import { startWorker } from "../background/jobs.ts";
import { Parts } from "./parts.tsx";
import { PluginPanel } from "./plugin.tsx";

/** In seconds. */
const SHORTEST_LOOP = 0.25;

const exporting = signal<{ done: number; cancel(): void } | undefined>(undefined);

function exportWav(): void {
  if (band.whole.slots?.some(isWritten))
    return complain("A song cannot be exported on an instrument that is written in code.");
  const { name, sequence } = song.value;
  const { jobs, stop } = startWorker();
  const cancel = (): void => {
    stop();
    exporting.value = undefined;
  };
  exporting.value = { done: 0, cancel };
  const onProgress = proxy(
    (done: number) => exporting.value?.cancel === cancel && void (exporting.value = { done, cancel }),
  );
  jobs
    .wav(sequence, saveRack(band.whole), onProgress)
    .then((file) => download(`${name.replace(/\.\w+$/, "")}.wav`, file as BlobPart), complain)
    .finally(cancel);
}

function Steps(): VNode {
  const cells = ROW_KEYS.map((offset, row) =>
    steps.value.map((bits, column) => ({
      label: `Step ${column + 1}, ${noteName(firstKey.value + offset)}`,
      kind: `step${column === currentStep.value ? " now" : ""}${column % 8 < 4 ? "" : " offbeat"}`,
      pressed: !!((bits >> row) & 1),
    })),
  );
  const isOn = playing.value === "steps";
  const tools = (
    <div class="row">
      <InstrumentMenu
        label="Instrument of the steps"
        value={instrument.value}
        onChange={({ id }) => (chosenId.value = id)}
      />
      <label class="row">
        <input
          type="range"
          min={40}
          max={240}
          value={tempo.value}
          aria-label="Tempo"
          onInput={({ currentTarget }) => (tempo.value = currentTarget.valueAsNumber)}
        />
        {tempo.value} bpm
      </label>
      <button class="primary" onClick={isOn ? pause : playSteps}>
        {isOn ? "Stop steps" : "Play steps"}
      </button>
    </div>
  );
  return (
    <Panel title="Steps" tools={tools}>
      <Grid
        label="Steps"
        cells={cells}
        onChoose={(row, column) => (steps.value = steps.value.with(column, steps.value[column] ^ (1 << row)))}
      />
    </Panel>
  );
}

/** The loop runs over the whole song until its ends are set at the playhead. */
function Playing(): VNode {
  const { seconds } = song.value.sequence;
  const [from, to] = loop.value ?? [0, seconds];
  const set = (start: number, end: number): void => void (end - start >= SHORTEST_LOOP && (loop.value = [start, end]));
  return (
    <div class="row">
      <Slider
        label="Song tempo"
        title="Tempo"
        range={[0.25, 2, 0.05]}
        value={speed.value}
        text={`${Math.round(100 * speed.value)} %`}
        onChange={(next) => (speed.value = next)}
      />
      <button aria-pressed={!!loop.value} onClick={() => (loop.value ? (loop.value = undefined) : set(0, seconds))}>
        Loop
      </button>
      <button onClick={() => set(position(), position() < to ? to : seconds)}>Loop from here</button>
      <button onClick={() => set(position() > from ? from : 0, position())}>Loop to here</button>
    </div>
  );
}

export function Sequencer(): VNode {
  const { name, sequence } = song.value;
  const job = exporting.value;
  return (
    <div class="stack">
      <Heading title={name} lead="Drop a MIDI file anywhere to play it. Space plays and pauses.">
        {job && <progress aria-label="Export" value={job.done} />}
        <button onClick={job ? job.cancel : exportWav}>{job ? "Cancel export" : "Export WAV"}</button>
      </Heading>
      <Panel title="Piano roll" tools={<Playing />}>
        <Roll sequence={sequence} />
      </Panel>
      <div class="pair">
        <div class="stack">
          <Parts />
          <PluginPanel />
        </div>
        <div class="stack">
          <Steps />
        </div>
      </div>
    </div>
  );
}
