/** The lab's store in tabs of one browser, with no page. */
import "fake-indexeddb/auto";
import { IDBFactory } from "fake-indexeddb";
import { FIRST } from "../../demo/store/first.ts";
import { Keeper } from "../../demo/store/storage.ts";
import { Store } from "../../demo/store/store.ts";

/** As a browser's, whose own keys are the names that it holds. */
export function localStorageOf(items = {}) {
  const methods = {
    getItem: (name) => (Object.hasOwn(storage, name) ? storage[name] : null),
    setItem: (name, text) => void (storage[name] = text),
    removeItem: (name) => void delete storage[name],
  };
  const storage = Object.assign(Object.create(methods), items);
  return storage;
}

/** A browser that has never had the lab. What one tab tells the others waits until it is delivered. */
export function newBrowser() {
  globalThis.indexedDB = new IDBFactory();
  const [local, tabs, troubles] = [localStorageOf(), new Set(), []];
  const open = async () => {
    const tab = { store: new Store(FIRST), inbox: [], listeners: [] };
    const channel = {
      postMessage: (data) => tabs.forEach((other) => other !== tab && other.inbox.push(structuredClone(data))),
      addEventListener: (_, listener) => tab.listeners.push(listener),
      close: () => tabs.delete(tab),
    };
    const onTrouble = (trouble, cause) => tabs.has(tab) && troubles.push([trouble, cause?.message]);
    tabs.add(tab);
    tab.keeper = await Keeper.open(FIRST, { channel, local, onTrouble });
    await tab.store.keepWith(tab.keeper);
    tab.deliver = () => tab.inbox.splice(0).forEach((data) => tab.listeners.forEach((listener) => listener({ data })));
    /** It goes at once, whatever it was writing. */
    tab.reload = () => (tab.store.leave(), tab.keeper.close(), open());
    return tab;
  };
  const settle = async () => {
    for (let round = 0; round < 2; round++)
      for (const tab of tabs) {
        tab.deliver();
        await tab.store.settled();
      }
  };
  return { open, settle, local, troubles };
}

/** A document as plain JSON, without the tab's place or any empty object. */
export function workOf(whole) {
  const { place: _, ...doc } = whole;
  const isEmpty = (value) => value?.constructor === Object && !Object.keys(value).length;
  return JSON.parse(JSON.stringify(doc), (key, value) => (key && isEmpty(value) ? undefined : value));
}
