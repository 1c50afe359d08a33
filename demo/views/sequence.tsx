import { signal } from "@preact/signals";
import { proxy } from "comlink";
import type { VNode } from "preact";
import { saveRack, type SlotSettings } from "windwire";
import { noteName } from "../names.ts";
import { firstKey } from "../sound/computer-keys.ts";
import { band, changeSlot, wholeBand } from "../sound/band.ts";
import { currentStep, pause, playing, playSong, playSteps, ROW_KEYS, song } from "../sound/song.ts";
import { download } from "../state/files.ts";
import { chosenId, instrument, steps, tempo } from "../state/lab.ts";
import { complain } from "../state/message.ts";
import { Heading, Panel } from "../widgets/basics.tsx";
import { Grid } from "../widgets/grid.tsx";
import { InstrumentMenu } from "../widgets/menu.tsx";
import { channelColour, Roll } from "../widgets/roll.tsx";
import { startWorker } from "../background/jobs.ts";
import { PluginPanel } from "./plugin.tsx";

const exporting = signal<{ done: number; cancel(): void } | undefined>(undefined);

function savedRack(): string {
  return saveRack(wholeBand());
}

function exportWav(): void {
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
    .wav(sequence, savedRack(), onProgress)
    .then((file) => download(`${name.replace(/\.\w+$/, "")}.wav`, file as BlobPart), complain)
    .finally(cancel);
}

function SlotRow({ slot, index }: { slot: SlotSettings; index: number }): VNode {
  const change = (changes: Partial<SlotSettings>): void => changeSlot(index, changes);
  const which = `slot ${index + 1}`;
  return (
    <li>
      <i style={{ background: `var(--${channelColour((slot.channels?.[0] ?? 1) - 1)})` }} />
      <InstrumentMenu
        label={`Instrument of ${which}`}
        value={slot.instrument}
        onChange={(chosen) => change({ instrument: chosen })}
      />
      <span>{slot.channels ? `Ch ${slot.channels.join(", ")}` : "All"}</span>
      <input
        type="range"
        min={-24}
        max={12}
        step={1}
        value={slot.gain ?? 0}
        aria-label={`Gain of ${which} in dB`}
        title="Gain"
        onInput={({ currentTarget }) => change({ gain: currentTarget.valueAsNumber })}
      />
      <button aria-pressed={!!slot.mute} aria-label={`Mute ${which}`} onClick={() => change({ mute: !slot.mute })}>
        Mute
      </button>
    </li>
  );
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

export function Sequencer(): VNode {
  const { name, sequence } = song.value;
  const [isOn, job] = [playing.value === "song", exporting.value];
  return (
    <div class="stack">
      <Heading title={name} lead="Drop a MIDI file anywhere to play it, or a Scala scale to retune everything.">
        {job && <progress aria-label="Export" value={job.done} />}
        <button onClick={job ? job.cancel : exportWav}>{job ? "Cancel export" : "Export WAV"}</button>
        <button class="primary" onClick={isOn ? pause : playSong}>
          {isOn ? "Pause" : "Play song"}
        </button>
      </Heading>
      <Panel title="Piano roll">
        <Roll sequence={sequence} />
      </Panel>
      <div class="pair">
        <div class="stack">
          <Panel title="Rack" tools={<button onClick={() => download("rack.json", savedRack())}>Save rack</button>}>
            <ul class="slots">
              {band.value.slots?.map((slot, index) => (
                <SlotRow key={index} slot={slot} index={index} />
              ))}
            </ul>
          </Panel>
          <PluginPanel />
        </div>
        <div class="stack">
          <Steps />
        </div>
      </div>
    </div>
  );
}
