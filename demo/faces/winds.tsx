import type { VNode } from "preact";
import { along, type Face, type Pose, times } from "./face.ts";
import { Mirrored } from "./strings.tsx";

/** The holes open from the foot as the note rises in its register. */
function Holes({ from, to, y, open }: { from: number; to: number; y: (x: number) => number; open: number }): VNode {
  return (
    <>
      {times(12, (i) => {
        const x = from + ((to - from) * i) / 11;
        return <circle key={i} class={i >= 12 - open ? "hole" : "metal"} cx={x} cy={y(x)} r="7" />;
      })}
    </>
  );
}

/** How many holes are open, and where the air column then ends. */
function fingered({ key }: Pose, from: number, to: number, lowest: number): { open: number; end: number } {
  const open = (((Math.round(key) - lowest) % 12) + 12) % 12;
  return { open, end: from + ((to - from) * (12 - open)) / 11 };
}

function Breath({ x, isDown }: { x: number; isDown: boolean }): VNode {
  return (
    <path
      class={isDown ? "air" : "air lifted"}
      d={`M${x - 34} 88q14 2 26 8M${x - 38} 100h28M${x - 34} 112q14 -2 26 -8`}
    />
  );
}

/** A cone's waves run on to its missing apex, which is dotted in. */
export const reed: Face = (pose) => {
  const isCone = pose.exciter > 0;
  const { open, end } = fingered(pose, 350, 540, 50);
  const span = [isCone ? 14 : 48, end, 100, 24] as const;
  const tip = along(span, pose.exciter);
  const radius = (x: number): number => (isCone ? 22 + (18 * (x - tip)) / (560 - tip) : 28);
  const gap = 1 + 13 * Math.max(0, pose.swing);
  return {
    span,
    art: (
      <>
        {isCone && <path class="ghost" d={`M${tip} 80L14 96M${tip} 120L14 104`} />}
        <Mirrored
          kind={pose.id.startsWith("sax") ? "brass" : "grenadilla"}
          d={`M${tip + 70} 100.5V${86 - radius(tip + 70)}L560 ${86 - radius(560)}Q608 ${84 - radius(560)} 630 ${54 - radius(560)}V100.5`}
        />
        <Mirrored
          kind="cavity"
          d={`M${tip + 8} 100.5V${100 - radius(tip)}L560 ${100 - radius(560)}Q608 ${96 - radius(560)} 630 ${62 - radius(560)}V100.5`}
        />
        <path
          class="ebony"
          d={`M${tip} 112L${tip + 4} 96Q${tip + 26} 68 ${tip + 72} ${86 - radius(tip + 70)}V${100 - radius(tip)}Q${tip + 30} 80 ${tip + 8} 112Z`}
        />
        <path class="cane" d={`M${tip} ${112 + gap}Q${tip + 40} ${122 + gap / 3} ${tip + 110} ${104 + radius(tip)}`} />
        <rect class="metal" x={tip + 76} y={83 - radius(tip + 76)} width="9" height="18" rx="2" />
        <Holes from={350} to={540} y={(x) => 92 - radius(x)} open={open} />
        {!isCone && <Breath x={tip} isDown={pose.isDown} />}
      </>
    ),
  };
};

function Jet({ x, y, swing, isDown }: { x: number; y: number } & Pick<Pose, "swing" | "isDown">): VNode {
  return (
    <path
      class={isDown ? "jet" : "jet lifted"}
      d={`M${x - 40} ${y - 14}Q${x - 12} ${y - 8 - 6 * swing} ${x + 16} ${y + 15 * swing}`}
    />
  );
}

export const flute: Face = (pose) => {
  const { open, end } = fingered(pose, 350, 600, 60);
  const isMetal = pose.id === "flute" || pose.id === "piccolo";
  return {
    span: [84, end, 108, 24],
    art: (
      <>
        <rect class={isMetal ? "metal" : "wood"} x="24" y="70" width="606" height="76" rx="8" />
        <rect class="cavity" x="62" y="80" width="569" height="56" />
        <rect class="cavity" x="70" y="69" width="30" height="13" />
        <path class="rim" d="M190 70v10M190 136v10M200 70v10M200 136v10" />
        <Holes from={350} to={600} y={() => 72} open={open} />
        <Jet x={84} y={68} swing={pose.swing} isDown={pose.isDown} />
      </>
    ),
  };
};

/** A pipe for each key: an organ's, or a pan flute's. */
export const pipes: Face = (pose) => {
  const lengthAt = (height: number): number => 540 * 0.4 ** height;
  const kind = pose.id === "organ" ? "metal" : "cane-pipe";
  const end = 74 + lengthAt(pose.height);
  return {
    span: [74, end, 100, 21],
    art: (
      <>
        {[-3, -2, -1, 1, 2, 3].map((step) => (
          <rect
            key={step}
            class={`${kind} faint`}
            x="60"
            y={91 + 21 * step + 12 * Math.sign(step)}
            width={Math.min(572, 14 + lengthAt(pose.height + step / 14))}
            height="18"
            rx="3"
          />
        ))}
        <path class={kind} d={`M14 94L60 70H${end}V130H60L14 106Z`} />
        <rect class="cavity" x="64" y="76" width={end - (pose.id === "organ" ? 63 : 70)} height="48" />
        <rect class="cavity" x="64" y="69" width="24" height="9" />
        <Jet x={74} y={70} swing={pose.swing} isDown={pose.isDown} />
      </>
    ),
  };
};

