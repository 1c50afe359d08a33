import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { reference } from "../scripts/reference.ts";
import { PARAMS } from "../src/adapters/wam/plugin/params.ts";
import { CLI } from "./support/cli.js";

const SNAPSHOT = "test/public.txt";

const LISTING = `
  const names = [];
  for (const entry of ["", "/audio", "/core", "/model", "/midi", "/wam", "/fit", "/notation"]) {
    for (const [name, value] of Object.entries(await import("windwire" + entry))) names.push("windwire" + entry + " " + name);
  }
  const { instruments, effects, presets } = await import("windwire/core");
  for (const { id, params } of Object.values({ ...instruments, ...effects })) for (const name in params) names.push(id + " " + name);
  for (const id in presets) names.push("preset " + id);
  console.log(names.join("\\n"));`;

/** Declarations that a file's own extend or hand out. */
const INCLUDED = {
  "tone/synth": ["tone/instrument", "remote/options"],
  "tone/rack": ["tone/slot", "remote/slot", "remote/rack"],
  "tone/part": "score/part",
  "tone/node": "remote/options#ProcessorOptions",
  "audio/synth": ["audio/model", "audio/output", "audio/notes"],
};

/** The snapshot knows each file of declarations by a name that does not change when the file moves. */
const MOVED = {
  "audio/rack": "audio/audio-rack",
  "remote/rack": "remote/remote-rack",
  "rack/settings": "settings/settings",
};

function declarationsOf(name) {
  const places = ["", "adapters/", "host/", "music/"].map((folder) => `dist/${folder}${MOVED[name] ?? name}.d.ts`);
  return readFileSync(places.find(existsSync), "utf8");
}

function membersOf(file) {
  const files = [file, INCLUDED[file] ?? []].flat();
  const declared = files
    .map((name) => {
      const [path, only] = name.split("#");
      const text = declarationsOf(path);
      return only ? text.match(new RegExp(`^interface ${only} .*?^}`, "ms"))[0] : text;
    })
    .join("")
    .matchAll(/^ {2}(?!private|protected)(?:readonly |get )?(\w+)[?(:<]/gm);
  return [...declared].map(([, name]) => `${file} ${name}`);
}

function publicNames() {
  const run = (...args) => execFileSync(process.execPath, args, { encoding: "utf8" });
  const flags = ["render", "process", "list", "bore", "fit"].flatMap((command) =>
    run(CLI, command, "--help")
      .match(/--[a-z-]+/g)
      .map((flag) => `${command} ${flag}`),
  );
  const declarations = [
    "tone/synth",
    "tone/mono",
    "tone/effect",
    "tone/rack",
    "tone/part",
    "tone/node",
    "audio/synth",
    "audio/effect",
    "audio/rack",
    "audio/playback",
    "wam/loaded",
    "analysis/watch",
    "rack/settings",
    "render/notes",
    "render/midi",
  ];
  const choices = PARAMS[0].choices.map((name, place) => `plugin choice ${place} ${name}`);
  return [
    ...new Set([
      ...run("--input-type=module", "-e", LISTING).trim().split("\n"),
      ...flags,
      ...declarations.flatMap(membersOf),
      ...choices,
    ]),
  ];
}

test("every public name, parameter and flag is still there, and none is new by accident (ADD_PUBLIC=1 records new ones)", () => {
  const [recorded, present] = [readFileSync(SNAPSHOT, "utf8").split("\n").filter(Boolean), publicNames()];
  const added = present.filter((name) => !recorded.includes(name));
  if (process.env.ADD_PUBLIC) writeFileSync(SNAPSHOT, `${[...recorded, ...added.splice(0)].toSorted().join("\n")}\n`);
  expect({ gone: recorded.filter((name) => !present.includes(name)), added }).toEqual({ gone: [], added: [] });
});

test("the reference is up to date (if not: npm run docs)", async () => {
  expect(readFileSync("docs/reference.md", "utf8")).toBe(await reference());
});
