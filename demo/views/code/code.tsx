import type { VNode } from "preact";
import { download } from "../../files/save.ts";
import { instrument, writtenEffect } from "../../state/models.ts";
import { benched, examples, putOnBench, yours } from "../../state/own.ts";
import { Heading, Panel } from "../../widgets/basics.tsx";
import { Controls } from "../../widgets/controls.tsx";
import { ActionMenu, Options } from "../../widgets/menu.tsx";
import { LiveSpectrum, Tuner } from "../../widgets/meters.tsx";
import { NameField, RemoveOwn } from "../../widgets/own.tsx";
import { PhraseButton } from "../../widgets/presets.tsx";
import { Waves } from "../../widgets/waves.tsx";
import { runDraft, said } from "./draft.ts";
import { Editor } from "./editor.tsx";

export function CodeView(): VNode {
  const { id, name, source } = benched("code");
  const [written, effect, news] = [
    instrument.value.id === id ? instrument.value : undefined,
    writtenEffect.value,
    said.value,
  ];
  const model = effect ?? written;
  return (
    <div class="stack">
      <Heading
        title="Write a model"
        lead="An instrument or an effect, in TypeScript, from the parts of windwire/model. If it is out of tune, write selfTuned for defineInstrument."
      >
        <ActionMenu label="Examples" prompt="Open…" onChoose={putOnBench}>
          <Options title="Yours" items={yours("code")} />
          <Options title="Examples" items={examples("code")} />
        </ActionMenu>
        <button onClick={() => download(`${name}.ts`, source.text)}>Save code</button>
        <PhraseButton />
        <button class="primary" title="Ctrl+Enter" onClick={runDraft}>
          Run
        </button>
      </Heading>
      <div class="pair coding">
        <Panel
          title="Code"
          tools={
            <div class="row">
              <NameField kind="code" />
              <RemoveOwn kind="code" />
            </div>
          }
        >
          <p class={news?.isError ? "outcome error" : "outcome"} aria-live="polite">
            {news
              ? `${news.line ? `Line ${news.line}: ` : ""}${news.message}`
              : "Nothing runs until you press Run, or Ctrl+Enter."}
          </p>
          <Editor />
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
          {model && <Controls model={model} />}
        </div>
      </div>
    </div>
  );
}
