/** The values of the chosen node or guide, or else of the whole patch. */
import type { VNode } from "preact";
import {
  guideValues,
  type NodeKind,
  nodeKinds,
  type Patch,
  type PatchGuide,
  type PatchNode,
  type PatchParam,
} from "windwire";
import type { Examined } from "../../background/worker.ts";
import { scatterText, titleOf } from "../../names.ts";
import { BODIES } from "../../patches/bodies.ts";
import { instrument } from "../../state/models.ts";
import { edit } from "../../state/patch.ts";
import { paramsOf } from "../../state/sounds.ts";
import { Choice, Panel } from "../../widgets/basics.tsx";
import { ActionMenu } from "../../widgets/menu.tsx";
import { NameField, RemoveOwn } from "../../widgets/own.tsx";
import { positionOf, valueAt } from "../../widgets/taper.ts";
import {
  fieldsOf,
  numberOf,
  paramOf,
  type Part,
  partOf,
  unusedName,
  withFields,
  withGuide,
  withKind,
  withName,
  without,
} from "./editing.ts";
import { BridgeModes } from "./modes.tsx";

type Spec = PatchParam & { readonly help: string };

/** A slider covers what is usual. Any value that a patch allows can be typed. */
const USUAL: Readonly<Record<string, readonly [number, number]>> = {
  "guide length": [0.02, 4],
  "guide impedance": [0.05, 20],
  "guide loss": [0, 5],
  "guide crossover": [1, 40],
  "mass mass": [0, 3],
  "mass stiffness": [0, 50],
  "mass resistance": [0, 2],
  "spring stiffness": [0, 50],
  "spring resistance": [0, 2],
  "bridge impedance": [0.1, 5000],
  "hole chimney": [0.01, 2],
};
const GESTURES = ["timbre", "modulation", "foot", "pressure", "breath", "resonance", "decay"] as const;
/** The musician's parameters have these names. */
const TAKEN = ["effort", "attack", "release", "vibrato", "vibratoRate", "glide", "human", "players", "phrasing"];
const KINDS = [
  ["string", "String"],
  ["bore", "Bore"],
] as const;

interface Subject {
  readonly draft: Patch;
  readonly part: Part;
}

function Value({ draft, part, name, spec, usual }: Subject & { name: string; spec: Spec; usual: number }): VNode {
  const own = partOf(draft, part) as PatchNode | PatchGuide;
  const given = fieldsOf(own)[name];
  const [min, max] = USUAL[`${typeof part === "number" ? "guide" : own.kind} ${name}`] ?? [spec.min, spec.max];
  const [label, value, param] = [titleOf(name), typeof given === "number" ? given : usual, paramOf(given)];
  const range = { min: Math.min(min, value), max: Math.max(max, value), default: spec.default || max / 10 };
  const set = (to: number): void =>
    edit(withFields(draft, part, { [name]: Math.min(spec.max, Math.max(spec.min, to)) }));
  const toggle = (): void => {
    if (given !== undefined && typeof given !== "number")
      return set(Number(numberOf(draft, given, paramsOf(instrument.value)).toPrecision(5)));
    const made = unusedName(name, [...TAKEN, ...Object.keys(draft.params ?? {})]);
    const params = { ...draft.params, [made]: { ...range, default: value, unit: spec.unit, help: spec.help } };
    edit(withFields({ ...draft, params }, part, { [name]: made }));
  };
  const setGesture = (gesture: string): void => {
    const changed = { ...draft.params?.[param ?? ""], gesture: gesture || undefined } as PatchParam;
    edit({ ...draft, params: { ...draft.params, [param ?? ""]: changed } });
  };
  return (
    <div class="value" title={spec.help}>
      <span>{label}</span>
      {param ? (
        <select
          aria-label={`Gesture for ${label.toLowerCase()}`}
          value={draft.params?.[param]?.gesture ?? ""}
          onChange={({ currentTarget }) => setGesture(currentTarget.value)}
        >
          <option value="">{`The knob ${titleOf(param)}`}</option>
          {GESTURES.map((gesture) => (
            <option key={gesture} value={gesture}>{`${titleOf(param)}, or ${gesture}`}</option>
          ))}
        </select>
      ) : (
        <>
          <input
            type="range"
            min={0}
            max={1}
            step={0.01}
            value={positionOf(range, value)}
            aria-label={`${label} of the part`}
            aria-valuetext={`${value}`}
            aria-description={spec.help}
            onInput={({ currentTarget }) => set(Number(valueAt(range, currentTarget.valueAsNumber).toPrecision(3)))}
          />
          <input
            type="number"
            step="any"
            value={Number(value.toPrecision(4))}
            aria-label={`${label} as a number`}
            onChange={({ currentTarget }) =>
              Number.isFinite(currentTarget.valueAsNumber) && set(currentTarget.valueAsNumber)
            }
          />
        </>
      )}
      <button
        aria-label={`Make ${label.toLowerCase()} a knob`}
        title="Make it a knob, which moves while a note sounds"
        aria-pressed={!!param}
        onClick={toggle}
      >
        ◔
      </button>
    </div>
  );
}

