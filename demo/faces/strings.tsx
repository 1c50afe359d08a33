import type { VNode } from "preact";
import { along, type Drawn, type Face, type Pose, rebound, times } from "./face.ts";

/** The keys of the open strings. */
const OPEN: Readonly<Record<string, readonly number[]>> = {
  violin: [55, 62, 69, 76],
  viola: [48, 55, 62, 69],
  cello: [36, 43, 50, 57],
  contrabass: [28, 33, 38, 43],
  bass: [28, 33, 38, 43],
  mandolin: [55, 62, 69, 76],
  banjo: [50, 55, 59, 62],
  sitar: [48, 53, 60],
};
const GUITAR = [40, 45, 50, 55, 59, 64];
const NUT = 566;

/** The string that is stopped, and where, for a bridge at `bridge`. */
function stopped(
  { id, key }: Pose,
  bridge: number,
  gap: number,
): { lines: number[]; span: NonNullable<Drawn["span"]> } {
  const open = OPEN[id] ?? GUITAR;
  const string = Math.max(
    0,
    open.findLastIndex((each) => each <= key),
  );
  const lines = open.map((_, i) => 100 + gap * (i - (open.length - 1) / 2));
  const part = Math.min(1, Math.max(0.4, 2 ** ((open[string] - key) / 12)));
  return { lines, span: [bridge, bridge + (NUT - bridge) * part, lines[string], 46] };
}

function Strings({ lines, from, span }: { lines: number[]; from: number; span: NonNullable<Drawn["span"]> }): VNode {
  const [left, right, middle] = span;
  const d = lines.map((y) => (y === middle ? `M${from} ${y}H${left}M${right} ${y}H${NUT}` : `M${from} ${y}H${NUT}`));
  return (
    <>
      <path class="wire" d={d.join("")} />
      {right < NUT && <circle class="skin" cx={right} cy={middle} r="7" />}
    </>
  );
}

/** Half of an outline, and its mirror image below. */
export function Mirrored({ kind, d }: { kind: string; d: string }): VNode {
  return (
    <>
      <path class={kind} d={d} />
      <path class={kind} d={d} transform="matrix(1 0 0 -1 0 200)" />
    </>
  );
}

export const bowed: Face = (pose) => {
  const { lines, span } = stopped(pose, 176, 8);
  // The bow travels at the model's speed, and is drawn back when it runs out.
  const travel = 46 * Math.sin(Math.sign(pose.motion) * pose.elapsed * Math.min(3, 12 * Math.abs(pose.motion)));
  return {
    span,
    art: (
      <>
        <Mirrored
          kind="wood"
          d="M14 100.5C14 42 52 10 104 10C142 10 160 26 172 40C160 46 176 58 206 58C232 58 246 50 238 42C252 34 266 24 292 24C336 24 364 56 364 100.5"
        />
        <Mirrored kind="slit" d="M142 48c-9 8 3 15 13 11s34 12 52 11s14 -4 10 -7" />
        <path class="ebony" d="M30 95L122 82Q128 100 122 118L30 105Z" />
        <path class="wood" d={`M${NUT} 88L612 91V109L${NUT} 112Z`} />
        <circle class="wood" cx="618" cy="100" r="15" />
        <path class="slit" d="M618 100c4 0 4 -6 -1 -6c-9 0 -8 14 2 14M580 88V72M598 90V74M588 112V128M604 110V126" />
        <path class="ebony" d={`M262 80L${NUT} 86V114L262 120Z`} />
        <rect class="ivory" x="172" y="78" width="5" height="44" rx="2" />
        <Strings {...{ lines, span }} from={118} />
        <g
          class={pose.isDown ? "" : "lifted"}
          transform={`translate(${along(span, pose.exciter)} ${pose.isDown ? travel : 0})`}
        >
          <path class="stick" d="M0 -70L9 -64Q5 100 12 262" />
          <path class="hair" d="M0 -70V250" />
        </g>
      </>
    ),
  };
};

function Pick({ x, y, grip }: { x: number; y: number; grip: number }): VNode {
  return (
    <path
      class="tool"
      transform={`translate(${x} ${y + 8 + 14 * (1 - grip)})`}
      d="M0 0C8 8 13 17 9 22Q0 27 -9 22C-13 17 -8 8 0 0Z"
    />
  );
}

