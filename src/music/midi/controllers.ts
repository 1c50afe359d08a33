/** What controllers 0 to 119 do to a channel, but for those that enter registered parameters. */
import { GESTURES, SOUND_GESTURES } from "../../model/compiled.ts";
import type { ChannelSettings } from "./settings.ts";
import { Controller } from "./status.ts";

/** The send to the room that General MIDI starts with, and that leaves a slot's own as it is. */
const USUAL_REVERB = 40;

/** In seconds. */
const LONGEST_DELAY = 1.5;

const FOOT = GESTURES.indexOf("foot");

/** The controllers that have 14 bits. A new high byte clears the low one. */
const FINE: Readonly<Record<number, "modulation" | "breath" | "volume" | "expression">> = {
  [Controller.modulation]: "modulation",
  [Controller.breath]: "breath",
  [Controller.volume]: "volume",
  [Controller.expression]: "expression",
};

export function applyController(settings: ChannelSettings, controller: number, value: number): void {
  const { channel } = settings;
  const amount = value / 127;
  const centred = 0.5 + (value - 64) / (value < 64 ? 128 : 126);
  const sound = controller - Controller.resonance;
  const fine = controller < 2 * Controller.lowByte ? FINE[controller % Controller.lowByte] : undefined;
  if (fine && controller < Controller.lowByte) settings[fine] = value;
  else if (fine) settings[fine] = settings[fine] < 0 ? -1 : Math.floor(settings[fine]) + value / 128;
  else if (controller === Controller.timbre) settings.timbre = centred;
  else if (sound >= 0 && sound < SOUND_GESTURES.length) channel.gestures[sound] = centred;
  else if (controller === Controller.vibratoDelay) channel.vibratoDelay = Math.max(0, 2 * centred - 1) * LONGEST_DELAY;
  else if (controller === Controller.foot) channel.gestures[FOOT] = amount;
  else if (controller === Controller.bank) settings.bank = value;
  else if (controller === Controller.reverb) channel.reverb = value / USUAL_REVERB;
  else if (controller === Controller.chorus) channel.chorus = amount;
  else if (controller === Controller.pan) channel.pan = Math.max(-1, (value - 64) / 63);
  else if (controller === Controller.sustain) channel.pedal = amount;
  else if (controller === Controller.sostenuto) channel.sostenuto = value >= 64;
  else if (controller === Controller.soft) channel.soft = amount;
  else if (controller === Controller.legato) channel.legato = value >= 64;
  else if (controller === Controller.portamento) settings.portamentoOn = value >= 64;
  else if (controller === Controller.portamentoTime) settings.portamentoTime = value;
  else if (controller === Controller.portamentoFrom) channel.slideFrom = value;
  else if (controller === Controller.fineVelocity) channel.fineVelocity = amount / 128;
}
