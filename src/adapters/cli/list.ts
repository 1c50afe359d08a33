import { instruments } from "../../../instruments/index.ts";
import { effects } from "../../../instruments/effects/index.ts";
import { findName } from "../../base/checks.ts";
import type { Effect } from "../../model/effect.ts";
import type { Instrument } from "../../model/instrument.ts";
import { presets } from "../../host/settings/presets.ts";

function columns(rows: readonly (readonly string[])[]): string {
  const widths = (rows[0] ?? []).map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return rows
    .map((row) =>
      row
        .map((cell, column) => cell.padEnd(widths[column]))
        .join("  ")
        .trimEnd(),
    )
    .join("\n");
}

function summary(model: Instrument | Effect): string[] {
  return [
    model.id,
    model.name,
    ...(model.kind === "effect" ? ["effect", ""] : [model.family, `keys ${model.range.join(" to ")}`]),
  ];
}

/** Every model on a line, or one model and its parameters. */
export function listing(id?: string): string {
  const models: Record<string, Instrument | Effect> = { ...instruments, ...effects };
  if (id === undefined) return columns(Object.values(models).map(summary));
  const model = models[findName("instrument or effect", id, Object.keys(models))];
  const rows = Object.entries(model.params).map(([name, { min, max, default: usual, unit, help, choices }]) => [
    name,
    `${min} to ${max} ${unit}`,
    `${usual}`,
    choices ? `${help} (${choices.map((choice, i) => `${i} ${choice}`).join(", ")})` : help,
  ]);
  const own = Object.entries(presets).flatMap(([name, { instrument }]) => (instrument === model ? name : []));
  const parts = [columns([summary(model)]), columns([["parameter", "range", "default", ""], ...rows])];
  return [...parts, ...(own.length ? [`presets: ${own.join(", ")}`] : [])].join("\n\n");
}
