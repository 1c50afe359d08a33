import type { VNode } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { ToneAudioBuffer, ToneBufferSource } from "tone";
import { type Instrument, instruments } from "windwire";
import { render } from "windwire/core";
import { keyToHertz } from "windwire/model";
import { noteName, signed } from "../../names.ts";
import { bus, sampleRate } from "../../sound/output.ts";
import { fitNotes, fitting, found, hint } from "../../state/fitting.ts";
import { complain, tell } from "../../state/message.ts";
import { instrument, nameOf, onBench } from "../../state/models.ts";
import { paramsOf } from "../../state/sounds.ts";
import { Heading, Panel } from "../../widgets/basics.tsx";
import { Controls } from "../../widgets/controls.tsx";
import { FileButton } from "../../widgets/file-button.tsx";
import { NameField, RemoveOwn } from "../../widgets/own.tsx";
import { PhraseButton, SavePreset } from "../../widgets/presets.tsx";
import { listen, LISTENING_SECONDS } from "./microphone.ts";
import { type Sound, Spectrogram } from "./spectrogram.tsx";

/** Both sounds are played with this root mean square over their first half second, so that neither wins by being louder. */
const LOUDNESS = 0.07;
const LONGEST = 2.5;

/** What a recording can be said to be like. */
const LIKE = [
  "guitar-steel",
  "guitar-nylon",
  "bass",
  "harp",
  "piano",
  "glockenspiel",
  "marimba",
  "violin",
  "viola",
  "cello",
  "contrabass",
  "flute",
  "recorder",
  "clarinet",
  "saxophone",
  "oboe",
  "bassoon",
  "trumpet",
  "horn",
  "trombone",
  "tuba",
];

let source: ToneBufferSource | undefined;

function audition({ samples, sampleRate: rate }: Sound): void {
  const start = samples.subarray(0, rate >> 1);
  const gain = LOUDNESS / Math.sqrt(start.reduce((total, sample) => total + sample * sample, 1e-12) / start.length);
  const most = 0.95 / samples.reduce((peak, sample) => Math.max(peak, Math.abs(sample)), 1e-9);
  const buffer = new ToneAudioBuffer().fromArray(samples.map((sample) => sample * Math.min(gain, most)));
  source?.stop();
  source = new ToneBufferSource({ url: buffer, playbackRate: rate / sampleRate, fadeOut: 0.03 })
    .connect(bus)
    .start(undefined, 0, samples.length / rate - 0.03);
}

function Comparison({
  fit: { report, takes, hint: asked },
  model,
}: {
  fit: NonNullable<typeof found.value>;
  model: Instrument;
}): VNode {
  const [chosen, choose] = useState(0);
  const index = Math.min(chosen, takes.length - 1);
  const [{ key, cents, distance }, take, params] = [report.notes[index], takes[index], paramsOf(model)];
  const seconds = Math.min(LONGEST, take.samples.length / take.sampleRate);
  const played = useMemo((): Sound => {
    const { channels } = render(model, {
      notes: [{ key, duration: seconds, velocity: 80 / 127 }],
      seconds,
      sampleRate,
      params,
      voices: 1,
    });
    return { samples: channels[0], sampleRate };
  }, [model, key, seconds, params]);
  const highest = Math.min(10000, 1000 * Math.ceil((24 * keyToHertz(key)) / 1000));
  const like =
    report.model === "glockenspiel"
      ? "a bar"
      : `a ${instruments[report.model as keyof typeof instruments].name.toLowerCase()}`;
  const kind = asked
    ? `It was fitted like a ${nameOf(asked).toLowerCase()}, as you asked`
    : `It is ${report.excited}, and most like ${like}`;
  return (
    <>
      <p class="row">
        {takes.length > 1 &&
          report.notes.map((note, i) => (
            <button key={note.key} class="chip" aria-pressed={i === index} onClick={() => choose(i)}>
              {noteName(note.key)}
            </button>
          ))}
        <span class="finding">{`${noteName(key)}, played at ${signed(cents)} cents. ${kind}. The model is ${distance.toFixed(1)} dB from it.`}</span>
      </p>
      <p class="help">
        That figure is the mean difference in level between the two, taken over bands of harmonics. Recorded notes
        usually fit within 1 dB if they are held, and 2 dB if they decay. Neighbouring notes of one real instrument
        differ by about 7 dB.
      </p>
      <div class="pair">
        {(
          [
            ["Recording", take],
            ["Model", played],
          ] as const
        ).map(([title, sound]) => (
          <Panel
            key={title}
            title={title}
            tools={<button onClick={() => audition(sound)}>Hear the {title.toLowerCase()}</button>}
          >
            <Spectrogram label={`Spectrogram of the ${title.toLowerCase()}`} {...{ sound, seconds, highest }} />
          </Panel>
        ))}
      </div>
    </>
  );
}

