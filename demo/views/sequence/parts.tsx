/** The song's parts: who plays each, how loud, and whether it is heard. */
import type { VNode } from "preact";
import { signed, titleOf } from "../../names.ts";
import { ensemble, type Strip } from "../../state/racks.ts";
import { band, changeBand } from "../../state/songs.ts";
import { Panel } from "../../widgets/basics.tsx";
import { InstrumentMenu } from "../../widgets/menu.tsx";
import { stripColour } from "../rack/zones.tsx";

function Toggle({ strip, kind }: { strip: Strip; kind: "mute" | "solo" }): VNode {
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

export function Parts(): VNode {
  const { onChosen = false } = band.value;
  const tools = (
    <button aria-pressed={onChosen} onClick={() => changeBand("all on the chosen sound", { onChosen: !onChosen })}>
      All on the chosen sound
    </button>
  );
  return (
    <Panel title="Parts" tools={tools}>
      <ul class="slots">
        {ensemble.strips.value.map((strip) => {
          const { gain = 0 } = strip.levels;
          return (
            <li key={strip.key}>
              <i style={{ background: stripColour(strip) }} />
              <span>{strip.key}</span>
              <InstrumentMenu
                label={`Instrument of ${strip.which}`}
                value={strip.players[0].instrument}
                onChange={strip.giveTo}
              />
              <input
                type="range"
                min={-24}
                max={12}
                value={gain}
                aria-label={`Gain of ${strip.which}`}
                aria-valuetext={`${signed(gain)} dB`}
                title="Gain"
                onInput={({ currentTarget }) => strip.setLevels("the gain", { gain: currentTarget.valueAsNumber })}
              />
              <Toggle strip={strip} kind="mute" />
              <Toggle strip={strip} kind="solo" />
            </li>
          );
        })}
      </ul>
    </Panel>
  );
}
