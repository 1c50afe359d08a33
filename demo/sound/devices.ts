/** MIDI devices, and the controllers that they have been taught. */
import { signal } from "@preact/signals";
import { connectMidi, type MidiConnection } from "windwire/midi";
import { titleOf } from "../names.ts";
import { instrument, learned, setParams } from "../state/lab.ts";
import { complain, tell } from "../state/message.ts";
import { valueAt } from "../widgets/taper.ts";
import { perform } from "./hands.ts";

/** The names of the inputs, once MIDI has been asked for. */
export const devices = signal<readonly string[] | undefined>(undefined);
/** While MIDI learn is on: the parameter that waits for a controller, once one has been touched. */
export const learning = signal<{ param?: string } | undefined>(undefined);
/** True once it has been connected, so that it is again after a reload. */
export const wantsDevices = signal(false);
let connection: MidiConnection | undefined;

export function teach(param: string, controller?: number): void {
  const { id } = instrument.value;
  const others = Object.entries(learned.value[id] ?? {}).filter(([, name]) => name !== param);
  learned.value = {
    ...learned.value,
    [id]: Object.fromEntries(controller === undefined ? others : [...others, [controller, param]]),
  };
}

function receive(message: ArrayLike<number>, _?: undefined, port?: number): void {
  const [status, controller, value] = Array.from(message);
  if (status >> 4 !== 0xb || controller >= 120) return perform(message, port);
  const model = instrument.value;
  const waiting = learning.value?.param;
  if (waiting && waiting in model.params) {
    teach(waiting, controller);
    learning.value = undefined;
    tell(`Controller ${controller} now moves ${titleOf(waiting).toLowerCase()}.`);
  }
  const param = learned.value[model.id]?.[controller];
  if (param) setParams(model, { [param]: valueAt(model.params[param], value / 127) });
  else perform(message, port);
}

function show(names: readonly string[], busy: readonly string[]): void {
  devices.value = names;
  if (busy.length) tell(`Another program holds ${busy.join(" and ")}. Close it, and connect again.`);
}

export async function connectDevices(): Promise<void> {
  try {
    connection?.disconnect();
    connection = await connectMidi({ midi: receive }, { onChange: show });
    wantsDevices.value = true;
  } catch (error) {
    wantsDevices.value = false;
    complain(error, "MIDI");
  }
}
