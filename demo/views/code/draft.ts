/** The code that is being written. It runs only when `runDraft` is called. */
import { signal } from "@preact/signals";
import { wrap } from "comlink";
import { unpackModel } from "windwire/model";
import { sampleRate } from "../../sound/output.ts";
import { adopt, benched, writtenEffect } from "../../state/lab.ts";
import { complain } from "../../state/message.ts";
import type { Outcome, Sandbox } from "./sandbox.ts";

const FILES = import.meta.glob<string>("../../examples/*.ts", { query: "?raw", import: "default", eager: true });
/** By the title in each one's first line. */
export const EXAMPLES = new Map(Object.values(FILES).map((code) => [/^\/\/ (.*?)[:.]/.exec(code)?.[1] ?? "", code]));

const STORED = "windwire-draft";
const VERSION = 1;
/** Seconds after which it is taken for an endless loop. */
const PATIENCE = 8;

function stored(): string | undefined {
  try {
    const { version, code } = JSON.parse(localStorage.getItem(STORED) ?? "{}");
    return version === VERSION && typeof code === "string" ? code : undefined;
  } catch {
    return undefined;
  }
}

export const draft = signal(stored() ?? [...EXAMPLES.values()][0]);
export const outcome = signal<
  { readonly message: string; readonly line?: number; readonly isError?: boolean } | undefined
>(undefined);
let [isWarned, stop] = [false, (): void => undefined];

export function keep(code: string): void {
  draft.value = code;
  try {
    localStorage.setItem(STORED, JSON.stringify({ version: VERSION, code }));
  } catch (error) {
    if (!isWarned) complain(error, "The draft will not outlast a reload");
    isWarned = true;
  }
}

/** If it fails, the last good model goes on playing. */
export async function runDraft(): Promise<void> {
  stop();
  outcome.value = { message: "Compiling…" };
  const worker = new Worker(new URL("./sandbox.ts", import.meta.url), { type: "module" });
  const sandbox = wrap<Sandbox>(worker);
  const result = await new Promise<Outcome | undefined>((resolve) => {
    stop = () => resolve(undefined);
    worker.addEventListener("error", () => resolve({ message: "its worker could not be started" }));
    void sandbox.ready().then(() => {
      setTimeout(
        () => resolve({ message: `it was stopped after ${PATIENCE} seconds: is there an endless loop?` }),
        1000 * PATIENCE,
      );
      return sandbox.run(draft.value, sampleRate).then(resolve, (error) => resolve({ message: `${error}` }));
    });
  });
  worker.terminate();
  if (!result) return;
  if (!("packed" in result)) return void (outcome.value = { ...result, isError: true });
  const model = unpackModel(result.packed);
  if (model.kind === "instrument") writtenEffect.value = undefined;
  adopt(
    { ...model, id: model.kind === "effect" ? "written-effect" : "written", recipe: undefined } as typeof model,
    {},
  );
  if (model.kind === "instrument") benched.value = { ...benched.value, code: "written" };
  outcome.value = { message: `${model.name} is ready. Play a key.` };
}
