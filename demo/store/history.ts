/** One document, and the steps by which this tab has changed it. */
import { batch, type Signal, signal } from "@preact/signals";
import { produce } from "immer";
import type { Doc, Place, View } from "./document.ts";
import { applied, diff, type Edit, fitting, isSame, type Path, reversed, valueAt } from "./edits.ts";

/** Changes a draft of the document. */
export type Recipe = (doc: Doc) => unknown;

export interface Step {
  /** As in "removing Wide". */
  readonly what: string;
  readonly edits: readonly Edit[];
  /** Where the change was seen, before it and after. */
  readonly scene: readonly Edit[];
}

/** What came of undoing or redoing a step. `left` is how much of it another tab has changed since, and so stays. */
export interface Travel {
  readonly what: string;
  readonly left: "none" | "some" | "all";
}

const MOST_STEPS = 1000;
/** What each view is about, beside what an edit itself names. */
const SUBJECTS: Readonly<Partial<Record<View, readonly (keyof Place)[]>>> = {
  play: ["chosen"],
  rack: ["rack"],
  build: ["patch"],
  bore: ["boreBench", "bore"],
  fit: ["fit"],
  code: ["code"],
  delay: ["structure"],
};

const isPlace = ({ path }: Edit): boolean => path[0] === "place";

/** The desk is in sight from everywhere, and so are the takes. */
function sceneOf(before: Doc, after: Doc, edits: readonly Edit[]): Edit[] {
  const paths = edits.flatMap(({ path }): Path[] => {
    const [collection, key] = path;
    if (collection === "place") return [path];
    if (collection === "takes" || (collection === "desk" && key !== "mix")) return [];
    const subjects = [
      "view",
      ...(SUBJECTS[after.place.view] ?? []),
      ...(collection === "bands" ? ["song"] : collection === "tracks" ? ["track"] : []),
    ];
    return [...subjects.map((name) => ["place", name]), ...(collection === "sounds" ? [["place", "sides", key]] : [])];
  });
  const distinct = new Map(paths.map((path) => [JSON.stringify(path), path]));
  return [...distinct.values()].map((path) => ({ path, before: valueAt(before, path), after: valueAt(after, path) }));
}

/** A drag moves the same values again and again, and its step keeps only where they began and ended. */
function joined(earlier: readonly Edit[], later: readonly Edit[]): Edit[] {
  const from = earlier.length - later.length;
  const goesOn = (edit: Edit, i: number): boolean =>
    isSame(earlier[from + i].path, edit.path) && isSame(earlier[from + i].after, edit.before);
  if (from < 0 || !later.every(goesOn)) return [...earlier, ...later];
  return earlier.map((edit, i) => (i < from ? edit : { ...edit, after: later[i - from].after }));
}

export class History {
  readonly doc: Signal<Doc>;
  /** The latest last. */
  readonly past = signal<readonly Step[]>([]);
  readonly future = signal<readonly Step[]>([]);

  /** `onEdits` is told of all that this tab does to the document. */
  constructor(
    doc: Doc,
    private readonly onEdits: (edits: readonly Edit[]) => void = () => undefined,
  ) {
    this.doc = signal(doc);
  }

  /** Makes a step. One that `goesOn` is part of the last, if that was of the same thing. */
  change(what: string, recipe: Recipe, goesOn = false): void {
    const before = this.doc.peek();
    batch(() => {
      const all = this.note(recipe);
      const edits = all.filter((edit) => !isPlace(edit));
      if (!all.length) return;
      const [past, scene] = [this.past.peek(), sceneOf(before, this.doc.peek(), all)];
      const last = goesOn && !this.future.peek().length && past.at(-1)?.what === what ? past.at(-1) : undefined;
      this.past.value = last
        ? past.with(-1, { what, edits: joined(last.edits, edits), scene: joined(last.scene, scene) })
        : [...past, { what, edits, scene }].slice(-MOST_STEPS);
      this.future.value = [];
    });
  }

  /** Changes the document without a step, as going to a view does. */
  note(recipe: Recipe): Edit[] {
    const before = this.doc.peek();
    return this.write(
      diff(
        before,
        produce(before, (draft) => void recipe(draft)),
      ),
    );
  }

  /** Takes what another tab has done. */
  receive(edits: readonly Edit[]): void {
    this.doc.value = applied(this.doc.peek(), edits);
  }

  undo(): Travel | undefined {
    return this.travel(this.past, this.future);
  }

  redo(): Travel | undefined {
    return this.travel(this.future, this.past);
  }

  private write(edits: Edit[]): Edit[] {
    if (!edits.length) return edits;
    batch(() => {
      this.receive(edits);
      this.onEdits(edits);
    });
    return edits;
  }

  /** A step is taken back, and what that did is the step that takes it forward again. */
  private travel(from: History["past"], to: History["past"]): Travel | undefined {
    const step = from.peek().at(-1);
    if (!step) return undefined;
    const doc = this.doc.peek();
    const [edits, scene] = [fitting(doc, reversed(step.edits)), reversed(step.scene)];
    const isLost = step.edits.length > 0 && !edits.length;
    batch(() => {
      from.value = from.peek().slice(0, -1);
      if (isLost) return;
      to.value = [...to.peek(), { what: step.what, edits, scene }];
      this.write(diff(doc, applied(doc, [...edits, ...scene])));
    });
    return { what: step.what, left: isLost ? "all" : edits.length < step.edits.length ? "some" : "none" };
  }
}
