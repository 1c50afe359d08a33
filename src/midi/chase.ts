import type { TimedMessage } from "./file.ts";
import { isParameterController } from "./registered.ts";
import { Controller, Status } from "./status.ts";

/** What a message sets, if only the last message that sets it matters. */
function settingOf({ port, bytes }: TimedMessage): string | undefined {
  const kind = bytes[0] & 0xf0;
  if (kind === Status.exclusive) return undefined;
  if (kind !== Status.controller) return `${port} ${bytes[0]}`;
  return isParameterController(bytes[1]) ? undefined : `${port} ${bytes[0]} ${bytes[1]}`;
}

/**
 * The fewest messages that leave an instrument as `messages` would: its controllers, and then the notes that are
 * still held. That lets a file be started anywhere.
 */
export function chase(messages: readonly TimedMessage[]): TimedMessage[] {
  const settings = new Map<string | TimedMessage, TimedMessage>();
  const held = new Map<string, TimedMessage>();
  for (const message of messages) {
    const { port, bytes } = message;
    const [kind, channel] = [bytes[0] & 0xf0, `${port} ${bytes[0] & 0x0f} `];
    if (kind === Status.noteOn && bytes[2]) held.set(channel + bytes[1], message);
    else if (kind === Status.noteOn || kind === Status.noteOff) held.delete(channel + bytes[1]);
    if (kind < Status.controller) continue;
    if (kind === Status.controller && bytes[1] >= Controller.allSoundOff && bytes[1] !== Controller.resetControllers) {
      for (const note of held.keys()) if (note.startsWith(channel)) held.delete(note);
    }
    const setting = settingOf(message) ?? message;
    settings.delete(setting);
    settings.set(setting, message);
  }
  return [...settings.values(), ...held.values()];
}
