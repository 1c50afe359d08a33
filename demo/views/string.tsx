import type { VNode } from "preact";
import { string } from "windwire";
import { useJob } from "../background/jobs.ts";
import { signed } from "../names.ts";
import { firstKey } from "../sound/computer-keys.ts";
import { lastNote, tap } from "../sound/keys.ts";
import { paramsOf } from "../state/sounds.ts";
import { Heading, Panel } from "../widgets/basics.tsx";
import { Controls } from "../widgets/controls.tsx";
import { Plot } from "../widgets/plot.tsx";
import { Popover } from "../widgets/popover.tsx";
import { Presets } from "../widgets/presets.tsx";
import { Waves } from "../widgets/waves.tsx";
import { SoldString } from "./sold-string.tsx";

/** In dB below the strongest partial, and in seconds. */
const DEPTH = 60;
const LONGEST = 30;

export function StringBench(): VNode {
  const params = paramsOf(string);
  const key = lastNote.value?.key ?? firstKey.value;
  const partials = useJob((jobs) => jobs.partials(params, key), [params, key]) ?? [];
  const frequencies = partials.map(({ frequency }) => frequency);
  const strongest = Math.max(...partials.map(({ level }) => level));
  const heights = partials.map(({ level }) => level - strongest + DEPTH);
  const impedance = Math.sqrt((params.tension * params.massPerLength) / 1000);
  const reflection = (from: number, to: number): string => signed((from - to) / (from + to), 3);
  return (
    <div class="stack bench">
      <Heading
        title="String bench"
        lead="A wave reflects wherever the impedance changes. Put a step or a bead on the string, or lighten the bridge, and watch the pulse divide."
      >
        <Presets model={string} />
        <Popover label="As it is sold">{() => <SoldString />}</Popover>
        <button class="primary" onClick={() => tap(key, 2.5)}>
          Play the string
        </button>
      </Heading>
      <Waves model={string} showing="velocity" />
      <div class="trio">
        <Panel title="Partials">
          <Plot
            label="Level of each partial"
            x={frequencies}
            y={heights}
            marks={partials.map(({ frequency }, i) => ({
              x: frequency,
              y: heights[i],
              label: (frequency / frequencies[0]).toFixed(2),
            }))}
            xUnit="Hz"
            yUnit="dB"
            yRange={[0, DEPTH + 5]}
            style="stems"
            height={104}
          />
        </Panel>
        <Panel title="Decay times">
          <Plot
            label="Seconds for each partial to fall 60 dB"
            x={frequencies}
            y={partials.map(({ decay }) => Math.min(LONGEST, decay))}
            xUnit="Hz"
            yUnit="s"
            yRange={[0, null]}
            style="stems"
            height={104}
          />
        </Panel>
        <Panel title="Impedances">
          <dl>
            <dt>The string's own</dt>
            <dd>{impedance.toPrecision(3)} kg/s</dd>
            <dt>The bridge reflects</dt>
            <dd>{reflection(impedance, params.bridgeImpedance)}</dd>
            <dt>The step reflects</dt>
            <dd>{reflection(1, params.impedanceStep)}</dd>
            <dt>The step passes</dt>
            <dd>{signed(2 / (1 + params.impedanceStep), 3)}</dd>
          </dl>
        </Panel>
      </div>
      <Controls model={string} />
    </div>
  );
}