const BODIES: Readonly<Record<string, VNode>> = {
  hollow: (
    <>
      <Mirrored
        kind="spruce"
        d="M10 100.5C10 36 50 6 106 6C160 6 180 38 214 38C238 38 246 24 276 24C316 24 334 58 334 100.5"
      />
      <circle class="rosette" cx="240" cy="100" r="39" />
      <circle class="hole" cx="240" cy="100" r="32" />
    </>
  ),
  solid: (
    <>
      <path
        class="paint"
        d="M12 100C12 40 44 14 98 14C150 14 170 44 204 44C240 44 262 20 318 26C336 30 300 46 292 62Q286 76 306 82V118Q280 126 288 142C294 154 312 164 296 168C256 174 238 158 204 158C170 158 150 188 98 188C44 188 12 160 12 100Z"
      />
      <circle class="ivory" cx="78" cy="152" r="8" />
      <circle class="ivory" cx="108" cy="160" r="8" />
    </>
  ),
  banjo: (
    <>
      <circle class="metal" cx="160" cy="100" r="94" />
      <circle class="ivory" cx="160" cy="100" r="85" />
    </>
  ),
  pear: (
    <>
      <Mirrored kind="wood" d="M30 100.5C30 44 66 16 120 16C190 16 230 76 320 82V100.5" />
      <ellipse class="hole" cx="206" cy="100" rx="18" ry="26" />
    </>
  ),
};
const BODY_OF: Readonly<Record<string, string>> = {
  "guitar-electric": "solid",
  bass: "solid",
  banjo: "banjo",
  mandolin: "pear",
  sitar: "pear",
};

export const fretted: Face = (pose) => {
  const bridge = 104;
  const { lines, span } = stopped(pose, bridge, 6);
  const frets = times(19, (n) => bridge + (NUT - bridge) * 2 ** (-(n + 1) / 12));
  const { pickupPosition } = pose.params;
  return {
    span,
    art: (
      <>
        {BODIES[BODY_OF[pose.id] ?? "hollow"]}
        <path class="wood" d={`M${NUT} 82L630 76V124L${NUT} 118Z`} />
        <path class="slit" d="M584 80V68M602 78V66M620 76V64M584 120V132M602 122V134M620 124V136" />
        <path class="ebony" d={`M252 79L${NUT} 82V118L252 121Z`} />
        <path class="fret" d={frets.map((x) => `M${x} 81V119`).join("")} />
        {pickupPosition && (
          <rect class="ivory" x={bridge + (NUT - bridge) * pickupPosition - 7} y="76" width="14" height="48" rx="7" />
        )}
        <rect class="ebony" x={bridge - 14} y="70" width="18" height="60" rx="4" />
        <Strings {...{ lines, span }} from={bridge - 8} />
        <Pick x={along(span, pose.exciter)} y={span[2]} grip={pose.motion} />
      </>
    ),
  };
};

/** Where a string of a row ends, whose lengths fall away as a harp's do. */
function endOf(height: number): number {
  return 60 + 540 * 0.36 ** height;
}

function Row({ height, kind }: { height: number; kind: string }): VNode {
  const rows = times(25, (i) => i / 24);
  const edge = rows.map((at) => `L${endOf(at) + 16} ${26 + 148 * at}`).join("");
  return (
    <>
      <path class={kind} d={`M26 12H${endOf(0) + 8}${edge}L${endOf(1) + 4} 188H26Z`} />
      <path class="rim" d={`M46 26V174M${endOf(0)} 26${rows.map((at) => `L${endOf(at)} ${26 + 148 * at}`).join("")}`} />
      <path
        class="wire faint"
        d={rows
          .filter((at) => Math.abs(at - height) > 0.025)
          .map((at) => `M46 ${26 + 148 * at}H${endOf(at)}`)
          .join("")}
      />
    </>
  );
}

function spanAt(height: number): NonNullable<Drawn["span"]> {
  return [46, endOf(height), 26 + 148 * height, 40];
}

/** A string for each key: a harp, a koto or a harpsichord. */
export const zither: Face = ({ height, exciter, motion }) => {
  const span = spanAt(0.15 + 0.7 * height);
  return {
    span,
    art: (
      <>
        <Row height={0.15 + 0.7 * height} kind="spruce" />
        <Pick x={along(span, exciter)} y={span[2]} grip={motion} />
      </>
    ),
  };
};

export const piano: Face = ({ height, exciter, motion, isDown }) => {
  const span = spanAt(0.12 + 0.6 * height);
  const [x, y] = [along(span, exciter), span[2]];
  return {
    span,
    art: (
      <>
        <rect class="ivory" x="2" y="12" width="24" height="176" />
        <path
          class="keys-of"
          d={times(22, (i) => (i % 7 === 2 || i % 7 === 6 ? "" : `M11 ${20 + 7.6 * i}H26`)).join("")}
        />
        <Row height={0.12 + 0.6 * height} kind="plate" />
        <g transform={`translate(${x} ${y + 3 + 26 * rebound(motion)})`}>
          <path class="stick" d="M0 24V34L74 44" />
          <path class="ivory" d="M0 0C10 0 11 16 6 27H-6C-11 16 -10 0 0 0Z" />
        </g>
        <rect class="ebony" x={along(span, 0.36)} y={y - (isDown ? 34 : 13)} width="34" height="12" rx="4" />
      </>
    ),
  };
};
