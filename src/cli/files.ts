import { randomUUID } from "node:crypto";
import { constants, rmSync } from "node:fs";
import { access, type FileHandle, open, realpath, rename, stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import { getSystemErrorMap } from "node:util";
import { messageOf, WindwireError } from "../errors/error.ts";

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
export function openInput(path: string, output: string): Promise<FileHandle> {
  return attempt("read", path, async () => {
    const [from, to] = [await stat(path), await stat(output).catch(() => undefined)];
    if (from.isDirectory()) throw new Error("it is a folder");
    if (from.isFile() && from.ino === to?.ino && from.dev === to.dev) throw new Error("it is also the output");
    return open(path, "r");
  });
}

/** Reads a whole input of at most `mostBytes`. */
export async function readInput(path: string, output: string, mostBytes: number): Promise<Uint8Array> {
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

async function withFile(file: FileHandle, write: (file: FileHandle) => Promise<void>): Promise<void> {
  try {
    await write(file);
  } finally {
    await file.close();
  }
}

/**
 * Writes a file whole or not at all: an error or an interruption leaves what was at `path` as it was.
 * A device or a pipe is written in place, and `write` is told that it cannot seek.
 */
export function writeWhole(path: string, write: (file: FileHandle, seekable: boolean) => Promise<void>): Promise<void> {
  return attempt("write", path, async () => {
    const existing = await stat(path).catch(() => undefined);
    if (existing?.isDirectory()) throw new Error("it is a folder");
    if (existing && !existing.isFile()) return withFile(await open(path, "w"), (file) => write(file, false));
    if (existing) await access(path, constants.W_OK);
    const target = existing ? await realpath(path) : path;
    const draft = join(dirname(target), `.windwire-${randomUUID()}.part`);
    const discard = (): void => rmSync(draft, { force: true });
    // The draft may exist before `open` returns, so an interruption waits for that.
    const interrupt = (signal: NodeJS.Signals): void => {
      const leave = (): void => {
        discard();
        process.kill(process.pid, signal);
      };
      opening.then(leave, leave);
    };
    for (const signal of INTERRUPTIONS) process.once(signal, interrupt);
    const opening = open(draft, "wx", existing?.mode);
    try {
      await withFile(await opening, (opened) => write(opened, true));
      await rename(draft, target);
    } finally {
      discard();
      for (const signal of INTERRUPTIONS) process.off(signal, interrupt);
    }
  });
}
