import type { VNode } from "preact";
import { design, playBore } from "../../state/bore.ts";
import { Choice, Slider } from "../../widgets/basics.tsx";
import { Popover } from "../../widgets/popover.tsx";

const ENDS = [
  ["unflanged", "Unflanged"],
  ["flanged", "Flanged"],
] as const;

/** The air in the bore, and what its end opens into. */
export function Air(): VNode {
  const { temperature, humidity = 0, end = "unflanged" } = design.value.surroundings;
  return (
    <Popover label="Air">
      {() => (
        <>
          <Slider
            label="Temperature"
            range={[-40, 60, 1]}
            value={temperature}
            text={`${temperature} °C`}
            onChange={(to) => playBore({ temperature: to })}
          />
          <Slider
            label="Humidity"
            range={[0, 100, 5]}
            value={humidity}
            text={`${humidity} %`}
            onChange={(to) => playBore({ humidity: to })}
          />
          <Choice label="Far end" options={ENDS} value={end} onChange={(to) => playBore({ end: to })} />
        </>
      )}
    </Popover>
  );
}
