/** What the benches share for an instrument of one's own. */
import type { VNode } from "preact";
import { type Kind, nameOf, onBench } from "../state/models.ts";
import { removeOwn, rename } from "../state/own.ts";
import { EXAMPLES } from "../store/examples.ts";

export function NameField({ kind }: { kind: Kind }): VNode {
  const name = nameOf(onBench(kind));
  const set = (input: HTMLInputElement): void => {
    rename(kind, input.value.trim());
    input.value = nameOf(onBench(kind));
  };
  return (
    <input
      type="text"
      aria-label={`Name of the ${kind}`}
      maxLength={60}
      key={name}
      defaultValue={name}
      onChange={({ currentTarget }) => set(currentTarget)}
    />
  );
}

export function RemoveOwn({ kind }: { kind: Kind }): VNode | null {
  const id = onBench(kind);
  return id && !EXAMPLES.has(id) ? <button onClick={() => removeOwn(id)}>Remove {kind}</button> : null;
}
