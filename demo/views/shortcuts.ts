import { isTyping } from "../sound/computer-keys.ts";
import { setHeld } from "../state/lab.ts";
import { redo, undo } from "../state/undo.ts";

/** The letter that is printed on a key, or where the layout is not Latin, the one that a US keyboard has there. */
function letterOf({ key, code }: KeyboardEvent): string {
  return (/^[ -~]$/.test(key) ? key : code.replace("Key", "")).toLowerCase();
}

export function listenForUndo(): void {
  addEventListener("pointerdown", () => setHeld(true), { capture: true });
  for (const end of ["pointerup", "pointercancel"]) addEventListener(end, () => setHeld(false), { capture: true });
  addEventListener("keydown", (event) => {
    const letter = letterOf(event);
    if (!(event.ctrlKey || event.metaKey) || event.altKey || !["z", "y"].includes(letter) || isTyping(event)) return;
    event.preventDefault();
    (letter === "y" || event.shiftKey ? redo : undo)();
  });
}
