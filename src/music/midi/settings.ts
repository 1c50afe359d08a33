import type { Channel } from "../../engine/channel.ts";
import { GESTURES, SOUND_GESTURES } from "../../model/compiled.ts";
import { DrumSet, kitKeyOf } from "./drum-sets.ts";

const MODULATION = GESTURES.indexOf("modulation");
const BREATH = GESTURES.indexOf("breath");
const PRESSURE = GESTURES.indexOf("pressure");
const FOOT = GESTURES.indexOf("foot");
const TIMBRE = GESTURES.indexOf("timbre");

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

/** The standard whose reset a port heard last, which decides what its banks mean. */
export type Standard = "unknown" | "general" | "general 2" | "roland" | "yamaha";

/** A controller's value from 0 to 127, which its low byte may carry a little further, as a part of 1. */
function amountOf(value: number): number {
  return value < 0 ? -1 : Math.min(1, value / 127);
}

/** The sum of two amounts' distances from where they rest. Either may be -1, for one that was never sent. */
function combined(own: number, shared: number, rest: number): number {
  return own < 0 || shared < 0 ? Math.max(own, shared) : Math.min(1, Math.max(0, own + shared - rest));
}

/** What MIDI remembers for one channel, in its own units, and from which the engine's controls are worked out. */
export class ChannelSettings {
  readonly channel: Channel;
  /** The manager of the MPE zone of which this channel is a member. */
  manager: ChannelSettings | undefined;
  /** The members that it has, if it is a manager. */
  members = 0;
  /** From -1 to 1. */
  wheel = 0;
  /** From 0 to 127, with their low bytes as fractions. The first two are -1 until they are sent. */
  modulation = -1;
  breath = -1;
  volume = USUAL_VOLUME;
  expression = 127;
  /** Its own, from 0 to 1, or -1 until they are sent. A member of a zone plays them combined with its manager's. */
  pressure = -1;
  timbre = -1;
  portamentoOn = false;
  portamentoTime = -1;
  /** The registered parameter that was selected last, and whether no other kind has been since. */
  selected = NO_PARAMETER;
  registered = false;
  /** The 14-bit values of registered parameters 0 to 5: bend range, fine tuning, coarse tuning, tuning program and bank, and modulation range. */
  readonly parameters = new Uint16Array(6);
  /** The same for its whole port, from system-exclusive messages: a gain, and semitones. */
  masterGain = 1;
  masterFine = 0;
  masterCoarse = 0;
  /** In semitones, for this part alone. */
  keyShift = 0;
  /** 128 × the bank + the number of the tuning program that it has chosen, or -1. */
  tuningProgram = -1;
  /** The bank for the next program change, or -1, and whether it plays drums unless it is a member of an MPE zone. */
  bank = -1;
  isRhythm = false;
  standard: Standard = "unknown";
  /** What the channel's `drumKeys` are for. */
  private readonly laidOut = { set: -1, standard: "unknown" };
  private readonly startsOnDrums: boolean;

  constructor(channel: Channel, startsOnDrums: boolean) {
    this.channel = channel;
    this.startsOnDrums = startsOnDrums;
    this.reset("unknown");
  }

  /** Controller 121, as in the MIDI Association's RP-015: volume, pan, sends, controllers 70 to 79, program and tuning stay. */
  resetControllers(): void {
    const { channel } = this;
    this.wheel = channel.pedal = channel.soft = 0;
    this.expression = 127;
    this.portamentoOn = this.registered = channel.sostenuto = channel.legato = false;
    this.selected = NO_PARAMETER;
    this.modulation = this.breath = this.pressure = channel.slideFrom = channel.gestures[FOOT] = -1;
    channel.fineVelocity = 0;
  }

  /** Enters a zone and takes on what its manager has been sent, or with none, leaves one. Its own controls start afresh. */
  join(manager: ChannelSettings | undefined): void {
    const { channel } = this;
    this.resetControllers();
    this.manager = manager;
    this.timbre = -1;
    if (!manager) return;
    const shared = manager.channel;
    this.modulation = manager.modulation;
    this.breath = manager.breath;
    this.volume = manager.volume;
    this.expression = manager.expression;
    channel.gestures.set(shared.gestures);
    channel.program = shared.program;
    channel.pan = shared.pan;
    channel.reverb = shared.reverb;
    channel.chorus = shared.chorus;
    channel.pedal = shared.pedal;
    channel.soft = shared.soft;
    channel.mono = shared.mono;
  }

