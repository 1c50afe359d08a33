/** Registered parameters: bend and modulation range, tuning, and the layout of MPE zones. */
import type { ChannelListener } from "../../engine/channel.ts";
import type { KeyTunings } from "./keytuning.ts";
import { type ChannelSettings, MODULATION_RANGE } from "./settings.ts";

const BEND_RANGE = 0;
const COARSE_TUNING = 2;
const TUNING_PROGRAM = 3;
const TUNING_BANK = 4;
const MPE_ZONE = 6;

const DATA_HIGH = 6;
const DATA_LOW = 38;
const INCREMENT = 96;
const UNREGISTERED_LOW = 98;
const UNREGISTERED_HIGH = 99;
const REGISTERED_LOW = 100;
const REGISTERED_HIGH = 101;

/** The bend ranges, in semitones, that a new MPE zone's manager and members get. */
const MANAGER_RANGE = 2;
const MEMBER_RANGE = 48;

export function isParameterController(controller: number): boolean {
  return (
    controller === DATA_HIGH || controller === DATA_LOW || (controller >= INCREMENT && controller <= REGISTERED_HIGH)
  );
}

/**
 * The lower zone is managed by a port's first channel and grows up; the upper by its last, and grows down. A channel that
 * enters or leaves a zone has its notes stopped and its controls reset, as MPE asks.
 */
function layOutZone(
  all: readonly ChannelSettings[],
  channel: number,
  members: number,
  listener: ChannelListener,
): void {
  const first = channel - (channel % 16);
  const lower = all[first];
  const upper = all[first + 15];
  const manager = all[channel];
  if (manager !== lower && manager !== upper) return;
  const other = manager === lower ? upper : lower;
  if (!manager.members !== !members) listener.allNotesOff(channel);
  manager.members = Math.min(15, members);
  if (members) other.members = Math.max(0, Math.min(other.members, 14 - manager.members));
  for (let n = 0; n < 16; n++) {
    const settings = all[first + n];
    const before = settings.manager;
    const after = n >= 1 && n <= lower.members ? lower : n <= 14 && n >= 15 - upper.members ? upper : undefined;
    if (after !== before) {
      listener.allNotesOff(first + n);
      settings.join(after);
    }
    if (settings.manager === manager) settings.parameters[BEND_RANGE] = MEMBER_RANGE << 7;
    else if (settings === manager || (before && !settings.manager))
      settings.parameters[BEND_RANGE] = MANAGER_RANGE << 7;
  }
}

/** One increment or decrement, as in RP-018. A bend range moves by a cent, and carries into its semitones at 100. */
function stepped(selected: number, value: number, step: number): number {
  if (selected >= COARSE_TUNING && selected <= TUNING_BANK) return value + 128 * step;
  if (selected !== BEND_RANGE) return value + step;
  const cents = Math.max(0, 100 * (value >> 7) + (value & 0x7f) + step);
  return 128 * Math.floor(cents / 100) + (cents % 100);
}

/** Takes a controller for which `isParameterController` holds. Returns true if any channel of the port may have changed. */
export function enterParameter(
  all: readonly ChannelSettings[],
  channel: number,
  controller: number,
  value: number,
  tunings: KeyTunings,
  listener: ChannelListener,
): boolean {
  const settings = all[channel];
  const { selected, parameters, manager } = settings;
  if (controller >= UNREGISTERED_LOW) {
    settings.registered = controller > UNREGISTERED_HIGH;
    if (controller === REGISTERED_LOW) settings.selected = (selected & ~0x7f) | value;
    if (controller === REGISTERED_HIGH) settings.selected = (value << 7) | (selected & 0x7f);
    return false;
  }
  if (!settings.registered) return false;
  if (selected === MPE_ZONE && controller === DATA_HIGH) {
    layOutZone(all, channel, value, listener);
    return true;
  }
  if (selected >= parameters.length) return false;
  const before = parameters[selected];
  const entered =
    controller === DATA_HIGH
      ? value << 7
      : controller === DATA_LOW
        ? (before & ~0x7f) | value
        : stepped(selected, before, controller === INCREMENT ? 1 : -1);
  parameters[selected] = Math.min(0x3fff, Math.max(0, entered));
  if (selected === TUNING_PROGRAM && controller !== DATA_LOW) {
    settings.tuningProgram = (parameters[TUNING_BANK] & ~0x7f) | (parameters[TUNING_PROGRAM] >> 7);
    settings.channel.keyTuning = tunings.tableOf(channel >> 4, settings.tuningProgram);
  }
  if (selected === MODULATION_RANGE) settings.channel.modulationRange = (100 * parameters[selected]) / 128;
  // The members of a zone share one bend range.
  for (
    let other = channel - (channel % 16), end = other + 16;
    manager && selected === BEND_RANGE && other < end;
    other++
  ) {
    if (all[other].manager === manager) all[other].parameters[BEND_RANGE] = parameters[BEND_RANGE];
  }
  return true;
}
