import type { Effect } from "windwire/model";
import { amp } from "./amp.ts";
import { chorus } from "./chorus.ts";
import { distance } from "./distance.ts";
import { echo } from "./echo.ts";
import { flanger } from "./flanger.ts";
import { phaser } from "./phaser.ts";
import { resonator } from "./resonator.ts";
import { room } from "./room.ts";

export { amp, chorus, distance, echo, flanger, phaser, resonator, room };

/** Every built-in effect, by id. */
export const effects = { echo, distance, room, flanger, chorus, phaser, resonator, amp } as const satisfies Record<
  string,
  Effect
>;
