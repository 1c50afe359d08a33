/** The address is always a link to what is shown. Its entry in the browser's history says whose that is. */
import { effect } from "@preact/signals";
import { DOCUMENT, type Place } from "../store/document.ts";
import type { Edit } from "../store/edits.ts";
import { linkTo, readLink } from "../store/formats/link.ts";
import { merge } from "../store/merge.ts";
import { go, note, store } from "./lab.ts";
import { complain } from "./message.ts";

/** Milliseconds for which a change waits, since browsers limit how often the address may be written. */
const PATIENCE = 250;

/** In sessionStorage, so that after a reload a tab is in its own place, or on its visit with all that was changed there. */
const TAB = "windwire-tab";
interface Tab {
  readonly place?: Place;
  readonly visit?: { readonly hash: string; readonly changes: readonly Edit[] };
}

/** The address as it was last read or written. Another has been gone to, and its event is still to come. */
let known: string | undefined;

function recalled(): Tab {
  try {
    return JSON.parse(sessionStorage.getItem(TAB) ?? "{}");
  } catch {
    return {};
  }
}

function remember(): void {
  const isVisiting = store.isVisiting.peek();
  const tab: Tab = isVisiting
    ? { place: recalled().place, visit: { hash: known ?? "", changes: store.visited } }
    : { place: store.doc.peek().place };
  try {
    sessionStorage.setItem(TAB, JSON.stringify(tab));
  } catch {
    if (isVisiting && store.history.peek().past.peek().length)
      complain("What you have done on this link will not outlast a reload, unless you keep it.");
  }
}

function write(): void {
  if (known !== location.hash) return;
  try {
    history.replaceState({ isOwn: !store.isVisiting.peek() }, "", linkTo(store.doc.peek()));
  } catch (error) {
    complain(error, "The address cannot be brought up to date");
  }
  known = location.hash;
  remember();
}

function read(): void {
  const [hash, isOwn, isFirst] = [location.hash, history.state?.isOwn === true, known === undefined];
  if (hash === known && !store.isVisiting.peek()) return write();
  const { place, visit } = recalled();
  known = hash;
  try {
    if (isFirst && place) go({ ...DOCUMENT.shape.place.safeParse(place).data, midi: store.doc.peek().place.midi });
    // With no storage, the address is all that a reload finds.
    if (isFirst && isOwn && !store.isKept) note((doc) => merge(doc, readLink(hash)));
    if (hash.length < 2 || isOwn) store.comeHome();
    else if (hash !== linkTo(store.doc.peek()))
      store.visit(readLink(hash), visit?.hash === hash ? visit.changes : undefined);
  } catch (error) {
    complain(error, "This link cannot be opened");
  }
  write();
}

export function followAddress(): void {
  read();
  addEventListener("popstate", read);
  addEventListener("pagehide", remember);
  store.isVisiting.subscribe(() => queueMicrotask(write));
  effect(() => {
    const timer = store.doc.value && setTimeout(write, PATIENCE);
    return () => clearTimeout(timer);
  });
}
