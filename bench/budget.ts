/** The budget of operations: what each model may spend. `test/instruments/budget.test.js` holds every model to its row. */
import { readFileSync, writeFileSync } from "node:fs";
import { effects, instruments } from "windwire/core";
import type { Program } from "../src/signal/compiler/program.ts";
import { operationsOf } from "./operations.ts";
import { SAMPLE_RATE } from "./race.ts";

const FILE = new URL("budget.txt", import.meta.url);

/** For each sample as a note is held, for each sample while a control moves, and for each tick. */
export const COLUMNS = ["voice", "body"].flatMap((part) =>
  ["sample", "moving", "tick"].map((each) => `${part}/${each}`),
);

/** By the model's id, a figure for each column. */
export type Budget = Record<string, number[]>;

function countsOf(program?: Program): number[] {
  if (!program) return [0, 0, 0];
  const usual = operationsOf(program, "usual");
  return [usual.sample, operationsOf(program, "moving").sample, usual.tick];
}

/** What the built-in models spend now. An effect counts as a body. */
export function spending(): Budget {
  return Object.fromEntries(
    [...Object.values(instruments), ...Object.values(effects)].map((model) => {
      const compiled = model.compile(SAMPLE_RATE);
      return [model.id, [...countsOf("voice" in compiled ? compiled.voice : undefined), ...countsOf(compiled.body)]];
    }),
  );
}

export function readBudget(): Budget {
  const [, ...rows] = readFileSync(FILE, "utf8").trim().split("\n");
  return Object.fromEntries(rows.map((row) => row.split(/ +/)).map(([id, ...counts]) => [id, counts.map(Number)]));
}

function tableOf(budget: Budget): string {
  const rows = [["operations", COLUMNS], ...Object.entries(budget)] as [string, (number | string)[]][];
  return rows
    .map(([id, cells]) => `${id.padEnd(20)}${cells.map((cell) => `${cell}`.padStart(13)).join("")}\n`)
    .join("");
}

/** With `SET_BUDGET=1`, what is spent becomes the budget. */
export function printBudget(): void {
  const table = tableOf(spending());
  console.log(`\n${table}`);
  if (process.env.SET_BUDGET) writeFileSync(FILE, table);
}
