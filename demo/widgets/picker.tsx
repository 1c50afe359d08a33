/** The browser for sounds. */
import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Instrument } from "windwire";
import { programs } from "../music/general-midi.ts";
import { catalogue, chosenId, instrumentOf, made } from "../state/lab.ts";
import { playSound } from "../state/own.ts";
import { search } from "../state/search.ts";
import { BUILT_IN, favourites, type Named, presetOn, saved } from "../state/sounds.ts";
import { families } from "./menu.tsx";

type Entry = Instrument | Named;
type Shelf = { readonly title: string; readonly members: readonly Entry[] };

function choose(entry: Entry): void {
  if ("key" in entry) playSound(entry);
  else chosenId.value = entry.id;
}

function shelvesFor(text: string): Shelf[] {
  if (text.trim()) {
    const found = search(text);
    return [
      { title: "Instruments", members: found.instruments },
      { title: "Presets", members: found.presets },
      { title: "General MIDI", members: found.programs },
    ];
  }
  const all = [...Object.values({ ...made.value, ...catalogue }), ...saved.value, ...BUILT_IN, ...programs()];
  return [
    {
      title: "Favourites",
      members: all.filter((entry) => favourites.value.includes("key" in entry ? entry.key : entry.id)),
    },
    { title: "Your presets", members: saved.value },
    ...families.value,
  ];
}

/** Enter takes the first that the search finds. `onChoose` is told of each choice. */
export function Picker({ onChoose }: { onChoose?: () => void }): VNode {
  const [text, setText] = useState("");
  const list = useRef<HTMLDivElement>(null);
  const shelves = shelvesFor(text).filter(({ members }) => members.length);
  const preset = presetOn(instrumentOf(chosenId.value));
  useEffect(() => list.current?.querySelector("[aria-pressed=true]")?.scrollIntoView({ block: "nearest" }), []);
  const take = (entry: Entry): void => {
    choose(entry);
    onChoose?.();
  };
  const takeFirst = (event: KeyboardEvent): void => {
    if (event.key !== "Enter" || !shelves.length) return;
    // The letters play notes again.
    list.current?.querySelector("button")?.focus();
    event.preventDefault();
    take(shelves[0].members[0]);
  };
  return (
    <nav class="picker" aria-label="Instruments">
      <input
        type="search"
        aria-label="Search the sounds"
        placeholder="Search: rhodes, honky, strings…"
        value={text}
        onInput={({ currentTarget }) => setText(currentTarget.value)}
        onKeyDown={takeFirst}
      />
      <div class="families" ref={list}>
        {shelves.map(({ title, members }) => (
          <div key={title} role="group" aria-label={title}>
            <span aria-hidden="true">{title}</span>
            {members.map((entry) =>
              "key" in entry ? (
                <button
                  key={entry.key}
                  class="wide"
                  aria-pressed={entry.key === preset?.key}
                  onClick={() => take(entry)}
                >
                  {entry.name} <small>{entry.instrument.name}</small>
                </button>
              ) : (
                <button key={entry.id} aria-pressed={entry.id === chosenId.value} onClick={() => take(entry)}>
                  {entry.name}
                </button>
              ),
            )}
          </div>
        ))}
        {!shelves.length && <p class="help">No sound has that name.</p>}
      </div>
    </nav>
  );
}
