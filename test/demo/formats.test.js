import { readFileSync } from "node:fs";
import { IDBObjectStore } from "fake-indexeddb";
import { openDB } from "idb";
import { describe, expect, test, vi } from "vitest";
import { backupOf, readBackup } from "../../demo/store/formats/backup.ts";
import { linkTo, readLink } from "../../demo/store/formats/link.ts";
import { readOldStorage } from "../../demo/store/formats/old-storage.ts";
import { FIRST } from "../../demo/store/first.ts";
import { merge } from "../../demo/store/merge.ts";
import { localStorageOf, newBrowser, workOf } from "../support/tabs.js";

const json = (file) => JSON.parse(readFileSync(`test/demo/${file}`));
const hashOf = (content) => `#${Buffer.from(JSON.stringify(content)).toString("base64url")}`;
const oldStorage = (sections) =>
  localStorageOf(Object.fromEntries(Object.entries(sections).map(([name, each]) => [name, JSON.stringify(each)])));
const namesIn = (items) => Object.values(items).map(({ name }) => name);

function merged(doc, ...portions) {
  const next = structuredClone(doc);
  for (const portion of portions) merge(next, portion);
  return next;
}

/** It was written by the lab of 0.2.0, in Chromium. */
const SECTIONS = json("storage-1-full.json");
const CARRIED = merged(FIRST, readOldStorage(oldStorage(SECTIONS)).portion);
const idOf = (name, items = CARRIED.instruments) => Object.keys(items).find((id) => items[id].name === name);

describe("version 1 of the storage", () => {
  test("is carried over whole", () => {
    const { instruments, presets, favourites, sounds, slots, takes, tracks, desk, place } = CARRIED;
    const [patch, { content: session }] = [idOf("My plucked string"), SECTIONS["windwire-lab-session"]];
    expect(Object.values(instruments).map(({ name, source }) => `${source.kind} ${name}`)).toEqual([
      "bore pipe",
      "fit Example",
      "patch My plucked string",
      "code My code",
    ]);
    expect(instruments[place.code].source.text).toBe(SECTIONS["windwire-draft"].code);
    expect(instruments[patch].source.patch).toMatchObject({ nodes: session.patch.nodes, guides: session.patch.guides });
    expect(Object.values(presets)).toMatchObject([
      { name: "Near the middle", instrument: patch, params: { place: 0.41 } },
      { name: "Wide", instrument: "cello", params: { vibrato: 60 } },
    ]);
    expect(Object.keys(favourites)).toEqual([patch, idOf("Wide", presets)]);
    expect(sounds.cello).toMatchObject({ A: { params: session.settings.cello }, learned: { 21: "bowNoise" } });
    expect(sounds[idOf("pipe")].A.params.breathNoise).toBe(0.8);
    expect(Object.values(slots)).toMatchObject([
      { instrument: "piano", pan: -0.6, keys: [55, 127] },
      { instrument: "viola" },
    ]);
    expect(desk).toMatchObject({
      volume: -6,
      send: 0.6,
      tuning: session.tuning,
      mix: { effects: [{ effect: "echo" }] },
    });
    expect(place).toMatchObject({ chosen: "cello", patch, bore: idOf("pipe"), midi: true });
    expect(Object.values(takes)[0].parts).toMatchObject([
      {
        messages: [
          [0, 0, 0x90, 50, 90],
          [expect.any(Number), 0, 0x80, 50, 0],
        ],
        moves: [0.7874, 0.5].map((value) => [expect.any(Number), "slots.0.params.bowNoise", value]),
      },
    ]);
    const ones = session.steps.reduce((total, bits) => total + bits.toString(2).replaceAll("0", "").length, 0);
    expect(Object.values(tracks).map(({ instrument, notes }) => [instrument, Object.keys(notes).length])).toEqual([
      ["cello", ones],
    ]);
  });

  test("gives the same items to two tabs that carry it over at once, and none twice", () => {
    const again = readOldStorage(oldStorage(SECTIONS)).portion;
    const keysOf = (doc) => Object.values(doc).map(Object.keys);
    expect(keysOf(merged(FIRST, again))).toEqual(keysOf(CARRIED));
    expect(workOf(merged(CARRIED, again))).toEqual(workOf(CARRIED));
  });

  test.each(Object.keys(SECTIONS))("with %s damaged gives all the rest", (name) => {
    const { read, unread } = readOldStorage(oldStorage({ ...SECTIONS, [name]: { version: 1, content: [7] } }));
    expect([read.length, unread.map((each) => each.name)]).toEqual([Object.keys(SECTIONS).length - 1, [name]]);
  });
});

