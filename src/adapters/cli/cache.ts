/** Keeps the built-in models' programs from one run to the next. Whatever goes wrong with that costs only the time to compile. */
import { createHash, randomUUID } from "node:crypto";
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { deserialize, serialize } from "node:v8";
import { chorusSend } from "../../../instruments/effects/chorus.ts";
import { effects } from "../../../instruments/effects/index.ts";
import { instruments } from "../../../instruments/index.ts";
import type { CompiledModel } from "../../model/compiled.ts";
import type { Compilable } from "../../model/stage.ts";

/** The build puts a digest of all the source here. */
const BUILD = process.env.WINDWIRE_BUILD;
const SEAL_BYTES = 32;

function folder(): string {
  const { WINDWIRE_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  return WINDWIRE_CACHE || join(XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), ".cache"), "windwire");
}

/** A file begins with this, which fits it only if it is whole, has its own name, and is from this build. */
function sealOf(name: string, content: Uint8Array): Buffer {
  return createHash("sha256").update(`${BUILD} ${name}`).update(content).digest();
}

function orNothing<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

function load(name: string): CompiledModel | undefined {
  const file = readFileSync(join(folder(), name));
  const content = file.subarray(SEAL_BYTES);
  return sealOf(name, content).equals(file.subarray(0, SEAL_BYTES)) ? deserialize(content) : undefined;
}

/** By way of another name, so that a run beside this one never reads half a file. */
function save(name: string, compiled: CompiledModel): void {
  const [path, content] = [join(folder(), name), serialize(compiled)];
  const draft = `${path}.${randomUUID()}`;
  mkdirSync(dirname(path), { recursive: true });
  try {
    writeFileSync(draft, Buffer.concat([sealOf(name, content), content]));
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}

function keep(id: string, model: Compilable<CompiledModel>): void {
  const { compile } = model;
  const known = new Map<number, CompiledModel>();
  model.pending = undefined;
  model.compile = (sampleRate): CompiledModel => {
    const name = `${id}.${sampleRate}`;
    let compiled = known.get(sampleRate) ?? orNothing(() => load(name));
    if (!compiled) {
      const made = (compiled = compile(sampleRate));
      orNothing(() => save(name, made));
    }
    known.set(sampleRate, compiled);
    return compiled;
  };
}

export function keepPrograms(): void {
  if (!BUILD) return;
  for (const [id, model] of Object.entries({ ...instruments, ...effects, "chorus-send": chorusSend })) keep(id, model);
}
