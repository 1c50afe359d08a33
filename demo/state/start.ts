/** Opens what the browser has kept. */
import { FIRST } from "../store/first.ts";
import { readOldStorage } from "../store/formats/old-storage.ts";
import { merge } from "../store/merge.ts";
import { Keeper, type Surroundings } from "../store/storage.ts";
import { complainUnsaved, note, store } from "./lab.ts";
import { complain } from "./message.ts";

/** Milliseconds after which a storage that has not opened is given up. */
const PATIENCE = 8000;

/** A page that may not use storage throws on the very name. */
function localOrNone(): Storage | undefined {
  try {
    localStorage.getItem("");
    return localStorage;
  } catch {
    return undefined;
  }
}

function onTrouble(...[trouble, cause]: Parameters<Surroundings["onTrouble"]>): void {
  if (trouble === "unsaved") complainUnsaved(cause);
  else complain(cause, "Something that was saved cannot be opened, and is left aside");
}

/** A section is removed only once what it held is stored. One that cannot be read is kept under another name. */
async function carryOver(local: Storage): Promise<void> {
  const { portion, read, unread } = readOldStorage(local);
  if (read.length) note((doc) => merge(doc, portion));
  const isStored = await store.settled();
  for (const name of isStored ? read : []) local.removeItem(name);
  for (const { name, what, cause } of unread) {
    complain(cause, `What was saved of ${what} cannot be opened, and is set aside`);
    local.setItem(`${name}-unread`, local.getItem(name) ?? "");
    local.removeItem(name);
  }
}

/** Some browsers ask the person, so this waits until they have made something. */
function askToPersist(): void {
  const stop = store.history.peek().past.subscribe((steps) => {
    if (!steps.length) return;
    stop();
    void navigator.storage?.persist?.().catch(() => undefined);
  });
}

export async function openLab(): Promise<void> {
  const local = localOrNone();
  try {
    const late = new Promise<never>((_, reject) => setTimeout(() => reject(new Error("it is late")), PATIENCE));
    const around = { channel: new BroadcastChannel("windwire-lab"), local, onTrouble };
    await store.keepWith(await Promise.race([Keeper.open(FIRST, around), late]));
  } catch (cause) {
    const isNewer = (cause as Error).name === "VersionError";
    const reason = isNewer
      ? "What is saved here is from a later version of the lab"
      : "This browser gives the page no storage";
    complain(`${reason}, so nothing is kept after it is closed. Library, at the top, saves all your work as a file.`);
  }
  if (local) await carryOver(local).catch(complainUnsaved);
  askToPersist();
}

/** Call it after whatever else has something to write as the page goes. */
export function saveOnLeaving(): void {
  addEventListener("pagehide", () => store.leave());
}
