/** The racks that play the player's splits and layers, and the song. */
import { computed, effect, type ReadonlySignal } from "@preact/signals";
import { Rack, type RackSettings } from "windwire";
import { songSettings } from "../state/arrangement.ts";
import { place } from "../state/lab.ts";
import { complain } from "../state/message.ts";
import { split } from "../state/racks.ts";
import { bus } from "./output.ts";

/** A rack that follows its settings, from when it is first wanted, since compiling takes a moment. */
export class Deck {
  readonly rack = new Rack({ onerror: complain }).connect(bus);
  private isFollowing = false;

  constructor(private readonly settings: ReadonlySignal<RackSettings>) {
    this.rack.ready.catch(() => undefined);
  }

  ready(): Rack {
    if (this.isFollowing) return this.rack;
    this.isFollowing = true;
    effect(() => {
      const settings = this.settings.value;
      try {
        this.rack.set(settings);
      } catch (error) {
        complain(error);
      }
    });
    return this.rack;
  }
}

export const splitDeck = new Deck(split.settings);
export const bandDeck = new Deck(songSettings);
export const deck = computed(() => (place.rack.value === "band" ? bandDeck : splitDeck));
