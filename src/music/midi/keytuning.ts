/** The MIDI Tuning Standard's tuning programs, each of which gives every key a pitch of its own. */
import type { ChannelSettings } from "./settings.ts";

/** Past this many programs, the one that was made first is used again. */
const MOST_PROGRAMS = 16;
const TUNING = 8;
/** The kinds of message: whole dumps and changes to single notes, without a bank and with one. */
const [DUMP, NOTES, BANK_DUMP, BANK_NOTES] = [1, 2, 4, 7];
const NAME_BYTES = 16;

export class KeyTunings {
  /** For each key, the semitones by which it is moved. */
  private readonly tables = Array.from({ length: MOST_PROGRAMS }, () => new Float32Array(128));
  /** The port, bank and program of each as one number, or -1. */
  private readonly names = new Int32Array(MOST_PROGRAMS).fill(-1);
  private made = 0;

  /** `program` is 128 × its bank + its number. A new one is in equal temperament. */
  tableOf(port: number, program: number): Float32Array {
    const name = (port << 14) | program;
    const known = this.names.indexOf(name);
    if (known >= 0) return this.tables[known];
    const place = this.made++ % MOST_PROGRAMS;
    this.names[place] = name;
    return this.tables[place].fill(0);
  }

  /** Puts a port's programs back in equal temperament. */
  forget(port: number): void {
    for (let i = 0; i < MOST_PROGRAMS; i++) if (this.names[i] >> 14 === port) this.tables[i].fill(0);
  }

  /** Takes a system-exclusive message, and returns true if it was one of these. Channels that have chosen no program follow it. */
  receive(bytes: ArrayLike<number>, port: number, settings: readonly ChannelSettings[]): boolean {
    const kind = bytes[4];
    const hasBank = kind === BANK_DUMP || kind === BANK_NOTES;
    const isDump = kind === DUMP || kind === BANK_DUMP;
    if (bytes.length < 9 || bytes[1] < 0x7e || bytes[3] !== TUNING || !(hasBank || isDump || kind === NOTES))
      return false;
    const table = this.tableOf(port, hasBank ? 128 * bytes[5] + bytes[6] : bytes[5]);
    let at = 6 + Number(hasBank);
    const count = isDump ? 128 : bytes[at];
    at += isDump ? NAME_BYTES : 1;
    for (let entry = 0; entry < count; entry++, at += 3) {
      const key = isDump ? entry : bytes[at++];
      if (!(bytes[at + 2] < 0x80)) break;
      const pitch = (bytes[at] << 14) | (bytes[at + 1] << 7) | bytes[at + 2];
      // All ones means no change.
      if (pitch !== 0x1fffff) table[key] = pitch / 2 ** 14 - key;
    }
    for (let number = 16 * port; number < 16 * port + 16; number++) {
      if (settings[number].tuningProgram < 0) settings[number].channel.keyTuning = table;
    }
    return true;
  }
}
