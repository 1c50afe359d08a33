import type { VNode } from "preact";
import { type Instrument, type Preset, presets, savePreset } from "windwire";
import { phrasing, playPhrase } from "../sound/phrase.ts";
import { download } from "../state/files.ts";
import { applyPreset, paramsOf, valuesOf } from "../state/lab.ts";

export function Presets({ model }: { model: Instrument }): VNode | null {
  const own: Preset[] = [
    { name: "Default", instrument: model, params: {} },
    ...Object.values<Preset>(presets).filter(({ instrument }) => instrument === model),
  ];
  if (own.length < 2) return null;
  const values = paramsOf(model);
  const isSet = (preset: Preset): boolean =>
    Object.entries(valuesOf(preset)).every(([name, value]) => values[name] === value);
  return (
    <div class="row" role="group" aria-label="Presets">
      {own.map((preset) => (
        <button key={preset.name} class="chip" aria-pressed={isSet(preset)} onClick={() => applyPreset(preset)}>
          {preset.name}
        </button>
      ))}
    </div>
  );
}

export function SavePreset({ model }: { model: Instrument }): VNode {
  return (
    <button
      onClick={() =>
        download(
          `${model.recipe ? model.name : model.id}.json`,
          savePreset({ instrument: model, params: paramsOf(model) }),
        )
      }
    >
      Save preset
    </button>
  );
}

export function PhraseButton(): VNode {
  return (
    <button class="primary" aria-pressed={!!phrasing.value} onClick={() => (phrasing.value?.stop ?? playPhrase)()}>
      Play a phrase
    </button>
  );
}
