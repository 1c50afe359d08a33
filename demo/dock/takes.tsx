import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { download } from "../files/save.ts";
import { clockText } from "../names.ts";
import { sampleRate } from "../sound/output.ts";
import { endTake, isRecording } from "../sound/recorder.ts";
import { replay, replaying } from "../sound/replay.ts";
import { lab } from "../state/lab.ts";
import { complain } from "../state/message.ts";
import { deleteTake, takes } from "../state/takes.ts";
import type { Take } from "../store/document.ts";

/** The latest take, or one that was chosen since it began. */
export function Takes(): VNode {
  const [isBusy, setBusy] = useState(false);
  const [choice, choose] = useState<{ id: string; latest?: string }>();
  const [all, latest] = [takes.value.map(([id]) => id), takes.value.at(-1)?.[0]];
  const id = choice && choice.latest === latest && all.includes(choice.id) ? choice.id : latest;
  if (!id) return <span class="recording">All that you play is recorded</span>;
  const ended = (): Take => {
    endTake();
    return lab.takes.value[id];
  };
  const save = async (kind: "mid" | "wav"): Promise<void> => {
    setBusy(true);
    try {
      const take = ended();
      const [{ midiOf }, { wavOf }] = await Promise.all([
        import("../files/take-midi.ts"),
        import("../files/take-wav.ts"),
      ]);
      download(`take.${kind}`, kind === "mid" ? midiOf(take) : await wavOf(take, sampleRate));
    } catch (error) {
      complain(error, "The take");
    }
    setBusy(false);
  };
  const hear = (): void => (replaying.value ? replaying.value.stop() : void replay(ended()));
  const remove = (): void => {
    endTake();
    deleteTake(id, `Take ${all.indexOf(id) + 1}`);
  };
  return (
    <div class={isRecording.value ? "takes recording live" : "takes recording"} role="group" aria-label="Recording">
      <select
        aria-label="Take"
        value={id}
        onChange={({ currentTarget }) => choose({ id: currentTarget.value, latest })}
      >
        {takes.value.map(([each, { seconds }], i) => (
          <option key={each} value={each}>{`Take ${i + 1}, ${clockText(Math.ceil(seconds))}`}</option>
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
      <button aria-label="Delete take" title="Delete take" onClick={remove}>
        ×
      </button>
    </div>
  );
}
