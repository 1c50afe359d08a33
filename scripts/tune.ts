/** `npm run tune [ID]...` rewrites what is measured on the models: each body's pattern, and the tables of tuning, evenness and fading. */
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { tsImport } from "tsx/esm/api";
import type { BodyOptions, Instrument, PullTable } from "windwire/model";
import { evennessFor } from "./evenness.ts";
import { measureFading } from "./fading.ts";
import { evenestPattern } from "./pattern.ts";
import type * as Pull from "./pull.ts";

const CATALOGUE = new URL("../instruments/", import.meta.url);
const RATES = [22050, 44100, 96000];
const SOFTEST = 0.1;
/** A table has so many rows of dynamics, and about so many semitones between its columns. */
const USUAL_GRID = { rows: 10, semitones: 2.5 };
/** These have a corner in their pull, where the soft lip can take no more of the reed. */
const FINER_GRIDS: Readonly<Record<string, typeof USUAL_GRID>> = { clarinet: { rows: 16, semitones: 1.5 } };
/** The columns beyond each end of the range. */
const MARGIN = 5;
/** A correction changes the pull a little, so a note is measured again until it needs less than this one, in cents. */
const SETTLED = 1;
const MOST_PASSES = 5;
/** On a long bore a correction does less, so the next is larger by what the last fell short, up to this factor. */
const MOST_LEVERAGE = 6;

/** A fresh copy of the modules, so that the tables just written are the ones that play. */
function load(): Promise<typeof Pull> {
  return tsImport("./pull.ts", import.meta.url);
}

/** A file in one of the families' folders, if there is one. */
function fileOf(path: string): URL | undefined {
  return readdirSync(CATALOGUE)
    .map((family) => new URL(`${family}/${path}`, CATALOGUE))
    .find(existsSync);
}

function save(file: URL, table: PullTable): void {
  const rounded = JSON.stringify(table, (name, value) =>
    typeof value === "number" ? Number(value.toFixed(/key/i.test(name) ? 4 : 1)) : value,
  );
  writeFileSync(file, `${rounded.replaceAll(/(?<=\],|:\[)\[/g, "\n[")}\n`);
}

/** Where a note did not speak, the nearest one that did stands in. */
function filled(row: readonly (number | undefined)[]): number[] {
  const known = row.flatMap((cents, column) => (cents === undefined ? [] : [{ cents, column }]));
  return row.map((_, at) => known.toSorted((a, b) => Math.abs(a.column - at) - Math.abs(b.column - at))[0]?.cents ?? 0);
}

async function tune({ id, range: [low, high] }: Pick<Instrument, "id" | "range">, file: URL): Promise<void> {
  const grid = FINER_GRIDS[id] ?? USUAL_GRID;
  // The pull has corners at the ends and the middle of the range, so columns fall on all three.
  const steps = 2 * Math.ceil((high - low) / grid.semitones / 2);
  const keyStep = (high - low) / steps;
  const firstKey = low - MARGIN * keyStep;
  const keys = Array.from({ length: steps + 2 * MARGIN + 1 }, (_, i) => low + (i - MARGIN) * keyStep);
  const dynamics = Array.from({ length: grid.rows }, (_, i) =>
    Math.min(1, SOFTEST + ((1 - SOFTEST) * i) / (grid.rows - 1)),
  );
  const shape = { firstKey, keyStep, softest: SOFTEST, rates: RATES };
  let cents = RATES.map(() => dynamics.map(() => keys.map(() => 0)));
  const settled = new Set<string>();
  const tried = new Map<string, { correction: number; error: number }>();
  for (let pass = 1, worst = Infinity; pass <= MOST_PASSES && worst > SETTLED; pass++) {
    save(file, { ...shape, cents });
    const { instruments, playSteady } = await load();
    const instrument = instruments[id as keyof typeof instruments];
    const mute: string[] = [];
    worst = 0;
    const corrected = (rate: number, dynamic: number, key: number, before: number): number | undefined => {
      if (key > instrument.compile(rate).highestKey) return undefined;
      const cell = `${rate} ${dynamic} ${key}`;
      if (settled.has(cell)) return before;
      const tone = playSteady(instrument, { key, velocity: dynamic, sampleRate: rate });
      const matters = key >= low && key <= high && rate >= 44100;
      if (matters && tone.regime !== "normal") mute.push(`${key} at ${dynamic.toFixed(2)} is ${tone.regime}`);
      else if (matters) worst = Math.max(worst, Math.abs(tone.cents));
      if (tone.regime !== "normal") return undefined;
      const last = tried.get(cell);
      tried.set(cell, { correction: before, error: tone.cents });
      if (last && Math.abs(tone.cents) < SETTLED) settled.add(cell);
      const leverage = (last && (before - last.correction) / (last.error - tone.cents)) || 1;
      return before + tone.cents * Math.min(MOST_LEVERAGE, Math.max(1, leverage));
    };
    cents = cents.map((rows, r) =>
      rows.map((row, d) => filled(row.map((before, k) => corrected(RATES[r], dynamics[d], keys[k], before)))),
    );
    console.log(`${id}, pass ${pass}: at most ${worst.toFixed(2)} cents off. ${[...new Set(mute)].join("; ")}`);
  }
  save(file, { ...shape, cents });
}

