import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import { Dock } from "../dock/dock.tsx";
import { connectDevices, devices, learning } from "../sound/devices.ts";
import { ACCEPTED, dropping, openFiles } from "../state/files.ts";
import { future, past, redo, undo } from "../state/history.ts";
import { tuning, type View, view, VIEWS } from "../state/lab.ts";
import { tell } from "../state/message.ts";
import { lazy } from "../widgets/lazy.tsx";
import { Level } from "../widgets/meters.tsx";
import { BoreBench } from "./bore/bench.tsx";
import { DelayBench } from "./delay.tsx";
import { Maps } from "./maps.tsx";
import { Play } from "./play.tsx";
import { RackView } from "./rack/rack.tsx";
import { Sequencer } from "./sequence.tsx";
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
  const picker = useRef<HTMLInputElement>(null);
  const Page = PAGES[view.value];
  const pick = async (input: HTMLInputElement): Promise<void> => {
    await openFiles(Array.from(input.files ?? []));
    input.value = "";
  };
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
              onClick={() => (view.value = name as View)}
            >
              {title}
            </button>
          ))}
        </nav>
        <div class="row">
          <Level />
          {tuning.value && (
            <button class="chip tuning" title="Back to equal temperament" onClick={() => (tuning.value = null)}>
              × {tuning.value.name || "Tuning"}
            </button>
          )}
          <button aria-label="Undo" title="Undo (Ctrl+Z)" disabled={!past.value.length} onClick={undo}>
            ↶
          </button>
          <button aria-label="Redo" title="Redo (Ctrl+Shift+Z)" disabled={!future.value.length} onClick={redo}>
            ↷
          </button>
          <Midi />
          <button
            title="A MIDI file, a Scala scale or keyboard map, a preset, rack or patch, a bore, or a recording of a note. You can also drop it on the page."
            onClick={() => picker.current?.click()}
          >
            Open file
          </button>
          <a class="api" href="api/index.html" target="_blank" title="The reference for programmers">
            API
          </a>
          <input
            ref={picker}
            type="file"
            hidden
            multiple
            accept={ACCEPTED}
            onChange={({ currentTarget }) => pick(currentTarget)}
          />
        </div>
      </header>
      <main>
        <Page />
      </main>
      <Dock />
    </div>
  );
}
