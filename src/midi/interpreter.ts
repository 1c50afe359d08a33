import type { Player } from "../engine/player.ts";

const NOTE_OFF = 0x80;
const NOTE_ON = 0x90;
const CONTROLLER = 0xb0;
const CHANNEL_PRESSURE = 0xd0;
const PITCH_BEND = 0xe0;

const BEND_CENTRE = 8192;
const BEND_SEMITONES = 2;

/** Turns MIDI messages into what a player does. It runs on the audio thread, and ignores what it does not know. */
export class MidiInterpreter {
  private readonly player: Player;

  constructor(player: Player) {
    this.player = player;
  }

  receive(bytes: ArrayLike<number>, port: number): void {
    const { player } = this;
    const channel = 16 * port + (bytes[0] & 0x0f);
    switch (bytes[0] & 0xf0) {
      case NOTE_ON:
        return bytes[2] ? player.noteOn(channel, bytes[1], bytes[2] / 127) : player.noteOff(channel, bytes[1]);
      case NOTE_OFF:
        return player.noteOff(channel, bytes[1]);
      case PITCH_BEND:
        return player.setBend(channel, (BEND_SEMITONES * (128 * bytes[2] + bytes[1] - BEND_CENTRE)) / BEND_CENTRE);
      case CHANNEL_PRESSURE:
        return player.setGesture(channel, "pressure", bytes[1] / 127);
      case CONTROLLER:
        return this.control(channel, bytes[1], bytes[2]);
    }
  }

  private control(channel: number, controller: number, value: number): void {
    const { player } = this;
    switch (controller) {
      case 1:
        return player.setGesture(channel, "modulation", value / 127);
      case 2:
        return player.setGesture(channel, "breath", value / 127);
      case 64:
        return player.setPedal(channel, value / 127);
      case 66:
        return player.setSostenuto(channel, value >= 64);
      case 67:
        return player.setSoft(channel, value / 127);
      case 74:
        return player.setGesture(channel, "timbre", value / 127);
      case 120:
        return player.allSoundOff(channel);
      case 123:
        return player.allNotesOff(channel);
    }
  }
}
