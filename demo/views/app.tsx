import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { connectDevices, devices, learning } from "../sound/devices.ts";
import { allowed } from "../sound/output.ts";
import { ACCEPTED, dropping, openFiles } from "../state/files.ts";
import { future, past, redo, undo } from "../state/history.ts";
import { tuning, type View, view, VIEWS } from "../state/lab.ts";
import { message, tell } from "../state/message.ts";
import { Keyboard } from "../widgets/keyboard.tsx";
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
  bore: BoreBench,
  fit: lazy(async () => (await import("./fit/fit.tsx")).FitView),
  code: lazy(async () => (await import("./code/code.tsx")).CodeView),
  string: StringBench,
  maps: Maps,
  delay: DelayBench,
  sequence: Sequencer,
};
/** Milliseconds for which news is shown. An error stays until it is dismissed. */
const NEWS = 6000;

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

function Notices(): VNode {
  const shown = message.value;
  useEffect(() => {
    const timer = shown && !shown.isError ? setTimeout(() => (message.value = undefined), NEWS) : undefined;
    return () => clearTimeout(timer);
  }, [shown]);
  return (
    <div class="notices" role="status">
      {!allowed.value && <p>Press a key or click anywhere to turn the sound on.</p>}
      {shown && (
        <p class={shown.isError ? "error" : ""}>
          <span>{shown.text}</span>
          <button aria-label="Dismiss" onClick={() => (message.value = undefined)}>
            ×
          </button>
        </p>
      )}
    </div>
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
            title="A MIDI file, a Scala scale or keyboard map, a preset or rack, a bore, or a recording of a note. You can also drop it on the page."
            onClick={() => picker.current?.click()}
          >
            Open file
          </button>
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
      <div class="dock">
        <Notices />
        <Keyboard />
      </div>
    </div>
  );
}
