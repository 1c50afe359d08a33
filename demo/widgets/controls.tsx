import type { ComponentChildren, VNode } from "preact";
import { useState } from "preact/hooks";
import type { Effect, Instrument, ParamSpec } from "windwire";
import { titleOf } from "../names.ts";
import { learning } from "../sound/devices.ts";
import { learnedBy, paramsOf, setParams, teach } from "../state/sounds.ts";
import { type Params, tidied, valuesOf } from "../state/values.ts";
import { Choice, Panel } from "./basics.tsx";
import { cardsOf, idleIn } from "./cards.ts";
import { Knob } from "./knob.tsx";

const MOST_BUTTONS = 3;

/** One parameter: a knob, a few buttons, or for many choices a menu. */
function ParamControl({
  name,
  spec,
  value,
  onChange,
  onFocus,
  children,
}: {
  name: string;
  spec: ParamSpec;
  value: number;
  onChange: (value: number) => void;
  onFocus?: () => void;
  children?: ComponentChildren;
}): VNode {
  const label = titleOf(name);
  if (!spec.choices) return <Knob {...{ label, spec, value, onChange, onFocus }}>{children}</Knob>;
  const options = spec.choices.map((choice, i) => [i, titleOf(choice)] as const);
  // A switch has room for its name, and needs it: "shut" and "open" do not say of what.
  if (options.length <= MOST_BUTTONS)
    return (
      <div class="menu">
        <Choice {...{ label, options, value, onChange }} />
        {options.length < MOST_BUTTONS && <span aria-hidden="true">{label}</span>}
      </div>
    );
  return (
    <label class="menu">
      <select aria-label={label} value={value} onChange={({ currentTarget }) => onChange(Number(currentTarget.value))}>
        {options.map(([i, text]) => (
          <option key={text} value={i}>
            {text}
          </option>
        ))}
      </select>
      {label}
    </label>
  );
}

/** All of a model's parameters in a row, for one whose values are kept elsewhere. */
export function ParamRow({
  model,
  values = {},
  except = [],
  onChange,
}: {
  model: Instrument | Effect;
  values?: Params;
  except?: readonly string[];
  onChange: (values: Params) => void;
}): VNode {
  const all = valuesOf(model, values);
  return (
    <div class="knobs">
      {Object.entries(model.params)
        .filter(([name]) => !except.includes(name))
        .map(([name, spec]) => (
          <ParamControl
            key={name}
            {...{ name, spec }}
            value={all[name]}
            onChange={(value) => onChange({ ...all, ...tidied(model, { [name]: value }) })}
          />
        ))}
    </div>
  );
}

function Control({ model, name, onFocus }: { model: Instrument | Effect; name: string; onFocus: () => void }): VNode {
  const [spec, value] = [model.params[name], paramsOf(model)[name]];
  const change = (next: number): void => setParams(model, { [name]: next });
  const [controller] = Object.entries(learnedBy(model)).find(([, param]) => param === name) ?? [];
  return (
    <ParamControl {...{ name, spec, value, onFocus }} onChange={change}>
      {learning.value?.param === name && <em class="badge">Move a controller</em>}
      {controller && learning.value?.param !== name && (
        <button
          class="badge"
          aria-label={`CC ${controller}: forget it`}
          title="Forget this controller"
          onClick={() => teach(model, name)}
        >
          CC {controller}
        </button>
      )}
    </ParamControl>
  );
}

/** A model's parameters, from their declarations. The help shown is that of the one last pointed at or touched. */
export function Controls({ model, except }: { model: Instrument | Effect; except?: RegExp }): VNode {
  const idle = idleIn(model, paramsOf(model));
  const [explained, explain] = useState("");
  const names = Object.keys(model.params).filter((name) => !except?.test(name));
  const touch = (name: string): void => {
    explain(name);
    if (learning.value && model.kind === "instrument") learning.value = { param: name };
  };
  return (
    <div class="controls">
      {cardsOf(model, names).map(({ title, names: own }) => (
        <div key={title} style={{ flexGrow: own.length }}>
          <Panel title={title}>
            <div class="knobs">
              {own.map((name) => (
                <div
                  key={name}
                  class={idle[name] && "idle"}
                  aria-disabled={!!idle[name] || undefined}
                  onPointerEnter={() => explain(name)}
                >
                  <Control model={model} name={name} onFocus={() => touch(name)} />
                </div>
              ))}
            </div>
          </Panel>
        </div>
      ))}
      <p class="help">
        {names.includes(explained)
          ? `${titleOf(explained)}. ${model.params[explained].help}. ${idle[explained] ?? ""}`
          : "Drag a knob up or down, or use the arrow keys. A double click resets it."}
      </p>
    </div>
  );
}
