import type { TimedMessage } from "./sequence.ts";
import { isParameterController } from "./registered.ts";
import { Controller, Status } from "./status.ts";

/** What a message sets, if only the last message that sets it matters. */
function settingOf({ port, bytes }: TimedMessage): string | undefined {
  const kind = bytes[0] & 0xf0;
  if (kind === Status.exclusive) return undefined;
  if (kind !== Status.controller) return `${port} ${bytes[0]}`;
  return isParameterController(bytes[1]) ? undefined : `${port} ${bytes[0]} ${bytes[1]}`;
}

/** A note that still sounds, and whether its key is down and the sostenuto pedal has caught it. */
interface Sounding {
  readonly message: TimedMessage;
  isDown: boolean;
  isCaught: boolean;
}

/** What one channel is holding. */
class Holding {
  readonly notes = new Map<number, Sounding>();
  private sustain = false;
  private sostenuto = false;

  take(message: TimedMessage): void {
    const [status, number, value] = Array.from(message.bytes);
    const kind = status & 0xf0;
    if (kind === Status.noteOn && value) this.notes.set(number, { message, isDown: true, isCaught: false });
    else if (kind === Status.noteOn || kind === Status.noteOff)
      Object.assign(this.notes.get(number) ?? {}, { isDown: false });
    else if (kind === Status.controller) this.control(number, value >= 64);
    for (const [key, { isDown, isCaught }] of this.notes)
      if (!isDown && !isCaught && !this.sustain) this.notes.delete(key);
  }

  private control(controller: number, isOn: boolean): void {
    const notes = [...this.notes.values()];
    const resets = controller === Controller.resetControllers;
    if (resets || controller === Controller.sustain) this.sustain = isOn && !resets;
    if (resets || (controller === Controller.sostenuto && isOn !== this.sostenuto)) {
      this.sostenuto = isOn && !resets;
      for (const note of notes) note.isCaught = this.sostenuto && note.isDown;
    }
    if (controller === Controller.allSoundOff) this.notes.clear();
    if (controller >= Controller.allNotesOff) for (const note of notes) note.isDown = false;
  }
}

/**
 * The fewest messages that leave an instrument as `messages` would: its controllers, and then the notes that keys or
 * pedals still hold. That lets a file be started anywhere.
 */
export function chase(messages: readonly TimedMessage[]): TimedMessage[] {
  const settings = new Map<string | TimedMessage, TimedMessage>();
  const channels = new Map<number, Holding>();
  for (const message of messages) {
    const { port, bytes } = message;
    const number = 16 * port + (bytes[0] & 0x0f);
    if (!channels.has(number)) channels.set(number, new Holding());
    channels.get(number)?.take(message);
    if (bytes[0] < Status.controller) continue;
    const setting = settingOf(message) ?? message;
    settings.delete(setting);
    settings.set(setting, message);
  }
  const notes = [...channels.values()].flatMap((channel) => [...channel.notes.values()]);
  const struck = (caught: boolean): TimedMessage[] =>
    notes.filter(({ isCaught }) => isCaught === caught).map(({ message }) => message);
  const lifted = notes
    .filter(({ isDown }) => !isDown)
    .map(({ message }) => ({ ...message, bytes: [message.bytes[0], message.bytes[1], 0] }));
  // The sostenuto pedal goes down once the notes that it caught are sounding, and before the others.
  const isSostenuto = ({ bytes }: TimedMessage): boolean =>
    (bytes[0] & 0xf0) === Status.controller && bytes[1] === Controller.sostenuto && bytes[2] >= 64;
  const all = [...settings.values()];
  const catches = all.filter(
    (message) =>
      isSostenuto(message) &&
      struck(true).some(({ port, bytes }) => port === message.port && (bytes[0] & 0x0f) === (message.bytes[0] & 0x0f)),
  );
  return [
    ...all.filter((message) => !catches.includes(message)),
    ...struck(true),
    ...catches,
    ...struck(false),
    ...lifted,
  ];
}
