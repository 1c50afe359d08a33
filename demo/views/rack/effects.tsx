import type { VNode } from "preact";
import { type Effect, effects, type EffectSettings } from "windwire";
import { ParamRow } from "../../widgets/controls.tsx";
import { Knob } from "../../widgets/knob.tsx";
import { Ordering } from "./ordering.tsx";

const WET = { min: 0, max: 1, default: 1, unit: "", help: "How much of the sound goes through it" };

/** Effects in a row. `owner` says whose they are. */
export function EffectChain({
  owner,
  chain = [],
  onChange,
}: {
  owner: string;
  chain?: readonly EffectSettings[];
  onChange: (chain: EffectSettings[]) => void;
}): VNode {
  const add = (menu: HTMLSelectElement): void => {
    onChange([...chain, { effect: effects[menu.value as keyof typeof effects] as Effect }]);
    menu.value = "";
  };
  return (
    <div class="stack">
      {chain.map((settings, i) => (
        <div key={i} class="effect" role="group" aria-label={`${settings.effect.name} of ${owner}`}>
          <div class="row">
            <h3>{settings.effect.name}</h3>
            <Ordering what={`effect ${i + 1} of ${owner}`} list={chain} index={i} onChange={onChange} />
          </div>
          <ParamRow
            model={settings.effect}
            values={settings.params}
            onChange={(params) => onChange(chain.with(i, { ...settings, params }))}
          />
          <Knob
            label="Wet"
            spec={WET}
            value={settings.wet ?? 1}
            onChange={(wet) => onChange(chain.with(i, { ...settings, wet }))}
          />
        </div>
      ))}
      <select
        class="adding"
        aria-label={`Add an effect to ${owner}`}
        onChange={({ currentTarget }) => add(currentTarget)}
      >
        <option value="">Add an effect…</option>
        {Object.values(effects).map(({ id, name }) => (
          <option key={id} value={id}>
            {name}
          </option>
        ))}
      </select>
    </div>
  );
}
