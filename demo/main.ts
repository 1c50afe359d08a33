import { getContext, Limiter, start } from "tone";
import { type Instrument, instruments, WaveguideSynth } from "windwire";
import { readMidi } from "windwire/core";
import { connectMidi, type MidiConnection } from "windwire/midi";
import { byId, element, report } from "./dom.ts";
import { playSequence } from "./file-player.ts";
import { Keyboard } from "./keyboard.ts";
import { paramControls } from "./params.ts";

const catalogue: Record<string, Instrument> = instruments;
const menu = byId<HTMLSelectElement>("instrument");
const picker = byId<HTMLInputElement>("file");
const output = new Limiter(-3).toDestination();
const keyboard = new Keyboard(byId("keys"), play);
let synth: WaveguideSynth;
let stopFile: (() => void) | undefined;
let devices: MidiConnection | undefined;

function play(message: ArrayLike<number>): void {
  synth.midi(message);
}

function choose(instrument: Instrument): void {
  const previous: WaveguideSynth | undefined = synth;
  synth = new WaveguideSynth(instrument, { voices: 64, volume: -3, onerror: report }).connect(output);
  // The last instrument fades, so that changing in mid-note does not click.
  previous?.volume.rampTo(-Infinity, 0.05);
  setTimeout(() => previous?.dispose(), 500);
  keyboard.centreOn(instrument.range);
  byId("params").replaceChildren(...paramControls(synth));
}

function stop(): void {
  stopFile?.();
  stopFile = undefined;
}

async function playFile(file: File | undefined): Promise<void> {
  if (!file) return;
  try {
    const sequence = readMidi(await file.arrayBuffer());
    // A drop does not count as permission to make sound in every browser.
    if (getContext().state !== "running") report("click anywhere to let the page make sound", file.name);
    await Promise.all([start(), synth.ready]);
    stop();
    report(`playing, ${Math.round(sequence.seconds)} s`, file.name);
    stopFile = playSequence(
      sequence,
      () => synth,
      () => report("finished", file.name),
    );
  } catch (error) {
    report(error, file.name);
  }
}

async function connectDevices(): Promise<void> {
  const onChange = (names: readonly string[]): void =>
    report(names.length ? `Listening to ${names.join(", ")}.` : "No MIDI device is plugged in.");
  devices?.disconnect();
  devices = await connectMidi({ midi: play }, { onChange });
}

for (const family of new Set(Object.values(catalogue).map((instrument) => instrument.family))) {
  const members = Object.values(catalogue).filter((instrument) => instrument.family === family);
  menu.append(
    element("optgroup", { label: family }, ...members.map(({ id, name }) => element("option", { value: id }, name))),
  );
}
choose(catalogue[menu.value]);

menu.addEventListener("change", () => choose(catalogue[menu.value]));
picker.addEventListener("change", () => void playFile(picker.files?.[0]).then(() => (picker.value = "")));
byId("connect").addEventListener("click", () => void connectDevices().catch(report));
byId("stop").addEventListener("click", () => {
  stop();
  keyboard.liftAll();
  report("Stopped.");
});
for (const gesture of ["pointerdown", "pointerup", "keydown"])
  addEventListener(gesture, () => void start(), { capture: true });
for (const phase of ["dragover", "dragleave", "drop"] as const) {
  addEventListener(phase, (event) => {
    event.preventDefault();
    document.body.classList.toggle("dropping", phase === "dragover");
    if (phase === "drop") void playFile(event.dataTransfer?.files[0]);
  });
}
setInterval(() => (byId("voices").textContent = `Voices: ${synth.activeVoices}`), 100);
