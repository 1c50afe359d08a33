/** What a player reaches for, under every view. */
import type { VNode } from "preact";
import { signed } from "../names.ts";
import { octaveLetters, shiftOctave } from "../sound/computer-keys.ts";
import { curved, letGo, setSustain, sustain } from "../sound/hands.ts";
import { ticking } from "../sound/metronome.ts";
import { phrasing } from "../sound/phrase.ts";
import { replaying } from "../sound/replay.ts";
import { pause } from "../sound/song.ts";
import { isStepping } from "../sound/steps.ts";
import { desk, setDesk, view } from "../state/lab.ts";
import { instrument } from "../state/models.ts";
import { presetOn } from "../state/presets.ts";
import { shownDesk } from "../state/racks.ts";
import { MOST_TRANSPOSITION, QUIETEST } from "../store/document.ts";
import { isNarrow } from "../widgets/appearance.ts";
import { Slider } from "../widgets/basics.tsx";
import { Popover } from "../widgets/popover.tsx";
import { Keyboard } from "./keyboard.tsx";
import { Notices } from "./notices.tsx";
import { Takes } from "./takes.tsx";
import { Transport } from "./transport.tsx";
import { Wheels } from "./wheels.tsx";

const { touch, transposition, tempo, volume } = desk;

function panic(): void {
  pause();
  isStepping.value = false;
  phrasing.value?.stop();
  replaying.value?.stop();
  ticking.value = false;
  letGo();
}

function Played(): VNode {
  const preset = presetOn(instrument.value)?.name ?? "changed";
  const sound = [instrument.value.name, ...(preset === "Default" || preset === instrument.value.name ? [] : [preset])];
  const text = view.value === "rack" ? shownDesk.value.name : sound.join(", ");
  const shifted = transposition.value ? ` ${signed(transposition.value)}` : "";
  return (
    <strong class="played" title={`The keys play: ${text}`}>
      {text + shifted}
    </strong>
  );
}

function Options(): VNode {
  const curve = Array.from({ length: 33 }, (_, i) => `${4 * i},${127 - curved(Math.min(127, 4 * i))}`);
  const weight = touch.value ? `${touch.value > 0 ? "Light" : "Heavy"} ${Math.abs(touch.value)}` : "Even";
  return (
    <>
      <svg
        class="curve"
        viewBox="0 0 128 128"
        role="img"
        aria-label="The velocity that is heard, against the one played"
      >
        <polyline points={curve.join(" ")} />
      </svg>
      <Slider
        label="Velocity curve"
        range={[-1, 1, 0.1]}
        value={touch.value}
        text={weight}
        onChange={(to) => setDesk("the velocity curve", "touch", to)}
      />
      <Slider
        label="Transposition"
        range={[-MOST_TRANSPOSITION, MOST_TRANSPOSITION, 1]}
        value={transposition.value}
        text={signed(transposition.value)}
        onChange={(to) => setDesk("the transposition", "transposition", to)}
      />
      <Slider
        label="Metronome tempo"
        range={[40, 240, 1]}
        value={tempo.value}
        text={`${tempo.value} bpm`}
        onChange={(to) => setDesk("the tempo", "tempo", to)}
      />
      <div class="row">
        <button aria-pressed={ticking.value} onClick={() => (ticking.value = !ticking.value)}>
          Metronome
        </button>
      </div>
      {isNarrow.value && <Takes />}
    </>
  );
}

function Octaves(): VNode {
  return (
    <span class="octaves">
      <button
        aria-label="Octave down"
        title={`Octave down (${octaveLetters.value[0]})`}
        onClick={() => shiftOctave(-1)}
      >
        −
      </button>
      <button aria-label="Octave up" title={`Octave up (${octaveLetters.value[1]})`} onClick={() => shiftOctave(1)}>
        +
      </button>
    </span>
  );
}

export function Dock(): VNode {
  return (
    <footer class="dock">
      <Notices />
      <div class="reach">
        <Played />
        <Slider
          label="Volume"
          range={[QUIETEST, 0, 1]}
          value={volume.value}
          text={volume.value > QUIETEST ? `${signed(volume.value)} dB` : "Off"}
          onChange={(to) => setDesk("the volume", "volume", to)}
        />
        <div class="row">
          <button class="lamp" aria-pressed={sustain.value} title="Shift" onClick={() => setSustain(!sustain.value)}>
            Sustain
          </button>
          <button title="Stops every sound" onClick={panic}>
            Panic
          </button>
          <Popover label="Touch and time" kind="upwards">
            {() => <Options />}
          </Popover>
        </div>
        <Transport />
        {!isNarrow.value && <Takes />}
      </div>
      <div class="manual">
        <Wheels />
        <Octaves />
        <Keyboard />
      </div>
    </footer>
  );
}
