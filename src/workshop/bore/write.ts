import { checkBore } from "./checks.ts";
import type { BoreGeometry } from "./geometry.ts";

const millimetres = (metres: number): string => `${Number((1000 * metres).toPrecision(12))}`;

/** What would part or end a row cannot be in a name. */
const word = (name: string): string => name.replaceAll("#", "_sharp").replaceAll(/[\s;,"]+|^[!*]/g, "_") || "_";

const mark = (closed: number): string => ["o", "x"][closed] ?? `${closed}`;

function aligned(title: string, rows: readonly (readonly string[])[]): string[] {
  const widthOf = (column: number): number => rows.reduce((most, row) => Math.max(most, row[column]?.length ?? 0), 0);
  const widths = rows[0].map((_, column) => widthOf(column));
  return [
    "",
    `**********${title}**********`,
    ...rows.map((row) =>
      row
        .map((cell, i) => cell.padEnd(widths[i] ?? 0))
        .join("  ")
        .trimEnd(),
    ),
  ];
}

/** The text of one file that holds the whole bore, in millimetres and radii. `readBore` and Openwind read it. */
export function writeBore(bore: BoreGeometry): string {
  const { pieces, sides, fingerings } = checkBore(bore);
  const main = pieces.map(({ from, to, fromRadius, toRadius, shape, values }) => [
    ...[from, to, fromRadius, toRadius].map(millimetres),
    shape,
    ...values.map(shape === "bessel" ? String : millimetres),
  ]);
  const hasValves = sides.some(({ reconnection }) => reconnection !== undefined);
  const hasCones = sides.some(({ outerRadius }) => outerRadius !== undefined);
  const components = sides.map(({ label, position, radius, outerRadius = radius, length, reconnection }) => [
    word(label),
    ...[position, radius, length, ...(hasCones ? [outerRadius] : [])].map(millimetres),
    ...(reconnection === undefined ? (hasValves ? ["hole", "/"] : []) : ["valve", millimetres(reconnection)]),
  ]);
  const chart = sides.map(({ label }, i) => [word(label), ...fingerings.map(({ closed }) => mark(closed[i]))]);
  if (fingerings.some(({ bell }) => bell)) chart.push(["bell", ...fingerings.map(({ bell = 0 }) => mark(bell))]);
  const lines = [
    "! unit = mm",
    "! diameter = False",
    ...aligned("Main Bore", main),
    ...(sides.length
      ? aligned("Side Components", [
          [
            "label",
            "position",
            "radius",
            "length",
            ...(hasCones ? ["radius_out"] : []),
            ...(hasValves ? ["variety", "reconnection"] : []),
          ],
          ...components,
        ])
      : []),
    ...(fingerings.length
      ? aligned("Fingering Chart", [["label", ...fingerings.map(({ name }) => word(name))], ...chart])
      : []),
  ];
  return `${lines.join("\n")}\n`;
}
