import type { VNode } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { nodeKinds, type Patch } from "windwire";
import { patchCode } from "windwire/core";
import { keyToHertz } from "windwire/model";
import { useJob } from "../../background/jobs.ts";
import type { Examined } from "../../background/worker.ts";
import { noteName } from "../../names.ts";
import { PATCHES } from "../../patches/index.ts";
import { firstKey } from "../../sound/computer-keys.ts";
import { down, lastNote, lift, press } from "../../sound/keys.ts";
import { copy, download } from "../../state/files.ts";
import { made, onBench, paramsOf } from "../../state/lab.ts";
import { complain } from "../../state/message.ts";
import { freeName, isKept } from "../../state/own.ts";
import { patch, patchOf, playable, tried } from "../../state/patch.ts";
import { Heading, Panel } from "../../widgets/basics.tsx";
import { Controls } from "../../widgets/controls.tsx";
import { Tuner } from "../../widgets/meters.tsx";
import { Plot } from "../../widgets/plot.tsx";
import { PhraseButton } from "../../widgets/presets.tsx";
import { Board } from "./board.tsx";
import { type Part, partOf } from "./editing.ts";
import { laidOut } from "./geometry.ts";
import { Inspector } from "./inspector.tsx";

/** The musician's knobs are left to the Play view. */
const MUSICIAN = /^(attack|vibratoRate|glide|human|players|phrasing)$/;

function Starters({ onOpen }: { onOpen: (next: Patch) => void }): VNode {
  const own = Object.values(made.value).filter((model) => isKept(model) && model.recipe?.kind === "patch");
  const all = [{ name: freeName("patch", "New patch"), nodes: {}, guides: [] }, ...PATCHES, ...own.map(patchOf)];
  const open = (menu: HTMLSelectElement): void => {
    onOpen(all[Number(menu.value)]);
    menu.value = "";
  };
  return (
    <select aria-label="Patches" onChange={({ currentTarget }) => open(currentTarget)}>
      <option value="">Start from…</option>
      {all.map(({ name }, i) => (
        <option key={i} value={i}>
          {i ? name : "An empty board"}
        </option>
      ))}
    </select>
  );
}

function Response({ examined, place, note }: { examined?: Examined; place?: string; note: number }): VNode {
  const { quantity = "impedance", response, partials = [] } = examined ?? {};
  const marks = partials.map(({ frequency }) => ({
    x: frequency,
    y: response?.y[response.x.findIndex((at) => at >= frequency)] ?? 0,
    label: (frequency / keyToHertz(note)).toFixed(2),
    ringed: true,
  }));
  const title = `${quantity === "mobility" ? "Mobility (1 / impedance)" : "Impedance"} at ${place ?? "…"}, and the partials of ${noteName(note)}`;
  return (
    <Panel title={title}>
      <Plot
        label={`Impedance, with partials at ${marks.map(({ label }) => label).join(", ")}`}
        {...response}
        marks={marks}
        xUnit="Hz"
        yUnit="dB"
        height={124}
      />
    </Panel>
  );
}

export function BuildView(): VNode {
  const draft = useMemo(() => laidOut(patch.value), [patch.value]);
  const [chosen, choose] = useState<Part>();
  const [model, note] = [onBench("build"), lastNote.value?.key ?? firstKey.value];
  const { refusal, patch: last } = tried.value ?? {};
  const joined = playable(draft).nodes;
  const own = partOf(draft, chosen);
  const wanted = typeof chosen === "number" && own && "from" in own ? own.from : chosen;
  const place =
    Object.keys(joined).find((id) => id === wanted) ??
    Object.keys(joined).find((id) => "played" in nodeKinds[joined[id].kind]);
  const params = model ? paramsOf(model) : {};
  const found = useJob((jobs) => jobs.examine(place, note, params), [model, place, note, JSON.stringify(params)]);
  const examined = refusal ? undefined : found;
  const isHeld = down.value.has(note);
  useEffect(() => () => lift("latch"), []);

  const copyCode = (): unknown =>
    refusal ? complain(refusal) : copy("The TypeScript for this patch", patchCode(playable(draft)), "patch.ts");
  const save = (): void =>
    download(`${draft.name}.json`, `${JSON.stringify({ version: 1, ...playable(draft) }, undefined, 2)}\n`);
  const problem = refusal
    ? `It cannot be played${model ? ", so the keys keep the last that could" : ""}: ${refusal}.`
    : examined?.fault;
  const verdict =
    last !== patch.value ? "Tuning…" : (problem ?? (examined ? `${noteName(note)} speaks.` : "Listening…"));
  return (
    <div class="stack">
      <Heading title={draft.name ?? "Patch"} lead={draft.about ?? "Join strings and bores, and play them at once."}>
        <Starters onOpen={(next) => ((patch.value = next), choose(undefined))} />
        <button onClick={save}>Save patch</button>
        <button onClick={copyCode}>Copy code</button>
        <PhraseButton />
        <button class="primary" aria-pressed={isHeld} onClick={() => (isHeld ? lift("latch") : press("latch", note))}>
          Hold a note
        </button>
      </Heading>
      <div class="building">
        <section class="panel" aria-label="Board">
          <Board {...{ draft, model, examined, chosen }} onChoose={choose} />
          <p class={problem && last === patch.value ? "outcome error" : "outcome"} aria-live="polite">
            {verdict}
          </p>
        </section>
        <Inspector {...{ draft, chosen, examined }} onChoose={choose} />
      </div>
      <div class="building below">
        <Response {...{ examined, place, note }} />
        {model && <Controls model={model} except={MUSICIAN} />}
        <Panel title="Tuner">
          <Tuner />
        </Panel>
      </div>
    </div>
  );
}
