import type { VNode } from "preact";
import { type Face, type Pose, rebound, times } from "./face.ts";

function Mallet({ x, y, motion }: { x: number; y: number; motion: number }): VNode {
  return (
    <g transform={`translate(${x} ${y - 11 - 26 * rebound(motion)})`}>
      <path class="stick" d="M0 0L110 -26" />
      <circle class="tool" r="11" />
    </g>
  );
}

/** How far the lowest mode has swung, slowed as the waves are. */
function bending({ elapsed }: Pose): number {
  return Math.sin((2 * Math.PI * elapsed) / 3) * Math.exp(-elapsed / 30);
}

const WOODEN = new Set(["marimba", "xylophone"]);
const WITH_TUBES = new Set(["marimba", "xylophone", "vibraphone"]);

/** The bar that is struck, from the side, beside the row that it is one of. Its tube lies under it. */
export const bars: Face = (pose) => {
  const kind = WOODEN.has(pose.id) ? "wood" : "metal";
  const [chosen, bend] = [Math.round(13 * pose.height), 16 * bending(pose)];
  const isTine = pose.id === "kalimba" || pose.id === "electric-piano";
  const hasTube = WITH_TUBES.has(pose.id);
  const y = hasTube ? 66 : 104;
  return {
    span: hasTube ? [290, 596, 152, 22] : undefined,
    art: (
      <>
        <path class="rim" d="M14 56L240 76M14 144L240 124" />
        {times(14, (i) => (
          <rect
            key={i}
            class={i === chosen ? "tool" : kind}
            x={18 + 16 * i}
            y={20 + 3 * i}
            width="13"
            height={160 - 6 * i}
            rx="2"
          />
        ))}
        {hasTube && (
          <>
            <rect class="brass" x="282" y="122" width="316" height="60" rx="4" />
            <rect class="cavity" x="289" y="127" width="310" height="50" />
          </>
        )}
        {isTine ? (
          <>
            <rect class="wood" x="290" y={y - 14} width="44" height="40" rx="4" />
            <path class={`bar ${kind}`} d={`M330 ${y}Q480 ${y} 596 ${y + 2 * bend}`} />
          </>
        ) : (
          <>
            <path class="ebony" d={`M360 ${y + 8}l9 18h-18ZM530 ${y + 8}l9 18h-18Z`} />
            <path class={`bar ${kind}`} d={`M292 ${y - bend}Q445 ${y + 2.2 * bend} 598 ${y - bend}`} />
          </>
        )}
        <Mallet x={445} y={y - 7} motion={pose.motion} />
      </>
    ),
  };
};

export const chimes: Face = (pose) => {
  const chosen = Math.round(15 * pose.height);
  return {
    art: (
      <>
        <rect class="ebony" x="40" y="22" width="560" height="8" rx="3" />
        {times(16, (i) => (
          <rect
            key={i}
            class={i === chosen ? "tool" : "brass"}
            x={62 + 33 * i + (i === chosen ? 4 * bending(pose) : 0)}
            y="44"
            width="17"
            height={150 - 4.5 * i}
            rx="3"
          />
        ))}
        <path class="wire" d={times(16, (i) => `M${70 + 33 * i} 30V44`).join("")} />
        <Mallet x={70 + 33 * chosen} y={62} motion={pose.motion} />
      </>
    ),
  };
};

/** A kettle, a pan or a bowl, whose rim or head swings. */
export const vessel: Face = (pose) => {
  const [bend, isBowl] = [bending(pose), pose.id === "bowl"];
  const [across, deep] = isBowl ? [150 + 7 * bend, 26 - 5 * bend] : [190, 30];
  return {
    art: (
      <>
        <path
          class={pose.id === "steel-pan" ? "metal" : "brass"}
          d={`M${320 - across} 76C${320 - across} 230 ${320 + across} 230 ${320 + across} 76Z`}
        />
        <ellipse
          class={isBowl ? "cavity rimmed" : pose.id === "steel-pan" ? "metal" : "ivory"}
          cx="320"
          cy="76"
          rx={across}
          ry={deep}
        />
        {!isBowl && (
          <path
            class="swinging"
            d={`M${324 - across} 76Q${320 - across / 2} ${76 + 44 * bend} 320 76T${316 + across} 76`}
          />
        )}
        <Mallet x={320 + across * (isBowl ? 1 : 0.6)} y={74} motion={pose.motion} />
      </>
    ),
  };
};
