import type { VNode } from "preact";
import { type Instrument, savePreset } from "windwire";
import { phrasing, playPhrase } from "../sound/phrase.ts";
import { download } from "../state/files.ts";
import { soundOf } from "../state/lab.ts";
import { tell } from "../state/message.ts";
import { setSound } from "../state/own.ts";
import { favourites, presetOn, presetsFor, saved, savePresetAs, toggleFavourite } from "../state/sounds.ts";
import { Popover } from "./popover.tsx";

export function Presets({ model }: { model: Instrument }): VNode | null {
  const [own, current] = [presetsFor(model), presetOn(model)];
  if (own.length < 2) return null;
  return (
    <div class="row presets" role="group" aria-label="Presets">
      {own.map((preset) => (
        <button
          key={preset.key}
          class="chip"
          aria-pressed={preset.key === current?.key}
          onClick={() => setSound(preset)}
        >
          {preset.name}
        </button>
      ))}
    </div>
  );
}

/** For the preset that is set, or else for the instrument. */
export function Favourite({ model }: { model: Instrument }): VNode {
  const key = presetOn(model)?.key ?? model.id;
  const isOne = favourites.value.includes(key);
  return (
    <button
      class="star"
      aria-label="Favourite"
      title="Favourite"
      aria-pressed={isOne}
      onClick={() => toggleFavourite(key)}
    >
      {isOne ? "★" : "☆"}
    </button>
  );
}

export function SaveAs({ model }: { model: Instrument }): VNode {
  const current = presetOn(model);
  const own = saved.value.find(({ key }) => key === current?.key);
  const save = (event: SubmitEvent, close: () => void): void => {
    event.preventDefault();
    const name = `${new FormData(event.currentTarget as HTMLFormElement).get("name")}`.trim();
    savePresetAs(name, model);
    tell(`${name} is among your presets.`);
    close();
  };
  return (
    <Popover label="Save as…">
      {(close) => (
        <form class="row" onSubmit={(event) => save(event, close)}>
          <input
            name="name"
            type="text"
            required
            pattern=".*\S.*"
            maxLength={60}
            aria-label="Name of the preset"
            placeholder="A name"
          />
          <button>Save</button>
          {own && (
            <button type="button" onClick={() => (saved.value = saved.value.filter((each) => each !== own))}>
              Delete {own.name}
            </button>
          )}
        </form>
      )}
    </Popover>
  );
}

export function SavePreset({ model }: { model: Instrument }): VNode {
  const save = (): void => {
    const { name = "Default" } = presetOn(model) ?? {};
    const title = name === "Default" ? model.name : name;
    download(`${title}.json`, savePreset({ ...soundOf(model), name: title }));
  };
  return (
    <button title="As a file, which the library and the command line open too" onClick={save}>
      Save preset
    </button>
  );
}

export function PhraseButton(): VNode {
  return (
    <button class="primary" aria-pressed={!!phrasing.value} onClick={() => (phrasing.value?.stop ?? playPhrase)()}>
      Play a phrase
    </button>
  );
}
