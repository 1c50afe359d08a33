import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { chosenId } from "../state/lab.ts";
import { families } from "./menu.tsx";

/** All instruments by family. The search looks at the starts of words in their names and their families', and Enter takes the first. */
export function Picker(): VNode {
  const [search, setSearch] = useState("");
  const list = useRef<HTMLDivElement>(null);
  const words = search.toLowerCase().split(/\s+/);
  const shown = families.value
    .map(({ title, members }) => ({
      title,
      members: members.filter(({ id, name, family }) =>
        words.every((word) => ` ${name} ${id.replace("-", " ")} ${family} ${title}`.toLowerCase().includes(` ${word}`)),
      ),
    }))
    .filter(({ members }) => members.length);
  useEffect(() => list.current?.querySelector("[aria-pressed=true]")?.scrollIntoView({ block: "nearest" }), []);
  const takeFirst = (event: KeyboardEvent): void => {
    if (event.key !== "Enter" || !shown.length) return;
    chosenId.value = shown[0].members[0].id;
    // The letters play notes again.
    list.current?.querySelector("button")?.focus();
    event.preventDefault();
  };
  return (
    <nav class="picker" aria-label="Instruments">
      <input
        type="search"
        aria-label="Search the instruments"
        placeholder="Search"
        value={search}
        onInput={({ currentTarget }) => setSearch(currentTarget.value)}
        onKeyDown={takeFirst}
      />
      <div class="families" ref={list}>
        {shown.map(({ title, members }) => (
          <div key={title} role="group" aria-label={title}>
            <span aria-hidden="true">{title}</span>
            {members.map(({ id, name }) => (
              <button key={id} title={name} aria-pressed={id === chosenId.value} onClick={() => (chosenId.value = id)}>
                {name}
              </button>
            ))}
          </div>
        ))}
        {!shown.length && <p class="help">No instrument has that name.</p>}
      </div>
    </nav>
  );
}
