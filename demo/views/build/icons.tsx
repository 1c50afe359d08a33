import type { VNode } from "preact";
import type { NodeKind } from "windwire";

const OUTLINES: Readonly<Record<NodeKind, string>> = {
  rigid: "M13 3v18M13 7l-5 4M13 12l-5 4M13 17l-5 4",
  open: "M3 7h10M3 17h10M16 8q3 4 0 8M19 5q5 7 0 14",
  junction: "M3 12h9l8-7M12 12l8 7",
  mass: "M2 12h4M18 12h4M6 12a6 6 0 1 0 12 0a6 6 0 1 0-12 0M9 12a3 3 0 1 0 6 0a3 3 0 1 0-6 0",
  spring: "M12 2v3l5 2-10 4 10 4-5 2v3M6 21h12",
  bridge: "M2 6h20M12 6l7 14H5Z",
  hole: "M2 19h20M2 11h7V5M22 11h-7V5",
  bell: "M2 10h7q8 0 12-7v18q-4-7-12-7H2",
  pluck: "M12 21C6 14 3 8 6 5q6-3 12 0c3 3 0 9-6 16Z",
  hammer: "M5 4h14v6H5ZM12 10v12",
  bow: "M4 21L20 3l1 4Q14 12 7 22Z",
  reed: "M22 5H14Q7 6 3 13h19M3 19l19-3",
  lips: "M3 12q5-7 9-4q4-3 9 4q-9 11-18 0h18",
  jet: "M2 12q4-5 8 0t5 0M22 6l-6 6 6 6",
  glottis: "M5 3q7 9 0 18M19 3q-7 9 0 18",
  freeReed: "M2 15h5M19 15h3M4 13q9 0 14-8",
};

export function Icon({ kind }: { kind: NodeKind }): VNode {
  return (
    <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
      <path d={OUTLINES[kind]} />
    </svg>
  );
}
