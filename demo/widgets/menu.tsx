import type { ComponentChildren, VNode } from "preact";
import { useRef } from "preact/hooks";
import { families } from "../state/families.ts";
import { nameOf } from "../state/models.ts";

/** Instruments are given by id. */
export function InstrumentMenu(props: { label: string; value: string; onChange: (id: string) => void }): VNode {
  const { label, value, onChange } = props;
  const isListed = families.value.some(({ members }) => members.some(({ id }) => id === value));
  return (
    <select aria-label={label} value={value} onChange={({ currentTarget }) => onChange(currentTarget.value)}>
      {!isListed && <option value={value}>{nameOf(value)}</option>}
      {families.value.map(({ title, members }) => (
        <Options key={title} title={title} items={members} />
      ))}
    </select>
  );
}

/** A menu whose choice is acted on and not kept. The arrow keys only look through it, and Enter acts. */
export function ActionMenu(props: {
  label: string;
  prompt: string;
  kind?: string;
  onChoose: (value: string) => void;
  children: ComponentChildren;
}): VNode {
  const isLooking = useRef(false);
  const act = (menu: HTMLSelectElement): void => {
    const { value } = menu;
    menu.value = "";
    if (value) props.onChoose(value);
  };
  const keyDown = (event: KeyboardEvent): void => {
    const menu = event.currentTarget as HTMLSelectElement;
    isLooking.current = event.key !== "Enter";
    setTimeout(() => (isLooking.current = false));
    if (event.key !== "Enter" || !menu.value) return;
    event.preventDefault();
    act(menu);
  };
  return (
    <select
      class={props.kind}
      aria-label={props.label}
      onKeyDown={keyDown}
      onChange={({ currentTarget }) => isLooking.current || act(currentTarget)}
      onBlur={({ currentTarget }) => (currentTarget.value = "")}
    >
      <option value="">{props.prompt}</option>
      {props.children}
    </select>
  );
}

/** The options for some things that have an id and a name, under a title. */
export function Options({
  title,
  items,
}: {
  title: string;
  items: readonly { id: string; name: string }[];
}): VNode | null {
  return items.length ? (
    <optgroup label={title}>
      {items.map(({ id, name }) => (
        <option key={id} value={id}>
          {name}
        </option>
      ))}
    </optgroup>
  ) : null;
}
