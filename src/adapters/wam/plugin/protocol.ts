/** What the plugin's node and its processor agree on. */
import type { WamParameterConfiguration } from "@webaudiomodules/api";
import type { RackSetup } from "../../../host/unit/protocol.ts";

export const MODULE_ID = "windwire.instruments";

/** The ids of the parameters that are not an instrument's. */
export const INSTRUMENT = "instrument";
export const VOLUME = "volume";
export const ROOM = "room";

export interface PluginParam extends WamParameterConfiguration {
  readonly id: string;
  /** For an instrument's own: the instrument's place among the choices, which is its slot's id, and the parameter's index. */
  readonly slot?: number;
  readonly index?: number;
  /** For the choice of instrument: the kit's place, and the places of those that take the drums from it when they are chosen. */
  readonly drums?: { readonly kit: number; readonly takers: readonly number[] };
}

/** Beside the SDK's own messages: the node sends the instruments, and the processor asks for one that it lacks. */
export interface PluginMessage {
  readonly rack?: RackSetup;
  readonly needs?: number;
}
