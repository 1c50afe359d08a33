import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Effect, Instrument } from "windwire";
import { titleOf } from "../names.ts";
import { learning, teach } from "../sound/devices.ts";
import { learned, paramsOf, setParams } from "../state/lab.ts";
import { Choice, Panel } from "./basics.tsx";
import { Knob } from "./knob.tsx";

const GROUPS = ["exciter", "resonator", "body"] as const;

function Control({ model, name, onFocus }: { model: Instrument | Effect; name: string; onFocus: () => void }): VNode {
  const [spec, value] = [model.params[name], paramsOf(model)[name]];
  const change = (next: number): void => setParams(model, { [name]: next });
  if (spec.choices)
    return (
      <Choice
        label={titleOf(name)}
        options={spec.choices.map((choice, i) => [i, titleOf(choice)] as const)}
        value={value}
        onChange={change}
      />
    );
  const [controller] = Object.entries(learned.value[model.id] ?? {}).find(([, param]) => param === name) ?? [];
  return (
    <Knob label={titleOf(name)} spec={spec} value={value} onChange={change} onFocus={onFocus}>
      {learning.value?.param === name && <em class="badge">Move a controller</em>}
      {controller && learning.value?.param !== name && (
        <button
          class="badge"
          aria-label={`CC ${controller}: forget it`}
          title="Forget this controller"
          onClick={() => teach(name)}
        >
          CC {controller}
        </button>
      )}
    </Knob>
  );
}

/** A model's parameters, from their declarations. The help shown is that of the one last pointed at or touched. */
export function Controls({ model, except }: { model: Instrument | Effect; except?: RegExp }): VNode {
  const [explained, explain] = useState("");
  const names = Object.keys(model.params).filter((name) => !except?.test(name));
  const touch = (name: string): void => {
    explain(name);
    if (learning.value && model.kind === "instrument") learning.value = { param: name };
  };
  const groups = GROUPS.map((group) => ({
    group,
    own: names.filter((name) => model.params[name].group === group),
  })).filter(({ own }) => own.length);
  return (
    <div class="controls">
      {groups.map(({ group, own }) => (
        <div key={group} style={{ flexGrow: own.length, flexBasis: `${Math.max(130, 84 * own.length + 30)}px` }}>
          <Panel title={model.kind === "effect" ? "Settings" : titleOf(group)}>
            <div class="knobs">
              {own.map((name) => (
                <div key={name} onPointerEnter={() => explain(name)}>
                  <Control model={model} name={name} onFocus={() => touch(name)} />
                </div>
              ))}
            </div>
          </Panel>
        </div>
      ))}
      <p class="help">
        {names.includes(explained)
          ? `${titleOf(explained)}. ${model.params[explained].help}.`
          : "Drag a knob up or down, or use the arrow keys. A double click resets it."}
      </p>
    </div>
  );
}