  reset(standard: Standard): void {
    const { channel, parameters } = this;
    this.resetControllers();
    this.standard = standard;
    this.timbre = -1;
    channel.gestures.fill(-1, 0, SOUND_GESTURES.length);
    this.manager = undefined;
    this.members = this.masterFine = this.masterCoarse = this.keyShift = channel.pan = channel.program = 0;
    this.masterGain = 1;
    this.volume = USUAL_VOLUME;
    this.portamentoTime = -1;
    parameters.fill(0);
    parameters[0] = 2 << 7;
    parameters[1] = parameters[2] = CENTRE;
    parameters[MODULATION_RANGE] = 64;
    this.tuningProgram = this.bank = -1;
    channel.chorus = channel.vibratoDelay = 0;
    this.isRhythm = channel.drums = this.startsOnDrums;
    channel.reverb = 1;
    channel.modulationRange = NaN;
    channel.keyTuning = undefined;
    channel.mono = false;
    channel.slidesAtRate = standard !== "unknown" && standard !== "general";
    channel.temperament.fill(0);
  }

  /**
   * A bank takes effect now. General MIDI 2 and XG each have banks for drums. Ordinary files send bank 0 on channel 10
   * and still mean drums. Files for General MIDI or Roland send 127 for melodic sounds, so XG's banks do not count in theirs.
   */
  changeProgram(program: number): void {
    const { bank, standard } = this;
    this.channel.program = program;
    if (bank === RHYTHM_BANK || bank === MELODY_BANK) this.isRhythm = bank === RHYTHM_BANK;
    else if (bank >= 0 && standard !== "roland")
      this.isRhythm = this.startsOnDrums || (bank >= XG_RHYTHM_BANK && !standard.startsWith("general"));
  }

  /** Brings the engine's controls up to date. */
  update(): void {
    const { channel, manager, portamentoTime } = this;
    const tuned = manager ?? this;
    channel.bend = this.bend();
    channel.offset = (manager?.bend() ?? 0) + (tuned.parameters[1] - CENTRE) / CENTRE + this.masterFine;
    channel.transpose = (tuned.parameters[2] >> 7) - 64 + this.masterCoarse + tuned.keyShift;
    channel.perNote = !!manager;
    channel.drums = this.isRhythm && !manager;
    this.layOutDrums();
    channel.expression = amountOf(this.expression);
    channel.gestures[MODULATION] = amountOf(this.modulation);
    channel.gestures[BREATH] = amountOf(this.breath);
    // MPE leaves it open how the two combine. Pressures add, and the manager's timbre is an offset from its middle.
    channel.gestures[PRESSURE] = combined(this.pressure, manager?.pressure ?? -1, 0);
    channel.gestures[TIMBRE] = combined(this.timbre, manager?.timbre ?? -1, 0.5);
    // General MIDI's curve for both is 40 log(value) dB.
    channel.gain = ((this.volume / USUAL_VOLUME) * channel.expression) ** 2 * this.masterGain;
    const sent = PORTAMENTO_RANGE[0] * (PORTAMENTO_RANGE[1] / PORTAMENTO_RANGE[0]) ** (portamentoTime / 127);
    channel.portamento =
      this.portamentoOn || channel.slideFrom >= 0 ? (portamentoTime < 0 ? USUAL_PORTAMENTO : sent) : 0;
  }

  /** XG's orchestral set has no timpani, so it counts as the next program, which is the same without them. */
  private layOutDrums(): void {
    const { channel, standard } = this;
    if (channel.drums && standard === "yamaha" && channel.program === DrumSet.orchestra) channel.program++;
    const set = channel.drums ? channel.program : -1;
    if (set === this.laidOut.set && standard === this.laidOut.standard) return;
    this.laidOut.set = set;
    this.laidOut.standard = standard;
    for (let key = 0; key < 128; key++) channel.drumKeys[key] = set < 0 ? key : kitKeyOf(key, set, standard);
  }

  private bend(): number {
    return this.wheel * ((this.parameters[0] >> 7) + (this.parameters[0] & 0x7f) / 100);
  }
}
