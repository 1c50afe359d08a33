/** The first byte of each kind of MIDI message. Those below 0xF0 add their channel, from 0 to 15. */
export const Status = {
  noteOff: 0x80,
  noteOn: 0x90,
  keyPressure: 0xa0,
  controller: 0xb0,
  program: 0xc0,
  channelPressure: 0xd0,
  bend: 0xe0,
  exclusive: 0xf0,
  endOfExclusive: 0xf7,
  reset: 0xff,
} as const;

/** How many bytes follow the status of a channel's message. */
export function dataBytesOf(status: number): number {
  return status >= Status.program && status < Status.bend ? 1 : 2;
}

export const Controller = {
  bank: 0,
  modulation: 1,
  breath: 2,
  foot: 4,
  portamentoTime: 5,
  volume: 7,
  pan: 10,
  expression: 11,
  /** Controllers from 0 to 31 have their low bytes this much further on. */
  lowByte: 32,
  sustain: 64,
  portamento: 65,
  sostenuto: 66,
  soft: 67,
  legato: 68,
  /** The first of the sound controllers. */
  resonance: 71,
  vibratoDelay: 78,
  timbre: 74,
  portamentoFrom: 84,
  fineVelocity: 88,
  reverb: 91,
  chorus: 93,
  allSoundOff: 120,
  resetControllers: 121,
  allNotesOff: 123,
  mono: 126,
} as const;

/** Channel 10, counted from 0, which General MIDI keeps for drums. */
export const PERCUSSION = 9;
