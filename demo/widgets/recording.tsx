import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { clockText } from "../names.ts";
import { record, recording, type Take, take } from "../sound/recorder.ts";
import { download } from "../state/files.ts";
import { complain } from "../state/message.ts";

function Saving({ kept }: { kept: Take }): VNode {
  const [isBusy, setBusy] = useState(false);
  const save = async (kind: "mid" | "wav"): Promise<void> => {
    setBusy(true);
    try {
      const { midiOf, wavOf } = await import("../sound/export.ts");
      download(`take.${kind}`, kind === "mid" ? midiOf(kept) : await wavOf(kept));
    } catch (error) {
      complain(error, "The take");
    }
    setBusy(false);
  };
  return (
    <>
      <span>Take of {clockText(Math.ceil(kept.seconds))}</span>
      <button class="word" disabled={isBusy} onClick={() => save("mid")}>
        Save MIDI
      </button>
      <button class="word" disabled={isBusy} onClick={() => save("wav")}>
        Save WAV
      </button>
    </>
  );
}

export function Recording(): VNode {
  return (
    <>
      <button class="word record" aria-pressed={!!recording.value} onClick={() => (recording.value?.stop ?? record)()}>
        {recording.value ? "Stop recording" : "Record"}
      </button>
      {take.value && !recording.value && <Saving kept={take.value} />}
    </>
  );
}
