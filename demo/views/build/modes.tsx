/** The resonances of the body behind a bridge. */
import type { VNode } from "preact";
import type { Patch, PatchNode } from "windwire";
import { edit } from "../../state/patch.ts";
import { withFields } from "./editing.ts";

type Modes = NonNullable<Extract<PatchNode, { kind: "bridge" }>["modes"]>;

const FIELDS = ["frequency in Hz", "quality", "level in dB"];
/** A guitar's air resonance. Each further mode starts an octave above the last. */
const FIRST: readonly number[] = [110, 25, 20];

export function BridgeModes({ draft, id, modes = [] }: { draft: Patch; id: string; modes?: Modes }): VNode {
  const set = (next: readonly (readonly number[])[]): void =>
    edit(withFields(draft, id, { modes: next.length ? next : undefined }));
  return (
    <>
      {modes.map((mode, n) => (
        <div key={n} class="value mode">
          {FIELDS.map((field, i) => (
            <input
              key={field}
              type="number"
              step="any"
              value={mode[i]}
              aria-label={`Mode ${n + 1}: ${field}`}
              title={`Its ${field}`}
              onChange={({ currentTarget: { valueAsNumber } }) =>
                Number.isFinite(valueAsNumber) &&
                set(modes.map((each) => (each === mode ? mode.with(i, valueAsNumber) : each)))
              }
            />
          ))}
          <button aria-label={`Remove mode ${n + 1}`} onClick={() => set(modes.toSpliced(n, 1))}>
            ×
          </button>
        </div>
      ))}
      <div class="row fields">
        <button onClick={() => set([...modes, FIRST.with(0, Math.min(8000, 2 * (modes.at(-1)?.[0] ?? FIRST[0] / 2)))])}>
          Add a mode
        </button>
        {modes.length > 0 && <span class="help">Hz, quality and dB</span>}
      </div>
    </>
  );
}
