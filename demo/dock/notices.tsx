import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import { allowed } from "../sound/output.ts";
import { comeHome } from "../state/keeping.ts";
import { isVisiting } from "../state/link.ts";
import { message } from "../state/message.ts";

/** Milliseconds for which news is shown. An error stays until it is dismissed. */
const NEWS = 6000;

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
      {isVisiting.value && (
        <p>
          <span>This is a link. Your own sounds are as you left them.</span>
          <button onClick={comeHome}>Back to mine</button>
          <button onClick={() => (isVisiting.value = false)}>Keep these</button>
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
