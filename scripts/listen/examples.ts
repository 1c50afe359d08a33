/** The tunes on the page of examples, written for this project, and who plays each. */
import type { instruments } from "windwire/core";
import type { Shorthand } from "../../demo/music/shorthand.ts";

export interface Family {
  readonly title: string;
  /** What to listen for. */
  readonly about: string;
  readonly members: readonly (keyof typeof instruments)[];
  /** In the shorthand of the lab's own song. Each member plays it in the octave that suits it best. */
  readonly tune: Pick<Shorthand, "beats" | "tempo" | "fifths"> & { readonly staves: readonly string[] };
}

export const FAMILIES: readonly Family[] = [
  {
    title: "Bowed strings",
    about: "Slurs that swell, short strokes, then pizzicato and a long bow that dies away.",
    members: ["violin", "viola", "cello", "contrabass"],
    tune: {
      beats: 4,
      tempo: 96,
      fifths: -1,
      staves: [
        `p < a4:1( d5:.5 f5 e5:1.5 c#5:.5) | f d5:2! mf a4:.5. bb4. a4. g4. |
         @pizz. f4:1 a4 e4 a4 | @arco mf > d4:4 /`,
      ],
    },
  },
  {
    title: "Reeds",
    about: "A slurred rise from soft to loud, tongued notes, and a trill.",
    members: [
      "clarinet",
      "bass-clarinet",
      "oboe",
      "cor-anglais",
      "bassoon",
      "sax-soprano",
      "saxophone",
      "sax-tenor",
      "sax-baritone",
    ],
    tune: {
      beats: 3,
      tempo: 100,
      fifths: -1,
      staves: ["p < f4:1( a4:.5 c5 d5 e5 | f f5:2 c5:1) | mf d5:.5. c5. bb4. a4. bb4( g4) | > a4:1( g4:2*) | p f4:3"],
    },
  },
  {
    title: "Flutes",
    about: "The breath is part of the jet, so it grows with the note.",
    members: ["flute", "piccolo", "recorder", "pan-flute", "bottle"],
    tune: {
      beats: 3,
      tempo: 92,
      fifths: 1,
      staves: ["p < g4:.5( a4 b4:1 d5 | f e5:1.5 g5:.5 d5:1) | mf c5:.5. b4. a4( b4) a4:1 | > g4:3 /"],
    },
  },
  {
    title: "Brass",
    about: "A fanfare, then a soft line. A loud wave steepens in the bore, which makes it brassy.",
    members: ["trumpet", "horn", "trombone", "tuba"],
    tune: {
      beats: 4,
      tempo: 104,
      fifths: -2,
      staves: [
        "f bb3:.75 bb3:.25 f4:1! d4:.5. f4. g4. a4. | ff bb4:3! r:1 | p g4:1.5( f4:.5 eb4:1 c4) | < bb3:3 f r:1",
      ],
    },
  },
  {
    title: "Guitars and harp",
    about: "A picked pattern over a bass, and a chord that rings out.",
    members: ["guitar-nylon", "guitar-steel", "guitar-electric", "harp"],
    tune: {
      beats: 4,
      tempo: 88,
      fifths: 1,
      staves: [
        "mf r:.5 g3 b3 e4 g4:1 f#4:.5 e4 | r g3 c4 e4 f#4:1 d4 | f g3+b3+e4:4",
        "mf e2:2 e3 | c3 d3 | f e2+b2+e3:4",
      ],
    },
  },
  {
    title: "Other plucked strings",
    about: "One line, with accents and repeated notes, of which no two are the same.",
    members: ["bass", "mandolin", "banjo", "koto", "sitar"],
    tune: {
      beats: 4,
      tempo: 100,
      fifths: -1,
      staves: ["mf d4:1! d4:.5 f4 g4:1! a4:.5 a4 | c5:.25 d5 c5:.5 a4 g4 f4 g4:.25 f4 c4:1 | f d4:4"],
    },
  },
  {
    title: "Keyboards",
    about: "Two hands, from soft to loud.",
    members: ["piano", "electric-piano", "harpsichord", "clavinet"],
    tune: {
      beats: 4,
      tempo: 84,
      fifths: 0,
      staves: [
        "p < e4:1( g4:.5 c5 d5:1.5 c5:.5) | mf f4+a4:1 g4+b4:.5 d5 f5:1 d5 | f g4+c5+e5:4",
        "p < c3:.5 g3 c4:1 f2:.5 c3 a3:1 | mf d3+c4:2 g2+f3 | f c2+c3:4",
      ],
    },
  },
  {
    title: "Organ and accordion",
    about: "Held chords, with a pipe or a reed for each note.",
    members: ["organ", "accordion"],
    tune: {
      beats: 4,
      tempo: 80,
      fifths: 0,
      staves: ["mf e4+g4+c5:1 f4+a4+c5 f4+a4+d5:.5 e5 f4+g4+d5:1 | e4+g4+c5:4", "mf c3:1 f3 d3 g3 | c3:4"],
    },
  },
  {
    title: "Voice and harmonica",
    about: "A slow line that swells and fades.",
    members: ["voice", "harmonica"],
    tune: { beats: 3, tempo: 84, fifths: 0, staves: ["p < c4:1( e4 g4 | f a4:2 g4:1) | > f4:1( e4 d4) | p c4:3"] },
  },
  {
    title: "Bars, bells and pans",
    about: "A harder blow is brighter as well as louder.",
    members: ["marimba", "xylophone", "vibraphone", "glockenspiel", "kalimba", "tubular-bells", "steel-pan", "bowl"],
    tune: {
      beats: 4,
      tempo: 100,
      fifths: 0,
      staves: ["p < c4:.5 g4 c5 g4 d4 a4 d5 a4 | f e4+c5:1 a4:.5 g4 d4+b4:1 g4 | c4+c5:4"],
    },
  },
  {
    title: "Timpani",
    about: "Single strokes, and a roll that grows.",
    members: ["timpani"],
    tune: {
      beats: 4,
      tempo: 112,
      fifths: 0,
      staves: [`f d3:1 a2 d3 r | p < ${"a2:.25 ".repeat(16)} | ff d3:4`],
    },
  },
  {
    title: "Drum kit",
    about: "A beat, a fill round the toms, and a crash.",
    members: ["kit"],
    tune: {
      beats: 4,
      tempo: 104,
      fifths: 0,
      // The pitches are General MIDI's keys.
      staves: [
        `f c2+f#2:.5 f#2 d2+f#2 f#2:.25 c2 c2+f#2:.5 a#2 d2+g#2 f#2 |
         c2+d#3 d#3 d2+d#3 d#3 d3:.25 c3 a2 a2 g2 g2 f2:.5 | ff c2+c#3:4`,
      ],
    },
  },
];
