import type { VNode } from "preact";
import { boreBench } from "../../state/lab.ts";
import { Choice } from "../../widgets/basics.tsx";
import { MeasuredBench } from "./measured.tsx";
import { TubeBench } from "./tube.tsx";

const BENCHES = [
  ["measured", "Measured bore"],
  ["tube", "Eight junctions"],
] as const;

export function BoreBench(): VNode {
  const Bench = boreBench.value === "tube" ? TubeBench : MeasuredBench;
  return (
    <Bench>
      <Choice label="Bench" options={BENCHES} value={boreBench.value} onChange={(bench) => (boreBench.value = bench)} />
    </Bench>
  );
}
