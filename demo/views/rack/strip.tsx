/** One slot or part on the mixing desk. */
import type { ComponentChildren, VNode } from "preact";
import { useState } from "preact/hooks";
import { signed, titleOf } from "../../names.ts";
import { deck } from "../../sound/racks.ts";
import { instrumentOf } from "../../state/models.ts";
import { isLike, type Named, presetsFor } from "../../state/presets.ts";
import { shownDesk, type Strip } from "../../state/racks.ts";
import type { Setting } from "../../store/shapes.ts";
import { useFrames } from "../../widgets/gestures.ts";
import { Knob } from "../../widgets/knob.tsx";
import { InstrumentMenu } from "../../widgets/menu.tsx";
import { stripColour } from "./zones.tsx";

/** In dBFS. A meter falls by so many dB a second, and the mark of its peak by a sixth of that. */
const FLOOR = -60;
const FALL = 40;
/** In dB: the fader's travel, and its marks. */
const [LOWEST, HIGHEST] = [-48, 24];
const MARKS = [24, 12, 0, -12, -24, -36, -48];
const KNOBS = {
  pan: { min: -1, max: 1, default: 0, unit: "", help: "From left to right" },
  send: { min: 0, max: 1, default: 0.35, unit: "", help: "How much goes to the room" },
};

function Meter({ strip }: { strip: Strip }): VNode {
  const [{ level, peak }, show] = useState({ level: FLOOR, peak: FLOOR });
  useFrames((seconds) => {
    const strips = shownDesk.value.strips.value;
    const first = strips.slice(0, strips.indexOf(strip)).flatMap(({ players }) => players).length;
    const levels = deck.value.rack.slots.slice(first, first + strip.players.length).map((slot) => slot.level);
    const now = Math.min(0, Math.max(FLOOR, level - FALL * seconds, ...levels));
    if (now > FLOOR || peak > FLOOR) show({ level: now, peak: Math.max(now, peak - (FALL / 6) * seconds) });
  }, 0.05);
  return (
    <div
      class="meter"
      role="meter"
      aria-label={`Level of ${strip.which} in dB`}
      aria-valuemin={FLOOR}
      aria-valuemax={0}
      aria-valuenow={Math.round(level)}
      style={{ "--level": 1 - level / FLOOR, "--peak": 1 - peak / FLOOR }}
    />
  );
}

/** A preset's own effects and room take the place of the strip's, which otherwise stay. */
export function PresetMenu({ strip }: { strip: Strip }): VNode {
  const [player] = strip.players;
  const model = instrumentOf(player.instrument);
  const presets = presetsFor(model);
  const brought = ({ params, effects }: Named): Setting => ({ params, ...(effects?.length && { effects }) });
  const [chosen, choose] = useState<string>();
  // A strip that feeds the room has no ambience of its own, whatever its preset.
  const isOn = (preset: Named): boolean =>
    isLike(
      model,
      { ...player, params: { ...player.params, ambience: preset.params?.ambience ?? NaN } },
      brought(preset),
    );
  const alike = presets.filter(isOn);
  const set = (preset: Named): void => {
    choose(preset.key);
    const changed = { ...player, ...brought(preset), send: preset.send ?? player.send };
    strip.setPlayers("the preset", strip.players.with(0, changed));
  };
  return (
    <select
      aria-label={`Preset of ${strip.which}`}
      value={(alike.find(({ key }) => key === chosen) ?? alike[0])?.key ?? ""}
      onChange={({ currentTarget }) => set(presets[currentTarget.selectedIndex - 1])}
    >
      <option value="" disabled>
        Changed
      </option>
      {presets.map(({ key, name }) => (
        <option key={key} value={key}>
          {name}
        </option>
      ))}
    </select>
  );
}

export function Toggle({ strip, kind }: { strip: Strip; kind: "mute" | "solo" }): VNode {
  const isOn = !!strip.levels[kind];
  return (
    <button
      aria-pressed={isOn}
      aria-label={`${titleOf(kind)} ${strip.which}`}
      onClick={() => strip.setLevels(`the ${kind}`, { [kind]: !isOn })}
    >
      {titleOf(kind)}
    </button>
  );
}

export function Gain({
  strip: {
    which,
    levels: { gain = 0 },
    setLevels,
  },
  isUpright,
}: {
  strip: Strip;
  isUpright?: boolean;
}): VNode {
  return (
    <input
      type="range"
      min={LOWEST}
      max={HIGHEST}
      step={0.5}
      value={gain}
      aria-label={`Gain of ${which}`}
      aria-orientation={isUpright ? "vertical" : undefined}
      aria-valuetext={`${signed(gain, 1)} dB`}
      title={`Gain: ${signed(gain, 1)} dB`}
      onInput={({ currentTarget }) => setLevels("the gain", { gain: currentTarget.valueAsNumber })}
      onDblClick={() => setLevels("the gain", { gain: 0 })}
    />
  );
}

export function PlaceKnobs({ strip: { which, levels, setLevels } }: { strip: Strip }): VNode {
  return (
    <>
      {(["pan", "send"] as const).map((name) => (
        <Knob
          key={name}
          label={titleOf(name)}
          of={which}
          spec={KNOBS[name]}
          value={levels[name] ?? KNOBS[name].default}
          onChange={(to) => setLevels(`the ${name}`, { [name]: Number(to.toFixed(2)) })}
        />
      ))}
    </>
  );
}

export interface StripProps {
  readonly strip: Strip;
  /** True while its knobs and effects are shown. */
  readonly isOpen: boolean;
  readonly onToggle: () => void;
  readonly children?: ComponentChildren;
}

export function EditButton({
  strip: {
    which,
    players: [{ effects = [] }],
  },
  isOpen,
  onToggle,
}: StripProps): VNode {
  return (
    <button aria-expanded={isOpen} aria-label={`Edit ${which}`} onClick={onToggle}>
      Edit{effects.length ? ` +${effects.length}` : ""}
    </button>
  );
}

export function MixerStrip({ isPart, ...props }: StripProps & { isPart: boolean }): VNode {
  const { strip, children } = props;
  return (
    <li class={strip.isSilent ? "strip silent" : "strip"} style={{ "--colour": stripColour(strip) }}>
      {isPart && <h3 title={strip.name}>{strip.name}</h3>}
      <InstrumentMenu
        label={`Instrument of ${strip.which}`}
        value={strip.players[0].instrument}
        onChange={strip.giveTo}
      />
      <PresetMenu strip={strip} />
      <div class="fader">
        <div class="marks" aria-hidden="true">
          {MARKS.map((mark) => (
            <span key={mark}>{signed(mark)}</span>
          ))}
        </div>
        <Gain strip={strip} isUpright />
        <Meter strip={strip} />
        <div>
          <PlaceKnobs strip={strip} />
          <small aria-hidden="true">{signed(strip.levels.gain ?? 0, 1)} dB</small>
        </div>
      </div>
      <div class="row">
        <Toggle strip={strip} kind="mute" />
        {isPart && <Toggle strip={strip} kind="solo" />}
        <EditButton {...props} />
      </div>
      {children}
    </li>
  );
}
