import type { VNode } from "preact";
import { type Instrument, savePreset } from "windwire";
import { download } from "../files/save.ts";
import { phrasing, playPhrase } from "../sound/phrase.ts";
import {
  choosePreset,
  deletePreset,
  isFavourite,
  isSaved,
  presetOn,
  presetsFor,
  savePresetAs,
  toggleFavourite,
} from "../state/presets.ts";
import { presetOf } from "../state/sounds.ts";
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
          onClick={() => choosePreset(preset)}
        >
          {preset.name}
        </button>
      ))}
    </div>
  );
}

/** For the preset that is set, or else for the instrument. */
export function Favourite({ model }: { model: Instrument }): VNode {
  const preset = presetOn(model);
  const { key, name } = preset && preset.key !== model.id ? preset : { key: model.id, name: model.name };
  const isOne = isFavourite(key);
  return (
    <button
      class="star"
      aria-label="Favourite"
      title="Favourite"
      aria-pressed={isOne}
      onClick={() => toggleFavourite(key, name)}
    >
      {isOne ? "★" : "☆"}
    </button>
  );
}

export function SaveAs({ model }: { model: Instrument }): VNode {
  const current = presetOn(model);
  const own = current && isSaved(current) ? current : undefined;
  const save = (event: SubmitEvent, close: () => void): void => {
    event.preventDefault();
    const name = `${new FormData(event.currentTarget as HTMLFormElement).get("name")}`.trim();
    savePresetAs(name, model);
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
            <button type="button" onClick={() => (deletePreset(own), close())}>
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
    download(`${title}.json`, savePreset({ ...presetOf(model), name: title }));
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