describe("a link", () => {
  const visited = (content) => merged(CARRIED, readLink(typeof content === "string" ? content : hashOf(content)));

  test("of version 1, 2 or 3 opens", () => {
    const [first, second, third] = [1, 2, 3].map((version) =>
      merged(FIRST, readLink(hashOf(json(`link-${version}.json`)))),
    );
    expect(first).toMatchObject({ place: { chosen: "cello" }, desk: { tempo: 100 } });
    expect(first.sounds.cello).toMatchObject({
      A: { params: { vibrato: 33 }, send: 0.4 },
      learned: { 21: "bowForce" },
    });
    expect(Object.keys(Object.values(first.tracks)[0].notes)).toEqual(["0 48", "4 50", "8 52", "12 55"]);
    expect(second.instruments[second.place.bore].name).toBe("Linked pipe");
    expect([third.instruments[third.place.chosen].name, third.sounds[third.place.chosen].A]).toMatchObject([
      "My plucked string",
      { params: { place: 0.41 }, send: 0.6 },
    ]);
  });

  test("holds what its view shows, and sets nothing else", () => {
    const theirs = merged(FIRST, {
      sounds: { flute: { B: { params: { vibrato: 30 }, send: 0.9 } }, cello: { A: { params: { vibrato: 1 } } } },
      desk: { transposition: 5, volume: -20 },
      place: { chosen: "flute", sides: { flute: "B" } },
    });
    const { sounds, desk, place, ...rest } = visited(linkTo(theirs));
    expect([sounds.flute.A, desk, place.chosen]).toMatchObject([
      { params: { vibrato: 30, human: 1 }, send: 0.9 },
      { transposition: 5, volume: -6 },
      "flute",
    ]);
    expect(CARRIED).toMatchObject({ ...rest, sounds: { cello: sounds.cello } });
  });

  test("brings an instrument that differs from one's own beside it, and the rack that plays it", () => {
    const [id, theirs] = [idOf("pipe"), structuredClone(CARRIED)];
    theirs.instruments[id].source.exciter = "lips";
    Object.assign(theirs, { slots: { "id-x": { instrument: id, order: 0 } } }).place.view = "rack";
    const { instruments, slots } = visited(linkTo(theirs));
    expect(instruments[id]).toEqual(CARRIED.instruments[id]);
    expect(Object.values(slots).map(({ instrument }) => instruments[instrument])).toMatchObject([
      { name: "pipe 2", source: { exciter: "lips" } },
    ]);
  });

  test("never holds code", () => {
    const theirs = merged(CARRIED, { place: { chosen: CARRIED.place.code } });
    expect(readLink(linkTo(theirs)).instruments).toEqual({});
    expect(() => readLink(hashOf({ version: 4, instruments: CARRIED.instruments }))).toThrow(/holds code/);
  });

  test.each([
    ["#eyJ2ZXJz", /cut short/],
    [hashOf({ version: 5 }), /another version/],
    [hashOf({ version: 4, desk: { transposition: 99 } }), /desk.transposition is not valid/],
    [hashOf({ version: 4, slots: { first: { instrument: "harp", order: 0 } } }), /slots has an unknown member/],
    [hashOf({ ...json("link-1.json"), settings: { cello: { vibrato: 1e6 } } }), /settings.cello.vibrato is not valid/],
    [`#${"A".repeat(400_000)}`, /over the limit/],
  ])("that is bad is refused with the cause: %#", (hash, message) => {
    expect(() => readLink(hash)).toThrow(message);
  });
});

describe("a library's file", () => {
  const backup = readBackup(json("library-1.json"));

  test("moves all the work to another browser", () => {
    expect(workOf(merged(FIRST, readBackup(JSON.parse(backupOf(CARRIED)))))).toEqual(workOf(CARRIED));
  });

  test("of version 1 opens, adds nothing the second time, and replaces no instrument that has changed since", () => {
    const once = merged(FIRST, backup);
    expect([namesIn(once.presets), namesIn(once.songs), Object.keys(once.takes).length]).toEqual([
      ["Near the middle", "Wide"],
      ["scale.mid"],
      1,
    ]);
    expect(merged(once, backup)).toEqual(once);
    once.instruments[idOf("pipe", once.instruments)].source.exciter = "jet";
    const bores = Object.values(merged(once, backup).instruments).filter(({ source }) => source.kind === "bore");
    expect(bores.map(({ name, source }) => [name, source.exciter])).toEqual([
      ["pipe", "jet"],
      ["pipe 2", "reed"],
    ]);
  });

  test("from a later version, or damaged, is refused", () => {
    expect(() => readBackup({ ...json("library-1.json"), version: 2 })).toThrow(/another version/);
    expect(() => readBackup({ version: 1, presets: { "id-a": { name: 7 } } })).toThrow(/presets/);
  });
});

describe("the storage", () => {
  const change = ({ store }, recipe) => (store.history.value.change("it", recipe), store.settled());

  test("says each time that a save fails, stores what does fit, and catches up when it can", async () => {
    const browser = newBrowser();
    const [tab, { put }] = [await browser.open(), IDBObjectStore.prototype];
    const full = vi.spyOn(IDBObjectStore.prototype, "put").mockImplementation(function (item, key) {
      if (key[0] === "songs") throw new DOMException("full", "QuotaExceededError");
      return put.call(this, item, key);
    });
    const song = { created: 1, name: "Long", file: "AAAA" };
    expect(await change(tab, (doc) => ([doc.songs["id-a"], doc.slots] = [song, {}]))).toBe(false);
    expect(await change(tab, (doc) => (doc.desk.volume = -3))).toBe(false);
    expect(browser.troubles).toEqual([
      ["unsaved", "full"],
      ["unsaved", "full"],
    ]);
    expect((await browser.open()).store.doc.value).toMatchObject({ desk: { volume: -3 }, slots: FIRST.slots });
    full.mockRestore();
    expect(await change(tab, (doc) => (doc.desk.volume = -4))).toBe(true);
    expect(workOf((await browser.open()).store.doc.value)).toEqual(workOf(tab.store.doc.value));
  });

  test("leaves an item that it cannot read where it is, says so, and opens the rest", async () => {
    const browser = newBrowser();
    await change(await browser.open(), (doc) => (doc.favourites.harp = true));
    const database = await openDB("windwire-lab");
    await database.put("items", { name: 7 }, ["presets", "id-a"]);
    expect((await browser.open()).store.doc.value).toMatchObject({ favourites: { harp: true } });
    expect([browser.troubles, await database.get("items", ["presets", "id-a"])]).toEqual([
      [["unread", expect.stringContaining("presets")]],
      { name: 7 },
    ]);
  });
});
