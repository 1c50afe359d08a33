/** All else of one slot: which notes it takes, its instrument's knobs, and its effects. */
import type { VNode } from "preact";
import type { SlotSettings } from "windwire";
import { signed } from "../../names.ts";
import { deck } from "../../sound/racks.ts";
import { complain } from "../../state/message.ts";
import { Panel, Slider } from "../../widgets/basics.tsx";
import { ParamRow } from "../../widgets/controls.tsx";
import { EffectChain } from "./effects.tsx";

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

export function SlotPanel({ slot, index }: { slot: SlotSettings; index: number }): VNode {
  const which = `slot ${index + 1}`;
  const change = (changes: Partial<SlotSettings>): void => deck.value.changeSlot(index, changes);
  const { transpose = 0, velocities: [softest, loudest] = [0, 127] } = slot;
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
    <Panel title={`Slot ${index + 1}: ${slot.instrument.name}`} kind="inside">
      <div class="row taking">
        <Slider
          label={`Transposition of ${which}`}
          title="Transposition"
          range={[-48, 48, 1]}
          value={transpose}
          text={signed(transpose)}
          onChange={(to) => change({ transpose: to })}
        />
        <Slider
          label={`Softest velocity of ${which}`}
          title="Velocities from"
          range={[0, 127, 1]}
          value={softest}
          text={`${softest}`}
          onChange={(to) => change({ velocities: [to, Math.max(to, loudest)] })}
        />
        <Slider
          label={`Loudest velocity of ${which}`}
          title="to"
          range={[0, 127, 1]}
          value={loudest}
          text={`${loudest}`}
          onChange={(to) => change({ velocities: [Math.min(softest, to), to] })}
        />
        <label class="row">
          Channels
          <input
            type="text"
            size={8}
            aria-label={`Channels of ${which}`}
            defaultValue={written}
            key={written}
            onChange={({ currentTarget }) => setChannels(currentTarget)}
          />
        </label>
      </div>
      <ParamRow model={slot.instrument} values={slot.params} onChange={(params) => change({ params })} />
      {(slot.programs || typeof slot.drums === "boolean") && (
        <p class="row help">
          It plays only {slot.drums ? "drums" : "melodic channels"}
          {slot.programs ? ` on program ${slot.programs.join(", ")}` : ""}.
          <button onClick={() => change({ programs: null, drums: null })}>Let it play any</button>
        </p>
      )}
      <EffectChain owner={which} chain={slot.effects} onChange={(effects) => change({ effects })} />
    </Panel>
  );
}
