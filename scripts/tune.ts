/** Rewrites the pull tables in instruments/tuning: `npm run tune [ID]...`. */
import { existsSync, writeFileSync } from "node:fs";
import { tsImport } from "tsx/esm/api";
import type { PullTable } from "windwire/model";
import type * as Pull from "./pull.ts";

const RATES = [22050, 44100, 96000];
const SOFTEST = 0.1;
const DYNAMICS = 7;
const KEY_STEP = 3;
/** Semitones measured beyond each end of the range. */
const MARGIN = 12;
/** The correction changes the pull a little, so it is measured again until it is this close, in cents. */
const CLOSE_ENOUGH = 0.3;
const MOST_PASSES = 6;

/** A fresh copy of the modules, so that the tables just written are the ones that play. */
function load(): Promise<typeof Pull> {
  return tsImport("./pull.ts", import.meta.url);
}

function fileOf(id: string): URL {
  return new URL(`../instruments/tuning/${id}.json`, import.meta.url);
}

function save(id: string, table: PullTable): void {
  const rounded = JSON.stringify(table, (_, value) =>
    typeof value === "number" ? Math.round(value * 10) / 10 : value,
  );
  writeFileSync(
    fileOf(id),
    `${rounded.replaceAll(/(?<=\],|:\[)\[/g, "\n[")}\n`,
  );
}

/** Where a note did not speak, the nearest one that did stands in. */
function filled(row: readonly (number | undefined)[]): number[] {
  const known = row.flatMap((cents, column) => (cents === undefined ? [] : [{ cents, column }]));
  return row.map((_, at) => known.toSorted((a, b) => Math.abs(a.column - at) - Math.abs(b.column - at))[0]?.cents ?? 0);
}

async function tune({ id, range: [low, high] }: { id: string; range: readonly [number, number] }): Promise<void> {
  const firstKey = low - MARGIN;
  const keys = Array.from(
    { length: Math.ceil((high + MARGIN - firstKey) / KEY_STEP) + 1 },
    (_, i) => firstKey + i * KEY_STEP,
  );
  const dynamics = Array.from({ length: DYNAMICS }, (_, i) =>
    Math.min(1, SOFTEST + ((1 - SOFTEST) * i) / (DYNAMICS - 1)),
  );
  const shape = { firstKey, keyStep: KEY_STEP, softest: SOFTEST, rates: RATES };
  let cents = RATES.map(() => dynamics.map(() => keys.map(() => 0)));
  for (let pass = 1, worst = Infinity; pass <= MOST_PASSES && worst > CLOSE_ENOUGH; pass++) {
    save(id, { ...shape, cents });
    const { instruments, playSteady } = await load();
    const instrument = instruments[id as keyof typeof instruments];
    const mute: string[] = [];
    worst = 0;
    const corrected = (rate: number, dynamic: number, key: number, before: number): number | undefined => {
      if (key > instrument.compile(rate).highestKey) return undefined;
      const tone = playSteady(instrument, { key, velocity: dynamic, sampleRate: rate });
      const matters = key >= low && key <= high && rate >= 44100;
      if (matters && tone.regime !== "normal") mute.push(`${key} at ${dynamic.toFixed(2)} is ${tone.regime}`);
      else if (matters) worst = Math.max(worst, Math.abs(tone.cents));
      return tone.regime === "normal" ? before + tone.cents : undefined;
    };
    cents = cents.map((rows, r) =>
      rows.map((row, d) => filled(row.map((before, k) => corrected(RATES[r], dynamics[d], keys[k], before)))),
    );
    console.log(`${id}, pass ${pass}: at most ${worst.toFixed(2)} cents off. ${[...new Set(mute)].join("; ")}`);
  }
  save(id, { ...shape, cents });
}

const wanted = process.argv.slice(2);
for (const instrument of Object.values((await load()).instruments)) {
  const isPulled = existsSync(fileOf(instrument.id));
  if (wanted.length ? wanted.includes(instrument.id) : isPulled) await tune(instrument);
}
