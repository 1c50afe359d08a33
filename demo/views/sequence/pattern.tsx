/** One track's steps, with its scale or its drums and its length. */
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { HOME_KEYS } from "../../music/keys.ts";
import { MOST_STEPS, type ScaleName, SCALES, USUAL_STEPS } from "../../music/pattern.ts";
import { noteName, titleOf } from "../../names.ts";
import { currentStep } from "../../sound/steps.ts";
import { desk } from "../../state/lab.ts";
import { instrumentOf } from "../../state/models.ts";
import { changeTrack, movedTo, rowsOf, setStep } from "../../state/tracks.ts";
import type { Track } from "../../store/document.ts";
import { STEP_VELOCITY } from "../../store/first.ts";
import { Choice, Slider } from "../../widgets/basics.tsx";
import { Grid } from "../../widgets/grid.tsx";
import { ActionMenu } from "../../widgets/menu.tsx";

interface Props {
  readonly id: string;
  readonly track: Track;
}

const TOOLS = [
  ["note", "Notes"],
  ["tie", "Ties"],
  ["velocity", "Velocities"],
] as const;

/** By key. It is empty unless the track plays a kit. */
function drumsOf({ instrument }: Track): Map<number, string> {
  return new Map(
    Object.entries(instrumentOf(instrument).kit?.names ?? {}).map(([name, key]) => [
      key,
      titleOf(name.replaceAll("-", " ")).replace("hi hat", "hi-hat").replace("  ", " "),
    ]),
  );
}

function RowChoice({ id, track }: Props): VNode {
  const [drums, rows] = [drumsOf(track), rowsOf(track)];
  if (drums.size)
    return (
      <ActionMenu
        label="Add a drum"
        prompt="Add a drum…"
        onChoose={(key) => changeTrack(id, "adding a drum", { pads: [...rows, Number(key)] })}
      >
        {[...drums]
          .filter(([key]) => !rows.includes(key))
          .map(([key, name]) => (
            <option key={key} value={key}>
              {name}
            </option>
          ))}
      </ActionMenu>
    );
  return (
    <>
      <select
        aria-label="Scale"
        value={track.scale ?? "pentatonic"}
        onChange={({ currentTarget }) => changeTrack(id, "the scale", { scale: currentTarget.value as ScaleName })}
      >
        {Object.keys(SCALES).map((name) => (
          <option key={name} value={name}>
            {titleOf(name)}
          </option>
        ))}
      </select>
      <Slider
        label="Root"
        range={[...HOME_KEYS, 1]}
        value={track.lowest}
        text={noteName(track.lowest)}
        onChange={(key) => changeTrack(id, "the root", movedTo(track, key))}
      />
    </>
  );
}

export function PatternEditor({ id, track }: Props): VNode {
  const [tool, setTool] = useState<(typeof TOOLS)[number][0]>("note");
  const [velocity, setVelocity] = useState(STEP_VELOCITY);
  const [{ length = USUAL_STEPS, notes }, keys, drums] = [track, rowsOf(track), drumsOf(track)];
  const names = keys.map((key) => drums.get(key) ?? noteName(key));
  const cells = keys.map((key, row) =>
    Array.from({ length }, (_, step) => {
      const note = notes[`${step} ${key}`];
      const isOffbeat = Math.floor(step / desk.stepsPerBeat.value) % 2 === 1;
      const kinds = ["step", step === currentStep.value % length && "now", isOffbeat && "offbeat", note?.tie && "tied"];
      const detail = note && `velocity ${note.velocity}${note.tie ? ", tied" : ""}`;
      return {
        label: `Step ${step + 1}, ${names[row]}`,
        kind: kinds.filter(Boolean).join(" "),
        pressed: !!note,
        opacity: note && note.velocity / 127,
        detail,
      };
    }),
  );
  const choose = (row: number, step: number): void => {
    const note = notes[`${step} ${keys[row]}`];
    const changed = {
      note: note ? undefined : { velocity },
      tie: { velocity: note?.velocity ?? velocity, tie: !note?.tie },
      velocity: { ...note, velocity },
    };
    setStep(id, step, keys[row], changed[tool]);
  };
  return (
    <>
      <div class="row taking">
        <Choice label="What a step sets" options={TOOLS} value={tool} onChange={setTool} />
        <Slider
          label="Velocity of new notes"
          title="Velocity"
          range={[1, 127, 1]}
          value={velocity}
          text={`${velocity}`}
          onChange={setVelocity}
        />
        <RowChoice id={id} track={track} />
        <Slider
          label="Length in steps"
          title="Length"
          range={[1, MOST_STEPS, 1]}
          value={length}
          text={`${length}`}
          onChange={(to) => changeTrack(id, "the length", { length: to })}
        />
      </div>
      <div class="pattern">
        {keys.length > 0 && <Grid label="Steps" cells={cells} names={names} onChoose={choose} />}
      </div>
    </>
  );
}
