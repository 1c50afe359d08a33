/** `npm run bench -- [PART]... [FILE.mid]... [SCORE.mxl]...`: Windwire against its peers, in one run. The last four parts need files. */
import { cpus } from "node:os";
import { printBudget } from "./budget.ts";
import { printHolds, printLive, raceInChromium } from "./chromium.ts";
import { printIdleEffect, printImpedance, printScaling, printStartUp, printWorstCase } from "./costs.ts";
import { faustPeer } from "./faust.ts";
import { printFiles, printLonger } from "./files.ts";
import { printMatches } from "./matches.ts";
import { faustContestant } from "./peer.ts";
import { BLOCK, lapOf, race, SAMPLE_RATE } from "./race.ts";
import { printScores } from "./scores.ts";
import { windwireContestant } from "./windwire.ts";

async function raceInNode(): Promise<void> {
  for (const voices of [32, 1]) {
    await printMatches(`Node ${process.versions.node}`, voices, async (instrument, model, keys) =>
      race(
        [windwireContestant(instrument, keys), faustContestant(await faustPeer(model), keys)].map((contestant) =>
          lapOf(contestant, voices),
        ),
      ),
    );
  }
}

const files = process.argv.slice(2).filter((word) => /\.midi?$/i.test(word));
const scores = process.argv.slice(2).filter((word) => /\.(mxl|(music)?xml)$/i.test(word));
const wanted = process.argv.slice(2).filter((word) => !files.includes(word) && !scores.includes(word));
const PARTS = {
  budget: printBudget,
  start: printStartUp,
  bores: printImpedance,
  node: raceInNode,
  costs: () => printScaling().then(printIdleEffect).then(printWorstCase),
  chromium: raceInChromium,
  holds: printHolds,
  files: () => files.length && printFiles(files),
  live: () => files.length && printLive(files),
  longer: () => printLonger(files),
  scores: () => printScores(scores),
};
console.log(`${cpus()[0].model}, ${SAMPLE_RATE} Hz, blocks of ${BLOCK}; races in ns per voice per sample`);
for (const [name, run] of Object.entries(PARTS)) if (!wanted.length || wanted.includes(name)) await run();
