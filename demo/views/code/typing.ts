/** What the editor asks of the type checker. */
import { autocompletion, type CompletionContext, type CompletionResult } from "@codemirror/autocomplete";
import type { Diagnostic } from "@codemirror/lint";
import { type EditorView, hoverTooltip } from "@codemirror/view";
import { type Remote, wrap } from "comlink";
import type { Checker } from "./checker.ts";

let started: Remote<Checker> | undefined;

export function checker(): Remote<Checker> {
  return (started ??= wrap<Checker>(new Worker(new URL("./checker.ts", import.meta.url), { type: "module" })));
}

function note(text: string): HTMLElement {
  return Object.assign(document.createElement("div"), { className: "explained", textContent: text });
}

export async function typeErrors({ state }: EditorView): Promise<Diagnostic[]> {
  return (await checker().errors(state.doc.toString())).map((error) => ({ ...error, severity: "error" }));
}

async function complete(context: CompletionContext): Promise<CompletionResult | null> {
  const [word, code] = [context.matchBefore(/\w*/), context.state.doc.toString()];
  if (!word || (!word.text && !context.explicit && code[context.pos - 1] !== ".")) return null;
  const options = (await checker().completions(code, context.pos)).map((entry) => ({
    ...entry,
    info: async () => note(await checker().details(code, context.pos, entry.label)),
  }));
  return { from: word.from, options, validFor: /^\w*$/ };
}

/** Completion, and a name's type and comment under the pointer. */
export function typing(): ReturnType<typeof autocompletion> {
  const explain = hoverTooltip(async ({ state }, pos) => {
    const text = await checker().explain(state.doc.toString(), pos);
    return text ? { pos, create: () => ({ dom: note(text) }) } : null;
  });
  return [autocompletion({ override: [complete] }), explain];
}
