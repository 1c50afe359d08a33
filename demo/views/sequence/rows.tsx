/** Strips in rows: the song's parts, or the tracks of the steps. They are the Rack view's strips, laid on their side. */
import type { ComponentChildren, VNode } from "preact";
import { useState } from "preact/hooks";
import type { Strip } from "../../state/racks.ts";
import { InstrumentMenu } from "../../widgets/menu.tsx";
import { SlotPanel } from "../rack/slot.tsx";
import { EditButton, Gain, PlaceKnobs, PresetMenu, Toggle } from "../rack/strip.tsx";
import { stripColour } from "../rack/zones.tsx";

/** `headOf` gives what stands at the start of a row. */
export function Rows({
  strips,
  headOf,
}: {
  strips: readonly Strip[];
  headOf: (strip: Strip) => ComponentChildren;
}): VNode {
  const [openKey, open] = useState<string>();
  return (
    <ul class="rows">
      {strips.map((strip) => {
        const { key, which, players, isSilent } = strip;
        return (
          <li key={key} class={isSilent ? "silent" : ""} style={{ "--colour": stripColour(strip) }}>
            <div>
              {headOf(strip)}
              <InstrumentMenu label={`Instrument of ${which}`} value={players[0].instrument} onChange={strip.giveTo} />
              <PresetMenu strip={strip} />
              <Gain strip={strip} />
              <PlaceKnobs strip={strip} />
              <Toggle strip={strip} kind="mute" />
              <Toggle strip={strip} kind="solo" />
              <EditButton
                strip={strip}
                isOpen={key === openKey}
                onToggle={() => open(key === openKey ? undefined : key)}
              />
            </div>
            {key === openKey &&
              players.map((_, index) => <SlotPanel key={index} strip={strip} index={index} hasChannels={false} />)}
          </li>
        );
      })}
    </ul>
  );
}
