import type { VNode } from "preact";
import { type Instrument, type Preset, presets } from "windwire";
import { applyPreset, paramsOf } from "../state/lab.ts";

export function Presets({ model }: { model: Instrument }): VNode {
  const own: Preset[] = [
    { name: "Default", instrument: model, params: {} },
    ...Object.values<Preset>(presets).filter(({ instrument }) => instrument === model),
  ];
  const values = paramsOf(model);
  const isSet = ({ params }: Preset): boolean =>
    Object.entries(model.params).every(([name, spec]) => values[name] === (params[name] ?? spec.default));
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
