import type { WamNode } from "@webaudiomodules/api";
import { CHOICES, PARAMS } from "./params.ts";
import { INSTRUMENT, type PluginParam } from "./protocol.ts";

/** Milliseconds between looks at the values, which a host may be automating. */
const REFRESH = 200;

const STYLE = `
  div { box-sizing: border-box; width: 420px; max-width: 100%; padding: 12px 14px; border-radius: 10px; background: #1b1f24; color: #e9e4da;
    font: 12px system-ui, sans-serif; display: grid; grid-template-columns: 1fr 1fr; gap: 8px 16px; color-scheme: dark; }
  strong { font-size: 15px; letter-spacing: 0.04em; align-self: end; }
  label { display: grid; grid-template-columns: 1fr auto; gap: 2px; }
  output { color: #b5ad9e; font-variant-numeric: tabular-nums; }
  input, select { grid-column: 1 / -1; width: 100%; margin: 0; font: inherit; accent-color: #e0a458; }`;

function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  fields: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), fields);
  element.append(...children);
  return element;
}

function control(
  node: WamNode,
  { id, label = id, choices, minValue = 0, maxValue = 1, units = "" }: PluginParam,
): { element: HTMLElement; show(value: number): void } {
  const input = choices
    ? create("select", { name: id }, ...choices.map((choice, i) => create("option", { value: `${i}` }, choice)))
    : create("input", { name: id, type: "range", min: `${minValue}`, max: `${maxValue}`, step: "any" });
  const readout = create("output", {});
  const show = (value: number): void => {
    if (!input.matches(":active")) input.value = `${value}`;
    readout.value = choices ? "" : `${Number(value.toPrecision(3))} ${units}`;
  };
  input.addEventListener(
    "input",
    () => void node.setParameterValues({ [id]: { id, value: Number(input.value), normalized: false } }),
  );
  const name = label.replace(/.*: /, "").replaceAll(/[A-Z](?<=[a-z].)/g, (capital) => ` ${capital.toLowerCase()}`);
  return { element: create("label", {}, create("span", {}, name), readout, input), show };
}

/** The choice of instrument, and the parameters of the chosen one. `close` stops it following the host. */
export async function createPanel(node: WamNode): Promise<{ element: HTMLElement; close(): void }> {
  const [element, grid] = [create("div", {}), create("div", {})];
  element.attachShadow({ mode: "open" }).append(create("style", {}, STYLE), grid);
  let shown = -1;
  let controls = new Map<string, ReturnType<typeof control>>();
  const refresh = async (): Promise<void> => {
    const chosen = (await node.getParameterValues(false, INSTRUMENT))[INSTRUMENT].value;
    if (chosen !== shown && CHOICES[chosen]) {
      shown = chosen;
      const params = PARAMS.filter(({ slot = chosen }) => slot === chosen);
      controls = new Map(params.map((param) => [param.id, controls.get(param.id) ?? control(node, param)]));
      const elements = [...controls.values()].map((each) => each.element);
      // The menu stays where it is, so that it keeps the keyboard's focus.
      for (const old of grid.querySelectorAll("label")) if (!elements.includes(old)) old.remove();
      grid.append(...elements.filter((each) => !each.parentNode));
    }
    for (const { id, value } of Object.values(await node.getParameterValues(false, ...controls.keys())))
      controls.get(id)?.show(value);
  };
  grid.append(create("strong", {}, "Windwire"));
  await refresh();
  const timer = setInterval(() => element.isConnected && void refresh(), REFRESH);
  return { element, close: () => clearInterval(timer) };
}
