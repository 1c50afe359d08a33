import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { type RackSettings, room, saveRack } from "windwire";
import { deck, rackShown } from "../../sound/racks.ts";
import { recast } from "../../sound/song.ts";
import { download } from "../../state/files.ts";
import { instrument, soundOf } from "../../state/lab.ts";
import { complain } from "../../state/message.ts";
import { isWritten } from "../../state/own.ts";
import { Choice, Heading, Panel } from "../../widgets/basics.tsx";
import { ParamRow } from "../../widgets/controls.tsx";
import { PluginPanel } from "../plugin.tsx";
import { EffectChain } from "./effects.tsx";
import { Ordering } from "./ordering.tsx";
import { SlotPanel } from "./slot.tsx";
import { Strip } from "./strip.tsx";
import { Zones } from "./zones.tsx";

const RACKS = [
  ["split", "Your rack"],
  ["band", "The song's band"],
] as const;

function save(): void {
  if (deck.value.whole.slots?.some(isWritten))
    return complain("A rack's file holds no code, so take the instrument that you wrote out of it first.");
  download("rack.json", saveRack(deck.value.whole));
}

export function RackView(): VNode {
  const { slots = [], effects, room: space } = deck.value.settings.value;
  const [opened, open] = useState<number>();
  const change = (changes: RackSettings): void => deck.value.change(changes);
  useEffect(() => void (deck.value.ready(), open(undefined)), [deck.value]);
  const reorder =
    (index: number) =>
    (list: (typeof slots)[number][], place?: number): void => {
      change({ slots: list });
      open(opened === index ? place : undefined);
    };
  return (
    <div class="stack">
      <Heading title="Rack" lead="Split and layer instruments under the keys. A MIDI file has a band of its own.">
        <Choice label="Rack" options={RACKS} value={rackShown.value} onChange={(shown) => (rackShown.value = shown)} />
        <button onClick={() => change({ slots: [...slots, soundOf(instrument.value)] })}>Add slot</button>
        {rackShown.value === "band" ? (
          <button onClick={recast}>Cast it afresh</button>
        ) : (
          <button onClick={() => change({ slots: [], effects: [] })}>Empty the rack</button>
        )}
        <button onClick={save}>Save rack</button>
      </Heading>
      <Panel title="Splits and layers">
        <Zones slots={slots} />
      </Panel>
      <div class="desk">
        <ul class="strips" aria-label="Slots">
          {slots.map((slot, index) => (
            <Strip
              key={index}
              {...{ slot, index }}
              isOpen={opened === index}
              onToggle={() => open(opened === index ? undefined : index)}
              ordering={
                <Ordering what={`slot ${index + 1}`} list={slots} index={index} onChange={reorder(index)} isRow />
              }
            />
          ))}
        </ul>
        {!slots.length && (
          <p class="help">The rack is empty. Add slot puts in the sound of the Play view, as it is set.</p>
        )}
        {opened !== undefined && slots[opened] && <SlotPanel slot={slots[opened]} index={opened} />}
        <div class="stack mix">
          <Panel title="Room">
            <ParamRow model={room} values={space} except={["direct"]} onChange={(values) => change({ room: values })} />
          </Panel>
          <Panel title="Effects on the mix">
            <EffectChain owner="the mix" chain={effects} onChange={(chain) => change({ effects: chain })} />
          </Panel>
          <PluginPanel />
        </div>
      </div>
    </div>
  );
}
