import type { VNode } from "preact";
import type { Curve } from "../background/worker.ts";
import { download } from "../files/save.ts";

/** Saves a plotted curve of dB against Hz. `quantity` names its second column. */
export function CsvButton({ curve, quantity = "impedance" }: { curve?: Curve; quantity?: string }): VNode {
  const rowsOf = ({ x, y }: Curve): string[] =>
    x.map((frequency, i) => `${Number(frequency.toFixed(3))},${y[i].toFixed(2)}\n`);
  return (
    <button
      class="chip"
      aria-label="Export the curve as CSV"
      title="Save the curve, in dB over what it would be if no wave came back"
      disabled={!curve}
      onClick={() => curve && download(`${quantity}.csv`, `frequency (Hz),${quantity} (dB)\n${rowsOf(curve).join("")}`)}
    >
      CSV
    </button>
  );
}
