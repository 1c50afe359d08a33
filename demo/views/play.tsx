import type { VNode } from "preact";
import { toneCode } from "../state/code.ts";
import { download } from "../state/files.ts";
import { chosenId, instrument, send } from "../state/lab.ts";
import { complain, tell } from "../state/message.ts";
import { isNarrow } from "../widgets/appearance.ts";
import { Heading, Panel } from "../widgets/basics.tsx";
import { Controls } from "../widgets/controls.tsx";
import { DrumPads } from "../widgets/drum-pads.tsx";
import { Knob } from "../widgets/knob.tsx";
import { InstrumentMenu } from "../widgets/menu.tsx";
import { LiveSpectrum, Tuner } from "../widgets/meters.tsx";
import { Pad } from "../widgets/pad.tsx";
import { Picker } from "../widgets/picker.tsx";
import { PhraseButton, Presets, SavePreset } from "../widgets/presets.tsx";
import { Waves } from "../widgets/waves.tsx";

const SEND = { min: 0, max: 1, default: 0.25, unit: "", help: "How much of the sound goes to the room" };
/** With more controls than this, the spectrum gives up some of its height. */
const CROWDED = 20;

async function copyCode(): Promise<void> {
  try {
    await navigator.clipboard.writeText(toneCode());
    tell("The Tone.js lines for this sound are on the clipboard.");
  } catch {
    download("sound.js", toneCode());
    complain("The browser refused the clipboard, so the lines were saved as sound.js.");
  }
}

export function Play(): VNode {
  const model = instrument.value;
  return (
    <div class="play">
      {isNarrow.value ? (
        <InstrumentMenu label="Instrument" value={model} onChange={({ id }) => (chosenId.value = id)} />
      ) : (
        <Picker />
      )}
      <div class="stack">
        <Heading title={model.name}>
          <Presets model={model} />
          <PhraseButton />
          {model.id !== "written" && (
            <>
              <SavePreset model={model} />
              <button onClick={copyCode}>Copy code</button>
            </>
          )}
        </Heading>
        <div class={model.kit ? "readings drums" : "readings"}>
          {model.kit ? <DrumPads {...model.kit} /> : <Waves model={model} />}
          <div class="stack">
            <Panel title="Spectrum">
              <LiveSpectrum height={Object.keys(model.params).length > CROWDED ? 76 : 104} />
            </Panel>
            <div class="small">
              {Object.keys(model.params).length > 1 && !model.kit && (
                <Panel title="Gesture">
                  <Pad model={model} />
                </Panel>
              )}
              {!model.kit && (
                <Panel title="Tuner">
                  <Tuner />
                </Panel>
              )}
              <Panel title="Space" kind="space">
                <Knob
                  label="Room"
                  spec={SEND}
                  value={send.value}
                  onChange={(value) => (send.value = Number(value.toFixed(3)))}
                />
              </Panel>
            </div>
          </div>
        </div>
        <Controls model={model} />
      </div>
    </div>
  );
}
