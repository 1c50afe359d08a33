import { javascript } from "@codemirror/lang-javascript";
import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { type Diagnostic, forceLinting, linter, lintGutter } from "@codemirror/lint";
import { Transaction } from "@codemirror/state";
import { keymap } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { computed } from "@preact/signals";
import { basicSetup, EditorView } from "codemirror";
import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { benched, setSource } from "../../state/own.ts";
import { runDraft, said } from "./draft.ts";
import { typeErrors, typing } from "./typing.ts";

const COLOURS = HighlightStyle.define([
  { tag: tags.comment, color: "var(--muted)", fontStyle: "italic" },
  { tag: tags.keyword, color: "var(--leftward)" },
  { tag: [tags.number, tags.string, tags.bool], color: "var(--rightward)" },
  { tag: tags.function(tags.variableName), color: "var(--accent)" },
]);

const draft = computed(() => benched("code").source.text);
let shown: typeof said.value;

/** Marks the line at which the last run failed. */
function failure({ state: { doc } }: EditorView): Diagnostic[] {
  const { message = "", line } = (shown = said.peek()) ?? {};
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
        linter(failure, { needsRefresh: () => shown !== said.peek() }),
        syntaxHighlighting(COLOURS),
        lintGutter(),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": "The model's code", tabindex: "0" }),
        EditorView.updateListener.of(({ docChanged, state }) => {
          if (docChanged && state.doc.toString() !== draft.peek())
            setSource({ kind: "code", text: state.doc.toString() });
        }),
      ],
    });
    return () => editor.current?.destroy();
  }, []);
  useEffect(() => {
    // The editor's own undo is for typing, and must not bring one program's text into another.
    const [view, annotations] = [editor.current, Transaction.addToHistory.of(false)];
    if (view && view.state.doc.toString() !== draft.value)
      view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: draft.value }, annotations });
  }, [draft.value]);
  useEffect(() => {
    const [view, { line } = {}] = [editor.current, said.value];
    if (!view) return;
    const marked = line ? [view.state.doc.line(Math.max(1, Math.min(view.state.doc.lines, line)))] : [];
    view.dispatch({ effects: marked.map(({ from }) => EditorView.scrollIntoView(from)) });
    forceLinting(view);
  }, [said.value]);
  return <div class="editor" ref={frame} />;
}
