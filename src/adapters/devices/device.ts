import { ALL_PORTS, MOST_PORTS } from "../../engine/events.ts";
import { Controller, Status } from "../../music/midi/status.ts";

/** Anything that takes MIDI messages, such as a `WaveguideSynth`. */
export interface MidiTarget {
  /** Takes one message, at once. Each port has sixteen channels of its own. */
  midi(message: ArrayLike<number>, time?: undefined, port?: number): unknown;
}

/** As in `ConnectOptions`, but for the table of what each velocity becomes. */
export interface DeviceOptions {
  readonly channels?: readonly number[];
  readonly mpe?: boolean;
  readonly merge?: boolean;
  readonly bendRange?: number;
  readonly velocities?: readonly number[];
}

const PEDALS: readonly number[] = [Controller.sustain, Controller.sostenuto, Controller.soft];
const [BEND_RANGE, MPE_ZONE, NO_PARAMETER] = [0, 6, 127];
/** The controllers that select a registered parameter and enter its value, high byte first. */
const [SELECT_HIGH, SELECT_LOW, ENTER_HIGH, ENTER_LOW] = [101, 100, 6, 38];
const USUAL_BEND_RANGE = 2;
const ACTIVE_SENSING = 0xfe;
/** In milliseconds, as the MIDI specification has it. */
const LONGEST_SILENCE = 300;

/** The first port, and then those for further keyboards. Devices beyond them share the last. */
const PORTS = [0, ...Array.from({ length: ALL_PORTS - MOST_PORTS }, (_, i) => MOST_PORTS + i)];
/** For each target, the ports that devices have, over all connections. */
const taken = new WeakMap<MidiTarget, Set<number>>();

/** Passes on one input's messages, on a port that it gets when it first plays, and undoes what it leaves behind. */
export class Device {
  private port: number | undefined;
  private silence: ReturnType<typeof setTimeout> | undefined;
  /** The messages that would let go of its keys and pedals, and centre its sound controllers. */
  private readonly undo = new Map<string, number[]>();
  private readonly moved = new Set<number>();
  /** By channel: the low byte of the registered parameter that it has selected. */
  private readonly selected = new Map<number, number>();
  /** The channels that manage its MPE zones, which keep their own bend range. */
  private readonly managers = new Set<number>();
  /** The channels that have been given the bend range. */
  private readonly ranged = new Set<number>();

  constructor(
    private readonly target: MidiTarget,
    private readonly options: DeviceOptions,
  ) {}

  receive(message: ArrayLike<number>): void {
    const { channels, velocities, bendRange } = this.options;
    const bytes = Array.from(message);
    const [status, number, value] = bytes;
    const [kind, channel] = [status & 0xf0, status & 0x0f];
    if (status === ACTIVE_SENSING || this.silence !== undefined) this.expectMore();
    if (
      status > Status.exclusive
        ? status !== Status.reset
        : kind !== Status.exclusive && channels?.includes(channel + 1) === false
    )
      return;
    if (this.port === undefined) this.claimPort();
    if (kind === Status.bend && bendRange !== undefined && !this.managers.has(channel) && !this.ranged.has(channel)) {
      this.ranged.add(channel);
      this.setBendRange(channel, bendRange);
    }
    this.send(kind === Status.noteOn && velocities ? [status, number, velocities[value]] : bytes);
    if (status === Status.reset) this.setUp();
    // A system-exclusive message may have been a reset too.
    else if (status === Status.exclusive) this.ranged.clear();
    else this.remember(kind, channel, number, value);
  }

  leave(): void {
    const { port, options } = this;
    clearTimeout(this.silence);
    if (port === undefined) return;
    for (const message of this.undo.values()) this.send(message);
    for (const channel of this.ranged) this.setBendRange(channel, USUAL_BEND_RANGE);
    for (const manager of this.managers) this.enter(manager, MPE_ZONE, 0);
    for (const channel of this.moved) this.send([Status.controller | channel, Controller.resetControllers, 0]);
    if (!options.merge) taken.get(this.target)?.delete(port);
  }

  /** A device that has sent active sensing and then falls silent has lost its cable. */
  private expectMore(): void {
    clearTimeout(this.silence);
    this.silence = setTimeout(() => {
      this.silence = undefined;
      for (const message of this.undo.values()) this.send(message);
      this.undo.clear();
    }, LONGEST_SILENCE);
  }

  private claimPort(): void {
    const ports = taken.get(this.target) ?? new Set();
    this.port = this.options.merge ? 0 : (PORTS.find((each) => !ports.has(each)) ?? ALL_PORTS - 1);
    if (!this.options.merge) taken.set(this.target, ports.add(this.port));
    this.setUp();
  }

  private setUp(): void {
    this.ranged.clear();
    this.managers.clear();
    if (!this.options.mpe) return;
    this.managers.add(0);
    this.enter(0, MPE_ZONE, 15);
  }

  private remember(kind: number, channel: number, number: number, value: number): void {
    const undoneBy = (message: number[], isNeeded: boolean): void =>
      void (isNeeded ? this.undo.set(message.join(), message) : this.undo.delete(message.join()));
    if (kind <= Status.noteOn)
      return undoneBy([Status.noteOff | channel, number, 0], kind === Status.noteOn && value > 0);
    if (kind !== Status.program) this.moved.add(channel);
    if (kind !== Status.controller) return;
    // Controller 121 leaves the sound controllers as they are.
    const isSound = number >= Controller.resonance && number <= Controller.vibratoDelay;
    const rest = isSound ? 64 : 0;
    if (isSound || PEDALS.includes(number)) undoneBy([kind | channel, number, rest], value !== rest);
    if (number === SELECT_LOW) this.selected.set(channel, value);
    if (number !== ENTER_HIGH) return;
    // Each of these sets a bend range of the device's own, which the one that was asked for overrules.
    const selected = this.selected.get(channel);
    if (selected === MPE_ZONE || selected === BEND_RANGE) this.ranged.clear();
    if (selected === MPE_ZONE && channel % 15 === 0) this.managers[value ? "add" : "delete"](channel);
  }

  private setBendRange(channel: number, semitones: number): void {
    const cents = Math.round(100 * semitones);
    this.enter(channel, BEND_RANGE, Math.floor(cents / 100), cents % 100);
  }

  private enter(channel: number, parameter: number, high: number, low?: number): void {
    const controllers = [
      [SELECT_HIGH, 0],
      [SELECT_LOW, parameter],
      [ENTER_HIGH, high],
      ...(low === undefined ? [] : [[ENTER_LOW, low]]),
      [SELECT_HIGH, NO_PARAMETER],
      [SELECT_LOW, NO_PARAMETER],
    ];
    for (const bytes of controllers) this.send([Status.controller | channel, ...bytes]);
  }

  private send(message: ArrayLike<number>): void {
    this.target.midi(message, undefined, this.port);
  }
}
