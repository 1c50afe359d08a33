/** `windwire/midi`: MIDI keyboards and controllers, through webmidi. */
import { type Input, type MessageEvent, WebMidi } from "webmidi";
import { checkKeys, checkWhole } from "../errors/checks.ts";
import { messageOf, WindwireError } from "../errors/error.ts";

/** Anything that takes MIDI messages, such as a `WaveguideSynth`. */
export interface MidiTarget {
  midi(message: ArrayLike<number>): unknown;
}

export interface ConnectOptions {
  /** Listens only to inputs whose name contains this. The default is every input. */
  readonly input?: string;
  /** Listens only to these channels, from 1 to 16. The default is all. */
  readonly channels?: readonly number[];
  /** True for a controller that plays each note on a channel of its own but does not announce an MPE zone. */
  readonly mpe?: boolean;
  /** True to take system-exclusive messages too, for which browsers ask a further permission. */
  readonly sysex?: boolean;
  /** Told the names of the inputs that are heard, now and whenever a device comes or goes. */
  readonly onChange?: (inputs: readonly string[]) => void;
}

export interface MidiConnection {
  /** The names of the inputs that are heard. */
  readonly inputs: readonly string[];
  /** Stops listening, and lets go of any notes that the devices hold. */
  disconnect(): void;
}

/** Registered parameter 6: channel 1 manages an MPE zone of 15 members. */
const LOWER_ZONE = [
  [0xb0, 101, 0],
  [0xb0, 100, 6],
  [0xb0, 6, 15],
];

/** Sustain, sostenuto and soft. */
const PEDALS = new Set([64, 66, 67]);

async function enable(sysex: boolean): Promise<void> {
  if (globalThis.isSecureContext === false) {
    throw new WindwireError("unavailable", "Web MIDI needs a secure page: use https or localhost");
  }
  if (!globalThis.navigator?.requestMIDIAccess) throw new WindwireError("unavailable", "this browser has no Web MIDI");
  try {
    if (sysex && WebMidi.enabled && !WebMidi.sysexEnabled)
      throw new Error("they are open already without sysex, so ask for it in the first connection");
    await WebMidi.enable({ sysex });
  } catch (cause) {
    const refused = ["SecurityError", "NotAllowedError"].includes((cause as Error).name);
    const why = refused
      ? "permission to use MIDI devices was refused"
      : `MIDI devices cannot be opened: ${messageOf(cause)}`;
    throw new WindwireError("unavailable", why, { cause });
  }
}

/** Passes on one input's messages. Returns the function that stops, and undoes what the device left held. */
function listen(input: Input, target: MidiTarget, channels: readonly number[] | undefined): () => void {
  const undo = new Map<string, number[]>();
  const pass = ({ message: { data } }: MessageEvent): void => {
    const [status, number, value] = data;
    const [kind, channel] = [status & 0xf0, status & 0x0f];
    if (status > 0xf0 || (status < 0xf0 && channels && !channels.includes(channel + 1))) return;
    const isNote = kind === 0x80 || kind === 0x90;
    if (isNote || (kind === 0xb0 && PEDALS.has(number))) {
      const release = [(isNote ? 0x80 : 0xb0) | channel, number, 0];
      if (value && kind !== 0x80) undo.set(release.join(), release);
      else undo.delete(release.join());
    }
    if (kind === 0xe0) undo.set(`${status}`, [status, 0, 64]);
    target.midi(data);
  };
  input.addListener("midimessage", pass);
  return () => {
    input.removeListener("midimessage", pass);
    for (const release of undo.values()) target.midi(release);
  };
}

/**
 * Plays a target from MIDI devices, those plugged in later too, with no look-ahead delay.
 *
 * @example
 * const keyboard = await connectMidi(synth, { input: "Keystation", channels: [1] });
 */
export async function connectMidi(target: MidiTarget, options: ConnectOptions = {}): Promise<MidiConnection> {
  checkKeys("option", options, ["input", "channels", "mpe", "sysex", "onChange"]);
  if (typeof target?.midi !== "function")
    throw new WindwireError("bad-value", "the target of connectMidi needs a midi method");
  for (const channel of options.channels ?? []) checkWhole("a channel", channel, 1, 16);
  await enable(options.sysex ?? false);
  if (options.mpe) for (const message of LOWER_ZONE) target.midi(message);

  const heard = new Map<Input, { name: string; stop: () => void }>();
  const names = (): string[] => [...heard.values()].map(({ name }) => name);
  const follow = (present: readonly Input[]): void => {
    for (const [input, { stop }] of heard) if (!present.includes(input) && heard.delete(input)) stop();
    for (const input of present) {
      if (!heard.has(input)) heard.set(input, { name: input.name, stop: listen(input, target, options.channels) });
    }
    options.onChange?.(names());
  };
  const wanted = options.input?.toLowerCase() ?? "";
  const refresh = (): void => follow(WebMidi.inputs.filter((input) => input.name.toLowerCase().includes(wanted)));
  WebMidi.addListener("portschanged", refresh);
  refresh();
  return {
    get inputs(): string[] {
      return names();
    },
    disconnect(): void {
      WebMidi.removeListener("portschanged", refresh);
      follow([]);
    },
  };
}
