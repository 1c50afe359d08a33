/** The steps as a program for Tone.js. */
import { type Effect, type Instrument, savePreset, type SlotSettings } from "windwire/core";
import { notesIn, USUAL_STEPS } from "../music/pattern.ts";
import { noteName } from "../names.ts";
import { stepsSettings } from "../state/arrangement.ts";
import { desk } from "../state/lab.ts";
import { channelOf, tracks } from "../state/tracks.ts";
import { exportedName } from "./tone-code.ts";

/** An object whose values are code. Those that are undefined are left out. */
function objectCode(fields: Readonly<Record<string, unknown>>): string {
  const given = Object.entries(fields).filter(([, value]) => value !== undefined);
  return `{ ${given.map(([name, value]) => `${/^[a-z]\w*$/i.test(name) ? name : JSON.stringify(name)}: ${value}`).join(", ")} }`;
}

/** A slot's ambience has a default of its own, so that is always given. */
function paramsCode({ params: specs }: Instrument | Effect, params: SlotSettings["params"] = {}): string | undefined {
  const changed = Object.entries(params).filter(
    ([name, value]) => value !== specs[name].default || specs[name].role === "ambience",
  );
  return changed.length ? objectCode(Object.fromEntries(changed)) : undefined;
}

function slotCode({
  instrument,
  params,
  effects = [],
  channels,
  gain,
  pan,
  send,
  mute,
  transpose,
  velocities,
}: SlotSettings): string {
  const chain = effects.map(({ effect, params: values, wet }) =>
    objectCode({ effect: exportedName(effect.id), params: paramsCode(effect, values), wet }),
  );
  return objectCode({
    instrument: instrument.recipe
      ? `loadPreset(${JSON.stringify(savePreset({ instrument }))}).instrument`
      : exportedName(instrument.id),
    channels: JSON.stringify(channels),
    params: paramsCode(instrument, params),
    effects: chain.length ? `[${chain.join(", ")}]` : undefined,
    velocities: JSON.stringify(velocities),
    gain,
    pan,
    send,
    transpose,
    mute: mute || undefined,
  });
}

function nameOf(key: number, { kit }: Instrument): string {
  const drum = Object.entries(kit?.names ?? {}).find(([, each]) => each === key)?.[0];
  return drum ?? noteName(key).replace("♯", "#").replace("♭", "b");
}

const LOOP = `// Each note is its step, its name, its length in steps, its velocity, and true if it is slurred from the last.
function loop(index, channel, steps, notes) {
  const ticks = (count) => \`\${Math.round((count * transport.PPQ) / stepsPerBeat)}i\`;
  const legato = (isOn, time) => rack.midi([0xb0 + channel - 1, 68, isOn ? 127 : 0], time);
  const events = notes.map(([step, ...note]) => [ticks(step), note]);
  const part = new Tone.Part((time, [name, length, velocity, isSlurred]) => {
    if (isSlurred) legato(true, time);
    rack.slots[index].triggerAttackRelease(name, ticks(length), time, velocity / 127);
    if (isSlurred) legato(false, time);
  }, events);
  part.set({ loop: true, loopEnd: ticks(steps) }).start("1i"); // the Transport can miss its very first tick
}`;

export function stepsCode(): string {
  const { slots = [], tuning } = stepsSettings.value;
  const imported = slots.flatMap(({ instrument, effects = [] }) => [
    instrument.recipe ? "loadPreset" : instrument.id,
    ...effects.map(({ effect }) => effect.id),
  ]);
  const loops = tracks.value.map(([, track], index) => {
    const notes = notesIn(track).map(({ step, key, length, velocity, isSlurred }) =>
      [
        step,
        `"${nameOf(key, slots[index].instrument)}"`,
        Number(length.toFixed(2)),
        velocity,
        ...(isSlurred ? [true] : []),
      ].join(", "),
    );
    return `loop(${index}, ${channelOf(index) + 1}, ${track.length ?? USUAL_STEPS}, [\n${notes.map((note) => `  [${note}],\n`).join("")}]);`;
  });
  return `import * as Tone from "tone";
import { ${[...new Set(["Rack", ...imported.map(exportedName)])].join(", ")} } from "windwire";

const rack = new Rack({
  slots: [
${slots.map((slot) => `    ${slotCode(slot)},\n`).join("")}  ],${tuning ? `\n  tuning: ${JSON.stringify({ frequencies: tuning.frequencies })},` : ""}
}).toDestination();
const transport = Tone.getTransport();
transport.bpm.value = ${desk.tempo.value};
const stepsPerBeat = ${desk.stepsPerBeat.value};

${LOOP}

${loops.join("\n")}

await Tone.start(); // a browser allows this only after a click
await rack.ready;
transport.start();
`;
}
