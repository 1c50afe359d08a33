import type { VNode } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { nodeKinds } from "windwire";
import { patchCode } from "windwire/core";
import { keyToHertz } from "windwire/model";
import { useJob } from "../../background/jobs.ts";
import type { Examined } from "../../background/worker.ts";
import { copy, download } from "../../files/save.ts";
import { noteName } from "../../names.ts";
import { tried } from "../../sound/benches.ts";
import { firstKey } from "../../sound/computer-keys.ts";
import { down, lastNote, lift, press } from "../../sound/keys.ts";
import { complain, tell } from "../../state/message.ts";
import { instrument, isMute, playable } from "../../state/models.ts";
import { benched, examples, putOnBench, startAfresh, yours } from "../../state/own.ts";
import { patch } from "../../state/patch.ts";
import { paramsOf } from "../../state/sounds.ts";
import { patchSource } from "../../store/examples.ts";
import { Heading, Panel } from "../../widgets/basics.tsx";
import { Controls } from "../../widgets/controls.tsx";
import { ActionMenu, Options } from "../../widgets/menu.tsx";
import { Tuner } from "../../widgets/meters.tsx";
import { CsvButton } from "../../widgets/csv.tsx";
import { Plot } from "../../widgets/plot.tsx";
import { PhraseButton } from "../../widgets/presets.tsx";
import { Board } from "./board.tsx";
import { type Part, partOf } from "./editing.ts";
import { laidOut } from "./geometry.ts";
import { Inspector } from "./inspector.tsx";
import { adviceFor, speaksText } from "./verdict.ts";

/** The musician's knobs are left to the Play view. */
const MUSICIAN = /^(attack|vibratoRate|glide|human|players|phrasing)$/;

const EMPTY = "empty";

function Starters({ onOpen }: { onOpen: () => void }): VNode {
  const open = (id: string): void => {
    if (id === EMPTY) startAfresh("New patch", patchSource({ nodes: {}, guides: [] }));
    else putOnBench(id);
    onOpen();
  };
  return (
    <ActionMenu label="Patches" prompt="Start from…" onChoose={open}>
      <option value={EMPTY}>An empty board</option>
      <Options title="Yours" items={yours("patch")} />
      <Options title="Examples" items={examples("patch")} />
    </ActionMenu>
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
    <Panel title={title} tools={<CsvButton curve={response} quantity={quantity} />}>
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
  const [model, note] = [
    isMute(instrument.value) ? undefined : instrument.value,
    lastNote.value?.key ?? firstKey.value,
  ];
  const isCurrent = tried.value?.source === benched("patch").source;
  const refusal = tried.value?.refusal && (adviceFor(draft) ?? `${tried.value.refusal}.`);
  const joined = playable(draft).nodes;
  const own = partOf(draft, chosen);
  const wanted = typeof chosen === "number" && own && "from" in own ? own.from : chosen;
  const place =
    Object.keys(joined).find((id) => id === wanted) ??
    Object.keys(joined).find((id) => "played" in nodeKinds[joined[id].kind]);
  const params = model ? paramsOf(model) : {};
  const found = useJob(
    (jobs) => jobs.examine(place, note, params),
    [tried.value?.built, place, note, JSON.stringify(params)],
  );
  const examined = refusal ? undefined : found;
  const isHeld = down.value.has(note);
  useEffect(() => () => lift("latch"), []);

  const copyCode = (): unknown =>
    refusal ? complain(refusal) : copy("The TypeScript for this patch", patchCode(playable(draft)), "patch.ts");
  const save = (): void => {
    download(`${draft.name}.json`, `${JSON.stringify(draft, undefined, 2)}\n`);
    if (refusal || Object.keys(joined).length < Object.keys(draft.nodes).length)
      tell("It is saved as it is drawn. Until it is finished and all joined, only the lab opens it.");
  };
  const problem = refusal
    ? `It cannot be played${model ? ", so the keys keep the last that could" : ""}: ${refusal}`
    : examined?.fault;
  const verdict = isCurrent ? (problem ?? (examined ? speaksText(note, examined.frequency) : "Listening…")) : "Tuning…";
  return (
    <div class="stack">
      <Heading title={draft.name ?? "Patch"} lead={draft.about ?? "Join strings and bores, and play them at once."}>
        <Starters onOpen={() => choose(undefined)} />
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
          <p class={problem && isCurrent ? "outcome error" : "outcome"} aria-live="polite">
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
