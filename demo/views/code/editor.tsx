import { javascript } from "@codemirror/lang-javascript";
import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { type Diagnostic, forceLinting, linter, lintGutter } from "@codemirror/lint";
import { keymap } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { basicSetup, EditorView } from "codemirror";
import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { draft, keep, outcome, runDraft } from "./draft.ts";
import { typeErrors, typing } from "./typing.ts";

const COLOURS = HighlightStyle.define([
  { tag: tags.comment, color: "var(--muted)", fontStyle: "italic" },
  { tag: tags.keyword, color: "var(--leftward)" },
  { tag: [tags.number, tags.string, tags.bool], color: "var(--rightward)" },
  { tag: tags.function(tags.variableName), color: "var(--accent)" },
]);

let shown: typeof outcome.value;

/** Marks the line at which the last run failed. */
function failure({ state: { doc } }: EditorView): Diagnostic[] {
  const { message = "", line } = (shown = outcome.peek()) ?? {};
  if (!line) return [];
  const { from, to } = doc.line(Math.max(1, Math.min(doc.lines, line)));
  return [{ from, to, message, severity: "error" }];
}

export function Editor(): VNode {
  const frame = useRef<HTMLDivElement>(null);
  const editor = useRef<EditorView | undefined>(undefined);
  useEffect(() => {
    // It leaves the editor too, so that the next letter is a note.
    const run = (view: EditorView): boolean => {
      view.contentDOM.blur();
      void runDraft();
      return true;
    };
    editor.current = new EditorView({
      doc: draft.value,
      parent: frame.current as Element,
      extensions: [
        keymap.of([{ key: "Mod-Enter", run }]),
        basicSetup,
        javascript({ typescript: true }),
        typing(),
        linter(typeErrors),
        linter(failure, { needsRefresh: () => shown !== outcome.peek() }),
        syntaxHighlighting(COLOURS),
        lintGutter(),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": "The model's code", tabindex: "0" }),
        EditorView.updateListener.of(({ docChanged, state }) => docChanged && keep(state.doc.toString())),
      ],
    });
    return () => editor.current?.destroy();
  }, []);
  useEffect(() => {
    const view = editor.current;
    if (view && view.state.doc.toString() !== draft.value)
      view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: draft.value } });
  }, [draft.value]);
  useEffect(() => {
    const [view, { line } = {}] = [editor.current, outcome.value];
    if (!view) return;
    const marked = line ? [view.state.doc.line(Math.max(1, Math.min(view.state.doc.lines, line)))] : [];
    view.dispatch({ effects: marked.map(({ from }) => EditorView.scrollIntoView(from)) });
    forceLinting(view);
  }, [outcome.value]);
  return <div class="editor" ref={frame} />;
}
