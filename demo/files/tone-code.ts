import { savePreset } from "windwire";
import { noteName } from "../names.ts";
import { desk } from "../state/lab.ts";
import { instrument } from "../state/models.ts";
import { chainOf, params, sendOf } from "../state/sounds.ts";
import { effectsOf } from "../state/values.ts";

/** The name by which the package exports a built-in model. */
export function exportedName(id: string): string {
  return id.replaceAll(/-(.)/g, (_, letter: string) => letter.toUpperCase());
}

/** The Tone.js lines for the current sound. */
export function toneCode(): string {
  const tuning = desk.tuning.value;
  const { id, params: specs, range, recipe } = instrument.value;
  const name = recipe ? "instrument" : exportedName(id);
  const changed = Object.entries(params.value).filter(([param, value]) => value !== specs[param].default);
  const options = [...changed.map(([param, value]) => `${param}: ${value}`), ...(tuning ? ["tuning"] : [])];
  const chain = effectsOf(chainOf(instrument.value));
  const effects = chain.map(
    ({ effect, params: values, wet }) => `new WaveguideEffect(${effect.id}, ${JSON.stringify({ ...values, wet })}), `,
  );
  const imported = new Set([recipe ? "loadPreset" : name, ...chain.map(({ effect }) => effect.id), "room"]);
  const note = noteName(12 * Math.round((range[0] + range[1]) / 24));
  return [
    'import * as Tone from "tone";',
    `import { ${[...imported].join(", ")}, WaveguideEffect, WaveguideSynth } from "windwire";`,
    "",
    ...(recipe
      ? [`const { instrument } = loadPreset(${JSON.stringify(savePreset({ instrument: instrument.value }))});`]
      : []),
    ...(tuning ? [`const tuning = ${JSON.stringify({ frequencies: tuning.frequencies })};`] : []),
    `const synth = new WaveguideSynth(${name}${options.length ? `, { ${options.join(", ")} }` : ""});`,
    `synth.chain(${effects.join("")}new WaveguideEffect(room, { reverb: ${sendOf(instrument.value)} }), Tone.getDestination());`,
    `synth.triggerAttackRelease("${note}", "2n");`,
  ].join("\n");
}
