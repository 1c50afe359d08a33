/** MIDI devices, and the controllers that they have been taught. */
import { signal } from "@preact/signals";
import { connectMidi, type MidiConnection } from "windwire/midi";
import { titleOf } from "../names.ts";
import { go } from "../state/lab.ts";
import { complain, tell } from "../state/message.ts";
import { instrument } from "../state/models.ts";
import { learnedBy, setParams, teach } from "../state/sounds.ts";
import { valueAt } from "../widgets/taper.ts";
import { perform } from "./hands.ts";

/** The names of the inputs, once MIDI has been asked for. */
export const devices = signal<readonly string[] | undefined>(undefined);
/** While MIDI learn is on: the parameter that waits for a controller, once one has been touched. */
export const learning = signal<{ param?: string } | undefined>(undefined);
let connection: MidiConnection | undefined;

function receive(message: ArrayLike<number>, _?: undefined, port?: number): void {
  const [status, controller, value] = Array.from(message);
  if (status >> 4 !== 0xb || controller >= 120) return perform(message, port);
  const model = instrument.value;
  const waiting = learning.value?.param;
  if (waiting && waiting in model.params) {
    teach(model, waiting, controller);
    learning.value = undefined;
    tell(`Controller ${controller} now moves ${titleOf(waiting).toLowerCase()}.`);
  }
  const param = learnedBy(model)[controller];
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
    go({ midi: true });
  } catch (error) {
    go({ midi: false });
    complain(error, "MIDI");
  }
}
