import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { clockText } from "../names.ts";
import { isPlaying, position, seek, toggleSong } from "../sound/song.ts";
import { view } from "../state/lab.ts";
import { song } from "../state/songs.ts";
import { useFrames } from "../widgets/gestures.ts";

export function Transport(): VNode {
  const [time, show] = useState(0);
  useFrames(() => show(Math.floor(position())), 0.1);
  const { name, sequence, isRead } = song.value;
  const isOn = isPlaying.value;
  const isInUse = isOn || time > 0 || view.value === "sequence" || view.value === "rack";
  return (
    <div class={isInUse ? "transport" : "transport idle"} role="group" aria-label="Song">
      <button aria-label="Back to the start" title="Back to the start" onClick={() => seek(0)}>
        ⇤
      </button>
      <button title="Space" onClick={toggleSong}>
        {isOn ? "Pause" : "Play song"}
      </button>
      <span class="name" title={name}>
        {name}
      </span>
      <span>{isRead && `${clockText(Math.min(time, sequence.seconds))} / ${clockText(sequence.seconds)}`}</span>
    </div>
  );
}
