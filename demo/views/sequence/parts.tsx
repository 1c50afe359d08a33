/** The song's parts: who plays each, how loud, where, and whether it is heard. */
import type { VNode } from "preact";
import { ensemble } from "../../state/racks.ts";
import { band, changeBand, song } from "../../state/songs.ts";
import { Panel } from "../../widgets/basics.tsx";
import { Rows } from "./rows.tsx";

export function Parts(): VNode {
  const [{ onChosen = false }, { notices = [] }] = [band.value, song.value.sequence];
  const tools = (
    <button aria-pressed={onChosen} onClick={() => changeBand("all on the chosen sound", { onChosen: !onChosen })}>
      All on the chosen sound
    </button>
  );
  return (
    <Panel title="Parts" tools={tools}>
      <Rows strips={ensemble.strips.value} headOf={({ name }) => <h3 title={name}>{name}</h3>} />
      {notices.length > 0 && (
        <details class="help">
          <summary>What the score has that is not played</summary>
          {notices.map((notice) => (
            <p key={notice}>It has {notice}.</p>
          ))}
        </details>
      )}
    </Panel>
  );
}
