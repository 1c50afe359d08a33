import type { VNode } from "preact";
import { useEffect, useMemo } from "preact/hooks";
import { Gain, Limiter, NoiseSynth } from "tone";
import { guitarSteel, WaveguideEffect, WaveguideSynth } from "windwire";
import { useJob } from "../background/jobs.ts";
import { STRUCTURES } from "../background/structures.ts";
import { bus } from "../sound/output.ts";
import { go, place } from "../state/lab.ts";
import { complain } from "../state/message.ts";
import { paramsOf } from "../state/sounds.ts";
import type { Params } from "../state/values.ts";
import { Choice, Heading, Panel } from "../widgets/basics.tsx";
import { Controls } from "../widgets/controls.tsx";
import { Plot } from "../widgets/plot.tsx";

const STORIES: Readonly<Record<string, string>> = {
  echo: "The floor's bounce arrives later and weaker than the direct sound. Together they are a feedforward comb.",
  feedforward: "The sound plus one delayed copy. Where the copy is half a cycle late, they cancel.",
  feedback: "The output goes round again and again, so the comb rings like a string at 1 / delay.",
  allpass: "A feedforward and a feedback comb that undo each other's colour, and only spread the sound in time.",
  room: "Early reflections, allpass diffusion, and sixteen delay lines that feed one another.",
};

function Geometry({ params: { distance, height, reflectance } }: { params: Params }): VNode {
  const scale = Math.min(260 / distance, 90 / Math.max(0.01, height));
  const [half, top] = [(scale * distance) / 2, -scale * height];
  const path = Math.hypot(distance, 2 * height);
  return (
    <Panel title="Geometry">
      <svg class="geometry" viewBox="-160 -112 320 120" role="img" aria-label="A source and a listener above a floor">
        <path class="floor" d="M-160 0H160" />
        <path class="bounce" d={`M${-half} ${top}L0 0L${half} ${top}`} />
        <path class="direct" d={`M${-half} ${top}H${half}`} />
        {[-half, half].map((x) => (
          <circle key={x} cx={x} cy={top} r="4" />
        ))}
        <text x={-half} y={top - 9} text-anchor={half < 30 ? "end" : "middle"}>
          Source
        </text>
        <text x={half} y={top - 9} text-anchor={half < 30 ? "start" : "middle"}>
          Listener
        </text>
      </svg>
      <p class="help">
        The bounce goes {(path - distance).toPrecision(3)} m farther, and keeps{" "}
        {((reflectance * distance) / path).toFixed(2)} of the amplitude.
      </p>
    </Panel>
  );
}

/** The bench's own sources, through the chosen structure. */
function useSources(id: string, params: Params): Record<string, () => void> {
  const { input, guitar, noise, limiter } = useMemo(() => {
    const mix = new Gain();
    const envelope = { attack: 0.001, decay: 0.001, sustain: 1, release: 0.003 };
    return {
      input: mix,
      guitar: new WaveguideSynth(guitarSteel, { onerror: complain }).connect(mix),
      noise: new NoiseSynth({ envelope, volume: -16 }).connect(mix),
      limiter: new Limiter(-6).connect(bus),
    };
  }, []);
  const effect = useMemo(() => new WaveguideEffect(STRUCTURES[id], { ...params, onerror: complain }), [id]);
  useEffect(() => {
    input.chain(effect, limiter);
    return () => {
      if (!input.disposed) input.disconnect(effect);
      effect.dispose();
    };
  }, [effect]);
  useEffect(() => void effect.set(params), [effect, params]);
  useEffect(() => () => [guitar, noise, input, limiter].forEach((node) => node.dispose()), []);
  const burst = (seconds: number): void => {
    noise.envelope.cancel();
    noise.noise.stop();
    noise.triggerAttackRelease(seconds, "+0.01");
  };
  return {
    Click: () => burst(0.004),
    Noise: () => burst(1.2),
    Guitar: () => guitar.triggerAttackRelease(["A2", "E3", "C#4"], 0.3, undefined, 0.7),
  };
}

export function DelayBench(): VNode {
  const id = place.structure.value;
  const params = paramsOf(STRUCTURES[id]);
  const response = useJob((jobs) => jobs.response(id, params), [id, params]);
  const sources = useSources(id, params);
  return (
    <div class="stack">
      <Heading title="Delay bench" lead={STORIES[id]}>
        <Choice
          label="Structure"
          options={Object.values(STRUCTURES).map((each) => [each.id, each.name] as const)}
          value={id}
          onChange={(next) => go({ structure: next })}
        />
      </Heading>
      <div class="pair">
        <Panel title="Impulse response">
          <Plot
            label="Impulse response"
            {...response?.impulse}
            xUnit="ms"
            yUnit=""
            yRange={id === "room" ? [-0.06, 0.06] : undefined}
            height={190}
          />
        </Panel>
        <Panel title="Frequency response">
          <Plot
            label="Frequency response"
            {...response?.frequency}
            xUnit="Hz"
            yUnit="dB"
            yRange={[-30, 30]}
            height={190}
          />
        </Panel>
      </div>
      <div class="pair">
        <Controls model={STRUCTURES[id]} />
        <div class="stack">
          <Panel title="Hear it">
            <div class="row">
              {Object.entries(sources).map(([name, sound]) => (
                <button key={name} class="primary" onClick={sound}>
                  {name}
                </button>
              ))}
            </div>
          </Panel>
          {id === "echo" && <Geometry params={params} />}
        </div>
      </div>
    </div>
  );
}
