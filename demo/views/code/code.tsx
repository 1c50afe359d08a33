import type { VNode } from "preact";
import { download } from "../../state/files.ts";
import { instrument, made, writtenEffect } from "../../state/lab.ts";
import { tell } from "../../state/message.ts";
import { Heading, Panel } from "../../widgets/basics.tsx";
import { Controls } from "../../widgets/controls.tsx";
import { LiveSpectrum, Tuner } from "../../widgets/meters.tsx";
import { PhraseButton } from "../../widgets/presets.tsx";
import { Waves } from "../../widgets/waves.tsx";
import { draft, EXAMPLES, keep, outcome, runDraft } from "./draft.ts";
import { Editor } from "./editor.tsx";

function openExample(menu: HTMLSelectElement): void {
  if (![...EXAMPLES.values()].includes(draft.value)) tell("Undo in the editor brings your own code back.");
  keep(EXAMPLES.get(menu.value) ?? draft.value);
  outcome.value = undefined;
  menu.value = "";
}

export function CodeView(): VNode {
  const [written, effect, said] = [made.value.written, writtenEffect.value, outcome.value];
  return (
    <div class="stack">
      <Heading
        title="Write a model"
        lead="An instrument or an effect, in TypeScript, from the parts of windwire/model. If it is out of tune, write selfTuned for defineInstrument."
      >
        <select aria-label="Examples" onChange={({ currentTarget }) => openExample(currentTarget)}>
          <option value="">Start from an example…</option>
          {[...EXAMPLES.keys()].map((title) => (
            <option key={title}>{title}</option>
          ))}
        </select>
        <button onClick={() => download("model.ts", draft.value)}>Save code</button>
        <PhraseButton />
        <button class="primary" title="Ctrl+Enter" onClick={runDraft}>
          Run
        </button>
      </Heading>
      <div class="pair coding">
        <Panel title="Code">
          <Editor />
          <p class={said?.isError ? "outcome error" : "outcome"} aria-live="polite">
            {said
              ? `${said.line ? `Line ${said.line}: ` : ""}${said.message}`
              : "Nothing runs until you press Run, or Ctrl+Enter."}
          </p>
          <p class="help">
            <a class="reference" href="api/modules/windwire_model.html" target="_blank">
              All the parts, and their options
            </a>
          </p>
        </Panel>
        <div class="stack">
          {effect ? (
            <p class="help">{`${instrument.value.name} plays through ${effect.name}.`}</p>
          ) : (
            written && <Waves model={written} />
          )}
          <div class="pair uneven">
            <Panel title="Spectrum">
              <LiveSpectrum height={110} />
            </Panel>
            <Panel title="Tuner">
              <Tuner />
            </Panel>
          </div>
          {(effect ?? written) && <Controls model={effect ?? written} />}
        </div>
      </div>
    </div>
  );
}
