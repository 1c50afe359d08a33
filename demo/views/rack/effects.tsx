import type { VNode } from "preact";
import { effects } from "windwire";
import { effectOf } from "../../state/values.ts";
import { type Chain, MOST_EFFECTS } from "../../store/shapes.ts";
import { ParamRow } from "../../widgets/controls.tsx";
import { Knob } from "../../widgets/knob.tsx";
import { ActionMenu, Options } from "../../widgets/menu.tsx";
import { Ordering } from "./ordering.tsx";

const WET = { min: 0, max: 1, default: 1, unit: "", help: "How much of the sound goes through it" };

/** Effects in a row. `owner` says whose they are. */
export function EffectChain({
  owner,
  chain = [],
  onChange,
}: {
  owner: string;
  chain?: Chain;
  onChange: (chain: Chain) => void;
}): VNode {
  return (
    <div class="stack">
      {chain.map((settings, i) => {
        const effect = effectOf(settings.effect);
        const set = (changes: Partial<Chain[number]>): void => onChange(chain.with(i, { ...settings, ...changes }));
        return (
          <div key={i} class="effect" role="group" aria-label={`${effect.name} of ${owner}`}>
            <div class="row">
              <h3>{effect.name}</h3>
              <Ordering what={`effect ${i + 1} of ${owner}`} list={chain} index={i} onChange={onChange} />
            </div>
            <ParamRow model={effect} values={settings.params} onChange={(params) => set({ params })} />
            <Knob label="Wet" spec={WET} value={settings.wet ?? 1} onChange={(wet) => set({ wet })} />
          </div>
        );
      })}
      {chain.length < MOST_EFFECTS && (
        <ActionMenu
          kind="adding"
          label={`Add an effect to ${owner}`}
          prompt="Add an effect…"
          onChoose={(effect) => onChange([...chain, { effect }])}
        >
          <Options title="Effects" items={Object.values(effects)} />
        </ActionMenu>
      )}
    </div>
  );
}
