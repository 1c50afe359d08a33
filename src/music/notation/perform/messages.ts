/** A part's notes and pedals, as the messages of its channel. */
import type { TimedMessage } from "../../midi/sequence.ts";
import { Controller, PERCUSSION, Status } from "../../midi/status.ts";
import { SAME_PLACE } from "../written.ts";
import type { Clock } from "./clock.ts";
import { type Placed, Setting } from "./marks.ts";
import type { PlayedNote } from "./notes.ts";

/** At one time: a note that is slurred takes over its voice before the last one lets go of it, and before any other note can. */
const Turn = { setting: 0, release: 1, slurred: 2, handedOver: 3, struck: 4 } as const;
export type OrderedMessage = TimedMessage & { readonly turn: number };

/** General MIDI 2's. */
const BANKS = { drums: 120, melody: 121 };
/** In seconds: a foot comes down this long after the notes, so that it catches none of those before. */
const FOOT = 0.05;

/** Times are rounded, so that what is meant to be together is. */
const rounded = (seconds: number): number => Math.round(seconds * 1e6) / 1e6;

export class Messages {
  readonly all: OrderedMessage[] = [];

  /** `channel` counts from 0 through all ports. */
  constructor(private readonly channel: number) {}

  control(time: number, controller: number, value: number): void {
    this.add(time, Turn.setting, [Status.controller, controller, Math.min(127, Math.max(0, Math.round(value)))]);
  }

  notes(notes: readonly PlayedNote[]): void {
    let [program, isDrums] = [-1, this.channel % 16 === PERCUSSION];
    for (const { start, end, key, dynamic, player, marks } of notes) {
      const turn = marks.slurFrom === undefined ? Turn.struck : Turn.slurred;
      const time = program < 0 ? 0 : start;
      if (!player.isDrums === isDrums)
        this.add(time, turn, [Status.controller, Controller.bank, isDrums ? BANKS.melody : BANKS.drums]);
      if (!player.isDrums === isDrums || player.program !== program)
        this.add(time, turn, [Status.program, player.program]);
      [program, isDrums] = [player.program, !!player.isDrums];
      const exact = Number.isInteger(key) ? {} : { key };
      this.add(start, turn, [Status.noteOn, Math.round(key), Math.round(127 * dynamic)], { ...exact, marks });
      this.add(
        end,
        marks.slurTo === undefined ? Turn.release : Turn.handedOver,
        [Status.noteOff, Math.round(key), 0],
        exact,
      );
    }
  }

  pedals(marks: readonly Placed[], clock: Clock): void {
    for (const pedal of [Controller.sustain, Controller.sostenuto, Controller.soft]) {
      // Each mark is a change of its own, since a pedal that is pressed again is lifted first.
      const { changes } = new Setting<{ isDown: boolean }>(marks, { isDown: false }, (mark, before) =>
        mark.kind === "pedal" && mark.pedal === pedal ? mark : before,
      );
      for (let i = 1; i < changes.length; i++) {
        const { at, value } = changes[i];
        const next = changes.at(i + 1)?.at ?? clock.end;
        if (changes[i - 1].value.isDown) this.control(clock.endOf(at), pedal, 0);
        const lag = pedal === Controller.soft ? 0 : Math.min(FOOT, (clock.endOf(next) - clock.startOf(at)) / 2);
        if (value.isDown && next > at + SAME_PLACE) this.control(clock.startOf(at) + lag, pedal, 127);
      }
    }
  }

  private add(time: number, turn: number, [kind, ...values]: readonly number[], more?: Partial<TimedMessage>): void {
    const { channel } = this;
    this.all.push({
      time: rounded(Math.max(0, time)),
      bytes: [kind | (channel % 16), ...values],
      port: channel >> 4,
      turn,
      ...more,
    });
  }
}
