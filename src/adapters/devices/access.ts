/** The browser's MIDI inputs. Only those that are wanted are opened, so that other programs can have the rest, and all outputs. */
import { messageOf, WindwireError } from "../../base/error.ts";

export async function requestAccess(sysex: boolean): Promise<MIDIAccess> {
  if (globalThis.isSecureContext === false) {
    throw new WindwireError("unavailable", "Web MIDI needs a secure page: use https or localhost");
  }
  if (!globalThis.navigator?.requestMIDIAccess) throw new WindwireError("unavailable", "this browser has no Web MIDI");
  try {
    return await navigator.requestMIDIAccess({ sysex });
  } catch (cause) {
    const refused = ["SecurityError", "NotAllowedError"].includes((cause as Error).name);
    const why = refused
      ? "permission to use MIDI devices was refused"
      : `MIDI devices cannot be opened: ${messageOf(cause)}`;
    throw new WindwireError("unavailable", why, { cause });
  }
}

/** A browser may hand two connections the same object, which has room for one handler. Each returned function takes one off again. */
function sharing<Source extends object, Told>(
  install: (source: Source, handler: ((told: Told) => void) | null) => void,
): (source: Source, listener: (told: Told) => void) => () => void {
  const all = new WeakMap<Source, Set<(told: Told) => void>>();
  return (source, listener) => {
    const listeners = all.get(source) ?? new Set();
    all.set(source, listeners.add(listener));
    install(source, (told) => listeners.forEach((each) => each(told)));
    return () => {
      if (listeners.delete(listener) && !listeners.size) install(source, null);
    };
  };
}

export const onPortsChanged = sharing<MIDIAccess, Event>((access, handler) => (access.onstatechange = handler));
export const onMessage = sharing<MIDIInput, MIDIMessageEvent>((input, handler) => (input.onmidimessage = handler));
