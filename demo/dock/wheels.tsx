import type { VNode } from "preact";
import { bend, modulation, setBend, setModulation } from "../sound/hands.ts";

function Wheel(props: {
  label: string;
  min: number;
  value: number;
  onChange: (value: number) => void;
  onLetGo?: () => void;
}): VNode {
  const { label, min, value, onChange, onLetGo } = props;
  return (
    <div class="wheel" title={label} style={{ "--at": (value - min) / (1 - min) }}>
      <input
        type="range"
        min={min}
        max={1}
        step={0.05}
        value={value}
        aria-label={label}
        aria-orientation="vertical"
        onInput={({ currentTarget }) => onChange(currentTarget.valueAsNumber)}
        onPointerUp={onLetGo}
        onPointerCancel={onLetGo}
        onKeyUp={({ key }) => /^(Arrow|Page|Home|End)/.test(key) && onLetGo?.()}
        onBlur={onLetGo}
      />
      <span aria-hidden="true">{min ? "Bend" : "Mod"}</span>
    </div>
  );
}

/** They show a MIDI device's wheels too. The bend springs back. */
export function Wheels(): VNode {
  return (
    <>
      <Wheel
        label="Pitch bend"
        min={-1}
        value={bend.value}
        onChange={setBend}
        onLetGo={() => bend.value && setBend(0)}
      />
      <Wheel label="Modulation" min={0} value={modulation.value} onChange={setModulation} />
    </>
  );
}
