/** The browser for sounds. */
import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { type Entry, families } from "../state/families.ts";
import { go } from "../state/lab.ts";
import { chosenId, instrumentOf, nameOf } from "../state/models.ts";
import { BUILT_IN, choosePreset, generalMidi, isFavourite, type Named, presetOn, saved } from "../state/presets.ts";
import { search } from "../state/search.ts";
import { onArrows } from "./gestures.ts";

type Sound = Entry | Named;
type Shelf = { readonly title: string; readonly members: readonly Sound[] };

const keyOf = (sound: Sound): string => ("key" in sound ? sound.key : sound.id);

function choose(sound: Sound): void {
  if ("key" in sound) choosePreset(sound, true);
  else go({ chosen: sound.id });
}

/** Up and down go to the nearest button of the next row. */
function neighbour(from: Element, all: readonly HTMLElement[], right: number, up: number): HTMLElement | undefined {
  if (right) return all[all.indexOf(from as HTMLElement) + right];
  const here = from.getBoundingClientRect();
  const distance = (other: Element): number => {
    const { top, left } = other.getBoundingClientRect();
    return (here.top - top) * up > 1 ? 100 * Math.abs(here.top - top) + Math.abs(here.left - left) : Infinity;
  };
  return all.filter((each) => distance(each) < Infinity).toSorted((a, b) => distance(a) - distance(b))[0];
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
  const all = [...families.value.flatMap(({ members }) => members), ...saved.value, ...BUILT_IN, ...generalMidi.value];
  return [
    { title: "Favourites", members: all.filter((sound) => isFavourite(keyOf(sound))) },
    { title: "Your presets", members: saved.value },
    ...families.value,
  ];
}

/** Enter takes the first that the search finds. The list is one stop for the Tab key, and the arrows move within it. `onChoose` is told of each choice. */
export function Picker({ onChoose }: { onChoose?: () => void }): VNode {
  const [text, setText] = useState("");
  const list = useRef<HTMLDivElement>(null);
  const shelves = shelvesFor(text).filter(({ members }) => members.length);
  const preset = presetOn(instrumentOf(chosenId.value));
  useEffect(() => list.current?.querySelector("[aria-pressed=true]")?.scrollIntoView({ block: "nearest" }), []);
  const take = (entry: Sound): void => {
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
  const isOn = (sound: Sound): boolean => keyOf(sound) === ("key" in sound ? preset?.key : chosenId.value);
  const stopShelf = shelves.find(({ members }) => members.some(isOn)) ?? shelves[0];
  const stop = stopShelf?.members.find(isOn) ?? stopShelf?.members[0];
  const move = (event: KeyboardEvent): void =>
    onArrows((right, up) =>
      neighbour(event.target as Element, [...(list.current?.querySelectorAll("button") ?? [])], right, up)?.focus(),
    )(event);
  // From wherever the arrows have gone, Tab leaves the list.
  const holdStop = ({ target }: FocusEvent): void =>
    list.current?.querySelectorAll("button").forEach((button) => (button.tabIndex = button === target ? 0 : -1));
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
      <div class="families" ref={list} tabIndex={-1} onKeyDown={move} onFocusIn={holdStop}>
        {shelves.map(({ title, members }) => (
          <div key={title} role="group" aria-label={title}>
            <span aria-hidden="true">{title}</span>
            {members.map((entry) => (
              <button
                key={keyOf(entry)}
                class={"key" in entry ? "wide" : undefined}
                tabIndex={entry === stop && title === stopShelf.title ? 0 : -1}
                aria-pressed={isOn(entry)}
                onClick={() => take(entry)}
              >
                {entry.name}
                {"key" in entry && <small>{` ${nameOf(entry.instrument)}`}</small>}
              </button>
            ))}
          </div>
        ))}
        {!shelves.length && <p class="help">No sound has that name.</p>}
      </div>
    </nav>
  );
}
