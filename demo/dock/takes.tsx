import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { clockText } from "../names.ts";
import { endTake, isRecording, type Take, takes } from "../sound/recorder.ts";
import { replay, replaying } from "../sound/replay.ts";
import { download } from "../state/files.ts";
import { complain } from "../state/message.ts";

/** The latest take, or one that was chosen since it began. */
export function Takes(): VNode {
  const [isBusy, setBusy] = useState(false);
  const [choice, choose] = useState<{ take: Take; latest?: Take }>();
  const [all, latest] = [takes.value, takes.value.at(-1)];
  const kept = choice && choice.latest === latest ? choice.take : latest;
  if (!kept) return <span class="recording">All that you play is recorded</span>;
  const save = async (kind: "mid" | "wav"): Promise<void> => {
    endTake();
    setBusy(true);
    try {
      const { midiOf, wavOf } = await import("../sound/export.ts");
      download(`take.${kind}`, kind === "mid" ? midiOf(kept) : await wavOf(kept));
    } catch (error) {
      complain(error, "The take");
    }
    setBusy(false);
  };
  const hear = (): void => {
    endTake();
    if (replaying.value) replaying.value.stop();
    else void replay(kept);
  };
  return (
    <div class={isRecording.value ? "takes recording live" : "takes recording"} role="group" aria-label="Recording">
      <select
        aria-label="Take"
        value={all.indexOf(kept)}
        onChange={({ currentTarget }) => choose({ take: all[Number(currentTarget.value)], latest })}
      >
        {all.map(({ seconds }, i) => (
          <option key={i} value={i}>{`Take ${i + 1}, ${clockText(Math.ceil(seconds))}`}</option>
        ))}
      </select>
      <button aria-pressed={!!replaying.value} onClick={hear}>
        Hear take
      </button>
      <button disabled={isBusy} onClick={() => save("mid")}>
        Save MIDI
      </button>
      <button disabled={isBusy} onClick={() => save("wav")}>
        Save WAV
      </button>
    </div>
  );
}
