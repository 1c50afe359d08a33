import type { VNode } from "preact";
import { savePreset } from "windwire";
import { toneCode } from "../state/code.ts";
import { download } from "../state/files.ts";
import { chosenId, instrument, params, send } from "../state/lab.ts";
import { complain, tell } from "../state/message.ts";
import { isNarrow } from "../widgets/appearance.ts";
import { Heading, Panel } from "../widgets/basics.tsx";
import { Controls } from "../widgets/controls.tsx";
import { Knob } from "../widgets/knob.tsx";
import { FAMILIES, InstrumentMenu } from "../widgets/menu.tsx";
import { LiveSpectrum, Tuner } from "../widgets/meters.tsx";
import { Pad } from "../widgets/pad.tsx";
import { Presets } from "../widgets/presets.tsx";
import { Waves } from "../widgets/waves.tsx";

const SEND = { min: 0, max: 1, default: 0.25, unit: "", help: "How much of the sound goes to the room" };

async function copyCode(): Promise<void> {
  try {
    await navigator.clipboard.writeText(toneCode());
    tell("The Tone.js lines for this sound are on the clipboard.");
  } catch {
    download("sound.js", toneCode());
    complain("The browser refused the clipboard, so the lines were saved as sound.js.");
  }
}

function Families(): VNode {
  return (
    <nav class="families" aria-label="Instruments">
      {FAMILIES.map(({ title, members }) => (
        <div key={title} role="group" aria-label={title}>
          <span aria-hidden="true">{title}</span>
          {members.map(({ id, name }) => (
            <button key={id} aria-pressed={id === chosenId.value} onClick={() => (chosenId.value = id)}>
              {name}
            </button>
          ))}
        </div>
      ))}
    </nav>
  );
}

export function Play(): VNode {
  const model = instrument.value;
  return (
    <div class="play">
      {isNarrow.value ? (
        <InstrumentMenu label="Instrument" value={model} onChange={({ id }) => (chosenId.value = id)} />
      ) : (
        <Families />
      )}
      <div class="stack">
        <Heading title={model.name}>
          <Presets model={model} />
          <button onClick={() => download(`${model.id}.json`, savePreset({ instrument: model, params: params.value }))}>
            Save preset
          </button>
          <button onClick={copyCode}>Copy code</button>
        </Heading>
        <Waves model={model} />
        <div class="readings">
          <Panel title="Gesture">
            <Pad model={model} />
          </Panel>
          <Panel title="Spectrum" kind="wide">
            <LiveSpectrum />
          </Panel>
          <Panel title="Tuner">
            <Tuner />
          </Panel>
          <Panel title="Space" kind="space">
            <Knob
              label="Room"
              spec={SEND}
              value={send.value}
              onChange={(value) => (send.value = Number(value.toFixed(3)))}
            />
          </Panel>
        </div>
        <Controls model={model} />
      </div>
    </div>
  );
}
