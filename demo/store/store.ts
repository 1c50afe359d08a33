/** A tab's document: its own, which is kept, or a scratch one while it visits a link. */
import { batch, computed, signal } from "@preact/signals";
import type { Doc, Portion } from "./document.ts";
import { applied, diff, type Edit } from "./edits.ts";
import { History } from "./history.ts";
import { merge } from "./merge.ts";
import type { Keeper } from "./storage.ts";

export class Store {
  private readonly home: History;
  /** `base` is the own document as it was when the visit began. */
  private readonly visiting = signal<{ readonly base: Doc; readonly scratch: History } | undefined>(undefined);
  private keeper: Keeper | undefined;

  readonly isVisiting = computed(() => !!this.visiting.value);
  /** Of the document that is shown. */
  readonly history = computed(() => this.visiting.value?.scratch ?? this.home);
  readonly doc = computed(() => this.history.value.doc.value);

  /** Until it has a keeper, it holds `first` and keeps nothing. */
  constructor(first: Doc) {
    this.home = new History(first, (edits) => this.keeper?.save(edits));
  }

  async keepWith(keeper: Keeper): Promise<void> {
    const { home } = this;
    keeper.follow(
      () => home.doc.peek(),
      (edits) => home.receive(edits),
    );
    home.doc.value = await keeper.load();
    this.keeper = keeper;
  }

  /** False if it has no storage. */
  get isKept(): boolean {
    return !!this.keeper;
  }

  /** For a page that may be about to go. */
  leave(): void {
    this.keeper?.leave();
  }

  /** Resolves with true once the own document is stored, and with false if it cannot be. */
  async settled(): Promise<boolean> {
    return (await this.keeper?.settled()) ?? false;
  }

  /** Shows a link over a copy of the own document. `changes` are those of a visit that a reload broke off. */
  visit(link: Portion, changes?: readonly Edit[]): void {
    const base = this.home.doc.peek();
    const scratch = new History(changes ? applied(base, changes) : base);
    if (!changes) scratch.note((doc) => merge(doc, link));
    this.visiting.value = { base, scratch };
  }

  /** All in which the visit differs from the own document as it was. */
  get visited(): Edit[] {
    const visiting = this.visiting.peek();
    return visiting ? diff(visiting.base, visiting.scratch.doc.peek()) : [];
  }

  comeHome(): void {
    this.visiting.value = undefined;
  }

  keepVisit(): void {
    const kept = applied(this.home.doc.peek(), this.visited);
    batch(() => {
      this.home.change("keeping the link", (doc) => Object.assign(doc, kept));
      this.comeHome();
    });
  }
}
