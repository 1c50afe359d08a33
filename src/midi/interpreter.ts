import type { Channel, ChannelListener } from "../engine/channel.ts";
import { GESTURES, SOUND_GESTURES } from "../model/compiled.ts";
import { applyExclusive, isRealTime, isReset, ROLAND } from "./exclusive.ts";
import { KeyTunings } from "./keytuning.ts";
import { enterParameter, isParameterController } from "./registered.ts";
import { CENTRE, ChannelSettings } from "./settings.ts";
import { Controller, PERCUSSION, Status } from "./status.ts";

const MODULATION = GESTURES.indexOf("modulation");
const BREATH = GESTURES.indexOf("breath");
const PRESSURE = GESTURES.indexOf("pressure");
/** The send to the room that General MIDI starts with, and that leaves a slot's own as it is. */
const USUAL_REVERB = 40;

/**
 * Turns the MIDI messages that are not notes into the controls of channels, for live input, files and plugins alike.
 * It runs on the audio thread, and ignores what it does not know.
 */
export class MidiInterpreter {
  private readonly listener: ChannelListener;
  private readonly settings: readonly ChannelSettings[];
  private readonly tunings = new KeyTunings();

  constructor(channels: readonly Channel[], listener: ChannelListener) {
    this.listener = listener;
    this.settings = channels.map((channel, number) => new ChannelSettings(channel, number % 16 === PERCUSSION));
  }

  receive(bytes: ArrayLike<number>, port: number): void {
    if (bytes[0] >= Status.exclusive) return this.system(bytes, 16 * port);
    const { listener } = this;
    const channel = 16 * port + (bytes[0] & 0x0f);
    const settings = this.settings[channel];
    const kind = bytes[0] & 0xf0;
    if (kind === Status.keyPressure) return listener.pressKey(channel, bytes[1], bytes[2] / 127);
    if (kind === Status.controller && bytes[1] < Controller.allSoundOff) {
      if (listener.moveMapped(channel, bytes[1], bytes[2] / 127)) return;
      if (isParameterController(bytes[1])) {
        const changed = enterParameter(this.settings, channel, bytes[1], bytes[2], this.tunings);
        for (let other = 16 * port; changed && other < 16 * port + 16; other++) this.refresh(other, false);
        return;
      }
    }
    if (kind === Status.bend) settings.wheel = (128 * bytes[2] + bytes[1] - CENTRE) / CENTRE;
    this.change(channel, kind, bytes);
    // What the manager of an MPE zone is sent goes to its members too.
    for (let other = 16 * port; settings.members && other < 16 * port + 16; other++) {
      if (this.settings[other].manager === settings) this.change(other, kind, bytes);
    }
  }

  /** To be called after each note's start, which uses up what was sent for it alone. */
  passNote(number: number): void {
    const settings = this.settings[number];
    if (settings.channel.slideFrom < 0) return;
    settings.channel.slideFrom = -1;
    settings.update();
  }

  /** Lets go of every key, and lifts the pedals that hold notes. */
  releaseAll(): void {
    for (let number = 0; number < this.settings.length; number++) {
      const { channel } = this.settings[number];
      this.listener.allNotesOff(number);
      if (!channel.pedal && !channel.sostenuto) continue;
      channel.pedal = 0;
      channel.sostenuto = false;
      this.refresh(number, false);
    }
  }

  private change(number: number, kind: number, bytes: ArrayLike<number>): void {
    const { channel } = this.settings[number];
    if (kind === Status.program) this.settings[number].changeProgram(bytes[1]);
    if (kind === Status.channelPressure) channel.gestures[PRESSURE] = bytes[1] / 127;
    if (kind === Status.controller && bytes[1] < Controller.allSoundOff)
      this.control(this.settings[number], bytes[1], bytes[2]);
    else if (kind === Status.controller) this.changeMode(number, bytes[1]);
    this.refresh(number, false);
  }

  private control(settings: ChannelSettings, controller: number, value: number): void {
    const { channel } = settings;
    const amount = value / 127;
    const sound = controller - Controller.resonance;
    if (controller === Controller.modulation) channel.gestures[MODULATION] = amount;
    else if (controller === Controller.breath) channel.gestures[BREATH] = amount;
    else if (sound >= 0 && sound < SOUND_GESTURES.length)
      channel.gestures[sound] = 0.5 + (value - 64) / (value < 64 ? 128 : 126);
    else if (controller === Controller.bank) settings.bank = value;
    else if (controller === Controller.reverb) channel.reverb = value / USUAL_REVERB;
    else if (controller === Controller.chorus) channel.chorus = amount;
    else if (controller === Controller.volume) settings.volume = value;
    else if (controller === Controller.expression) settings.expression = value;
    else if (controller === Controller.pan) channel.pan = Math.max(-1, (value - 64) / 63);
    else if (controller === Controller.sustain) channel.pedal = amount;
    else if (controller === Controller.sostenuto) channel.sostenuto = value >= 64;
    else if (controller === Controller.soft) channel.soft = amount;
    else if (controller === Controller.legato) channel.legato = value >= 64;
    else if (controller === Controller.portamento) settings.portamentoOn = value >= 64;
    else if (controller === Controller.portamentoTime) settings.portamentoTime = value;
    else if (controller === Controller.portamentoFrom) channel.slideFrom = value;
  }

  /** Controllers 120 to 127. From 123 on, each also lets go of the keys. */
  private changeMode(number: number, controller: number): void {
    const settings = this.settings[number];
    if (controller === Controller.allSoundOff) this.listener.allSoundOff(number);
    if (controller === Controller.resetControllers) settings.resetControllers();
    if (controller >= Controller.allNotesOff) this.listener.allNotesOff(number);
    if (controller >= Controller.mono) settings.channel.mono = controller === Controller.mono;
  }

  private system(bytes: ArrayLike<number>, first: number): void {
    const resets = bytes[0] === Status.reset || (bytes[0] === Status.exclusive && isReset(bytes));
    const retunes = bytes[0] === Status.exclusive && this.tunings.receive(bytes, first / 16, this.settings);
    for (let number = first; number < first + 16; number++) {
      const settings = this.settings[number];
      if (resets) {
        this.listener.allNotesOff(number);
        settings.reset();
        settings.isRoland = bytes[1] === ROLAND;
        this.refresh(number, false);
      } else if (retunes || (bytes[0] === Status.exclusive && applyExclusive(bytes, settings, number - first))) {
        this.refresh(number, isRealTime(bytes));
      }
    }
  }

  private refresh(number: number, retune: boolean): void {
    this.settings[number].update();
    this.listener.follow(number, retune);
  }
}
