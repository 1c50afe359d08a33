/** The browser's MIDI inputs. Only those that are wanted are opened, so that other programs can have the rest, and all outputs. */
import { messageOf, WindwireError } from "../../base/error.ts";

/** Firefox refuses in the same way whether it was told to, or has no device to offer. */
function whyNot(error: Error): string {
  if (!["SecurityError", "NotAllowedError"].includes(error.name))
    return `MIDI devices cannot be opened: ${messageOf(error)}`;
  if (/add-on/i.test(error.message) || /Firefox\//.test(navigator.userAgent))
    return "Firefox gave no permission to use MIDI: plug a device in first, start Firefox again, and accept the add-on if it asks for one";
  return "permission to use MIDI devices was refused";
}

export async function requestAccess(sysex: boolean): Promise<MIDIAccess> {
  if (globalThis.isSecureContext === false) {
    throw new WindwireError("unavailable", "Web MIDI needs a secure page: use https or localhost");
  }
  if (!globalThis.navigator?.requestMIDIAccess) throw new WindwireError("unavailable", "this browser has no Web MIDI");
  try {
    return await navigator.requestMIDIAccess({ sysex });
  } catch (cause) {
    const why = whyNot(cause as Error);
    throw new WindwireError("unavailable", why, { cause });
  }
}

/** Listens beside whoever else does, and returns what stops that. A polyfill's ports may have only a place for one handler. */
export function listen<Told>(source: object, type: string, listener: (told: Told) => void): () => void {
  if ("addEventListener" in source) {
    const [target, handler] = [source as EventTarget, listener as EventListener];
    target.addEventListener(type, handler);
    return () => target.removeEventListener(type, handler);
  }
  const before = Reflect.get(source, `on${type}`);
  let isListening = true;
  const both = (told: Told): void => {
    before?.call(source, told);
    if (isListening) listener(told);
  };
  Reflect.set(source, `on${type}`, both);
  return () => {
    isListening = false;
    if (Reflect.get(source, `on${type}`) === both) Reflect.set(source, `on${type}`, before ?? null);
  };
}
