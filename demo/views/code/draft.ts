/** The code that is being written. It runs only when `runDraft` is called. */
import { computed, signal } from "@preact/signals";
import { wrap } from "comlink";
import { unpackModel } from "windwire/model";
import { sampleRate } from "../../sound/output.ts";
import { message } from "../../state/message.ts";
import { adopt, onBench } from "../../state/models.ts";
import { benched } from "../../state/own.ts";
import type { Outcome, Sandbox } from "./sandbox.ts";
import { checker } from "./typing.ts";

/** Seconds after which it is taken for an endless loop. */
const PATIENCE = 8;

/** Of the code with that id. */
export const outcome = signal<
  { readonly id: string; readonly message: string; readonly line?: number; readonly isError?: boolean } | undefined
>(undefined);
/** What there is to say of the code that is in the editor. */
export const said = computed(() => (outcome.value?.id === onBench("code") ? outcome.value : undefined));
let stop = (): void => undefined;

/** Code runs whatever its types say, so this is told after it has. */
async function typeTrouble(text: string): Promise<{ message: string; line: number } | undefined> {
  const errors = await checker().errors(text);
  if (!errors.length) return undefined;
  const more = errors.length > 1 ? `, and ${errors.length - 1} more` : "";
  return {
    line: text.slice(0, errors[0].from).split("\n").length,
    message: `it plays, but has a type error${more}: ${errors[0].message}`,
  };
}

/** If it fails, the last good model goes on playing. */
export async function runDraft(): Promise<void> {
  stop();
  const { id, source } = benched("code");
  outcome.value = { id, message: "Compiling…" };
  if (message.value?.isError) message.value = undefined;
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
      return sandbox.run(source.text, sampleRate).then(resolve, (error) => resolve({ message: `${error}` }));
    });
  });
  worker.terminate();
  if (!result) return;
  if (!("packed" in result)) return void (outcome.value = { id, ...result, isError: true });
  const model = unpackModel(result.packed);
  adopt(id, source, () => model);
  const ready = { id, message: `${model.name} is ready. Play a key.` };
  outcome.value = ready;
  const trouble = await typeTrouble(source.text);
  if (trouble && outcome.value === ready) outcome.value = { id, ...trouble, isError: true };
}
