import { computed } from "@preact/signals";
import type { VNode } from "preact";
import type { Instrument } from "windwire";
import { catalogue, instrumentOf, made } from "../state/lab.ts";

const TITLES: Readonly<Record<string, string>> = {
  plucked: "Plucked",
  struck: "Struck",
  bars: "Bars and bells",
  bells: "Bars and bells",
  drums: "Drums",
  bowed: "Bowed",
  reed: "Woodwind",
  flute: "Woodwind",
  organ: "Organs",
  "free reed": "Organs",
  brass: "Brass",
  voice: "Voice",
  bench: "Bare",
};

const BUILT_IN = [...new Set(Object.values(TITLES))].map((title) => ({
  title,
  members: Object.values(catalogue).filter(({ family }) => TITLES[family] === title),
}));

/** What was made here comes first. */
export const families = computed(() => [
  ...(Object.keys(made.value).length ? [{ title: "Yours", members: Object.values(made.value) }] : []),
  ...BUILT_IN,
]);

export function InstrumentMenu({
  label,
  value,
  onChange,
}: {
  label: string;
  value: Instrument;
  onChange: (instrument: Instrument) => void;
}): VNode {
  return (
    <select
      aria-label={label}
      value={value.id}
      onChange={({ currentTarget }) => onChange(instrumentOf(currentTarget.value))}
    >
      {!(value.id in { ...made.value, ...catalogue }) && <option value={value.id}>{value.name}</option>}
      {families.value.map(({ title, members }) => (
        <optgroup key={title} label={title}>
          {members.map(({ id, name }) => (
            <option key={id} value={id}>
              {name}
            </option>
          ))}
        </optgroup>
      ))}
    </select>
  );
}
