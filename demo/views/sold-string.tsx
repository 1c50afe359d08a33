/** A string as it is sold, put on the bench. */
import type { VNode } from "preact";
import {
  type MadeString,
  string,
  stringFrom,
  type StringMaterial,
  stringMaterials,
  type StringOptions,
} from "windwire";
import { hertzToKey, keyToHertz } from "windwire/model";
import { nearestNote, noteName, signed, titleOf } from "../names.ts";
import { tap } from "../sound/keys.ts";
import { desk, go, place, setDesk } from "../state/lab.ts";
import { complain } from "../state/message.ts";
import { setParams } from "../state/sounds.ts";
import { Choice } from "../widgets/basics.tsx";

/** Each unit's name, and its size in metres or newtons. */
const UNITS = {
  metric: { length: ["mm", 1e-3], tension: ["N", 1] },
  imperial: { length: ["in", 0.0254], tension: ["lb", 4.44822] },
} as const;
const SYSTEMS = [
  ["metric", "Metric"],
  ["imperial", "Inches and pounds"],
] as const;
const KEYS = Array.from({ length: 88 }, (_, i) => 21 + i);
/** A gauge heavier, and a scale shorter by a fret. A new winding lies on a core of this part of the whole. */
const [HEAVIER, SHORTER, USUAL_CORE] = [1.1, 2 ** (-1 / 12), 0.45];
/** Players keep a string below this part of its breaking tension. */
const SAFE = 0.8;
/** In m/s. Each key stops the bench's string at half a wave of this speed. */
const BENCH_SPEED = Math.sqrt((1000 * string.params.tension.default) / string.params.massPerLength.default);

/** It takes the key whose length is nearest, and knobs that give that length this string's pitch, impedance and stiffness. */
function play({ length }: StringOptions, { frequency, impedance, stiffness }: MadeString): void {
  const key = Math.min(127, Math.max(12, Math.round(hertzToKey(BENCH_SPEED / (2 * length)))));
  const stopped = BENCH_SPEED / (2 * keyToHertz(key));
  const speed = 2 * stopped * frequency;
  const tension = impedance * speed;
  const knobs = {
    tension,
    massPerLength: (1000 * impedance) / speed,
    stiffness: (1e6 * stiffness * tension * stopped ** 2) / Math.PI ** 2,
  };
  // Beyond the knobs' ends, a string that is lighter and slacker by one factor still has the pitch and the partials.
  const [least, most] = (["min", "max"] as const).map((end) =>
    (["tension", "massPerLength"] as const).map((name) => string.params[name][end] / knobs[name]),
  );
  const factor = Math.min(...most, Math.max(1, ...least));
  if (factor < Math.max(...least)) return complain("The bench cannot reach that pitch at that length.");
  setParams(string, {
    ...Object.fromEntries(Object.entries(knobs).map(([name, value]) => [name, value * factor])),
    impedanceStep: 1,
    beadMass: 0,
  });
  tap(key, 2.5);
}

/** A string that cannot be is refused, and changes nothing. */
function fit(changes: Partial<StringOptions>): void {
  const options = { ...desk.string.value, ...changes };
  try {
    const made = stringFrom(options);
    setDesk("the string", "string", options);
    play(options, made);
  } catch (error) {
    complain(error);
  }
}

function Measure({
  label,
  name,
  value,
}: {
  label: string;
  name: "length" | "diameter" | "core" | "tension";
  value: number;
}): VNode {
  const [unit, size] = UNITS[place.units.value][name === "tension" ? name : "length"];
  const shown = Number((value / size).toPrecision(4));
  const set = (input: HTMLInputElement): void => {
    const given = input.valueAsNumber * size;
    input.value = `${shown}`;
    fit({ [name]: given, ...(name === "tension" && { key: undefined }) });
  };
  return (
    <label>
      {`${label}, ${unit}`}
      <input type="number" step="any" value={shown} onChange={({ currentTarget }) => set(currentTarget)} />
    </label>
  );
}

function Material(props: {
  label: string;
  value?: StringMaterial;
  mayBeNone?: boolean;
  onChange: (material?: StringMaterial) => void;
}): VNode {
  return (
    <label>
      {props.label}
      <select
        value={props.value ?? ""}
        onChange={({ currentTarget }) => props.onChange((currentTarget.value as StringMaterial) || undefined)}
      >
        {props.mayBeNone && <option value="">None</option>}
        {Object.keys(stringMaterials).map((name) => (
          <option key={name} value={name}>
            {titleOf(name)}
          </option>
        ))}
      </select>
    </label>
  );
}

function Verdict({ tension, breakingTension, impedance, stiffness, frequency }: MadeString): VNode {
  const [{ name, cents }, strain] = [nearestNote(frequency), tension / breakingTension];
  const risk = strain >= 1 ? "It would break" : strain > SAFE ? "It may well break" : "";
  return (
    <div aria-live="polite">
      <p class="help">{`${name} ${signed(cents)} cents. Impedance ${impedance.toPrecision(3)} kg/s, and stiffness ${stiffness.toExponential(1)}.`}</p>
      <p
        class={risk ? "outcome error" : "help"}
      >{`${risk || "It holds"}: that is ${Math.round(100 * strain)} % of what it can bear.`}</p>
    </div>
  );
}

export function SoldString(): VNode {
  const options = desk.string.value;
  const { length, diameter, material, core, winding, key } = options;
  const made = stringFrom(options);
  const inTune = { key: made.key, tension: undefined };
  return (
    <>
      <Choice label="Units" options={SYSTEMS} value={place.units.value} onChange={(units) => go({ units })} />
      <div class="sold">
        <Measure label="Length" name="length" value={length} />
        <Measure label="Diameter" name="diameter" value={diameter} />
        <Material label="Material" value={material} onChange={(to) => fit({ material: to })} />
        <Material
          label="Winding"
          value={winding}
          mayBeNone
          onChange={(to) => fit({ winding: to, core: to && (core ?? USUAL_CORE * diameter) })}
        />
        {core !== undefined && <Measure label="Core" name="core" value={core} />}
        <label>
          Tuned to
          <select
            value={KEYS.find((each) => each === key) ?? ""}
            onChange={({ currentTarget }) => fit({ key: Number(currentTarget.value), tension: undefined })}
          >
            <option value="" disabled>
              By its tension
            </option>
            {KEYS.map((each) => (
              <option key={each} value={each}>
                {noteName(each)}
              </option>
            ))}
          </select>
        </label>
        <Measure label="Tension" name="tension" value={made.tension} />
      </div>
      <Verdict {...made} />
      <div class="row">
        <button class="primary" onClick={() => fit({})}>
          Hear it
        </button>
        <button onClick={() => fit({ ...inTune, diameter: diameter * HEAVIER, core: core && core * HEAVIER })}>
          Heavier gauge
        </button>
        <button onClick={() => fit({ ...inTune, length: length * SHORTER })}>Shorter scale</button>
      </div>
    </>
  );
}
