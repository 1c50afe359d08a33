import { signal } from "@preact/signals";
import { proxy } from "comlink";
import type { VNode } from "preact";
import { saveRack } from "windwire";
import { startWorker } from "../../background/jobs.ts";
import { download } from "../../files/save.ts";
import { PENTATONIC } from "../../music/keys.ts";
import { noteName } from "../../names.ts";
import { position } from "../../sound/song.ts";
import { currentStep, isStepping } from "../../sound/steps.ts";
import { desk, go, setDesk } from "../../state/lab.ts";
import { complain } from "../../state/message.ts";
import { isPortable } from "../../state/models.ts";
import { ensemble } from "../../state/racks.ts";
import { band, changeBand, removeSong, song, songs } from "../../state/songs.ts";
import { giveTrackTo, STEPS, toggleStep, tracks } from "../../state/tracks.ts";
import { EXAMPLE_SONG, type Track } from "../../store/document.ts";
import { Heading, Panel, Slider } from "../../widgets/basics.tsx";
import { Grid } from "../../widgets/grid.tsx";
import { InstrumentMenu, Options } from "../../widgets/menu.tsx";
import { Roll } from "./roll.tsx";
import { Parts } from "./parts.tsx";
import { PluginPanel } from "../plugin.tsx";

/** In seconds. */
const SHORTEST_LOOP = 0.25;

const exporting = signal<{ done: number; cancel(): void } | undefined>(undefined);

function exportWav(): void {
  const settings = ensemble.settings.value;
  const odd = settings.slots?.find((slot) => !isPortable(slot.instrument))?.instrument;
  if (odd) return complain(`A song cannot be exported on ${odd.name}, which is code or an unfinished drawing.`);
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
    .wav(sequence, saveRack(settings), onProgress)
    .then((file) => download(`${name.replace(/\.\w+$/, "")}.wav`, file as BlobPart), complain)
    .finally(cancel);
}

function Steps({ id, track }: { id: string; track: Track }): VNode {
  const keys = PENTATONIC.map((above) => track.lowest + above);
  const cells = keys.map((key) =>
    Array.from({ length: STEPS }, (_, column) => ({
      label: `Step ${column + 1}, ${noteName(key)}`,
      kind: `step${column === currentStep.value ? " now" : ""}${column % 8 < 4 ? "" : " offbeat"}`,
      pressed: `${column} ${key}` in track.notes,
    })),
  );
  const isOn = isStepping.value;
  const tools = (
    <div class="row">
      <InstrumentMenu
        label="Instrument of the steps"
        value={track.instrument}
        onChange={(chosen) => giveTrackTo(id, chosen)}
      />
      <label class="row">
        <input
          type="range"
          min={40}
          max={240}
          value={desk.tempo.value}
          aria-label="Tempo"
          onInput={({ currentTarget }) => setDesk("the tempo", "tempo", currentTarget.valueAsNumber)}
        />
        {desk.tempo.value} bpm
      </label>
      <button class="primary" onClick={() => (isStepping.value = !isOn)}>
        {isOn ? "Stop steps" : "Play steps"}
      </button>
    </div>
  );
  return (
    <Panel title="Steps" tools={tools}>
      <Grid label="Steps" cells={cells} onChoose={(row, column) => toggleStep(id, column, keys[row])} />
    </Panel>
  );
}

/** The loop runs over the whole song until its ends are set at the playhead. */
function Playing(): VNode {
  const { seconds } = song.value.sequence;
  const { speed = 1, looping = false, loop: [from, to] = [0, seconds] } = band.value;
  const set = (start: number, end: number): void =>
    void (end - start >= SHORTEST_LOOP && changeBand("the loop", { loop: [start, end], looping: true }));
  return (
    <div class="row">
      <Slider
        label="Song tempo"
        title="Tempo"
        range={[0.25, 2, 0.05]}
        value={speed}
        text={`${Math.round(100 * speed)} %`}
        onChange={(next) => changeBand("the song's tempo", { speed: next })}
      />
      <button aria-pressed={looping} onClick={() => changeBand("the loop", { looping: !looping })}>
        Loop
      </button>
      <button onClick={() => set(position(), position() < to ? to : seconds)}>Loop from here</button>
      <button onClick={() => set(position() > from ? from : 0, position())}>Loop to here</button>
    </div>
  );
}

export function Sequencer(): VNode {
  const { id, name, sequence } = song.value;
  const job = exporting.value;
  return (
    <div class="stack">
      <Heading title={name} lead="Drop a MIDI file anywhere to play it. Space plays and pauses.">
        {songs.value.length > 1 && (
          <select aria-label="Song" value={id} onChange={({ currentTarget }) => go({ song: currentTarget.value })}>
            <Options title="Songs" items={songs.value} />
          </select>
        )}
        {id !== EXAMPLE_SONG && <button onClick={() => removeSong(song.value)}>Remove song</button>}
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
          {tracks.value.map(([id, track]) => (
            <Steps key={id} {...{ id, track }} />
          ))}
        </div>
      </div>
    </div>
  );
}
