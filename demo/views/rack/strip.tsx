/** One slot on the mixing desk. */
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { SlotSettings } from "windwire";
import { signed } from "../../names.ts";
import { deck } from "../../sound/racks.ts";
import { usualChain } from "../../state/lab.ts";
import { presetLike, presetsFor } from "../../state/sounds.ts";
import { useFrames } from "../../widgets/gestures.ts";
import { Knob } from "../../widgets/knob.tsx";
import { InstrumentMenu } from "../../widgets/menu.tsx";
import { slotColour } from "./zones.tsx";

/** In dBFS. A meter falls by so many dB a second, and the mark of its peak by a sixth of that. */
const FLOOR = -60;
const FALL = 40;
/** In dB: the fader's travel, and its marks. */
const [LOWEST, HIGHEST] = [-48, 24];
const MARKS = [24, 12, 0, -12, -24, -36, -48];
const PAN = { min: -1, max: 1, default: 0, unit: "", help: "From left to right" };
const SEND = { min: 0, max: 1, default: 0.35, unit: "", help: "How much goes to the room" };

function Meter({ index }: { index: number }): VNode {
  const [{ level, peak }, show] = useState({ level: FLOOR, peak: FLOOR });
  useFrames((seconds) => {
    const now = Math.min(0, Math.max(FLOOR, level - FALL * seconds, deck.value.rack.slots[index]?.level ?? FLOOR));
    if (now > FLOOR || peak > FLOOR) show({ level: now, peak: Math.max(now, peak - (FALL / 6) * seconds) });
  }, 0.05);
  return (
    <div
      class="meter"
      role="meter"
      aria-label={`Level of slot ${index + 1} in dB`}
      aria-valuemin={FLOOR}
      aria-valuemax={0}
      aria-valuenow={Math.round(level)}
      style={{ "--level": 1 - level / FLOOR, "--peak": 1 - peak / FLOOR }}
    />
  );
}

export function Strip(props: {
  slot: SlotSettings;
  index: number;
  isOpen: boolean;
  onToggle: () => void;
  ordering: VNode;
}): VNode {
  const { slot, index, isOpen, onToggle, ordering } = props;
  const { instrument, params = {}, effects = [], gain = 0, pan = 0, send = SEND.default } = slot;
  const which = `slot ${index + 1}`;
  const change = (changes: Partial<SlotSettings>): void => deck.value.changeSlot(index, changes);
  const presets = presetsFor(instrument);
  const current = presetLike({ instrument, params, effects }, presets);
  const setPreset = ({ params: values, effects: chain = usualChain(instrument) }: (typeof presets)[number]): void =>
    change({ params: values, effects: chain });
  return (
    <li class="strip" style={{ "--colour": slotColour(index) }}>
      <InstrumentMenu
        label={`Instrument of ${which}`}
        value={instrument}
        onChange={(chosen) =>
          change({
            instrument: chosen,
            effects: usualChain(chosen).length || usualChain(instrument).length ? usualChain(chosen) : effects,
          })
        }
      />
      <select
        aria-label={`Preset of ${which}`}
        value={current ? presets.indexOf(current) : -1}
        onChange={({ currentTarget }) => setPreset(presets[Number(currentTarget.value)])}
      >
        <option value={-1} disabled>
          Changed
        </option>
        {presets.map(({ key, name }, i) => (
          <option key={key} value={i}>
            {name}
          </option>
        ))}
      </select>
      <div class="fader">
        <div class="marks" aria-hidden="true">
          {MARKS.map((mark) => (
            <span key={mark}>{signed(mark)}</span>
          ))}
        </div>
        <input
          type="range"
          min={LOWEST}
          max={HIGHEST}
          step={0.5}
          value={gain}
          aria-label={`Gain of ${which}`}
          aria-orientation="vertical"
          aria-valuetext={`${signed(gain, 1)} dB`}
          onInput={({ currentTarget }) => change({ gain: currentTarget.valueAsNumber })}
          onDblClick={() => change({ gain: 0 })}
        />
        <Meter index={index} />
        <div>
          <Knob
            label="Pan"
            of={which}
            spec={PAN}
            value={pan}
            onChange={(to) => change({ pan: Number(to.toFixed(2)) })}
          />
          <Knob
            label="Send"
            of={which}
            spec={SEND}
            value={send}
            onChange={(to) => change({ send: Number(to.toFixed(2)) })}
          />
          <small aria-hidden="true">{signed(gain, 1)} dB</small>
        </div>
      </div>
      <div class="row">
        <button aria-pressed={!!slot.mute} aria-label={`Mute ${which}`} onClick={() => change({ mute: !slot.mute })}>
          Mute
        </button>
        <button aria-expanded={isOpen} aria-label={`Edit ${which}`} onClick={onToggle}>
          Edit{effects.length ? ` +${effects.length}` : ""}
        </button>
      </div>
      {ordering}
    </li>
  );
}
