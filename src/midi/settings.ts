import type { Channel } from "../engine/channel.ts";

/** The middle of a 14-bit value. */
export const CENTRE = 8192;
/** The number of no registered parameter, which data entry then leaves alone. */
const NO_PARAMETER = 0x3fff;

/** The volume at which an instrument has its own level, which is General MIDI's default. */
const USUAL_VOLUME = 100;
/** In seconds: a portamento whose time was never sent, and the times at controller values 0 and 127. */
const USUAL_PORTAMENTO = 0.12;
const PORTAMENTO_RANGE = [0.02, 2] as const;

export const MODULATION_RANGE = 5;
/** General MIDI 2's banks, and the first of XG's two for drums. */
const RHYTHM_BANK = 120;
const MELODY_BANK = 121;
const XG_RHYTHM_BANK = 126;

/** What MIDI remembers for one channel, in its own units, and from which the engine's controls are worked out. */
export class ChannelSettings {
  readonly channel: Channel;
  /** The manager of the MPE zone of which this channel is a member. */
  manager: ChannelSettings | undefined;
  /** The members that it has, if it is a manager. */
  members = 0;
  /** From -1 to 1. */
  wheel = 0;
  volume = USUAL_VOLUME;
  expression = 127;
  portamentoOn = false;
  portamentoTime = -1;
  /** The registered parameter that was selected last, and whether no other kind has been since. */
  selected = NO_PARAMETER;
  registered = false;
  /** The 14-bit values of registered parameters 0 to 5: bend range, fine tuning, coarse tuning, two unused, and modulation range. */
  readonly parameters = new Uint16Array(6);
  /** The same for its whole port, from system-exclusive messages: a gain, and semitones. */
  masterGain = 1;
  masterFine = 0;
  masterCoarse = 0;
  /** 128 × the bank + the number of the tuning program that it has chosen, or -1, and the bank for the next choice. */
  tuningProgram = -1;
  tuningBank = 0;
  /** The bank for the next program change, or -1, and whether it plays drums unless it is a member of an MPE zone. */
  bank = -1;
  isRhythm = false;
  /** True after one of Roland's resets or rhythm parts. */
  isRoland = false;
  private readonly startsOnDrums: boolean;

  constructor(channel: Channel, startsOnDrums: boolean) {
    this.channel = channel;
    this.startsOnDrums = startsOnDrums;
    this.reset();
  }

  /** Controller 121, as in the MIDI Association's RP-015: volume, pan, program and tuning stay. */
  resetControllers(): void {
    const { channel } = this;
    this.wheel = channel.pedal = channel.soft = 0;
    this.expression = 127;
    this.portamentoOn = this.registered = channel.sostenuto = channel.legato = false;
    this.selected = NO_PARAMETER;
    channel.slideFrom = -1;
    channel.gestures.fill(-1);
  }

  reset(): void {
    const { channel, parameters } = this;
    this.resetControllers();
    this.manager = undefined;
    this.members = this.masterFine = this.masterCoarse = channel.pan = channel.program = 0;
    this.masterGain = 1;
    this.volume = USUAL_VOLUME;
    this.portamentoTime = -1;
    parameters[0] = 2 << 7;
    parameters[1] = parameters[2] = CENTRE;
    parameters[MODULATION_RANGE] = 64;
    this.tuningProgram = this.bank = -1;
    this.tuningBank = channel.chorus = 0;
    this.isRhythm = channel.drums = this.startsOnDrums;
    channel.reverb = 1;
    channel.modulationRange = NaN;
    channel.keyTuning = undefined;
    channel.mono = false;
    channel.temperament.fill(0);
  }

  /**
   * A bank takes effect now. General MIDI 2 and XG each have banks for drums. Ordinary files send bank 0 on channel 10
   * and still mean drums, and Roland's send 127 for melodic sounds, so XG's banks do not count in theirs.
   */
  changeProgram(program: number): void {
    const { bank } = this;
    this.channel.program = program;
    if (bank === RHYTHM_BANK || bank === MELODY_BANK) this.isRhythm = bank === RHYTHM_BANK;
    else if (bank >= XG_RHYTHM_BANK && !this.isRoland) this.isRhythm = true;
    else if (bank >= 0 && !this.isRoland) this.isRhythm = this.startsOnDrums;
  }

  /** Brings the engine's controls up to date. */
  update(): void {
    const { channel, manager, portamentoTime } = this;
    const tuned = manager ?? this;
    channel.bend = this.bend();
    channel.offset = (manager?.bend() ?? 0) + (tuned.parameters[1] - CENTRE) / CENTRE + this.masterFine;
    channel.transpose = (tuned.parameters[2] >> 7) - 64 + this.masterCoarse;
    channel.perNote = !!manager;
    channel.drums = this.isRhythm && !manager;
    channel.expression = this.expression / 127;
    // General MIDI's curve for both is 40 log(value) dB.
    channel.gain = ((this.volume / USUAL_VOLUME) * channel.expression) ** 2 * this.masterGain;
    const sent = PORTAMENTO_RANGE[0] * (PORTAMENTO_RANGE[1] / PORTAMENTO_RANGE[0]) ** (portamentoTime / 127);
    channel.portamento =
      this.portamentoOn || channel.slideFrom >= 0 ? (portamentoTime < 0 ? USUAL_PORTAMENTO : sent) : 0;
  }

  private bend(): number {
    return this.wheel * ((this.parameters[0] >> 7) + (this.parameters[0] & 0x7f) / 100);
  }
}
