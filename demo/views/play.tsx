import type { VNode } from "preact";
import type { Instrument } from "windwire";
import { copy } from "../files/save.ts";
import { toneCode } from "../files/tone-code.ts";
import { go, place } from "../state/lab.ts";
import { instrument, isMute, isPortable, ownOf } from "../state/models.ts";
import { putOnBench, removeOwn } from "../state/own.ts";
import { chainOf, compare, sendOf, setChain, setSend, sideOf } from "../state/sounds.ts";
import { effectOf } from "../state/values.ts";
import { USUAL_SEND } from "../store/document.ts";
import { EXAMPLES } from "../store/examples.ts";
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
import { ImpedancePanel } from "./impedance/panel.tsx";
import { EffectChain } from "./rack/effects.tsx";

const SEND = { min: 0, max: 1, default: USUAL_SEND, unit: "", help: "How much of the sound goes to the room" };
const SIDES = [
  ["A", "A"],
  ["B", "B"],
] as const;

/** For an instrument that was made here, or an example from a bench. */
function Own({ model: { id } }: { model: Instrument }): VNode | null {
  if (!ownOf(id)) return null;
  return (
    <>
      <button onClick={() => putOnBench(id)}>Edit</button>
      {!EXAMPLES.has(id) && <button onClick={() => removeOwn(id)}>Remove</button>}
    </>
  );
}

function Silent({ model }: { model: Instrument }): VNode {
  const isCode = ownOf(model.id)?.source.kind === "code";
  return (
    <Panel title="It makes no sound yet">
      <p>
        {isCode
          ? "Code runs only when you ask. Press Edit, and then Run."
          : "It cannot be played as it is. Press Edit to see why."}
      </p>
      <div class="row">
        <Own model={model} />
      </div>
    </Panel>
  );
}

function Tools({ model }: { model: Instrument }): VNode {
  const chain = chainOf(model);
  return (
    <div class="row tools">
      <Choice label="Compare" options={SIDES} value={sideOf(model)} onChange={(side) => compare(model, side)} />
      <Popover label={chain.map(({ effect }) => effectOf(effect).name).join(", ") || "Effects"} kind="broad">
        {() => <EffectChain owner="this sound" chain={chain} onChange={(next) => setChain(model, next)} />}
      </Popover>
      <Own model={model} />
      <SaveAs model={model} />
      {isPortable(model) && (
        <>
          <SavePreset model={model} />
          <button onClick={() => copy("The Tone.js code for this sound", toneCode(), "sound.js")}>Copy code</button>
        </>
      )}
      <PhraseButton />
    </div>
  );
}

function Sounding({ model }: { model: Instrument }): VNode {
  const isMeasuring = place.impedance.value;
  const toggle = !model.kit && (
    <button
      class="chip"
      aria-pressed={isMeasuring}
      title="Show what the exciter meets, in place of the waves"
      onClick={() => go({ impedance: !isMeasuring })}
    >
      Impedance
    </button>
  );
  return (
    <>
      <Presets model={model} />
      <div class={model.kit ? "readings drums" : "readings"}>
        {model.kit ? (
          <DrumPads {...model.kit} />
        ) : isMeasuring ? (
          <ImpedancePanel key={model.id} model={model} />
        ) : (
          <Waves model={model} hasFace />
        )}
        {isNarrow.value && <Controls model={model} />}
        <div class="stack">
          <Panel title="Spectrum" tools={toggle}>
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
                <Knob label="Room" spec={SEND} value={sendOf(model)} onChange={(value) => setSend(model, value)} />
              </div>
            </Panel>
          </div>
        </div>
      </div>
      {isNarrow.value ? <Tools model={model} /> : <Controls model={model} />}
    </>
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
            !isMute(model) && <Tools model={model} />
          )}
        </div>
        {isMute(model) ? <Silent model={model} /> : <Sounding model={model} />}
      </div>
    </div>
  );
}
