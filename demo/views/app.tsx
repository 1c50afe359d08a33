import type { VNode } from "preact";
import { Dock } from "../dock/dock.tsx";
import { WHAT_OPENS } from "../files/kinds.ts";
import { dropping } from "../files/open.ts";
import { connectDevices, devices, learning } from "../sound/devices.ts";
import { desk, go, setDesk, store, view } from "../state/lab.ts";
import { tell } from "../state/message.ts";
import { redo, undo } from "../state/undo.ts";
import { type View, VIEWS } from "../store/document.ts";
import { FileButton } from "../widgets/file-button.tsx";
import { lazy } from "../widgets/lazy.tsx";
import { Level } from "../widgets/meters.tsx";
import { BoreBench } from "./bore/bench.tsx";
import { DelayBench } from "./delay.tsx";
import { Library } from "./library.tsx";
import { Maps } from "./maps.tsx";
import { Play } from "./play.tsx";
import { RackView } from "./rack/rack.tsx";
import { Sequencer } from "./sequence/sequence.tsx";
import { StringBench } from "./string.tsx";

const PAGES: Readonly<Record<View, () => VNode>> = {
  play: Play,
  rack: RackView,
  build: lazy(async () => (await import("./build/build.tsx")).BuildView),
  bore: BoreBench,
  fit: lazy(async () => (await import("./fit/fit.tsx")).FitView),
  code: lazy(async () => (await import("./code/code.tsx")).CodeView),
  string: StringBench,
  maps: Maps,
  delay: DelayBench,
  sequence: Sequencer,
};

function Midi(): VNode {
  const names = devices.value;
  if (!names) return <button onClick={connectDevices}>Connect MIDI</button>;
  const toggle = (): void => {
    learning.value = learning.value ? undefined : {};
    if (learning.value) tell("Touch a knob, then move a controller.");
  };
  return (
    <>
      <span class={names.length ? "device live" : "device"}>{names.join(", ") || "No MIDI device"}</span>
      <button aria-pressed={!!learning.value} onClick={toggle}>
        MIDI learn
      </button>
    </>
  );
}

export function App(): VNode {
  const Page = PAGES[view.value];
  const [{ past, future }, tuning] = [store.history.value, desk.tuning.value];
  const [last, next] = [past.value.at(-1), future.value.at(-1)];
  return (
    <div class={dropping.value ? "app dropping" : "app"}>
      <header class="top">
        <span class="brand">
          <svg viewBox="0 0 28 16" aria-hidden="true">
            <path d="M1 13 8 3l19 10" />
          </svg>
          Windwire
        </span>
        <nav aria-label="Views">
          {Object.entries(VIEWS).map(([name, title]) => (
            <button
              key={name}
              aria-current={name === view.value ? "page" : undefined}
              onClick={() => go({ view: name as View })}
            >
              {title}
            </button>
          ))}
        </nav>
        <div class="row">
          <Level />
          {tuning && (
            <button
              class="chip tuning"
              title="Back to equal temperament"
              onClick={() => setDesk("clearing the tuning", "tuning", null)}
            >
              × {tuning.name || "Tuning"}
            </button>
          )}
          <button aria-label="Undo" title={`Undo ${last?.what ?? ""} (Ctrl+Z)`} disabled={!last} onClick={undo}>
            ↶
          </button>
          <button aria-label="Redo" title={`Redo ${next?.what ?? ""} (Ctrl+Shift+Z)`} disabled={!next} onClick={redo}>
            ↷
          </button>
          <Midi />
          <FileButton title={`It opens ${WHAT_OPENS}. You can also drop one on the page.`}>Open file</FileButton>
          <Library />
          <a class="away" href="listen/index.html" target="_blank" title="A short example of each instrument">
            Listen
          </a>
          <a class="away" href="api/index.html" target="_blank" title="The reference for programmers">
            API
          </a>
        </div>
      </header>
      <main>
        <Page />
      </main>
      <Dock />
    </div>
  );
}
