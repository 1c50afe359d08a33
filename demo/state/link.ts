/** Keeps the session in the address, as JSON in URL-safe base 64. It never holds a plugin's address. */
import { batch, signal } from "@preact/signals";
import { complain } from "./message.ts";
import { openSession, session } from "./session.ts";

/** In characters. One with every instrument changed, a tuning and the largest patch has about 80,000. */
const LONGEST_LINK = 400_000;
/** Milliseconds for which a change waits, since browsers limit how often the address may be written. */
const PATIENCE = 250;

/** True while the page shows someone's link in place of the saved session, which it then leaves alone. */
export const isVisiting = signal(false);

function encode(state: object): string {
  const binary = Array.from(new TextEncoder().encode(JSON.stringify(state)), (byte) => String.fromCharCode(byte)).join(
    "",
  );
  return `#${btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

function decode(hash: string): unknown {
  if (hash.length > LONGEST_LINK) throw new Error(`it is over the limit of ${LONGEST_LINK} characters`);
  try {
    const binary = atob(hash.slice(1).replaceAll("-", "+").replaceAll("_", "/"));
    return JSON.parse(new TextDecoder().decode(Uint8Array.from(binary, (letter) => letter.charCodeAt(0))));
  } catch {
    throw new Error("it is cut short or damaged");
  }
}

/** The page marks the addresses that it writes, and a reload keeps that mark. `isRestored` is true if there was a saved session. */
export function followLink(isRestored: boolean): void {
  const write = (): void => history.replaceState({ isOwn: !isVisiting.peek() }, "", encode(session.value));
  const read = (hash: string, isOwn: boolean): void => {
    try {
      if (hash.length > 1 && !(isOwn && isRestored) && hash !== encode(session.value)) {
        batch(() => {
          openSession(decode(hash), isOwn);
          isVisiting.value = !isOwn;
        });
      }
    } catch (error) {
      complain(error, "This link cannot be opened");
    }
    write();
  };
  read(location.hash, history.state?.isOwn === true);
  // A write that was waiting may have replaced the address before this event comes.
  addEventListener("hashchange", ({ newURL }) => read(new URL(newURL).hash, false));
  isVisiting.subscribe(write);
  let timer: ReturnType<typeof setTimeout> | undefined;
  session.subscribe(() => {
    clearTimeout(timer);
    timer = setTimeout(write, PATIENCE);
  });
}
