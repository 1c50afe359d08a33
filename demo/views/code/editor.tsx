import { javascript, javascriptLanguage, scopeCompletionSource } from "@codemirror/lang-javascript";
import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { lintGutter, setDiagnostics } from "@codemirror/lint";
import { keymap } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { basicSetup, EditorView } from "codemirror";
import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import * as parts from "windwire/model";
import { draft, keep, outcome, runDraft } from "./draft.ts";

const COLOURS = HighlightStyle.define([
  { tag: tags.comment, color: "var(--muted)", fontStyle: "italic" },
  { tag: tags.keyword, color: "var(--leftward)" },
  { tag: [tags.number, tags.string, tags.bool], color: "var(--rightward)" },
  { tag: tags.function(tags.variableName), color: "var(--accent)" },
]);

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
        javascriptLanguage.data.of({ autocomplete: scopeCompletionSource({ ...parts }) }),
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
    const [view, { message = "", line } = {}] = [editor.current, outcome.value];
    if (!view) return;
    const marked = line ? [view.state.doc.line(Math.max(1, Math.min(view.state.doc.lines, line)))] : [];
    view.dispatch(
      setDiagnostics(
        view.state,
        marked.map(({ from, to }) => ({ from, to, message, severity: "error" })),
      ),
      { effects: marked.map(({ from }) => EditorView.scrollIntoView(from)) },
    );
  }, [outcome.value]);
  return <div class="editor" ref={frame} />;
}
