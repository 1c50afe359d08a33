/** What was played. A part of a take is a saved rack, and the numbers in it that moved. */
import { computed } from "@preact/signals";
import { loadRack, type RackSettings } from "windwire/core";
import { listed, type Take } from "../store/document.ts";
import { isSame } from "../store/edits.ts";
import { change, lab, tellOnceSaved } from "./lab.ts";
import { isMute, modelOf } from "./models.ts";
import { examples, yours } from "./own.ts";

type Tree = Record<string, unknown>;
/** These are no knobs: with another value they make another rack. */
const FIXED = ["instrument", "tuning", "voices", "channels", "programs", "version"];

export const takes = computed(() => listed(lab.takes.value));

function moved(before: unknown, after: unknown, path: readonly string[]): [string, number][] | undefined {
  if (isSame(before, after)) return [];
  if (FIXED.includes(path[path.length - 1])) return undefined;
  if (typeof before === "number" && typeof after === "number") return [[path.join("."), after]];
  if (typeof before !== "object" || typeof after !== "object") return undefined;
  const found = Object.keys({ ...before, ...after }).map((key) =>
    moved((before as Tree)[key], (after as Tree)[key], [...path, key]),
  );
  return found.includes(undefined) ? undefined : found.flatMap((each) => each ?? []);
}

/** The numbers in which two saved racks differ, by their places. It is undefined if they differ in anything else. */
export function movesBetween(before: string, after: string): [path: string, value: number][] | undefined {
  return moved(JSON.parse(before), JSON.parse(after), []);
}

function withValue<Value>(tree: Value, [key, ...rest]: readonly string[], value: number): Value {
  const own = rest.length ? withValue((tree as Tree)[key], rest, value) : value;
  return (Array.isArray(tree) ? tree.with(Number(key), own) : { ...tree, [key]: own }) as Value;
}

/** A part's rack as it begins, at 0 seconds, and after each move. What was written in code has to have been run. */
export function racksOf({ rack, moves }: Take["parts"][number]): [time: number, settings: RackSettings][] {
  const models = [...yours("code"), ...examples("code")]
    .filter(({ id }) => rack.includes(`"${id}"`))
    .map(({ id }) => modelOf(id));
  const waiting = models.find((model) => model.kind === "instrument" && isMute(model));
  if (waiting) throw new Error(`it was played on ${waiting.name}, so run that in the Code view first`);
  let settings = loadRack(rack, { models });
  return [
    [0, settings],
    ...moves.map(([time, path, value]): [number, RackSettings] => [
      time,
      (settings = withValue(settings, path.split("."), value)),
    ]),
  ];
}

export function deleteTake(id: string, name: string): void {
  change(`deleting ${name}`, (doc) => delete doc.takes[id]);
  void tellOnceSaved(`${name} is deleted. Undo brings it back.`);
}
