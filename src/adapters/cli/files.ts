import { randomUUID } from "node:crypto";
import { closeSync, constants, mkdirSync, openSync, renameSync, rmdirSync, rmSync } from "node:fs";
import { access, type FileHandle, open, realpath, stat } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import type { Readable } from "node:stream";
import { getSystemErrorMap } from "node:util";
import { messageOf, WindwireError } from "../../base/error.ts";

const INTERRUPTIONS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** In place of a file's name: standard input or output. */
const PIPE = "-";

function nameOf(verb: string, path: string): string {
  return path !== PIPE ? path : verb === "read" ? "standard input" : "standard output";
}

/** Runs `action`, and words a failure of the file system as "cannot VERB PATH: why". */
export async function attempt<Result>(verb: string, path: string, action: () => Promise<Result>): Promise<Result> {
  try {
    return await action();
  } catch (cause) {
    if (cause instanceof WindwireError) throw cause;
    const why = getSystemErrorMap().get((cause as NodeJS.ErrnoException).errno ?? 0)?.[1] ?? messageOf(cause);
    throw new WindwireError("bad-file", `cannot ${verb} ${nameOf(verb, path)}: ${why}`, { cause });
  }
}

/** Runs `read`, and puts the file's name before any complaint about its content. */
export async function naming<Result>(path: string, read: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await read();
  } catch (cause) {
    const isAboutFile = cause instanceof WindwireError && cause.code === "bad-file";
    throw isAboutFile ? new WindwireError(cause.code, `${nameOf("read", path)}: ${cause.message}`) : cause;
  }
}

/** A stream of bytes, and how many a file says that it has. */
export interface Input {
  readonly stream: Readable;
  readonly size: number;
}

/** Opens an input, and refuses one that is also the output. */
export function openInput(path: string, output: string | undefined): Promise<Input> {
  return attempt("read", path, async () => {
    if (path === PIPE && process.stdin.isTTY) throw new Error("it is a terminal, and nothing is piped into it");
    if (path === PIPE) return { stream: process.stdin, size: 0 };
    const [from, to] = [await stat(path), await stat(output ?? "").catch(() => undefined)];
    if (from.isDirectory()) throw new Error("it is a folder");
    if (from.isFile() && from.ino === to?.ino && from.dev === to.dev) throw new Error("it is also the output");
    return { stream: (await open(path, "r")).createReadStream(), size: from.size };
  });
}

/** Reads a whole input of at most `mostBytes`. */
export async function readInput(path: string, output: string | undefined, mostBytes: number): Promise<Uint8Array> {
  const { stream } = await openInput(path, output);
  const pieces: Buffer[] = [];
  let length = 0;
  return attempt("read", path, async () => {
    for await (const piece of stream) {
      length += piece.length;
      if (length > mostBytes)
        throw new WindwireError("too-large", `${nameOf("read", path)} is over the limit of ${mostBytes} bytes`);
      pieces.push(piece);
    }
    return Buffer.concat(pieces);
  });
}

/** A file that is being written. */
export interface Output {
  readonly path: string;
  append(bytes: Uint8Array): Promise<void>;
  /** Writes over its first bytes. A device or a pipe cannot. */
  amend?(bytes: Uint8Array): Promise<unknown>;
  close(): Promise<void>;
}

function standardOutput(): Output {
  const { stdout } = process;
  if (stdout.isTTY) throw new Error("it is a terminal: pipe it into a program, or name a file");
  // Each write is told of its own failure.
  stdout.on("error", () => undefined);
  return {
    path: PIPE,
    append: (bytes) => new Promise((done, fail) => stdout.write(bytes, (error) => (error ? fail(error) : done()))),
    close: async () => undefined,
  };
}

function outputOf(path: string, file: FileHandle): Output {
  return { path, append: (bytes) => file.writeFile(bytes), close: () => file.close() };
}

/** Opens a device or a pipe itself, and for a file a draft beside it, which is noted in `drafts` with its target. */
async function openOutput(path: string, drafts: Map<string, string>): Promise<Output> {
  if (path === PIPE) return standardOutput();
  const existing = await stat(path).catch(() => undefined);
  if (existing?.isDirectory()) throw new Error("it is a folder");
  if (existing && !existing.isFile()) return outputOf(path, await open(path, "w"));
  if (existing) await access(path, constants.W_OK);
  const target = existing ? await realpath(path) : path;
  const draft = join(dirname(target), `.windwire-${randomUUID()}.part`);
  // It is made at once, so that no interruption can come between that and the note of it.
  closeSync(openSync(draft, "wx", existing?.mode));
  drafts.set(draft, target);
  const file = await open(draft, "r+");
  return { ...outputOf(path, file), amend: (bytes) => file.write(bytes, 0, bytes.length, 0) };
}

/** Makes a folder if there is none, and returns what takes all that it made away again, if that is still empty. */
function makeFolder(folder: string): () => void {
  const first = mkdirSync(folder, { recursive: true });
  return () => {
    try {
      for (let path = resolve(folder); first && path.length >= resolve(first).length; path = dirname(path))
        rmdirSync(path);
    } catch {
      // Something is in it.
    }
  };
}

/** Writes files whole or not at all: an error or an interruption leaves each of the `paths`, and a `folder` for them, as it was. */
export async function writeWhole(
  paths: readonly string[],
  write: (outputs: readonly Output[]) => Promise<unknown>,
  folder?: string,
): Promise<void> {
  const outputs: Output[] = [];
  const drafts = new Map<string, string>();
  let unmake: (() => void) | undefined;
  const discard = (): void => {
    drafts.forEach((_, draft) => rmSync(draft, { force: true }));
    unmake?.();
  };
  const interrupt = (signal: NodeJS.Signals): void => {
    discard();
    process.kill(process.pid, signal);
  };
  for (const signal of INTERRUPTIONS) process.once(signal, interrupt);
  try {
    if (folder) await attempt("make the folder", folder, async () => (unmake = makeFolder(folder)));
    for (const path of paths) outputs.push(await attempt("write", path, () => openOutput(path, drafts)));
    await attempt("write", paths[0], async () => {
      await write(outputs);
      await Promise.all(outputs.map((output) => output.close()));
      for (const [draft, target] of drafts) renameSync(draft, target);
    });
  } finally {
    await Promise.allSettled(outputs.map((output) => output.close()));
    discard();
    for (const signal of INTERRUPTIONS) process.off(signal, interrupt);
  }
}

/** True if whatever read the output has had enough, as `head` or a player that is stopped has. */
export function isClosedPipe(error: unknown): boolean {
  const { code } = ((error as Error)?.cause ?? {}) as NodeJS.ErrnoException;
  return code === "EPIPE" || code === "ECONNRESET";
}
