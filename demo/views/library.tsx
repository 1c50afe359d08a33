import type { VNode } from "preact";
import { saveLibrary } from "../files/save.ts";
import { lab } from "../state/lab.ts";
import { yours } from "../state/own.ts";
import { FileButton } from "../widgets/file-button.tsx";
import { Popover } from "../widgets/popover.tsx";

function Contents(): VNode {
  const counts = {
    Instruments: yours().length,
    Presets: Object.keys(lab.presets.value).length,
    Songs: Object.keys(lab.songs.value).length,
    Takes: Object.keys(lab.takes.value).length,
  };
  return (
    <>
      <dl>
        {Object.entries(counts).map(([name, count]) => [<dt key={name}>{name}</dt>, <dd key={`${name}:`}>{count}</dd>])}
      </dl>
      <p class="help">
        All your work is kept in this browser. Save it as one file for a backup, or to move it to another. Opening that
        file adds what it has to what is here.
      </p>
      <div class="row">
        <button onClick={saveLibrary}>Save library</button>
        <FileButton kinds={["json"]}>Open library</FileButton>
      </div>
    </>
  );
}

export function Library(): VNode {
  return <Popover label="Library">{() => <Contents />}</Popover>;
}
