/** The step sequencer: its tracks, and the ways to play and save them. */
import type { VNode } from "preact";
import { canBeSaved, exporting, exportMidi, exportSound } from "../../files/export.ts";
import { copy } from "../../files/save.ts";
import { stepsCode } from "../../files/steps-code.ts";
import { isStepping } from "../../sound/steps.ts";
import { stepsArrangement } from "../../state/arrangement.ts";
import { families } from "../../state/families.ts";
import { desk, go, setDesk } from "../../state/lab.ts";
import type { Strip } from "../../state/racks.ts";
import { band, changeBand } from "../../state/songs.ts";
import { addTrack, MOST_TRACKS, removeTrack, shownTrack, trackStrips } from "../../state/tracks.ts";
import { Panel, Slider } from "../../widgets/basics.tsx";
import { ActionMenu, Options } from "../../widgets/menu.tsx";
import { stripColour } from "../rack/zones.tsx";
import { PatternEditor } from "./pattern.tsx";
import { Rows } from "./rows.tsx";

const STEP_NAMES = ["Quarters", "Eighths", "Triplets", "Sixteenths"];

function Playing(): VNode {
  const [isOn, { backed = false }, tempo] = [isStepping.value, band.value, desk.tempo.value];
  return (
    <div class="row">
      <select
        aria-label="Length of a step"
        value={desk.stepsPerBeat.value}
        onChange={({ currentTarget }) => setDesk("the length of a step", "stepsPerBeat", Number(currentTarget.value))}
      >
        {STEP_NAMES.map((name, i) => (
          <option key={name} value={i + 1}>
            {name}
          </option>
        ))}
      </select>
      <Slider
        label="Tempo"
        range={[40, 240, 1]}
        value={tempo}
        text={`${tempo} bpm`}
        onChange={(to) => setDesk("the tempo", "tempo", to)}
      />
      <button
        aria-pressed={backed}
        title="They play along with the song, on its beats"
        onClick={() => changeBand("backing the song", { backed: !backed })}
      >
        Back the song
      </button>
      <button class="primary" onClick={() => (isStepping.value = !isOn)}>
        {isOn ? "Stop steps" : "Play steps"}
      </button>
    </div>
  );
}

function TrackHead({ strip }: { strip: Strip }): VNode {
  return (
    <span class="head">
      <button
        aria-pressed={strip.key === shownTrack.value?.[0]}
        aria-label={`Steps of ${strip.which}`}
        onClick={() => go({ track: strip.key })}
      >
        Steps
      </button>
      <button aria-label={`Remove ${strip.which}`} onClick={() => removeTrack(strip)}>
        ×
      </button>
    </span>
  );
}

export function Steps(): VNode {
  const [strips, [id, track] = []] = [trackStrips.value, shownTrack.value];
  const shown = strips.find(({ key }) => key === id);
  return (
    <Panel title="Steps" tools={<Playing />}>
      <Rows strips={strips} headOf={(strip) => <TrackHead strip={strip} />} />
      {shown && track && (
        <div class="stack" style={{ "--colour": stripColour(shown) }}>
          <PatternEditor id={shown.key} track={track} />
        </div>
      )}
      <div class="row">
        {strips.length < MOST_TRACKS && (
          <ActionMenu label="Add a track" prompt="Add a track…" onChoose={addTrack}>
            {families.value.map(({ title, members }) => (
              <Options key={title} title={title} items={members} />
            ))}
          </ActionMenu>
        )}
        <button onClick={() => exportMidi(stepsArrangement())}>Steps as MIDI</button>
        <button disabled={!!exporting.value} onClick={() => exportSound(stepsArrangement(), false)}>
          Steps as WAV
        </button>
        <button onClick={() => canBeSaved(stepsArrangement()) && copy("The program", stepsCode(), "steps.js")}>
          Copy code
        </button>
      </div>
    </Panel>
  );
}
