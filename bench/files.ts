/** `windwire render` of whole files, by the clock. */
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { parseMidi, writeMidi } from "midi-file";
import { SAMPLE_RATE } from "./race.ts";

/** Where Debian's fluid-soundfont-gm puts it. */
const SOUNDFONT = process.env.SOUNDFONT ?? "/usr/share/sounds/sf2/FluidR3_GM.sf2";
const LAPS = 3;
/** Makes a run of Node print its peak memory in kB as it ends. */
const MEMORY = 'data:text/javascript,process.on("exit", () => console.log(process.resourceUsage().maxRSS))';

function timed(command: string, args: readonly string[]): { seconds: number; printed: string } {
  const start = performance.now();
  const { status, stdout, stderr, error } = spawnSync(command, args, { encoding: "utf8" });
  if (status !== 0) throw new Error(`${command} failed: ${error?.message ?? stderr}`);
  return { seconds: (performance.now() - start) / 1000, printed: stdout };
}

function inFolder(use: (folder: string) => void): void {
  const folder = mkdtempSync(join(tmpdir(), "windwire-"));
  try {
    use(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const rendering = (file: string, folder: string): string[] => [
  "dist/cli.js",
  "render",
  file,
  "-o",
  join(folder, "ours.wav"),
];
const median = (values: readonly number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

export function printFiles(files: readonly string[]): void {
  const row = (name: string, cells: readonly (number | string)[]): void =>
    console.log(
      name.padEnd(30) + cells.map((cell) => (typeof cell === "number" ? cell.toFixed(2) : cell).padStart(13)).join(""),
    );
  console.log();
  row("seconds by the clock", ["one thread", "defaults", "FluidSynth", "ratio, one", "defaults"]);
  inFolder((folder) => {
    const ratios = files.map((file) => {
      const theirs = ["-ni", "-r", `${SAMPLE_RATE}`, "-F", join(folder, "theirs.wav"), SOUNDFONT, file];
      const laps = Array.from({ length: LAPS }, () => [
        timed(process.execPath, [...rendering(file, folder), "--threads", "1"]).seconds,
        timed(process.execPath, rendering(file, folder)).seconds,
        timed("fluidsynth", theirs).seconds,
      ]);
      const [single, usual, peer] = [0, 1, 2].map((side) => median(laps.map((lap) => lap[side])));
      row(basename(file), [single, usual, peer, peer / single, peer / usual]);
      return [peer / single, peer / usual];
    });
    const means = [0, 1].map((side) => ratios.reduce((all, each) => all * each[side], 1) ** (1 / ratios.length));
    row("geometric mean", ["", "", "", ...means]);
  });
}

/** A file's tracks that many times over. */
function repeated(file: Uint8Array, times: number): Uint8Array {
  const { header, tracks } = parseMidi(file);
  const lengths = tracks.map((track) => track.reduce((ticks, { deltaTime }) => ticks + deltaTime, 0));
  const rounds = tracks.map((track, i) => {
    const rest = Math.max(...lengths) - lengths[i] + (track.at(-1)?.deltaTime ?? 0);
    const round = [...track.slice(0, -1), { deltaTime: rest, meta: true, type: "marker", text: "" } as const];
    return [
      ...Array.from({ length: times }, () => round).flat(),
      { deltaTime: 0, meta: true, type: "endOfTrack" } as const,
    ];
  });
  return Uint8Array.from(writeMidi({ header, tracks: rounds }));
}

export function printLonger(files: readonly string[]): void {
  inFolder((folder) => {
    for (const file of files) {
      const [once, tenfold] = [1, 10].map((times) => {
        const path = join(folder, "repeated.mid");
        writeFileSync(path, repeated(readFileSync(file), times));
        const { seconds, printed } = timed(process.execPath, ["--import", MEMORY, ...rendering(path, folder)]);
        return `${seconds.toFixed(1)} s and ${(Number(printed.trim().split("\n").at(-1)) / 1024).toFixed(0)} MB`;
      });
      console.log(`${basename(file)}: ${once}; ten times over, ${tenfold}`);
    }
  });
}
