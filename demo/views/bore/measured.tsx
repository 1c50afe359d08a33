import type { ComponentChildren, VNode } from "preact";
import { useEffect, useMemo } from "preact/hooks";
import { fingeringsOf, noteForKey, writeBore } from "windwire";
import { inputImpedance } from "windwire/core";
import { download } from "../../files/save.ts";
import { nearestNote, signed } from "../../names.ts";
import { notes } from "../../sound/benches.ts";
import { down, lastNote, lift, press } from "../../sound/keys.ts";
import { design, playBore } from "../../state/bore.ts";
import { instrument, isMute } from "../../state/models.ts";
import { examples, putOnBench, yours } from "../../state/own.ts";
import { Choice, Heading, Panel } from "../../widgets/basics.tsx";
import { Controls } from "../../widgets/controls.tsx";
import { CsvButton } from "../../widgets/csv.tsx";
import { ActionMenu, Options } from "../../widgets/menu.tsx";
import { heardPitch, Tuner } from "../../widgets/meters.tsx";
import { NameField, RemoveOwn } from "../../widgets/own.tsx";
import { Plot } from "../../widgets/plot.tsx";
import { Popover } from "../../widgets/popover.tsx";
import { PhraseButton, SavePreset } from "../../widgets/presets.tsx";
import { Air } from "./air.tsx";
import { TuningChart } from "./chart.tsx";
import { BoreDrawing } from "./drawing.tsx";

const EXCITERS = [
  ["reed", "Reed"],
  ["lips", "Lips"],
  ["jet", "Jet"],
] as const;
/** The plot holds this many harmonics, up to this many Hz, in about this many points. */
const SHOWN = { harmonics: 8.5, highest: 5000, points: 1500 };

function Impedance({ fingering, pitch }: { fingering: string; pitch: number }): VNode {
  const { bore, surroundings } = design.value;
  const highest = Math.min(SHOWN.highest, 250 * Math.ceil((SHOWN.harmonics * pitch) / 250));
  const { x, y, peaks } = useMemo(() => {
    const found = inputImpedance(bore, { fingering, highest, ...surroundings });
    const kept = [...found.frequencies.keys()].filter(
      (k) => found.frequencies[k] >= 20 && k % Math.ceil(found.frequencies.length / SHOWN.points) === 0,
    );
    return {
      x: kept.map((k) => found.frequencies[k]),
      y: kept.map((k) => 20 * Math.log10(found.magnitude[k] / found.characteristic)),
      peaks: found.peaks,
    };
  }, [bore, fingering, highest, surroundings]);
  const played = down.value.size && Math.abs(Math.log2(heardPitch.value / pitch)) < 0.4 ? heardPitch.value : pitch;
  const marks = Array.from({ length: Math.floor(highest / played) }, (_, k) => ({
    x: (k + 1) * played,
    y: y[x.findIndex((at) => at >= (k + 1) * played)],
    label: `${k + 1}`,
    ringed: true,
  }));
  const named = peaks
    .slice(0, 6)
    .map(({ frequency }) => `${nearestNote(frequency).name} ${signed(nearestNote(frequency).cents)}¢`);
  return (
    <Panel
      title={`Input impedance${fingering && ` of ${fingering}`}, and the harmonics played`}
      tools={<CsvButton curve={{ x, y }} />}
    >
      <Plot
        label={`Input impedance, with peaks at ${named.join(", ")}`}
        {...{ x, y, marks }}
        xUnit="Hz"
        yUnit="dB"
        height={140}
      />
    </Panel>
  );
}

export function MeasuredBench({ children }: { children: ComponentChildren }): VNode {
  const { id, name, bore, exciter } = design.value;
  const wind = isMute(instrument.value) ? undefined : instrument.value;
  const sounding = noteForKey(
    notes.value,
    lastNote.value?.key ?? notes.value[exciter === "lips" ? 1 : 0]?.key ?? 60,
    exciter,
  );
  const chart = fingeringsOf(bore);
  const fingering = chart.find((each) => each.name === sounding?.fingering) ?? chart[0];
  const isBlown = down.value.size > 0;
  useEffect(() => () => lift("latch"), []);
  const own = yours("bore");
  const tools = (
    <div class="row" role="group" aria-label="Examples">
      {examples("bore").map((example) => (
        <button key={example.id} class="chip" aria-pressed={example.id === id} onClick={() => putOnBench(example.id)}>
          {example.name}
        </button>
      ))}
      {own.length > 0 && (
        <Popover label="Yours">
          {() => (
            <>
              <ActionMenu label="Your bores" prompt="Open…" onChoose={putOnBench}>
                <Options title="Yours" items={own} />
              </ActionMenu>
              <div class="row">
                <NameField kind="bore" />
                <RemoveOwn kind="bore" />
              </div>
            </>
          )}
        </Popover>
      )}
      <Air />
      <Choice label="Exciter" options={EXCITERS} value={exciter} onChange={(to) => playBore({ exciter: to })} />
    </div>
  );
  return (
    <div class="stack">
      <Heading title={name} lead="Drop a bore in Openwind's format, or drag this one's wall and holes while it sounds.">
        {children}
        <button onClick={() => download(`${name}.ow`, writeBore(bore))}>Export bore</button>
        {wind && <SavePreset model={wind} />}
        <PhraseButton />
        <button
          class="primary"
          aria-pressed={isBlown}
          onClick={() => (isBlown ? lift("latch") : press("latch", sounding?.key ?? 60))}
        >
          Blow
        </button>
      </Heading>
      <Panel title="Bore, to scale: drag sideways to move, and up to widen" tools={tools}>
        <BoreDrawing closed={fingering.closed} />
      </Panel>
      <div class="trio">
        <Impedance fingering={fingering.name} pitch={sounding?.frequency ?? 220} />
        <Panel title="Tuning, in cents">
          <TuningChart sounding={sounding} />
        </Panel>
        <Panel title="Tuner">
          <Tuner />
        </Panel>
      </div>
      {wind && <Controls model={wind} />}
    </div>
  );
}
