import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { SlotSettings } from "windwire";
import { bandRack, changeSlot } from "../../sound/band.ts";
import { complain } from "../../state/message.ts";
import { ParamRow } from "../../widgets/controls.tsx";
import { useFrames } from "../../widgets/gestures.ts";
import { InstrumentMenu } from "../../widgets/menu.tsx";
import { EffectChain } from "./effects.tsx";
import { slotColour } from "./zones.tsx";

/** In dBFS, and the dB a second by which a meter falls. */
const FLOOR = -60;
const FALL = 40;
const FADERS = [
  { name: "gain", title: "Gain", min: -36, max: 24, step: 0.5, usual: 0, unit: " dB" },
  { name: "pan", title: "Pan", min: -1, max: 1, step: 0.05, usual: 0, unit: "" },
  { name: "send", title: "Send", min: 0, max: 1, step: 0.05, usual: 0.35, unit: "" },
] as const;

function Meter({ index }: { index: number }): VNode {
  const [level, show] = useState(FLOOR);
  useFrames(
    (seconds) => show(Math.min(0, Math.max(FLOOR, level - FALL * seconds, bandRack.slots[index]?.level ?? FLOOR))),
    0.05,
  );
  return (
    <div
      class="meter"
      role="meter"
      aria-label={`Level of slot ${index + 1} in dB`}
      aria-valuemin={FLOOR}
      aria-valuemax={0}
      aria-valuenow={Math.round(level)}
    >
      <i style={{ width: `${100 * (1 - level / FLOOR)}%`, background: slotColour(index) }} />
    </div>
  );
}

/** Reads "1, 3-5". Nothing, or "all", is every channel. */
function channelsIn(text: string): number[] | null {
  if (/^\s*(all)?\s*$/i.test(text)) return null;
  const runs = text
    .trim()
    .replaceAll(/\s*[-–]\s*/g, "-")
    .split(/[\s,]+/)
    .map((run) => /^(\d{1,3})(?:-(\d{1,3}))?$/.exec(run));
  if (runs.some((run) => !run || Number(run[2] ?? run[1]) < Number(run[1])))
    throw new Error(`channels are written as in "1, 3-5", not "${text}"`);
  return [
    ...new Set(
      (runs as RegExpExecArray[]).flatMap(([, from, to = from]) =>
        Array.from({ length: Number(to) - Number(from) + 1 }, (_, i) => Number(from) + i),
      ),
    ),
  ];
}

export function SlotRow({
  slot,
  index,
  isOpen,
  onToggle,
  ordering,
}: {
  slot: SlotSettings;
  index: number;
  isOpen: boolean;
  onToggle: () => void;
  ordering: VNode;
}): VNode {
  const which = `slot ${index + 1}`;
  const change = (changes: Partial<SlotSettings>): void => changeSlot(index, changes);
  const written = slot.channels?.join(", ") ?? "All";
  const setChannels = (input: HTMLInputElement): void => {
    try {
      change({ channels: channelsIn(input.value) });
    } catch (error) {
      complain(error);
    }
    input.value = written;
  };
  return (
    <li class="slot">
      <div class="strip">
        <InstrumentMenu
          label={`Instrument of ${which}`}
          value={slot.instrument}
          onChange={(instrument) => change({ instrument })}
        />
        <label>
          Channels
          <input
            type="text"
            aria-label={`Channels of ${which}`}
            defaultValue={written}
            key={written}
            onChange={({ currentTarget }) => setChannels(currentTarget)}
          />
        </label>
        {FADERS.map(({ name, title, usual, unit, ...range }) => (
          <label key={name}>
            {`${title} ${slot[name] ?? usual}${unit}`}
            <input
              type="range"
              {...range}
              aria-label={`${title} of ${which}`}
              value={slot[name] ?? usual}
              onInput={({ currentTarget }) => change({ [name]: currentTarget.valueAsNumber })}
            />
          </label>
        ))}
        <Meter index={index} />
        <div class="row">
          <button aria-pressed={!!slot.mute} aria-label={`Mute ${which}`} onClick={() => change({ mute: !slot.mute })}>
            Mute
          </button>
          <button aria-expanded={isOpen} aria-label={`Edit ${which}`} onClick={onToggle}>
            Edit{slot.effects?.length ? ` +${slot.effects.length}` : ""}
          </button>
          {ordering}
        </div>
      </div>
      {isOpen && (
        <div class="stack inside" role="group" aria-label={`Controls of ${which}`}>
          <ParamRow model={slot.instrument} values={slot.params} onChange={(params) => change({ params })} />
          {(slot.programs || typeof slot.drums === "boolean") && (
            <p class="row help">
              It plays only {slot.drums ? "drums" : "melodic channels"}
              {slot.programs ? ` on program ${slot.programs.join(", ")}` : ""}.
              <button onClick={() => change({ programs: null, drums: null })}>Let it play any</button>
            </p>
          )}
          <EffectChain owner={which} chain={slot.effects} onChange={(effects) => change({ effects })} />
        </div>
      )}
    </li>
  );
}