export const brass: Face = ({ id, key, swing, isDown, params }) => {
  // The semitones by which the valves bring the note down from the harmonic above it.
  const lowered = [1, 0, 5, 4, 3, 2, 1, 0, 2, 1, 0, 2][Math.round(key + 3) % 12];
  const valves = [[], [1], [0], [0, 1], [1, 2], [0, 2]][lowered] as number[];
  const gap = 1 + 9 * Math.max(0, swing);
  return {
    span: [58, 560, 100, 22],
    art: (
      <>
        {id === "trombone" ? (
          <path class="tubing" d={`M180 120V150H${330 + 34 * lowered}a14 14 0 0 1 0 28H150`} />
        ) : (
          times(3, (i) => (
            <g key={i}>
              <path class="tubing" d={`M${252 + 56 * i} 126v${[40, 26, 52][i]}a12 12 0 0 0 24 0v${-[40, 26, 52][i]}`} />
              <rect class="metal" x={260 + 56 * i} y={valves.includes(i) ? 40 : 24} width="8" height="36" />
              <rect class="ivory" x={251 + 56 * i} y={valves.includes(i) ? 34 : 18} width="26" height="7" rx="3" />
              <rect class="brass" x={249 + 56 * i} y="50" width="30" height="26" rx="3" />
            </g>
          ))
        )}
        <Mirrored kind="brass" d="M56 100.5V62Q80 62 92 72H420C520 70 592 52 622 6H630V100.5" />
        <Mirrored kind="cavity" d="M55 100.5V70Q76 70 90 78H420C524 77 598 60 631 12V100.5" />
        {params.mute > 0 && <path class="metal" opacity={params.mute} d="M574 86L630 56V144L574 114Z" />}
        <ellipse class="skin" cx="42" cy={87 - gap} rx="17" ry="13" />
        <ellipse class="skin" cx="42" cy={113 + gap} rx="17" ry="13" />
        <Breath x={40} isDown={isDown} />
      </>
    ),
  };
};

export const throat: Face = ({ swing, isDown, params }) => {
  // Front vowels narrow the mouth and widen the throat, and back vowels do the opposite.
  const back = Math.cos((Math.PI * (params.vowel ?? 2)) / 2.6);
  const [pharynx, mouth] = [38 + 14 * back, 38 - 14 * back];
  const gap = 1 + 12 * Math.max(0, swing);
  return {
    span: [96, 590, 100, 22],
    art: (
      <>
        <Mirrored kind="skin" d="M20 100.5V40H540Q610 40 614 74L596 100.5" />
        <Mirrored
          kind="cavity"
          d={`M19 100.5V72H100C150 72 170 ${100 - pharynx} 240 ${100 - pharynx}S380 ${100 - mouth} 450 ${100 - mouth}S560 76 616 76V100.5`}
        />
        <Mirrored kind="skin" d={`M58 70Q74 ${100 - gap} 88 ${100 - gap}T104 70Z`} />
        <Mirrored kind="ivory" d="M556 62h14v18q-7 5 -14 0Z" />
        <Breath x={60} isDown={isDown} />
      </>
    ),
  };
};

export const tongue: Face = ({ id, swing, isDown, elapsed }) => {
  const fold = 15 + (isDown ? 2.5 * Math.sin(elapsed) : 0);
  const edge = (inner: number, outer: number): string[] =>
    times(11, (i) => `${204 - fold * i} ${i % 2 ? outer : inner}`);
  const bellows = [...edge(30, 16), ...edge(170, 184).toReversed()];
  return {
    art: (
      <>
        {id === "accordion" ? (
          <>
            <path class="paint" d={`M${bellows.join("L")}Z`} />
            <path class="rim" d={times(9, (i) => `M${204 - fold * (i + 1)} 30V170`).join("")} />
            <rect class="ebony" x={184 - 10 * fold} y="16" width="22" height="168" rx="6" />
            <rect class="ivory" x="204" y="10" width="52" height="180" rx="6" />
            <path
              class="keys-of"
              d={times(20, (i) => (i % 7 === 2 || i % 7 === 6 ? "" : `M208 ${22 + 8.2 * i}H236`)).join("")}
            />
          </>
        ) : (
          <>
            <rect class="metal" x="20" y="62" width="220" height="76" rx="12" />
            {times(10, (i) => (
              <rect key={i} class="hole" x={34 + 20 * i} y="90" width="12" height="20" />
            ))}
          </>
        )}
        <path class="metal" d="M290 104h70v18h-70ZM584 104h36v18h-36Z" />
        <path class="cane" d={`M310 101H360Q480 101 580 ${112 - 56 * swing}`} />
        <circle class="metal" cx="330" cy="100" r="6" />
        <path class={isDown ? "air" : "air lifted"} d="M480 20v30M520 20v30M560 20v30" />
      </>
    ),
  };
};
