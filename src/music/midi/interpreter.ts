import type { Channel, ChannelListener } from "../../engine/channel.ts";
import { applyController } from "./controllers.ts";
import { applyExclusive, isRealTime, resetIn } from "./exclusive.ts";
import { KeyTunings } from "./keytuning.ts";
import { enterParameter, isParameterController } from "./registered.ts";
import { CENTRE, ChannelSettings } from "./settings.ts";
import { Controller, PERCUSSION, Status } from "./status.ts";

const PER_NOTE: readonly number[] = [Controller.timbre, Controller.portamentoFrom, Controller.fineVelocity];

/** True for what each note of an MPE zone has for itself, so that its manager's does not replace it. */
function isPerNote(kind: number, controller: number): boolean {
  return (
    kind === Status.bend ||
    kind === Status.channelPressure ||
    (kind === Status.controller && PER_NOTE.includes(controller))
  );
}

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
        const changed = enterParameter(this.settings, channel, bytes[1], bytes[2], this.tunings, listener);
        for (let other = 16 * port; changed && other < 16 * port + 16; other++) this.refresh(other, false);
        return;
      }
    }
    // The members of a zone are one instrument, which their manager chooses.
    if (kind === Status.program && settings.manager) return;
    this.change(channel, kind, bytes);
    for (let other = 16 * port; settings.members && other < 16 * port + 16; other++) {
      if (this.settings[other].manager !== settings) continue;
      if (isPerNote(kind, bytes[1])) this.refresh(other, false);
      else this.change(other, kind, bytes);
    }
  }

  /** To be called after each note's start or end, which uses up what was sent for it alone. */
  passNote(number: number, isStart: boolean): void {
    const settings = this.settings[number];
    settings.channel.fineVelocity = 0;
    if (!isStart || settings.channel.slideFrom < 0) return;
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
    const settings = this.settings[number];
    if (kind === Status.program) settings.changeProgram(bytes[1]);
    else if (kind === Status.bend) settings.wheel = (128 * bytes[2] + bytes[1] - CENTRE) / CENTRE;
    else if (kind === Status.channelPressure) settings.pressure = bytes[1] / 127;
    else if (bytes[1] < Controller.allSoundOff) applyController(settings, bytes[1], bytes[2]);
    else this.changeMode(number, bytes[1]);
    this.refresh(number, false);
  }

  /** Controllers 120 to 127. From 123 on, each also lets go of the keys. */
  private changeMode(number: number, controller: number): void {
    const settings = this.settings[number];
    if (controller === Controller.allSoundOff) this.listener.allSoundOff(number);
    if (controller === Controller.resetControllers) {
      settings.resetControllers();
      this.listener.pressKey(number, NaN, 0);
    }
    if (controller >= Controller.allNotesOff) this.listener.allNotesOff(number);
    if (controller >= Controller.mono) settings.channel.mono = controller === Controller.mono;
  }

  private system(bytes: ArrayLike<number>, first: number): void {
    const standard = resetIn(bytes);
    if (bytes[0] === Status.reset) this.tunings.forget(first / 16);
    const retunes = bytes[0] === Status.exclusive && this.tunings.receive(bytes, first / 16, this.settings);
    for (let number = first; number < first + 16; number++) {
      const settings = this.settings[number];
      if (standard) {
        this.listener.allNotesOff(number);
        this.listener.forget(number);
        settings.reset(standard);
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
