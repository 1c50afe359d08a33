import type { VNode } from "preact";
import type { Instrument } from "windwire";
import { designOf, openDesign } from "../state/bore.ts";
import { toneCode } from "../state/code.ts";
import { copy } from "../state/files.ts";
import { chainOf, instrument, send, setChain, view } from "../state/lab.ts";
import { tell } from "../state/message.ts";
import { forget, isKept } from "../state/own.ts";
import { patch, patchOf } from "../state/patch.ts";
import { compare, side } from "../state/sounds.ts";
import { isNarrow } from "../widgets/appearance.ts";
import { Choice, Panel } from "../widgets/basics.tsx";
import { Controls } from "../widgets/controls.tsx";
import { DrumPads } from "../widgets/drum-pads.tsx";
import { Knob } from "../widgets/knob.tsx";
import { LiveSpectrum, Tuner } from "../widgets/meters.tsx";
import { Pad } from "../widgets/pad.tsx";
import { Picker } from "../widgets/picker.tsx";
import { Popover } from "../widgets/popover.tsx";
import { Favourite, PhraseButton, Presets, SaveAs, SavePreset } from "../widgets/presets.tsx";
import { Waves } from "../widgets/waves.tsx";
import { EffectChain } from "./rack/effects.tsx";

const SEND = { min: 0, max: 1, default: 0.25, unit: "", help: "How much of the sound goes to the room" };
const SIDES = [
  ["A", "A"],
  ["B", "B"],
] as const;

/** For an instrument that was made here. */
function Own({ model }: { model: Instrument }): VNode {
  const open = {
    bore: () => openDesign(designOf(model)),
    patch: () => ([patch.value, view.value] = [patchOf(model), "build"]),
  }[model.recipe?.kind ?? ""];
  const remove = (): void => {
    forget(model.id);
    tell(`${model.name} is removed. Undo brings it back.`);
  };
  return (
    <>
      {open && <button onClick={open}>Edit</button>}
      <button onClick={remove}>Remove</button>
    </>
  );
}

function Tools({ model }: { model: Instrument }): VNode {
  const chain = chainOf(model);
  return (
    <div class="row tools">
      <Choice label="Compare" options={SIDES} value={side.value} onChange={compare} />
      <Popover label={chain.map(({ effect }) => effect.name).join(", ") || "Effects"} kind="broad">
        {() => <EffectChain owner="this sound" chain={chain} onChange={(next) => setChain(model, next)} />}
      </Popover>
      {isKept(model) && <Own model={model} />}
      {model.id !== "written" && (
        <>
          <SaveAs model={model} />
          <SavePreset model={model} />
          <button onClick={() => copy("The Tone.js code for this sound", toneCode(), "sound.js")}>Copy code</button>
        </>
      )}
      <PhraseButton />
    </div>
  );
}

export function Play(): VNode {
  const model = instrument.value;
  return (
    <div class="play">
      {!isNarrow.value && <Picker />}
      <div class="stack">
        <div class="heading">
          <div class="row">
            <h1>{model.name}</h1>
            <Favourite model={model} />
          </div>
          {isNarrow.value ? (
            <Popover label="Sounds" kind="broad">
              {(close) => <Picker onChoose={close} />}
            </Popover>
          ) : (
            <Tools model={model} />
          )}
        </div>
        <Presets model={model} />
        <div class={model.kit ? "readings drums" : "readings"}>
          {model.kit ? <DrumPads {...model.kit} /> : <Waves model={model} hasFace />}
          {isNarrow.value && <Controls model={model} />}
          <div class="stack">
            <Panel title="Spectrum">
              <LiveSpectrum height={104} />
            </Panel>
            <div class="small">
              {Object.keys(model.params).length > 1 && !model.kit && (
                <Panel title="Gesture">
                  <Pad model={model} />
                </Panel>
              )}
              <Panel title={model.kit ? "Room" : "Tuner and room"}>
                <div class="beside">
                  {!model.kit && <Tuner />}
                  <Knob
                    label="Room"
                    spec={SEND}
                    value={send.value}
                    onChange={(value) => (send.value = Number(value.toFixed(3)))}
                  />
                </div>
              </Panel>
            </div>
          </div>
        </div>
        {isNarrow.value ? <Tools model={model} /> : <Controls model={model} />}
      </div>
    </div>
  );
}
