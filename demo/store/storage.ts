/** Keeps the document in IndexedDB, item by item, and tells the other tabs which items have changed. */
import { type IDBPDatabase, openDB } from "idb";
import { type Collection, COLLECTIONS, type Doc, emptyDoc, newId } from "./document.ts";
import { applied, checkedItem, diff, type Edit, fitting, valueAt } from "./edits.ts";

const NAME = "windwire-lab";
/** Version 1 was in localStorage. */
const VERSION = 2;
const ITEMS = "items";
/** In localStorage, which alone is sure to be written as a page goes: the edits that were still on their way. */
const UNSAVED = "windwire-unsaved-";

const USUAL = emptyDoc();

type Key = [collection: Collection, key: string];

/** What the storage needs of a browser, and what it has to say. */
export interface Surroundings {
  readonly channel: Pick<BroadcastChannel, "postMessage" | "addEventListener" | "close">;
  readonly local?: Storage;
  /** Told of each save that fails, and of each item that cannot be read. */
  onTrouble(trouble: "unsaved" | "unread", cause: unknown): void;
}

function keysIn(edits: readonly Edit[]): Key[] {
  return [...new Map(edits.map(({ path }) => [`${path[0]} ${path[1]}`, path.slice(0, 2) as Key])).values()];
}

function shareAnItem(a: readonly Edit[], b: readonly Edit[]): boolean {
  return keysIn([...a, ...b]).length < keysIn(a).length + keysIn(b).length;
}

/** A document with only these items. One that was never stored has its default, if it has one. */
function holding(keys: readonly Key[], items: readonly unknown[]): object {
  const edits = keys.map((path, i) => ({
    path,
    before: undefined,
    after: items[i] === undefined ? valueAt(USUAL, path) : items[i],
  }));
  return applied({}, edits);
}

export class Keeper {
  /** Changes that are not stored yet. Each is stored whole or not at all, and none shares an item with another. */
  private waiting: Edit[][] = [];
  private writing: readonly Edit[] = [];
  /** Reading and writing take turns, so that what has been read lacks just the edits that wait. */
  private turn: Promise<unknown> = Promise.resolve();
  private isDue = false;
  private readonly journal = UNSAVED + newId();

  private constructor(
    private readonly database: IDBPDatabase,
    private readonly around: Surroundings,
  ) {}

  /** A browser that has never had the lab gets `first`. */
  static async open(first: Doc, around: Surroundings): Promise<Keeper> {
    const database: IDBPDatabase = await openDB(NAME, VERSION, {
      upgrade(made) {
        const items = made.createObjectStore(ITEMS);
        for (const key of keysIn(diff(USUAL, first))) void items.put(valueAt(first, key), key);
      },
      blocking: () => database.close(),
    });
    return new Keeper(database, around);
  }

  /** The whole document, with what a closing tab could not finish. */
  async load(): Promise<Doc> {
    const { local } = this.around;
    for (const name of Object.keys(local ?? {}).filter((each) => each.startsWith(UNSAVED))) {
      try {
        await this.store(JSON.parse(local?.getItem(name) ?? "[]"), fitting);
        local?.removeItem(name);
      } catch (cause) {
        this.around.onTrouble("unsaved", cause);
      }
    }
    const { store } = this.database.transaction(ITEMS);
    const [keys, items] = await Promise.all([store.getAllKeys() as Promise<Key[]>, store.getAll()]);
    return applied(USUAL, this.editsTo(USUAL, keys, items));
  }

  /** From now on `receive` is given what other tabs do to the document that `current` gives. */
  follow(current: () => Doc, receive: (edits: readonly Edit[]) => void): void {
    const read = async (keys: Key[]): Promise<void> => {
      const { store } = this.database.transaction(ITEMS);
      const stored = holding(keys, await Promise.all(keys.map((key) => store.get(key))));
      const withOurs = applied(stored, this.waiting.flat());
      const items = keys.map((key) => valueAt(withOurs, key));
      receive(this.editsTo(current(), keys, items));
    };
    this.around.channel.addEventListener("message", ({ data }) => {
      this.turn = this.turn.then(() => read(data)).catch((cause) => this.around.onTrouble("unread", cause));
    });
  }

  save(edits: readonly Edit[]): void {
    const related = this.waiting.filter((change) => shareAnItem(change, edits));
    this.waiting = [...this.waiting.filter((change) => !related.includes(change)), [...related.flat(), ...edits]];
    if (!this.isDue) this.turn = this.turn.then(() => this.flush());
    this.isDue = true;
  }

  /** Resolves once all that has been saved so far is stored, with false if some of it could not be. */
  async settled(): Promise<boolean> {
    for (let awaited; awaited !== this.turn;) await (awaited = this.turn);
    return !this.waiting.length;
  }

  /** For a page that may be about to go. */
  leave(): void {
    const edits = [...this.writing, ...this.waiting.flat()];
    try {
      if (edits.length) this.around.local?.setItem(this.journal, JSON.stringify(edits));
    } catch (cause) {
      this.around.onTrouble("unsaved", cause);
    }
  }

  close(): void {
    this.database.close();
    this.around.channel.close();
  }

  /** A change that fails waits for the next try, and holds back no other unless that has one of its items. */
  private async flush(): Promise<void> {
    this.isDue = false;
    for (const change of this.waiting) {
      if (!this.waiting.includes(change)) continue;
      [this.writing, this.waiting] = [change, this.waiting.filter((each) => each !== change)];
      try {
        await this.store(change);
      } catch (cause) {
        const related = this.waiting.filter((later) => shareAnItem(change, later));
        this.waiting = [[...change, ...related.flat()], ...this.waiting.filter((later) => !related.includes(later))];
        this.around.onTrouble("unsaved", cause);
      }
      this.writing = [];
    }
    if (!this.waiting.length) this.around.local?.removeItem(this.journal);
  }

  /** Each item is read and written in one transaction, so that what another tab did to its other fields stays. */
  private async store(edits: readonly Edit[], sieve = (_: object, all: readonly Edit[]) => all): Promise<void> {
    const keys = keysIn(edits);
    const transaction = this.database.transaction(ITEMS, "readwrite");
    const { store } = transaction;
    const write = async (): Promise<void> => {
      const stored = holding(keys, await Promise.all(keys.map((key) => store.get(key))));
      const next = applied(stored, sieve(stored, edits));
      for (const key of keys) {
        const item = valueAt(next, key);
        await (item === undefined ? store.delete(key) : store.put(item, key));
      }
    };
    const abandon = (cause: unknown): never => {
      if (!transaction.error) transaction.abort();
      throw cause;
    };
    await Promise.all([write().catch(abandon), transaction.done]);
    const shared = keys.filter(([collection]) => collection !== "place");
    if (shared.length) this.around.channel.postMessage(shared);
  }

  /** An item that cannot be read stays where it is, and out of the document. */
  private editsTo(doc: Doc, keys: readonly Key[], items: readonly unknown[]): Edit[] {
    return keys.flatMap((path, i) => {
      try {
        if (!COLLECTIONS.includes(path[0])) return [];
        const item = items[i] === undefined ? undefined : checkedItem(...path, items[i]);
        return diff(valueAt(doc, path), item, path);
      } catch (cause) {
        this.around.onTrouble("unread", cause);
        return [];
      }
    });
  }
}
