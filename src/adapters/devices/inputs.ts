/** Where the inputs that `connectMidi` listens to come from: the browser's list, or one that the page has already. */
import { listen, requestAccess } from "./access.ts";

/** As much as is needed of an `Input` of the package `webmidi`. */
export interface WebMidiInput {
  /** The device's. */
  readonly name: string;
  /** "connected" while it is plugged in. */
  readonly state: string;
  /** Opens its port. */
  open(): Promise<unknown>;
  /** Adds a listener. */
  addListener(type: "midimessage" | "disconnected", listener: (event: never) => void): unknown;
  /** Takes it off again. */
  removeListener(type: "midimessage" | "disconnected", listener: (event: never) => void): unknown;
}

export type AnyInput = MIDIInput | WebMidiInput;

export interface Inputs {
  /** Those that are wanted and are plugged in. */
  present(): AnyInput[];
  /** Returns what stops the calls. */
  watch(onChange: () => void): () => void;
}

export function isInput(value: unknown): value is AnyInput {
  return typeof (value as AnyInput | null)?.open === "function" && Reflect.get(value as object, "type") !== "output";
}

function isWrapped(input: AnyInput): input is WebMidiInput {
  return "addListener" in input;
}

function listenToWrapped<Told>(
  input: WebMidiInput,
  type: "midimessage" | "disconnected",
  listener: (told: Told) => void,
): () => void {
  input.addListener(type, listener);
  return () => void input.removeListener(type, listener);
}

export function onMessage(input: AnyInput, receive: (bytes: ArrayLike<number>) => void): () => void {
  const listener = ({ data }: { data: ArrayLike<number> | null }): void => void (data && receive(data));
  return isWrapped(input) ? listenToWrapped(input, "midimessage", listener) : listen(input, "midimessage", listener);
}

/** The package tells an `Input` nothing when it is pulled while it is open, so its own port is watched where that can be found. */
function wrapped(input: WebMidiInput): Inputs {
  const port: MIDIInput | undefined = Reflect.get(input, "_midiInput");
  return {
    present: () => ((port ?? input).state === "connected" ? [input] : []),
    watch: (onChange) =>
      port ? listen(port, "statechange", onChange) : listenToWrapped(input, "disconnected", onChange),
  };
}

/** Only a name asks the browser for permission. */
export async function inputsFor(wanted: string | AnyInput, sysex: boolean): Promise<Inputs> {
  const isPlugged = ({ state }: MIDIInput): boolean => state === "connected";
  if (typeof wanted !== "string") {
    if (isWrapped(wanted)) return wrapped(wanted);
    return { present: () => [wanted].filter(isPlugged), watch: (onChange) => listen(wanted, "statechange", onChange) };
  }
  const access = await requestAccess(sysex);
  const isNamed = ({ name }: MIDIInput): boolean => (name ?? "").toLowerCase().includes(wanted.toLowerCase());
  return {
    present: () => [...access.inputs.values()].filter(isPlugged).filter(isNamed),
    watch: (onChange) => listen(access, "statechange", onChange),
  };
}