async function even({ id, range: [low, high] }: Pick<Instrument, "id" | "range">, file: URL): Promise<void> {
  writeFileSync(file, "[0]\n");
  const { instruments, levelOfKey } = await load();
  const instrument = instruments[id as keyof typeof instruments];
  const levels = Array.from({ length: high - low + 1 }, (_, i) => levelOfKey(instrument, low + i));
  const mean = levels.reduce((a, b) => a + b) / levels.length;
  writeFileSync(file, `${JSON.stringify(evennessFor(levels))}\n`);
  console.log(
    `${id}: ${mean.toFixed(1)} dBFS, and at most ${Math.max(...levels.map((level) => Math.abs(level - mean))).toFixed(1)} dB from that`,
  );
}

/** Only an instrument whose own file names a pattern has one chosen. The rule is for harmonic tones, so a drum or a bell keeps its own. */
async function choosePattern(instrument: Instrument, file: URL): Promise<void> {
  const { id, family } = instrument;
  if (family === "drums" || family === "bells") return;
  const { instruments, measurementsOf } = await load();
  const measured = measurementsOf(instruments[id as keyof typeof instruments]) as { body?: BodyOptions } | undefined;
  const source = readFileSync(file, "utf8");
  if (!measured?.body || !/pattern: \d+/.test(source)) return;
  writeFileSync(file, source.replace(/pattern: \d+/, `pattern: ${evenestPattern(measured.body, instrument)}`));
}

async function fade(id: string): Promise<void> {
  const { instruments } = await load();
  const table = measureFading(instruments[id as keyof typeof instruments]);
  // Bells and tuned drums are of the bars' family, and have no tables of their own.
  const beside = new URL("fading.json", fileOf(`${id}.ts`) ?? CATALOGUE);
  const file = existsSync(beside) ? beside : new URL("bars/fading.json", CATALOGUE);
  const tables = { ...JSON.parse(readFileSync(file, "utf8")), [id]: table };
  writeFileSync(file, `${JSON.stringify(tables).replaceAll(']],"', ']],\n"')}\n`);
}

const wanted = process.argv.slice(2);
for (const instrument of Object.values((await load()).instruments)) {
  const { id, excitation, kit } = instrument;
  if (wanted.length && !wanted.includes(id)) continue;
  const [source, pull, evenness] = [`${id}.ts`, `tuning/${id}.json`, `evenness/${id}.json`].map(fileOf);
  if (source) await choosePattern(instrument, source);
  if (pull) await tune(instrument, pull);
  if (evenness) await even(instrument, evenness);
  if (excitation === "struck" && !kit) await fade(id);
}
