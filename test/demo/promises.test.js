/** What the lab promises of a person's work, over random runs. A plain object, changed by plain assignments, says what is right. */
import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { expect, test } from "vitest";
import { COLLECTIONS } from "../../demo/store/document.ts";
import { FIRST } from "../../demo/store/first.ts";
import { EFFORT } from "../support/effort.js";
import { newBrowser, workOf } from "../support/tabs.js";

const RUNS = { seed: 1, numRuns: 120 * Math.min(5, EFFORT) };
const MADE_WHOLE = ["instruments", "presets", "songs", "takes", "slots", "tracks"];

const few = fc.integer({ min: 1, max: 4 });
const id = fc.constantFrom("id-a", "id-b", "id-first0");
const set = (path, value) => fc.tuple(fc.tuple(...path.map((key) => (key.generate ? key : fc.constant(key)))), value);
const orGone = (value) => fc.option(value, { nil: undefined, freq: 3 });
const named = few.map((n) => `name ${n}`);
const side = fc.constantFrom("A", "B");
const source = few.map((n) => ({ kind: "code", text: `// ${n}` }));

/** A path, and the value that it is given. */
const ASSIGNMENTS = {
  instruments: [
    set(["instruments", id], orGone(fc.record({ created: few, name: named, source }))),
    set(["instruments", id, "name"], named),
    set(["instruments", id, "source"], source),
  ],
  presets: [set(["presets", id], orGone(named.map((name) => ({ created: 1, name, instrument: "harp" }))))],
  songs: [set(["songs", id], orGone(named.map((name) => ({ created: 1, name, file: "TVRoZA" }))))],
  takes: [set(["takes", id], orGone(few.map((seconds) => ({ created: 1, seconds, parts: [] }))))],
  favourites: [set(["favourites", fc.constantFrom("harp", "id-a")], orGone(fc.constant(true)))],
  sounds: [
    set(["sounds", fc.constantFrom("harp", "flute"), side, "params", fc.constantFrom("decay", "human")], orGone(few)),
    set(
      ["sounds", "harp", side, "effects"],
      few.map((n) => [{ effect: "echo", wet: n / 4 }]),
    ),
  ],
  slots: [
    set(["slots", id], orGone(few.map((order) => ({ instrument: "harp", order })))),
    set(["slots", id, "gain"], few),
  ],
  tracks: [
    set(["tracks", "id-first0", "notes", fc.constantFrom("1 60", "2 62")], orGone(fc.record({ velocity: few }))),
  ],
  bands: [set(["bands", id, "parts", fc.constantFrom("1", "10"), "gain"], few)],
  desk: [set(["desk", "transposition"], few), set(["desk", "mix", "room", "decay"], few)],
};
const assignment = fc.oneof(...Object.values(ASSIGNMENTS).flat());
const assignments = fc.uniqueArray(assignment, { minLength: 1, maxLength: 3, selector: ([path]) => path[0] });

const plain = (value) => workOf({ value: structuredClone(value) }).value;
const read = (doc, path) => plain(path.reduce((at, key) => at?.[key], doc));
const isThere = (doc, path) => path.length === 2 || !MADE_WHOLE.includes(path[0]) || path[1] in doc[path[0]];

function assign(doc, [path, value]) {
  if (!isThere(doc, path)) return;
  const parent = path.slice(0, -1).reduce((at, key) => ((at[key] ??= {}), at[key]), doc);
  if (value === undefined) delete parent[path.at(-1)];
  else parent[path.at(-1)] = structuredClone(value);
}

/** An item is made or removed, and never put in another's place. */
const sensible = (doc, [path, value]) =>
  !(path.length === 2 && MADE_WHOLE.includes(path[0]) && value && read(doc, path));

/** What one tab should do to a document. A step is its assignments, each with the value that it replaced. */
class Expected {
  past = [];
  future = [];

  constructor(doc) {
    this.doc = doc;
  }

  apply(wanted) {
    const changes = wanted.filter(
      ([path, value]) => isThere(this.doc, path) && !isDeepStrictEqual(read(this.doc, path), plain(value)),
    );
    const step = changes.map(([path, value]) => [path, value, read(this.doc, path)]);
    for (const each of changes) assign(this.doc, each);
    return step;
  }

  change(wanted) {
    const step = this.apply(wanted);
    if (step.length) [this.past, this.future] = [[...this.past, step], []];
  }

  /** A value that someone else has changed since stays. */
  travel(from, to) {
    const ours = (this[from].pop() ?? []).filter(([path, value]) =>
      isDeepStrictEqual(read(this.doc, path), plain(value)),
    );
    const step = this.apply(ours.map(([path, , before]) => [path, before]));
    if (step.length) this[to].push(step);
  }
}

const link = fc.record({ human: few, transposition: few });
const command = fc.tuple(
  fc.constantFrom(0, 1),
  fc.oneof(
    { weight: 6, arbitrary: fc.tuple(fc.constant("change"), assignments) },
    { weight: 4, arbitrary: fc.constant(["undo"]) },
    ...["redo", "reload", "comeHome", "go"].map((name) => fc.constant([name])),
    fc.tuple(fc.constant("visit"), link),
  ),
);

