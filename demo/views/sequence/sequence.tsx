/** The Sequence view: a song on its stand, its parts, and the steps. */
import type { VNode } from "preact";
import { exporting, exportSound } from "../../files/export.ts";
import { songArrangement } from "../../state/arrangement.ts";
import { go, place } from "../../state/lab.ts";
import { band, changeBand, removeSong, song, songs } from "../../state/songs.ts";
import { EXAMPLE_SONG } from "../../store/document.ts";
import { Choice, Heading, Panel, Slider } from "../../widgets/basics.tsx";
import { lazy } from "../../widgets/lazy.tsx";
import { Options } from "../../widgets/menu.tsx";
import { PluginPanel } from "../plugin.tsx";
import { LoopButtons, loopNow } from "./loop.tsx";
import { Parts } from "./parts.tsx";
import { Roll } from "./roll.tsx";
import { Steps } from "./steps.tsx";

const STANDS = [
  ["notation", "Notation"],
  ["roll", "Roll"],
] as const;
const Notation = lazy(async () => (await import("./notation.tsx")).Notation);

/** While the loop is on, that is what is heard. */
function Exports(): VNode {
  const [job, { speed: tempo, looping }, [from, to]] = [exporting.value, band.value, loopNow()];
  const save = (asStems: boolean): void =>
    exportSound(songArrangement(), asStems, { tempo, ...(looping && { from, to }) });
  const [what, isOff] = [looping ? "loop as " : "", !song.value.isRead];
  return (
    <>
      {job && <progress aria-label="Export" value={job.done} />}
      <button disabled={isOff && !job} onClick={job ? job.cancel : () => save(false)}>
        {job ? "Cancel export" : `Export ${what}WAV`}
      </button>
      <button disabled={isOff || !!job} onClick={() => save(true)}>{`Export ${what}stems`}</button>
    </>
  );
}

function Stand(): VNode {
  const [{ id, sequence, isRead }, { speed = 1, countIn = false }] = [song.value, band.value];
  const isNotation = !!sequence.parts && place.stand.value === "notation";
  const tools = (
    <div class="row">
      {sequence.parts && (
        <Choice
          label="How the score is shown"
          options={STANDS}
          value={place.stand.value}
          onChange={(stand) => go({ stand })}
        />
      )}
      <Slider
        label="Song tempo"
        title="Tempo"
        range={[0.25, 2, 0.05]}
        value={speed}
        text={`${Math.round(100 * speed)} %`}
        onChange={(next) => changeBand("the song's tempo", { speed: next })}
      />
      <button aria-pressed={countIn} onClick={() => changeBand("the count-in", { countIn: !countIn })}>
        Count-in
      </button>
      <LoopButtons />
    </div>
  );
  return (
    <Panel title={isNotation ? "Score" : "Piano roll"} kind="stand" tools={tools}>
      {!isRead ? <progress aria-label="Reading the song" /> : isNotation ? <Notation key={id} /> : <Roll key={id} />}
    </Panel>
  );
}

export function Sequencer(): VNode {
  const { id, name, sequence } = song.value;
  return (
    <div class="stack">
      <Heading
        title={sequence.title ?? name}
        lead="Drop a score or a MIDI file anywhere to play it. Space plays and pauses."
      >
        {songs.value.length > 1 && (
          <select aria-label="Song" value={id} onChange={({ currentTarget }) => go({ song: currentTarget.value })}>
            <Options title="Songs" items={songs.value} />
          </select>
        )}
        {id !== EXAMPLE_SONG && <button onClick={() => removeSong(song.value)}>Remove song</button>}
        <Exports />
      </Heading>
      <Stand />
      <div class="pair working">
        <div class="stack">
          <Parts />
          <PluginPanel />
        </div>
        <Steps />
      </div>
    </div>
  );
}
