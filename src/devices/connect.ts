/** `windwire/midi`: MIDI keyboards and controllers, through webmidi. */
import { type Input, type MessageEvent, WebMidi } from "webmidi";
import { ALL_PORTS, MOST_PORTS } from "../engine/events.ts";
import { checkKeys, checkWhole } from "../errors/checks.ts";
import { messageOf, WindwireError } from "../errors/error.ts";

/** Anything that takes MIDI messages, such as a `WaveguideSynth`. */
export interface MidiTarget {
  midi(message: ArrayLike<number>, time?: undefined, port?: number): unknown;
}

export interface ConnectOptions {
  /** Listens only to inputs whose name contains this. The default is every input. */
  readonly input?: string;
  /** Listens only to these channels, from 1 to 16. The default is all. */
  readonly channels?: readonly number[];
  /** True for a controller that plays each note on a channel of its own but does not announce an MPE zone. */
  readonly mpe?: boolean;
  /** True if all devices are one instrument, as a keyboard with a separate pedal or breath controller is. */
  readonly merge?: boolean;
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

const RESET = 0xff;
/** Sustain, sostenuto and soft, and the controller that resets a channel's others. */
const PEDALS = new Set([64, 66, 67]);
const RESET_CONTROLLERS = 121;

/** The first port, and then those for further keyboards. Devices beyond them share the last. */
const PORTS = [0, ...Array.from({ length: ALL_PORTS - MOST_PORTS }, (_, i) => MOST_PORTS + i)];
/** For each target, the ports that devices have, over all connections. */
const taken = new WeakMap<MidiTarget, Set<number>>();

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

/**
 * Passes on one input's messages, on a port that it gets when it first plays. Returns the function that stops, and undoes
 * what the device left held.
 */
function listen(input: Input, target: MidiTarget, { channels, mpe, merge }: ConnectOptions): () => void {
  const undo = new Map<string, number[]>();
  const moved = new Set<number>();
  const ports = taken.get(target) ?? new Set();
  taken.set(target, ports);
  let port: number | undefined;
  const send = (message: ArrayLike<number>): unknown => target.midi(message, undefined, port);
  const pass = ({ message: { data } }: MessageEvent): void => {
    const [status, number, value] = data;
    const [kind, channel] = [status & 0xf0, status & 0x0f];
    if ((status > 0xf0 && status !== RESET) || (status < 0xf0 && channels && !channels.includes(channel + 1))) return;
    const isFirst = port === undefined;
    port ??= merge ? 0 : (PORTS.find((each) => !ports.has(each)) ?? ALL_PORTS - 1);
    if (!merge) ports.add(port);
    const isNote = kind === 0x80 || kind === 0x90;
    if (isNote || (kind === 0xb0 && PEDALS.has(number))) {
      const release = [(isNote ? 0x80 : 0xb0) | channel, number, 0];
      if (value && kind !== 0x80) undo.set(release.join(), release);
      else undo.delete(release.join());
    }
    if (kind === 0xb0 || kind === 0xd0 || kind === 0xe0) moved.add(channel);
    if (status === RESET) send(data);
    if (mpe && (isFirst || status === RESET)) LOWER_ZONE.forEach(send);
    if (status !== RESET) send(data);
  };
  input.addListener("midimessage", pass);
  return () => {
    input.removeListener("midimessage", pass);
    for (const release of undo.values()) send(release);
    for (const channel of moved) send([0xb0 | channel, RESET_CONTROLLERS, 0]);
    if (port !== undefined && !merge) ports.delete(port);
  };
}

/**
 * Plays a target from MIDI devices, those plugged in later too, with no look-ahead delay.
 *
 * @example
 * const keyboard = await connectMidi(synth, { input: "Keystation", channels: [1] });
 */
export async function connectMidi(target: MidiTarget, options: ConnectOptions = {}): Promise<MidiConnection> {
  checkKeys("option", options, ["input", "channels", "mpe", "merge", "sysex", "onChange"]);
  if (typeof target?.midi !== "function")
    throw new WindwireError("bad-value", "the target of connectMidi needs a midi method");
  for (const channel of options.channels ?? []) checkWhole("a channel", channel, 1, 16);
  await enable(options.sysex ?? false);

  const heard = new Map<Input, { name: string; stop: () => void }>();
  const names = (): string[] => [...heard.values()].map(({ name }) => name);
  const follow = (present: readonly Input[]): void => {
    for (const [input, { stop }] of heard) if (!present.includes(input) && heard.delete(input)) stop();
    for (const input of present) {
      if (!heard.has(input)) heard.set(input, { name: input.name, stop: listen(input, target, options) });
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
