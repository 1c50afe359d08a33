/** The measured bore that is on the bench. */
import { computed } from "@preact/signals";
import { type BoreGeometry, readBore, writeBore } from "windwire/core";
import type { Source } from "../store/shapes.ts";
import { benched, setSource } from "./own.ts";

type BoreSource = Extract<Source, { kind: "bore" }>;

const read = new WeakMap<BoreSource, BoreGeometry>();

export function geometryOf(source: BoreSource): BoreGeometry {
  const bore = read.get(source) ?? readBore(source.text);
  read.set(source, bore);
  return bore;
}

type Surroundings = Pick<BoreSource, "temperature" | "humidity" | "end">;

export function surroundingsOf({ temperature, humidity, end }: Surroundings): Surroundings {
  return { temperature, humidity, end };
}

export const design = computed(() => {
  const { id, name, source } = benched("bore");
  return { id, name, bore: geometryOf(source), exciter: source.exciter, surroundings: surroundingsOf(source) };
});

/** If it is no bore, the reason is thrown. */
export function reshapeBore(bore: BoreGeometry): void {
  setSource({ ...benched("bore").source, text: writeBore(bore).trimEnd() });
}

export function playBore(changes: Partial<Surroundings & Pick<BoreSource, "exciter">>): void {
  setSource({ ...benched("bore").source, ...changes });
}
