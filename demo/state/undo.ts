import type { Travel } from "../store/history.ts";
import { store } from "./lab.ts";
import { tell } from "./message.ts";

function say(verb: string, travel: Travel | undefined): void {
  if (!travel) return;
  const { what, left } = travel;
  if (left === "all") tell(`Not ${verb.toLowerCase()}: ${what}. Another tab has changed that since.`);
  else tell(`${verb}: ${what}.${left === "some" ? " What another tab has changed since is left as it is." : ""}`);
}

export const undo = (): void => say("Undone", store.history.peek().undo());
export const redo = (): void => say("Redone", store.history.peek().redo());
