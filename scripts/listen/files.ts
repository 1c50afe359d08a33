/** Makes the page of examples, and the sound of each. */
import { readFileSync } from "node:fs";
import { type Instrument, instruments, presets, type Rendering } from "windwire/core";
import { SERENADE } from "../../demo/music/serenade.ts";
import { EXAMPLE_SONG, type Portion, USUAL_SEND } from "../../demo/store/document.ts";
import { encoded } from "../../demo/store/formats/hash.ts";
import type { Family } from "./examples.ts";
import { pageOf, type Row, type Section } from "./page.ts";
import { mp3Of, play, scoreFor } from "./sound.ts";

interface Example {
  readonly id: string;
  readonly name: string;
  readonly sound: Rendering;
  /** What its link opens in the lab. */
  readonly shown: Portion;
}

const TOGETHER = {
  title: "Together",
  about: "Flute, violin, viola and cello. In the lab you can follow the score, and mute a part to play it yourself.",
};

/** Its link gives the default sound, whatever the visitor has done to that instrument before. */
async function solo(instrument: Instrument, tune: Family["tune"]): Promise<Example> {
  const { id, name } = instrument;
  const effects = id === "guitar-electric" ? presets["clean-amp"].effects : [];
  const sound = await play(await scoreFor(instrument, tune), { instrument, effects, send: USUAL_SEND });
  const place = { view: "play", chosen: id, sides: { [id]: "A" } } as const;
  return { id, name, sound, shown: { place, sounds: { [id]: { A: { params: {}, send: USUAL_SEND } } } } };
}

/** By name. The page expects the lab in the folder above it. */
export async function filesFor(families: readonly Family[]): Promise<Map<string, string | Uint8Array>> {
  const files = new Map<string, string | Uint8Array>();
  async function add({ id, name, sound, shown }: Example): Promise<Row> {
    files.set(`${id}.mp3`, await mp3Of(sound));
    return { name, file: `${id}.mp3`, link: encoded(shown) };
  }
  const shown = { place: { view: "sequence", song: EXAMPLE_SONG } } as const;
  const serenade = await add({ id: "serenade", name: "Serenade", sound: await play(SERENADE), shown });
  const sections: Section[] = [{ ...TOGETHER, rows: [serenade] }];
  for (const { title, about, members, tune } of families) {
    const rows: Row[] = [];
    for (const id of members) rows.push(await add(await solo(instruments[id], tune)));
    sections.push({ title, about, rows });
  }
  return files.set("index.html", pageOf(sections, readFileSync("demo/style/base.css", "utf8")));
}