function NodeFields({
  draft,
  part: id,
  onChoose,
}: {
  draft: Patch;
  part: string;
  onChoose: (part: Part) => void;
}): VNode {
  const node = draft.nodes[id];
  const { kind, listen } = node;
  const setName = (input: HTMLInputElement): void => {
    const name = unusedName(
      input.value.trim() || id,
      Object.keys(draft.nodes).filter((other) => other !== id),
    );
    edit(withName(draft, id, name));
    onChoose(name);
  };
  return (
    <>
      <div class="row fields">
        <input
          type="text"
          aria-label="Name of the node"
          maxLength={40}
          key={id}
          defaultValue={id}
          onChange={({ currentTarget }) => setName(currentTarget)}
        />
        <select
          aria-label="Kind"
          value={kind}
          onChange={({ currentTarget }) => edit(withKind(draft, id, currentTarget.value as NodeKind))}
        >
          {Object.keys(nodeKinds).map((each) => (
            <option key={each} value={each}>
              {titleOf(each)}
            </option>
          ))}
        </select>
      </div>
      <p class="help">{nodeKinds[kind].help}.</p>
      <div class="row fields">
        <button
          aria-pressed={!!listen}
          onClick={() => edit(withFields(draft, id, { listen: listen ? undefined : true }))}
        >
          Listen here
        </button>
        <ActionMenu label="Join it to" prompt="Join it to…" onChoose={(other) => edit(withGuide(draft, id, other))}>
          {Object.keys(draft.nodes).map((other) => (
            <option key={other} value={other}>
              {other}
            </option>
          ))}
        </ActionMenu>
      </div>
      {Object.entries<Spec>(nodeKinds[kind].values).map(([name, spec]) => (
        <Value key={name} {...{ draft, name, spec }} part={id} usual={spec.default} />
      ))}
      {node.kind === "bridge" && <BridgeModes {...{ draft, id }} modes={node.modes} />}
    </>
  );
}

function Scatterings({ draft, id, examined }: { draft: Patch; id: string; examined: Examined }): VNode | null {
  if ("played" in nodeKinds[draft.nodes[id].kind]) return null;
  const lines = draft.guides.flatMap(({ from, to }, i) => [
    ...(to === id ? [`A wave from ${from}: ${scatterText(examined.scattering[i].to)}`] : []),
    ...(from === id ? [`A wave from ${to}: ${scatterText(examined.scattering[i].from)}`] : []),
  ]);
  return <p class="help lines">{lines.join("\n")}</p>;
}

function GuideFields({
  draft,
  part,
  known,
}: {
  draft: Patch;
  part: number;
  known?: Examined["guides"][number];
}): VNode {
  const { kind = known?.kind ?? "string", fixedAt } = draft.guides[part];
  const set = (changes: object): void => edit(withFields(draft, part, changes));
  return (
    <>
      <div class="row">
        <Choice label="Kind" options={KINDS} value={kind} onChange={(chosen) => set({ kind: chosen })} />
        <button
          aria-pressed={!!fixedAt}
          title="It then does not follow the key"
          onClick={() => set({ fixedAt: fixedAt ? undefined : 220 })}
        >
          Fixed
        </button>
        {fixedAt && (
          <input
            type="number"
            min={16}
            max={20000}
            step="any"
            value={fixedAt}
            aria-label="Frequency in Hz that a length of 1 is half a wave of"
            onChange={({ currentTarget }) => set({ fixedAt: currentTarget.valueAsNumber || fixedAt })}
          />
        )}
      </div>
      {Object.entries<Spec>(guideValues).map(([name, spec]) => (
        <Value
          key={name}
          {...{ draft, part, name, spec }}
          usual={known?.[name as keyof typeof guideValues] ?? spec.default}
        />
      ))}
    </>
  );
}

function PatchFields({ draft }: { draft: Patch }): VNode {
  const [body = ""] =
    Object.entries(BODIES).find(([, each]) => JSON.stringify(each) === JSON.stringify(draft.body)) ?? [];
  return (
    <>
      <div class="row fields">
        <NameField kind="patch" />
        <select
          aria-label="Body"
          value={body}
          onChange={({ currentTarget }) => edit({ ...draft, body: BODIES[currentTarget.value] })}
        >
          {!body && <option value="">Its own body</option>}
          {Object.keys(BODIES).map((name) => (
            <option key={name} value={name}>
              {name === "None" ? "No body" : name}
            </option>
          ))}
        </select>
      </div>
      <p class="help">
        Choose a node or a guide to change it. Drag a part onto a guide to put it in, and a node's dot to another node
        to join them.
      </p>
      <p class="help">
        Without dragging: a part that you press goes into the chosen guide, or is joined to the chosen node.
      </p>
      <p class="help">↩ is the part of a wave that comes back, and → the part of its power that goes on. ♪ is heard.</p>
    </>
  );
}

export function Inspector(props: {
  draft: Patch;
  chosen?: Part;
  examined?: Examined;
  onChoose: (part: Part | undefined) => void;
}): VNode {
  const { draft, chosen, examined, onChoose } = props;
  if (chosen === undefined || !partOf(draft, chosen))
    return (
      <Panel title="Patch" kind="inspector" tools={<RemoveOwn kind="patch" />}>
        <PatchFields draft={draft} />
      </Panel>
    );
  const remove = (): void => {
    edit(without(draft, chosen));
    onChoose(undefined);
  };
  const title =
    typeof chosen === "number" ? `Guide from ${draft.guides[chosen].from} to ${draft.guides[chosen].to}` : "Node";
  return (
    <Panel title={title} kind="inspector" tools={<button onClick={remove}>Remove</button>}>
      {typeof chosen === "number" ? (
        <GuideFields draft={draft} part={chosen} known={examined?.guides[chosen]} />
      ) : (
        <>
          <NodeFields draft={draft} part={chosen} onChoose={onChoose} />
          {examined?.guides.length === draft.guides.length && <Scatterings {...{ draft, examined }} id={chosen} />}
        </>
      )}
    </Panel>
  );
}
