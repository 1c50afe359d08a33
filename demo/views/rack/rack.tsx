import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { room, saveRack } from "windwire";
import { download } from "../../files/save.ts";
import { deck } from "../../sound/racks.ts";
import { change, go, place } from "../../state/lab.ts";
import { complain } from "../../state/message.ts";
import { instrument, isPortable } from "../../state/models.ts";
import { addSlot, arrangeSlots, shownDesk, type Strip } from "../../state/racks.ts";
import { changeBand, song } from "../../state/songs.ts";
import { playerOf } from "../../state/sounds.ts";
import { Choice, Heading, Panel } from "../../widgets/basics.tsx";
import { ParamRow } from "../../widgets/controls.tsx";
import { PluginPanel } from "../plugin.tsx";
import { EffectChain } from "./effects.tsx";
import { Ordering } from "./ordering.tsx";
import { SlotPanel } from "./slot.tsx";
import { MixerStrip } from "./strip.tsx";
import { Zones } from "./zones.tsx";

const RACKS = [
  ["split", "Your rack"],
  ["band", "The song's band"],
] as const;

function save(): void {
  const settings = shownDesk.value.settings.value;
  const odd = settings.slots?.find((slot) => !isPortable(slot.instrument))?.instrument;
  if (odd)
    return complain(`A rack's file holds neither code nor an unfinished drawing, so take ${odd.name} out of it first.`);
  download(
    place.rack.value === "band" ? `${song.value.name.replace(/\.\w+$/, "")} band.json` : "rack.json",
    saveRack(settings),
  );
}

function Actions(): VNode {
  if (place.rack.value === "band")
    return (
      <button onClick={() => changeBand("casting the song afresh", { parts: undefined, onChosen: undefined })}>
        Cast it afresh
      </button>
    );
  const add = (player = playerOf(instrument.value)): void => change("adding a slot", (doc) => addSlot(doc, player));
  const empty = (): void => change("emptying the rack", (doc) => ([doc.slots, doc.desk.mix.effects] = [{}, undefined]));
  return (
    <>
      <button onClick={() => add()}>Add slot</button>
      <button onClick={empty}>Empty the rack</button>
    </>
  );
}

export function RackView(): VNode {
  const shown = shownDesk.value;
  const [strips, mix, isSplit] = [shown.strips.value, shown.mix.value, place.rack.value === "split"];
  const [openKey, open] = useState<string>();
  const opened = strips.find(({ key }) => key === openKey);
  useEffect(() => void deck.value.ready(), [deck.value]);
  const orderingOf = ({ which }: Strip, index: number): VNode => (
    <Ordering
      what={which}
      list={strips}
      index={index}
      onChange={(list) => arrangeSlots(`${list.length < strips.length ? "removing" : "moving"} ${which}`, list)}
      isRow
    />
  );
  return (
    <div class="stack">
      <Heading title="Rack" lead="Split and layer instruments under the keys. A song has a band of its own.">
        <Choice label="Rack" options={RACKS} value={place.rack.value} onChange={(rack) => go({ rack })} />
        <Actions />
        <button onClick={save}>Save rack</button>
      </Heading>
      {isSplit && (
        <Panel title="Splits and layers">
          <Zones strips={strips} />
        </Panel>
      )}
      <div class="desk">
        <ul class="strips" aria-label={isSplit ? "Slots" : "Parts"}>
          {strips.map((strip, index) => (
            <MixerStrip
              key={strip.key}
              strip={strip}
              isPart={!isSplit}
              isOpen={strip === opened}
              onToggle={() => open(strip === opened ? undefined : strip.key)}
            >
              {isSplit && orderingOf(strip, index)}
            </MixerStrip>
          ))}
        </ul>
        {!strips.length && (
          <p class="help">The rack is empty. Add slot puts in the sound of the Play view, as it is set.</p>
        )}
        {opened?.players.map((_, index) => (
          <SlotPanel key={index} strip={opened} index={index} hasChannels={isSplit} />
        ))}
        <div class="stack mix">
          <Panel title="Room">
            <ParamRow
              model={room}
              values={mix.room}
              except={["direct"]}
              onChange={(values) => shown.setMix("the room", { room: values })}
            />
          </Panel>
          <Panel title="Effects on the mix">
            <EffectChain
              owner="the mix"
              chain={mix.effects}
              onChange={(effects) => shown.setMix("the effects on the mix", { effects })}
            />
          </Panel>
          <PluginPanel />
        </div>
      </div>
    </div>
  );
}
