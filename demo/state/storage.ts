/** The browser's storage, in sections, so that one which is damaged or does not fit takes no other with it. */
import { computed } from "@preact/signals";
import { complain } from "./message.ts";

const VERSION = 1;
/** Milliseconds for which a change waits before it is written. Leaving the page writes it at once. */
const PATIENCE = 400;

export interface Section {
  /** What it holds, as in "your presets". */
  readonly what: string;
  /** Gives undefined while it is not to be saved. */
  save(): unknown;
  /** Throws if the content is wrong. */
  open(content: unknown): void;
  /** True if what another tab saves is opened here too, so that neither undoes the other's work. */
  readonly isShared?: boolean;
}

const waiting = new Map<string, () => void>();
let timer: ReturnType<typeof setTimeout> | undefined;

function flush(): void {
  for (const write of waiting.values()) write();
  waiting.clear();
}

addEventListener("pagehide", flush);
document.addEventListener("visibilitychange", flush);

/** A page that may not use storage throws on the very name. */
function storage(): Storage | undefined {
  try {
    localStorage.getItem("");
    return localStorage;
  } catch {
    return undefined;
  }
}

export function sayIfNoStorage(): void {
  if (!storage())
    complain("This browser gives the page no storage, so nothing is kept after it is closed. Save files instead.");
}

/** Opens a section, and from then on saves it whenever it changes. Returns true if there was one to open. */
export function keep(name: string, section: Section): boolean {
  const key = `windwire-lab-${name}`;
  const content = computed(section.save);
  const textOf = (): string => JSON.stringify({ version: VERSION, content: content.peek() });
  let [isNewer, isWarned] = [false, false];
  const read = (): boolean => {
    const text = storage()?.getItem(key);
    if (!text) return false;
    try {
      const saved = JSON.parse(text);
      isNewer = saved.version > VERSION;
      if (saved.version !== VERSION) throw new Error("it is from another version of the lab");
      section.open(saved.content);
      return true;
    } catch (error) {
      complain(error, `What was saved of ${section.what} cannot be opened, and is set aside`);
      if (!isNewer) write(`${key}-unread`, text);
      return false;
    }
  };
  const write = (place: string, text: string): void => {
    try {
      storage()?.setItem(place, text);
      isWarned = false;
    } catch {
      if (!isWarned)
        complain(`The browser's storage is full, so changes to ${section.what} are not kept. Save files instead.`);
      isWarned = true;
    }
  };
  const wasThere = read();
  let written = textOf();
  const save = (): void => {
    if (isNewer || content.peek() === undefined) return;
    const text = textOf();
    if (text !== written) write(key, (written = text));
  };
  content.subscribe(() => {
    waiting.set(key, save);
    clearTimeout(timer);
    timer = setTimeout(flush, PATIENCE);
  });
  if (section.isShared)
    addEventListener("storage", (event) => {
      if (event.key === key && read()) written = textOf();
    });
  return wasThere;
}
