/** System-exclusive messages. Each is taken whatever device it is addressed to. */
import { CENTRE, type ChannelSettings, type Standard } from "./settings.ts";
import { PERCUSSION, Status } from "./status.ts";

const NON_REAL_TIME = 0x7e;
const REAL_TIME = 0x7f;
const ROLAND = 0x41;
const YAMAHA = 0x43;
const DEVICE_CONTROL = 4;
const TUNING = 8;

/** General MIDI 1 and 2 on, and Roland's GS reset and mode set, and Yamaha's XG reset, from after the 0xF0. -1 is any device. */
const RESETS = [
  [NON_REAL_TIME, -1, 0x09, 0x01],
  [NON_REAL_TIME, -1, 0x09, 0x03],
  [ROLAND, -1, 0x42, 0x12, 0x40, 0x00, 0x7f],
  [ROLAND, -1, 0x42, 0x12, 0x00, 0x00, 0x7f],
  [YAMAHA, -1, 0x4c, 0x00, 0x00, 0x7e],
];

/** If the message is a reset, the standard that it is of. */
export function resetIn(bytes: ArrayLike<number>): Standard | undefined {
  if (bytes[0] === Status.reset) return "unknown";
  for (let kind = 0; bytes[0] === Status.exclusive && kind < RESETS.length; kind++) {
    const pattern = RESETS[kind];
    let at = 0;
    while (at < pattern.length && at + 1 < bytes.length && (pattern[at] < 0 || pattern[at] === bytes[at + 1])) at++;
    if (at === pattern.length)
      return bytes[1] === ROLAND ? "roland" : bytes[1] === YAMAHA ? "yamaha" : bytes[4] === 1 ? "general" : "general 2";
  }
  return undefined;
}

/** True if the message is one that moves the notes that sound already. */
export function isRealTime(bytes: ArrayLike<number>): boolean {
  return bytes[1] === REAL_TIME || bytes[1] === ROLAND;
}

/** The addresses that Roland's GS and Yamaha's XG have in their system block, and in each part's. */
const SYSTEM = { roland: { volume: 4, keyShift: 5 }, yamaha: { volume: 4, keyShift: 6 } } as const;
const PART = {
  roland: { rhythm: 0x15, keyShift: 0x16, volume: 0x19 },
  yamaha: { rhythm: 7, keyShift: 8, volume: 0x0b },
} as const;
/** The first of a Roland part's twelve scale tunings. */
const SCALE_TUNING = 0x40;
/** Master tuning is the first four addresses, with four bits in each. It counts tenths of a cent from here. */
const IN_TUNE = 0x400;

type Maker = keyof typeof PART;

/** One message sets a run of addresses, from its byte `first` up to `end`. The byte before those is the first address. */
function applySystem(
  maker: Maker,
  bytes: ArrayLike<number>,
  first: number,
  end: number,
  settings: ChannelSettings,
): void {
  if (bytes[first - 1] === 0 && end - first >= 4) {
    let tenths = 0;
    for (let at = first; at < first + 4; at++) tenths = 16 * tenths + (bytes[at] & 15);
    settings.masterFine = (tenths - IN_TUNE) / 1000;
  }
  for (let at = first, address = bytes[first - 1]; at < end; at++, address++) {
    if (address === SYSTEM[maker].volume) settings.masterGain = (bytes[at] / 127) ** 2;
    if (address === SYSTEM[maker].keyShift) settings.masterCoarse = bytes[at] - 64;
  }
}

function applyPart(
  maker: Maker,
  bytes: ArrayLike<number>,
  first: number,
  end: number,
  settings: ChannelSettings,
): void {
  for (let at = first, address = bytes[first - 1]; at < end; at++, address++) {
    if (address === PART[maker].rhythm) settings.isRhythm = bytes[at] > 0;
    if (address === PART[maker].keyShift) settings.keyShift = bytes[at] - 64;
    if (address === PART[maker].volume) settings.volume = bytes[at];
    if (maker !== "roland") continue;
    if (address === PART.roland.rhythm) settings.standard = "roland";
    if (address >= SCALE_TUNING && address < SCALE_TUNING + 12)
      settings.channel.temperament[address - SCALE_TUNING] = (bytes[at] - 64) / 100;
  }
}

function endOf(bytes: ArrayLike<number>): number {
  return bytes.length - (bytes[bytes.length - 1] === Status.endOfExclusive ? 1 : 0);
}

/** Block 0 is channel 10, 1 to 9 are channels 1 to 9, and the rest 11 to 16. The last byte is a checksum. */
function applyRoland(bytes: ArrayLike<number>, settings: ChannelSettings, number: number): boolean {
  const block = number < PERCUSSION ? number + 1 : number === PERCUSSION ? 0 : number;
  if (bytes[3] !== 0x42 || bytes[4] !== 0x12 || bytes[5] !== 0x40) return false;
  const apply = bytes[6] === 0 ? applySystem : bytes[6] === (0x10 | block) ? applyPart : undefined;
  apply?.("roland", bytes, 8, endOf(bytes) - 1, settings);
  return !!apply;
}

function applyYamaha(bytes: ArrayLike<number>, settings: ChannelSettings, number: number): boolean {
  if (bytes[3] !== 0x4c) return false;
  const isSystem = bytes[4] === 0 && bytes[5] === 0;
  const apply = isSystem ? applySystem : bytes[4] === 8 && bytes[5] === number ? applyPart : undefined;
  apply?.("yamaha", bytes, 7, endOf(bytes), settings);
  return !!apply;
}

/** Applies a volume, a tuning, a key shift or a rhythm part to channel `number` of a port, from 0. Returns true if it was one. */
export function applyExclusive(bytes: ArrayLike<number>, settings: ChannelSettings, number: number): boolean {
  if (bytes[1] === ROLAND) return applyRoland(bytes, settings, number);
  if (bytes[1] === YAMAHA) return applyYamaha(bytes, settings, number);
  if (bytes.length < 7 || (bytes[1] !== REAL_TIME && bytes[1] !== NON_REAL_TIME)) return false;
  const kind = bytes[4];
  if (bytes[3] === DEVICE_CONTROL && isRealTime(bytes) && bytes[6] < 0x80) {
    const value = bytes[5] + 128 * bytes[6];
    if (kind === 1) settings.masterGain = (value / 0x3fff) ** 2;
    if (kind === 3) settings.masterFine = (value - CENTRE) / CENTRE;
    if (kind === 4) settings.masterCoarse = bytes[6] - 64;
    return true;
  }
  // Scale tuning has three bytes with a bit for each channel, and then one byte or two for each note of the octave.
  const width = kind - 7;
  if (bytes[3] !== TUNING || (width !== 1 && width !== 2) || bytes.length < 9 + 12 * width) return false;
  if (!((((bytes[5] << 14) | (bytes[6] << 7) | bytes[7]) >> number) & 1)) return false;
  for (let note = 0, at = 8; note < 12; note++, at += width) {
    settings.channel.temperament[note] =
      width === 1 ? (bytes[at] - 64) / 100 : (128 * bytes[at] + bytes[at + 1] - CENTRE) / CENTRE;
  }
  return true;
}