const history = ({ store }) => store.history.value;
const portionOf = ({ human, transposition }) => ({
  sounds: { oboe: { A: { params: { human } } } },
  desk: { transposition },
});
const assignmentsOf = ({ human, transposition }) => [
  [["sounds", "oboe", "A", "params", "human"], human],
  [["desk", "transposition"], transposition],
];

test("the runs reach every collection of the document", () => {
  expect([...Object.keys(ASSIGNMENTS), "place"].toSorted()).toEqual(COLLECTIONS.toSorted());
});

test("whatever two tabs change, undo, visit and reload, each shows just what it should", async () => {
  const run = async (commands) => {
    const browser = newBrowser();
    const shared = structuredClone(FIRST);
    const tabs = [await browser.open(), await browser.open()];
    const homes = tabs.map(() => new Expected(shared));
    const visits = [];
    for (const [n, [name, given]] of commands) {
      const expected = visits[n] ?? homes[n];
      if (name === "change") {
        const wanted = given.filter((each) => sensible(expected.doc, each));
        history(tabs[n]).change("it", (doc) => wanted.forEach((each) => assign(doc, each)));
        expected.change(wanted);
      } else if (name === "undo" || name === "redo") {
        history(tabs[n])[name]();
        expected.travel(...(name === "undo" ? ["past", "future"] : ["future", "past"]));
      } else if (name === "go") {
        history(tabs[n]).note(({ place }) => (place.view = place.view === "play" ? "rack" : "play"));
      } else if (name === "reload") {
        [tabs[n], homes[n], visits[n]] = [await tabs[n].reload(), new Expected(shared), undefined];
      } else if (name === "visit") {
        tabs[n].store.visit(portionOf(given));
        (visits[n] = new Expected(structuredClone(shared))).apply(assignmentsOf(given));
      } else {
        tabs[n].store.comeHome();
        visits[n] = undefined;
      }
      await browser.settle();
      tabs.forEach(({ store }, i) => expect(workOf(store.doc.value)).toEqual(workOf(visits[i]?.doc ?? shared)));
    }
    expect([workOf((await browser.open()).store.doc.value), browser.troubles]).toEqual([workOf(shared), []]);
  };
  await fc.assert(fc.asyncProperty(fc.array(command, { maxLength: 40, size: "max" }), run), RUNS);
});

test("tabs that work at once, hear of each other late and are closed in mid-write lose nothing and multiply nothing", async () => {
  const step = fc.tuple(
    fc.constantFrom(0, 1),
    fc.constantFrom("make", "rename", "turn", "clash", "hear", "wait", "reload"),
    few,
  );
  const run = async (steps) => {
    const browser = newBrowser();
    const [expected, tabs] = [structuredClone(FIRST), [await browser.open(), await browser.open()]];
    const made = [];
    const clashing = [FIRST.desk.tempo];
    for (const [count, [n, name, value]] of steps.entries()) {
      // Each tab has knobs of its own on one instrument, and both turn the tempo.
      const own = {
        make: [["presets", `id-${count}`], { created: count, name: "Same", instrument: "harp" }],
        rename: made[n] && [["presets", made[n], "name"], `${count}`],
        turn: [["sounds", "harp", "A", "params", `knob ${value % 2} of tab ${n}`], count],
      }[name];
      if (name === "make") made[n] = `id-${count}`;
      if (own) assign(expected, own);
      if (own) history(tabs[n]).change("it", (doc) => assign(doc, own));
      if (name === "clash") history(tabs[n]).change("it", (doc) => clashing.push((doc.desk.tempo = 100 + count)));
      if (name === "hear") tabs[n].deliver();
      if (name === "wait") for (let i = 0; i < value; i++) await new Promise(setImmediate);
      if (name === "reload") tabs[n] = await tabs[n].reload();
    }
    await browser.settle();
    const docs = [...tabs, await browser.open()].map(({ store }) => workOf(store.doc.value));
    expected.desk.tempo = docs[0].desk.tempo;
    expect([...docs, browser.troubles]).toEqual([...docs.map(() => workOf(expected)), []]);
    expect(clashing.length > 1 ? clashing.slice(1) : clashing).toContain(expected.desk.tempo);
  };
  await fc.assert(fc.asyncProperty(fc.array(step, { maxLength: 40, size: "max" }), run), RUNS);
});

test("keeping a link takes what it holds and what was done there, as one step, and leaves the other tab's work", async () => {
  const run = async (before, given, during, human) => {
    const browser = newBrowser();
    const [tab, other, expected] = [await browser.open(), await browser.open(), structuredClone(FIRST)];
    const both = (where, all) => {
      history(where).change("it", (doc) => all.forEach((each) => assign(doc, each)));
      for (const each of all) assign(expected, each);
      return browser.settle();
    };
    await both(tab, before);
    tab.store.visit(portionOf(given));
    await both(other, [[["sounds", "tuba", "A", "params", "human"], human]]);
    const home = workOf(expected);
    for (const each of assignmentsOf(given)) assign(expected, each);
    await both(tab, during);
    tab.store.keepVisit();
    await browser.settle();
    expect([tab, other].map(({ store }) => workOf(store.doc.value))).toEqual([workOf(expected), workOf(expected)]);
    history(tab).undo();
    expect(workOf((await tab.reload()).store.doc.value)).toEqual(home);
  };
  await fc.assert(fc.asyncProperty(assignments, link, assignments, few, run), RUNS);
});