/** A note that we render stands in for a recording. The fitter is not told how it was made. */
function Example(): VNode {
  const sound = useMemo((): Sound => {
    const notes = [{ key: 57, duration: LONGEST }];
    const params = { pluckPosition: 0.31, hardness: 0.75, decay: 2.5, human: 0 };
    return {
      samples: render(instruments["guitar-nylon"], { notes, params, sampleRate, seconds: LONGEST }).channels[0],
      sampleRate,
    };
  }, []);
  const fit = (): Promise<void> =>
    fitNotes("Example", [{ channels: [sound.samples], sampleRate }]).then(
      (said) => tell(`The example: ${said}`),
      complain,
    );
  const tools = (
    <div class="row">
      <button onClick={() => audition(sound)}>Hear the example</button>
      <button class="primary" onClick={fit}>
        Fit the example
      </button>
    </div>
  );
  return (
    <Panel title="No recording at hand? Try this plucked A3, which we rendered" tools={tools}>
      <Spectrogram label="Spectrogram of the example" sound={sound} seconds={LONGEST} highest={5000} />
    </Panel>
  );
}

export function FitView(): VNode {
  const [isListening, setListening] = useState(false);
  const [id, job, fit] = [onBench("fit"), fitting.value, found.value];
  const model = id && instrument.value.id === id ? instrument.value : undefined;
  useEffect(() => () => void source?.stop(), []);
  const fromMicrophone = async (): Promise<void> => {
    try {
      const heard = await listen(() => setListening(true)).finally(() => setListening(false));
      tell(`The microphone's note: ${await fitNotes("My note", [heard])}`);
    } catch (error) {
      complain(error, "The microphone");
    }
  };
  return (
    <div class="stack">
      <Heading
        title={model?.name ?? "Fit a model to a note"}
        lead="Drop a recording of one note, or several of one instrument, and get a physical model that plays over the keyboard."
      >
        {job && <progress aria-label="Fitting" value={job.done} />}
        {job && <button onClick={job.cancel}>Stop fitting</button>}
        <select
          aria-label="Instrument that was recorded"
          value={hint.value ?? ""}
          onChange={({ currentTarget }) => (hint.value = currentTarget.value || undefined)}
        >
          <option value="">Any instrument</option>
          {LIKE.map((like) => (
            <option key={like} value={like}>{`Like a ${nameOf(like).toLowerCase()}`}</option>
          ))}
        </select>
        <FileButton kinds={["recording"]}>Choose a recording</FileButton>
        <button aria-pressed={isListening} disabled={isListening} onClick={fromMicrophone}>
          {isListening ? "Listening: play one note" : "Use the microphone"}
        </button>
        {model && <SavePreset model={model} />}
        {model && <PhraseButton />}
      </Heading>
      {fit && model && fit.id === id && <Comparison {...{ fit, model }} />}
      {model ? (
        <>
          <Controls model={model} />
          <div class="row">
            <NameField kind="fit" />
            <RemoveOwn kind="fit" />
          </div>
        </>
      ) : (
        <div class="pair">
          <Example />
          <Panel title="A good take">
            <p>
              Pluck, strike, blow or bow one note at a middle dynamic, and let it ring or hold it for two seconds. A
              glass will do.
            </p>
            <h2>What the fit does</h2>
            <ol class="method">
              <li>It finds the note's partials, and whether it is held or rings freely.</li>
              <li>
                It plays each of our instruments that could have made it, and takes the nearest. Choosing one above
                skips this.
              </li>
              <li>It moves the pick, bow or reed, and shapes the losses and the body, until the two agree.</li>
              <li>It tunes the keys round that note. You get a model with knobs, and not a sample.</li>
            </ol>
            <p class="help">
              The microphone listens for {LISTENING_SECONDS} seconds, and a fit takes about ten. The sound stays on this
              computer, and none of it is kept in the model.
            </p>
          </Panel>
        </div>
      )}
    </div>
  );
}
