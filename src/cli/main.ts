#!/usr/bin/env node
import { Command, Option } from "commander";
import { version } from "../../package.json" with { type: "json" };
import { MOST_VOICES } from "../engine/events.ts";
import { messageOf } from "../errors/error.ts";
import { DEFAULT_SAMPLE_RATE } from "../render/notes.ts";
import { SAMPLE_FORMATS } from "../wav/encode.ts";
import { listing } from "./list.ts";
import { processCommand } from "./process.ts";
import { renderCommand } from "./render.ts";

function complain(message: string): void {
  console.error(
    `windwire: ${message
      .trim()
      .replace(/^error: /, "")
      .replaceAll(/\s*\n\s*/g, " ")}`,
  );
}

const program = new Command("windwire")
  .description("Plays digital waveguide instruments")
  .version(version)
  .configureOutput({ outputError: complain });

/** A command that writes a WAV file. */
function writingCommand(usage: string, description: string): Command {
  return program
    .command(usage)
    .description(description)
    .requiredOption("-o, --output <OUT.wav>", "the file to write")
    .option("--set <NAME=VALUE>", "set a parameter; may be repeated", (pair: string, pairs: string[] = []) => [
      ...pairs,
      pair,
    ])
    .addOption(
      new Option("--format <FORMAT>", "the sample format (default: s24, or f32 for a wider input)").choices(
        SAMPLE_FORMATS,
      ),
    );
}

writingCommand("render <IN.mid>", "play a MIDI file into a WAV file")
  .option("--instrument <ID>", "play every channel on this instrument, instead of by General MIDI program")
  .option("--preset <FILE.json>", "play it on a saved preset or rack, or on a built-in preset by its id")
  .option("--scale <FILE.scl>", "retune to a Scala scale")
  .option("--keymap <FILE.kbm>", "lay the scale out by a Scala keyboard map")
  .option("--reference <HZ>", "move the tuning as A4 would move from 440 Hz")
  .option("--dry", "the instruments alone, with no room, chorus or limiter")
  .option("--sample-rate <HZ>", "the sample rate", `${DEFAULT_SAMPLE_RATE}`)
  .option("--voices <COUNT>", `the most notes at once on each instrument (default: ${MOST_VOICES})`)
  .action(renderCommand);

writingCommand("process <IN>", "run a WAV, FLAC, AIFF, MP3 or Ogg file through an effect")
  .requiredOption("--effect <ID>", "the effect")
  .action(processCommand);

program
  .command("list [ID]")
  .description("list the instruments and effects, or the parameters of one")
  .action((id?: string) => console.log(listing(id)));

try {
  await program.parseAsync();
} catch (error) {
  complain(messageOf(error));
  process.exitCode = 1;
}
