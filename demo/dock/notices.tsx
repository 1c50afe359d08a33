import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import { allowed } from "../sound/output.ts";
import { store, tellOnceSaved } from "../state/lab.ts";
import { message } from "../state/message.ts";
import { update } from "../state/update.ts";

/** Milliseconds for which news is shown. An error stays until it is dismissed. */
const NEWS = 6000;

function keep(): void {
  store.keepVisit();
  void tellOnceSaved("What the link holds is now yours. Undo takes it out again.");
}

/** They take a line of their own, and so cover nothing. */
export function Notices(): VNode {
  const shown = message.value;
  useEffect(() => {
    const timer = shown && !shown.isError ? setTimeout(() => (message.value = undefined), NEWS) : undefined;
    return () => clearTimeout(timer);
  }, [shown]);
  return (
    <div class="notices" role="status">
      {!allowed.value && <p>Press a key or click anywhere to turn the sound on.</p>}
      {store.isVisiting.value && (
        <p>
          <span>This is a link. Your own work is as you left it, and what you do here stays only if you keep it.</span>
          <button onClick={() => store.comeHome()}>Back to mine</button>
          <button onClick={keep}>Keep these</button>
        </p>
      )}
      {update.value && (
        <p>
          <span>There is a new version of the lab. Your work stays.</span>
          <button onClick={update.value}>Update</button>
        </p>
      )}
      {shown && (
        <p class={shown.isError ? "error" : ""}>
          <span>{shown.text}</span>
          <button aria-label="Dismiss" onClick={() => (message.value = undefined)}>
            ×
          </button>
        </p>
      )}
    </div>
  );
}
