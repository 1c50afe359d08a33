import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { room, saveRack } from "windwire";
import { band, changeBand, readyBand, wholeBand } from "../../sound/band.ts";
import { pause, playing, playSong, song } from "../../sound/song.ts";
import { download } from "../../state/files.ts";
import { instrument, params } from "../../state/lab.ts";
import { complain } from "../../state/message.ts";
import { Heading, Panel } from "../../widgets/basics.tsx";
import { ParamRow } from "../../widgets/controls.tsx";
import { PluginPanel } from "../plugin.tsx";
import { EffectChain } from "./effects.tsx";
import { Ordering } from "./ordering.tsx";
import { SlotRow } from "./slot.tsx";
import { Zones } from "./zones.tsx";

function save(): void {
  if (band.value.slots?.some((slot) => slot.instrument.id === "written"))
    return complain("A rack's file holds no code, so take the instrument that you wrote out of it first.");
  download("rack.json", saveRack(wholeBand()));
}

export function RackView(): VNode {
  const { slots = [], effects, room: space } = band.value;
  const [opened, open] = useState<number>();
  const isOn = playing.value === "song";
  useEffect(() => void readyBand(), []);
  const reorder =
    (index: number) =>
    (list: (typeof slots)[number][], place?: number): void => {
      changeBand({ slots: list });
      open(opened === index ? place : undefined);
    };
  return (
    <div class="stack">
      <Heading
        title="Rack"
        lead="Split and layer instruments under the keys, or drop a MIDI file to see its band here. Drop a saved rack to open it."
      >
        <button
          onClick={() => changeBand({ slots: [...slots, { instrument: instrument.value, params: params.value }] })}
        >
          Add slot
        </button>
        <button onClick={() => changeBand({ slots: [], effects: [] })}>Empty the rack</button>
        <button onClick={save}>Save rack</button>
        <button class="primary" title={song.value.name} onClick={isOn ? pause : playSong}>
          {isOn ? "Pause" : "Play song"}
        </button>
      </Heading>
      <Panel title="Splits and layers">
        <Zones slots={slots} />
      </Panel>
      <Panel title="Slots">
        {!slots.length && (
          <p class="help">The rack is empty. Add slot puts in the instrument of the Play view, as it is set.</p>
        )}
        <ul class="racked">
          {slots.map((slot, index) => (
            <SlotRow
              key={index}
              {...{ slot, index }}
              isOpen={opened === index}
              onToggle={() => open(opened === index ? undefined : index)}
              ordering={<Ordering what={`slot ${index + 1}`} list={slots} index={index} onChange={reorder(index)} />}
            />
          ))}
        </ul>
      </Panel>
      <div class="pair">
        <Panel title="Room">
          <ParamRow
            model={room}
            values={space}
            except={["direct"]}
            onChange={(values) => changeBand({ room: values })}
          />
        </Panel>
        <div class="stack">
          <Panel title="Effects on the mix">
            <EffectChain owner="the mix" chain={effects} onChange={(chain) => changeBand({ effects: chain })} />
          </Panel>
          <PluginPanel />
        </div>
      </div>
    </div>
  );
}
