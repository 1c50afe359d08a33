import { checkKeys, checkNumber, checkWhole, quote } from "../../base/checks.ts";
import { WindwireError } from "../../base/error.ts";
import { Device, type MidiTarget } from "./device.ts";
import { type AnyInput, inputsFor, isInput, onMessage, type WebMidiInput } from "./inputs.ts";
import { type VelocityCurve, velocityTable } from "./velocity.ts";

export type { MidiTarget, VelocityCurve, WebMidiInput };

/** Which devices `connectMidi` listens to, and how. */
export interface ConnectOptions {
  /**
   * Listens only to inputs whose name contains this. It may also be a `MIDIInput`, or an `Input` of the package `webmidi`, for
   * which no permission is asked. The default is every input.
   */
  readonly input?: string | MIDIInput | WebMidiInput;
  /** Listens only to these channels, from 1 to 16. The default is all. */
  readonly channels?: readonly number[];
  /**
   * True for a controller that plays each note on a channel of its own but does not announce an MPE zone. The default is
   * false.
   */
  readonly mpe?: boolean;
  /**
   * True if all devices are one instrument, as a keyboard with a separate pedal or breath controller is. By default each
   * has its own pedals and controllers.
   */
  readonly merge?: boolean;
  /** True to take system-exclusive messages too, for which browsers ask a further permission. The default is false. */
  readonly sysex?: boolean;
  /**
   * Suits a keyboard's touch to the player.
   *
   * @example [[0, 0], [64, 80], [127, 127]]
   */
  readonly velocityCurve?: VelocityCurve;
  /** The semitones by which the wheel, or an MPE note, bends either way: 0 to 96. By default the device decides. */
  readonly bendRange?: number;
  /** Told the names of the inputs that are heard and of those that are busy, now and whenever a device comes or goes. */
  readonly onChange?: (inputs: readonly string[], busy: readonly string[]) => void;
}

/** The devices that are being listened to. */
export interface MidiConnection {
  /** The names of the inputs that are heard. */
  readonly inputs: readonly string[];
  /** The names of those that could not be opened, as when another program holds them. */
  readonly busy: readonly string[];
  /** Stops listening, and lets go of any notes that the devices hold. */
  disconnect(): void;
}

const MOST_BEND = 96;
/** Firefox never answers for a port that another program holds, so after so many milliseconds it counts as busy. */
const PATIENCE = 1000;

function checkOptions(options: ConnectOptions): void {
  checkKeys("option", options, [
    "input",
    "channels",
    "mpe",
    "merge",
    "sysex",
    "velocityCurve",
    "bendRange",
    "onChange",
  ]);
  const { input = "", channels = [], bendRange = 0, onChange } = options;
  const refuse = (name: string, wanted: string, value: unknown): never => {
    throw new WindwireError("bad-value", `${name} must be ${wanted}, not ${quote(value)}`);
  };
  if (typeof input !== "string" && !isInput(input))
    refuse("input", "a part of a device's name, or a MIDI input", input);
  if (!Array.isArray(channels)) refuse("channels", "a list", channels);
  if (onChange !== undefined && typeof onChange !== "function") refuse("onChange", "a function", onChange);
  for (const channel of channels) checkWhole("a channel", channel, 1, 16);
  checkNumber("bendRange", bendRange, 0, MOST_BEND, "semitones");
}

/**
 * Plays a target from MIDI devices, those plugged in later too, with no look-ahead delay.
 *
 * @example
 * const keyboard = await connectMidi(synth, { input: "Keystation", channels: [1] });
 */
export async function connectMidi(target: MidiTarget, options: ConnectOptions = {}): Promise<MidiConnection> {
  checkOptions(options);
  if (typeof target?.midi !== "function")
    throw new WindwireError("bad-value", "the target of connectMidi needs a midi method");
  const { velocityCurve, onChange } = options;
  const velocities = velocityCurve === undefined ? undefined : velocityTable(velocityCurve);
  const inputs = await inputsFor(options.input ?? "", options.sysex ?? false);

  const known = new Map<AnyInput, { readonly name: string; state: "opening" | "heard" | "busy"; stop?(): void }>();
  const names = (state: string): string[] =>
    [...known.values()].filter((each) => each.state === state).map(({ name }) => name);
  /** Resolves once it is heard or busy. One that opens after all is heard from then on. */
  const open = async (input: AnyInput): Promise<void> => {
    const [name, wasBusy] = [input.name ?? "", known.has(input)];
    const entry: NonNullable<ReturnType<typeof known.get>> = { name, state: "opening" };
    known.set(input, entry);
    const hear = (): void => {
      if (known.get(input) !== entry) return;
      const device = new Device(target, { ...options, velocities });
      const deafen = onMessage(input, (bytes) => device.receive(bytes));
      const wasLate = entry.state === "busy";
      Object.assign(entry, { state: "heard", stop: () => [deafen(), device.leave()] });
      if (wasLate) tell();
    };
    await new Promise((settle) => {
      const timer = setTimeout(settle, PATIENCE);
      const opening = Promise.resolve().then((): Promise<unknown> => input.open());
      void opening.then(hear, () => undefined).finally(() => settle(clearTimeout(timer)));
    });
    if (known.get(input) !== entry || entry.state === "heard") return;
    entry.state = "busy";
    if (!wasBusy) console.warn(`Windwire cannot open the MIDI input ${quote(name)}: another program may hold it`);
  };
  let told: string | undefined;
  const tell = (): void => {
    const lists = [names("heard"), names("busy")] as const;
    if (!names("opening").length && told !== (told = JSON.stringify(lists))) onChange?.(...lists);
  };
  /** An input that was busy is tried again when a device comes or goes. */
  const follow = async (present: readonly AnyInput[]): Promise<void> => {
    const hasChanged = present.length !== known.size || present.some((input) => !known.has(input));
    for (const [input, { stop }] of known) if (!present.includes(input) && known.delete(input)) stop?.();
    const due = present.filter((input) => hasChanged && (known.get(input)?.state ?? "busy") === "busy");
    if (due.length) await Promise.all(due.map(open));
    tell();
  };
  const refresh = (): Promise<void> => follow(inputs.present());
  const ignorePorts = inputs.watch(refresh);
  await refresh();
  return {
    get inputs(): string[] {
      return names("heard");
    },
    get busy(): string[] {
      return names("busy");
    },
    disconnect(): void {
      ignorePorts();
      void follow([]);
    },
  };
}
