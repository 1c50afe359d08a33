import { randomUUID } from "node:crypto";
import { closeSync, constants, openSync, renameSync, rmSync } from "node:fs";
import { access, type FileHandle, mkdir, open, realpath, rmdir, stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import { getSystemErrorMap } from "node:util";
import { messageOf, WindwireError } from "../../base/error.ts";

const INTERRUPTIONS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Runs `action`, and words a failure of the file system as "cannot VERB PATH: why". */
export async function attempt<Result>(verb: string, path: string, action: () => Promise<Result>): Promise<Result> {
  try {
    return await action();
  } catch (cause) {
    if (cause instanceof WindwireError) throw cause;
    const why = getSystemErrorMap().get((cause as NodeJS.ErrnoException).errno ?? 0)?.[1] ?? messageOf(cause);
    throw new WindwireError("bad-file", `cannot ${verb} ${path}: ${why}`, { cause });
  }
}

/** Runs `read`, and puts the file's name before any complaint about its content. */
export async function naming<Result>(path: string, read: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await read();
  } catch (cause) {
    const isAboutFile = cause instanceof WindwireError && cause.code === "bad-file";
    throw isAboutFile ? new WindwireError(cause.code, `${path}: ${cause.message}`) : cause;
  }
}

/** Opens an input, and refuses one that is also the output. */
export function openInput(path: string, output: string | undefined): Promise<FileHandle> {
  return attempt("read", path, async () => {
    const [from, to] = [await stat(path), await stat(output ?? "").catch(() => undefined)];
    if (from.isDirectory()) throw new Error("it is a folder");
    if (from.isFile() && from.ino === to?.ino && from.dev === to.dev) throw new Error("it is also the output");
    return open(path, "r");
  });
}

/** Reads a whole input of at most `mostBytes`. */
export async function readInput(path: string, output: string | undefined, mostBytes: number): Promise<Uint8Array> {
  const file = await openInput(path, output);
  const pieces: Buffer[] = [];
  let length = 0;
  return attempt("read", path, async () => {
    for await (const piece of file.createReadStream()) {
      length += piece.length;
      if (length > mostBytes) throw new WindwireError("too-large", `${path} is over the limit of ${mostBytes} bytes`);
      pieces.push(piece);
    }
    return Buffer.concat(pieces);
  });
}

/** A file that is being written. A device or a pipe cannot seek. */
export interface Output {
  readonly path: string;
  readonly file: FileHandle;
  readonly seekable: boolean;
}

/** Opens a device or a pipe itself, and for a file a draft beside it, which is noted in `drafts` with its target. */
async function openOutput(path: string, drafts: Map<string, string>): Promise<Output> {
  const existing = await stat(path).catch(() => undefined);
  if (existing?.isDirectory()) throw new Error("it is a folder");
  if (existing && !existing.isFile()) return { path, file: await open(path, "w"), seekable: false };
  if (existing) await access(path, constants.W_OK);
  const target = existing ? await realpath(path) : path;
  const draft = join(dirname(target), `.windwire-${randomUUID()}.part`);
  // It is made at once, so that no interruption can come between that and the note of it.
  closeSync(openSync(draft, "wx", existing?.mode));
  drafts.set(draft, target);
  return { path, file: await open(draft, "r+"), seekable: true };
}

/** Writes files whole or not at all: an error or an interruption leaves what was at each of the `paths` as it was. */
export async function writeWhole(
  paths: readonly string[],
  write: (outputs: readonly Output[]) => Promise<unknown>,
): Promise<void> {
  const outputs: Output[] = [];
  const drafts = new Map<string, string>();
  const discard = (): void => drafts.forEach((_, draft) => rmSync(draft, { force: true }));
  const interrupt = (signal: NodeJS.Signals): void => {
    discard();
    process.kill(process.pid, signal);
  };
  for (const signal of INTERRUPTIONS) process.once(signal, interrupt);
  try {
    for (const path of paths) outputs.push(await attempt("write", path, () => openOutput(path, drafts)));
    await attempt("write", paths[0], async () => {
      await write(outputs);
      await Promise.all(outputs.map(({ file }) => file.close()));
      for (const [draft, target] of drafts) renameSync(draft, target);
    });
  } finally {
    await Promise.allSettled(outputs.map(({ file }) => file.close()));
    discard();
    for (const signal of INTERRUPTIONS) process.off(signal, interrupt);
  }
}

/** Makes a folder if there is none, and takes it away again if `write` fails. */
export async function inFolder(folder: string, write: () => Promise<void>): Promise<void> {
  const made = await attempt("make the folder", folder, () => mkdir(folder, { recursive: true }));
  await write().catch(async (error) => {
    if (made) await rmdir(folder).catch(() => undefined);
    throw error;
  });
}
