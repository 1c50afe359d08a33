/** `npm run docs`: writes docs/reference.md from the models' own declarations. */
import { writeFileSync } from "node:fs";
import { format, resolveConfig } from "prettier";
import { type Effect, effects, type Instrument, instruments, presets } from "windwire/core";

const PAGE = new URL("../docs/reference.md", import.meta.url);

function table(head: readonly string[], rows: readonly (readonly string[])[]): string {
  return [head, head.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`).join("\n");
}

export function exportedName({ id }: Instrument | Effect): string {
  return id.replaceAll(/-(.)/g, (_, letter: string) => letter.toUpperCase());
}

export function paramTable(model: Instrument | Effect): string {
  const rows = Object.entries(model.params).map(([name, { min, max, default: usual, unit, help, choices }]) => [
    `\`${name}\``,
    choices?.map((choice, i) => `${i} ${choice}`).join(", ") ?? `${min} to ${max} ${unit}`.trim(),
    `${usual}`,
    help,
  ]);
  return table(["parameter", "range", "default", "meaning"], rows);
}

function section(model: Instrument | Effect): string {
  const facts = [`${model.name}, exported as \`${exportedName(model)}\`.`];
  if (model.kind === "instrument") {
    const own = Object.entries(presets).flatMap(([id, { instrument }]) => (instrument === model ? `\`${id}\`` : []));
    facts.push(
      `Keys ${model.range.join(" to ")}.`,
      `Gestures: ${Object.entries(model.gestures)
        .map(([gesture, name]) => `${gesture} is \`${name}\``)
        .join(", ")}.`,
    );
    if (model.kit)
      facts.push(
        `Drums: ${Object.entries(model.kit.names)
          .map(([name, key]) => `${key} \`${name}\``)
          .join(", ")}.`,
      );
    if (own.length) facts.push(`Presets: ${own.join(", ")}.`);
  }
  return `### ${model.id}\n\n${facts.join(" ")}\n\n${paramTable(model)}`;
}

export async function reference(): Promise<string> {
  const lead =
    "Written by `npm run docs` from the models' declarations. [MIDI](midi.md) says which message makes each gesture.";
  const parts = [
    "# Instruments and effects",
    lead,
    "## Instruments",
    ...Object.values(instruments).map(section),
    "## Effects",
    ...Object.values(effects).map(section),
  ];
  return format(parts.join("\n\n"), { ...(await resolveConfig(PAGE)), parser: "markdown" });
}

if (process.argv[1] === import.meta.filename) writeFileSync(PAGE, await reference());
