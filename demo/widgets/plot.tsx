import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import uPlot from "uplot";
import { colour, isDark } from "./appearance.ts";

export interface Mark {
  readonly x: number;
  readonly y: number;
  readonly label: string;
  /** True for a ring on the curve too. */
  readonly ringed?: boolean;
}

export interface PlotProps {
  label: string;
  x?: readonly number[];
  y?: readonly number[];
  xUnit: string;
  yUnit: string;
  /** Either end may be left to the values. */
  yRange?: readonly [number | null, number | null];
  /** Given, the x axis is logarithmic over this range. */
  logRange?: readonly [number, number];
  style?: "line" | "area" | "stems";
  marks?: readonly Mark[];
  height: number;
}

const FONT = "11px system-ui, sans-serif";

/** Labels that would run into the one before are left out. */
function drawMarks(plot: uPlot, marks: readonly Mark[]): void {
  const { ctx, bbox } = plot;
  let free = -Infinity;
  ctx.save();
  Object.assign(ctx, {
    fillStyle: colour("text"),
    strokeStyle: colour("rightward"),
    lineWidth: 2 * uPlot.pxRatio,
    textAlign: "center",
    font: `${11 * uPlot.pxRatio}px system-ui, sans-serif`,
  });
  for (const { x, y, label, ringed } of marks) {
    if (ringed) {
      ctx.beginPath();
      ctx.arc(plot.valToPos(x, "x", true), plot.valToPos(y, "y", true), 4 * uPlot.pxRatio, 0, 2 * Math.PI);
      ctx.stroke();
    }
    const [left, half] = [plot.valToPos(x, "x", true), ctx.measureText(label).width / 2 + 3];
    if (left - half < free || left + half > bbox.left + bbox.width + 16) continue;
    ctx.fillText(label, left, Math.max(12 * uPlot.pxRatio, plot.valToPos(y, "y", true) - 7 * uPlot.pxRatio));
    free = left + half;
  }
  ctx.restore();
}

function optionsOf(
  { xUnit, yUnit, yRange = [null, null], logRange, style, height }: PlotProps,
  marks: () => readonly Mark[],
): uPlot.Options {
  const lines = { stroke: colour("line"), width: 1 };
  const axis = (unit: string): uPlot.Axis => ({
    stroke: colour("muted"),
    font: FONT,
    grid: lines,
    ticks: { show: false },
    values: (_, splits) =>
      splits.map((value, i) =>
        value === null
          ? ""
          : `${Math.abs(value) >= 1000 ? `${value / 1000}k` : value}${i === splits.length - 1 && unit ? ` ${unit}` : ""}`,
      ),
  });
  const decades = logRange && {
    splits: () => [100, 300, 1000, 3000, 10000],
    filter: (_: uPlot, splits: number[]) => splits,
  };
  const stems = style === "stems" && {
    paths: uPlot.paths.bars?.({ size: [0.2, 6] }),
    fill: colour("accent"),
    width: 0,
  };
  return {
    width: 300,
    height,
    padding: [18, 22, 0, 0],
    legend: { show: false },
    cursor: { show: false },
    scales: {
      x: logRange
        ? { time: false, distr: 3, range: () => [...logRange] }
        : { time: false, range: (_, min, max) => (style === "stems" ? [0, max * 1.05] : [min, max]) },
      y: {
        range: (_, min, max) => [
          yRange[0] ?? min - 0.08 * (max - min) - 1e-3,
          yRange[1] ?? max + 0.12 * (max - min) + 1e-3,
        ],
      },
    },
    axes: [
      { ...axis(xUnit), size: 24, space: 70, ...decades },
      { ...axis(yUnit), size: 50, space: 28 },
    ],
    series: [
      {},
      {
        stroke: colour("accent"),
        width: 1.5,
        points: { show: false },
        ...(style === "area" && { fill: colour("wash"), fillTo: yRange[0] ?? 0 }),
        ...stems,
      },
    ],
    hooks: { draw: [(plot) => drawMarks(plot, marks())] },
  };
}

/** One curve. Its element holds the plot as `plot`, from which the values can be read back. */
export function Plot(props: PlotProps): VNode {
  const frame = useRef<HTMLDivElement & { plot?: uPlot }>(null);
  const latest = useRef(props);
  latest.current = props;
  const dataOf = ({ x = [], y = [] }: PlotProps): uPlot.AlignedData => [x as number[], y as number[]];
  useEffect(() => {
    const element = frame.current;
    if (!element) return undefined;
    const plot = new uPlot(
      optionsOf(props, () => latest.current.marks ?? []),
      dataOf(latest.current),
      element,
    );
    const observer = new ResizeObserver(() => plot.setSize({ width: element.clientWidth, height: props.height }));
    observer.observe(element);
    element.plot = plot;
    return () => {
      observer.disconnect();
      plot.destroy();
    };
  }, [isDark.value, props.height, `${props.yRange}`]);
  useEffect(() => frame.current?.plot?.setData(dataOf(props)), [props.x, props.y, `${props.marks?.[0]?.x}`]);
  return (
    <div
      class={props.x?.length ? "plot" : "plot empty"}
      ref={frame}
      role="img"
      aria-label={props.label}
      style={{ height: `${props.height}px` }}
    />
  );
}
