import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { onTestFinished } from "vitest";

export const CLI = resolve("dist/cli.js");

/** A folder that holds `files` for the length of one test, in which the built command can be run. */
export function scratch(files) {
  const folder = mkdtempSync(join(tmpdir(), "windwire-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, bytes] of Object.entries(files)) writeFileSync(join(folder, name), bytes);
  return {
    folder,
    windwire: (line, env = {}) =>
      spawnSync(process.execPath, [CLI, ...line.split(" ")], {
        cwd: folder,
        encoding: "utf8",
        env: { ...process.env, ...env },
      }),
    read: (name) => readFileSync(join(folder, name)),
    names: () => readdirSync(folder).toSorted(),
  };
}

/** Reads a WAV file that the command wrote, and checks that its sizes add up. */
export function wavOf(file) {
  const [tag, count, rate, width] = [
    file.readUInt16LE(20),
    file.readUInt16LE(22),
    file.readUInt32LE(24),
    file.readUInt16LE(34) / 8,
  ];
  const start = file.indexOf("data") + 8;
  const size = file.readUInt32LE(start - 4);
  if (file.readUInt32LE(4) !== file.length - 8 || start + size + (size & 1) !== file.length)
    throw new Error("wrong sizes in the header");
  const sample = (at) => (tag === 3 ? file.readFloatLE(at) : file.readIntLE(at, width) / 2 ** (8 * width - 1));
  const channel = (side) =>
    Float32Array.from({ length: size / width / count }, (_, n) => sample(start + (n * count + side) * width));
  return { rate, channels: Array.from({ length: count }, (_, side) => channel(side)) };
}
