/** The song's parts: who plays each, how loud, and whether it is heard. */
import type { Signal } from "@preact/signals";
import type { VNode } from "preact";
import type { Instrument } from "windwire";
import { signed } from "../names.ts";
import { band } from "../sound/racks.ts";
import { channels, gains, muted, onChosen, recast, soloed } from "../sound/song.ts";
import { chosenId, usualChain } from "../state/lab.ts";
import { Panel } from "../widgets/basics.tsx";
import { InstrumentMenu } from "../widgets/menu.tsx";
import { channelColour } from "../widgets/roll.tsx";

/** The channel leaves the slots that it had, for one of its own. */
function giveTo(instrument: Instrument, channel: number): void {
  if (onChosen.value) return void (chosenId.value = instrument.id);
  const { slots = [] } = band.settings.value;
  const others = slots.map((slot) => ({
    ...slot,
    channels: (slot.channels ?? channels.value).filter((each) => each !== channel),
  }));
  const { gain } = slots.find((slot) => slot.channels?.includes(channel)) ?? {};
  const own = { instrument, channels: [channel], effects: usualChain(instrument), gain };
  band.change({ slots: [...others.filter((slot) => slot.channels.length), own] });
}

function Toggle({ word, channel, list }: { word: string; channel: number; list: Signal<readonly number[]> }): VNode {
  const isOn = list.value.includes(channel);
  const toggle = (): void =>
    void (list.value = isOn ? list.value.filter((each) => each !== channel) : [...list.value, channel]);
  return (
    <button aria-pressed={isOn} aria-label={`${word} part ${channel}`} onClick={toggle}>
      {word}
    </button>
  );
}

export function Parts(): VNode {
  const { slots = [] } = band.settings.value;
  const tools = (
    <button aria-pressed={onChosen.value} onClick={() => (onChosen.value ? recast() : (onChosen.value = true))}>
      All on the chosen sound
    </button>
  );
  return (
    <Panel title="Parts" tools={tools}>
      <ul class="slots">
        {channels.value.map((channel) => {
          const slot = slots.find((each) => each.channels?.includes(channel) ?? true);
          const gain = gains.value[channel] ?? 0;
          return (
            <li key={channel}>
              <i style={{ background: `var(--${channelColour(channel - 1)})` }} />
              <span>{channel}</span>
              {slot ? (
                <InstrumentMenu
                  label={`Instrument of part ${channel}`}
                  value={slot.instrument}
                  onChange={(chosen) => giveTo(chosen, channel)}
                />
              ) : (
                <span>Nobody</span>
              )}
              <input
                type="range"
                min={-24}
                max={12}
                value={gain}
                aria-label={`Gain of part ${channel}`}
                aria-valuetext={`${signed(gain)} dB`}
                title="Gain"
                onInput={({ currentTarget }) =>
                  (gains.value = { ...gains.value, [channel]: currentTarget.valueAsNumber })
                }
              />
              <Toggle word="Mute" channel={channel} list={muted} />
              <Toggle word="Solo" channel={channel} list={soloed} />
            </li>
          );
        })}
      </ul>
    </Panel>
  );
}
