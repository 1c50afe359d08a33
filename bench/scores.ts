/** How long a score takes to read, and whether that grows in step with its length. */
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { musicXmlText, readMusicXml } from "../src/notation.ts";

const LAPS = 3;
const TIMES = 10;

/** In seconds. */
async function leastTime(file: Uint8Array | string): Promise<number> {
  let least = Infinity;
  for (let lap = 0; lap < LAPS; lap++) {
    const start = performance.now();
    await readMusicXml(file);
    least = Math.min(least, (performance.now() - start) / 1000);
  }
  return least;
}

export async function printScores(paths: readonly string[]): Promise<void> {
  for (const path of paths) {
    const file = readFileSync(path);
    const longer = musicXmlText(file).replaceAll(/(?<=<part [^>]*>).*?(?=<\/part>)/gs, (bars) => bars.repeat(TIMES));
    const [once, more] = [await leastTime(file), await leastTime(longer)];
    console.log(
      `${basename(path)} is read in ${once.toFixed(2)} s, and ${TIMES} times its bars in ${more.toFixed(2)} s`,
    );
  }
}
