#!/usr/bin/env node
import { Command, Option } from "commander";
import { version } from "../../../package.json" with { type: "json" };
import { MOST_VOICES } from "../../engine/events.ts";
import { messageOf } from "../../base/error.ts";
import { DEFAULT_SAMPLE_RATE } from "../../host/render/notes.ts";
import { SAMPLE_FORMATS } from "../../base/sound-files/encode.ts";
import { keepPrograms } from "./cache.ts";
import { isClosedPipe } from "./files.ts";
import { listing } from "./list.ts";
import { renderCommand } from "./render.ts";

function complain(message: string): void {
  console.error(
    `windwire: ${message
      .trim()
      .replace(/^error: /, "")
      .replaceAll(/\s*\n\s*/g, " ")}`,
  );
}

// The commands but `render` are loaded only when they are run, since a short render is mostly start-up.
const program = new Command("windwire")
  .description("Plays digital waveguide instruments")
  .version(version)
  .configureOutput({ outputError: complain });

function repeated(value: string, values: string[] = []): string[] {
  return [...values, value];
}

/** A command that writes sound. */
function writingCommand(usage: string, description: string, needsOutput: boolean): Command {
  return program
    .command(usage)
    .description(description)
    .addOption(
      new Option(
        "-o, --output <OUT>",
        "the file to write: .wav, .flac or .ogg, or - for WAV on standard output",
      ).makeOptionMandatory(needsOutput),
    )
    .option("--set <NAME=VALUE>", "set a parameter; may be repeated", repeated)
    .addOption(
      new Option("--format <FORMAT>", "the sample format (default: s24, or f32 for a wider input)").choices(
        SAMPLE_FORMATS,
      ),
    );
}

writingCommand(
  "render <IN>",
  "play a MIDI file or a MusicXML score, or with - standard input, into a sound file",
  false,
)
  .option("--stems <FOLDER>", "write each channel or part to a file of its own there")
  .option("--instrument <ID>", "play every channel on this instrument, instead of by General MIDI program")
  .option("--preset <FILE.json>", "play it on a saved preset or rack, or on a built-in preset by its id")
  .addOption(
    new Option("--patch <FILE.json>", "play it on a patch of waveguides").conflicts(["preset", "instrument", "bore"]),
  )
  .option("--bore <FILE>", "play it on a bore's geometry; repeat it for a bore that is in several files", repeated)
  .option("--exciter <NAME>", "what blows the bore: reed, lips or jet (default: reed)")
  .option("--temperature <CELSIUS>", "of the air in the bore (default: 20)")
  .option("--humidity <PERCENT>", "of that air (default: 0)")
  .option("--end <KIND>", "the bore's far end: unflanged, or flanged as in a wall (default: unflanged)")
  .option("--scale <FILE.scl>", "retune to a Scala scale")
  .option("--keymap <FILE.kbm>", "lay the scale out by a Scala keyboard map")
  .option("--reference <HZ>", "move the tuning as A4 would move from 440 Hz")
  .addOption(
    new Option(
      "--room <AMOUNT>",
      "how much of every part goes to the room, from 0 to 1, whatever the file says",
    ).conflicts("dry"),
  )
  .option("--mute <CHANNELS>", "leave these channels out, such as 2,10; may be repeated", repeated)
  .option("--gain <CHANNEL=DB>", "make a channel louder or softer, such as 10=-6; may be repeated", repeated)
  .option("--from <SECONDS>", "start there")
  .option("--to <SECONDS>", "let the notes go there")
  .addOption(new Option("--bars <FIRST-LAST>", "play only these bars, such as 9-24").conflicts(["from", "to"]))
  .option("--dry", "the instruments alone, with no room, chorus or limiter")
  .option("--sample-rate <HZ>", "the sample rate", `${DEFAULT_SAMPLE_RATE}`)
  .option("--voices <COUNT>", `the most notes at once on each instrument (default: ${MOST_VOICES})`)
  .option("--threads <COUNT>", "the most threads to use, which changes no sample (default: by the cores and the piece)")
  .action(renderCommand);

writingCommand("process <IN>", "run a WAV, FLAC, AIFF, MP3 or Ogg file through an effect", true)
  .requiredOption("--effect <ID>", "the effect")
  .action(async (input, flags) => (await import("./process.ts")).processCommand(input, flags));

program
  .command("fit <NOTE...>")
  .description("fit a playable model to a recorded note, or to several of one instrument")
  .requiredOption("-o, --output <PRESET.json>", "the preset to write")
  .option("--instrument <ID>", "fit it as an instrument like this one")
  .option("--key <KEY>", "the key that was played, such as 60 or C4; one for each file", repeated)
  .option("--name <NAME>", "the preset's name (default: the file's)")
  .action(async (input, flags) => (await import("./fit.ts")).fitCommand(input, flags));

program
  .command("bore <FILE...>")
  .description("print the resonances of each fingering of a bore, with their notes and errors in cents")
  .option("--fingering <NAME>", "only this one")
  .option("--exciter <NAME>", "with jet, the dips of the impedance in place of its peaks")
  .option("--temperature <CELSIUS>", "of the air (default: 20)")
  .option("--humidity <PERCENT>", "of that air (default: 0)")
  .option("--end <KIND>", "the bore's far end: unflanged, or flanged as in a wall (default: unflanged)")
  .option("--csv <FILE>", "write the whole curves there, or with - to standard output, in place of the table")
  .action(async (input, flags) => (await import("./bore.ts")).boreCommand(input, flags));

program
  .command("list [ID]")
  .description("list the instruments and effects, or the parameters of one")
  .action((id?: string) => console.log(listing(id)));

keepPrograms();
try {
  await program.parseAsync();
} catch (error) {
  if (!isClosedPipe(error)) {
    complain(messageOf(error));
    process.exitCode = 1;
  }
}
