import type { VNode } from "preact";
import { go, place } from "../../state/lab.ts";
import { Choice } from "../../widgets/basics.tsx";
import { MeasuredBench } from "./measured.tsx";
import { TubeBench } from "./tube.tsx";

const BENCHES = [
  ["measured", "Measured bore"],
  ["tube", "Eight junctions"],
] as const;

export function BoreBench(): VNode {
  const Bench = place.boreBench.value === "tube" ? TubeBench : MeasuredBench;
  return (
    <Bench>
      <Choice
        label="Bench"
        options={BENCHES}
        value={place.boreBench.value}
        onChange={(boreBench) => go({ boreBench })}
      />
    </Bench>
  );
}
