/** The song that comes with the lab, written for this project. */
import type { Shorthand } from "./shorthand.ts";

export const SERENADE: Shorthand = {
  title: "Windwire serenade",
  beats: 3,
  tempo: 104,
  fifths: 1,
  parts: [
    [
      "Flute",
      "treble",
      `mp d5:2( g5:1 | < b5:1.5 a5:.5 g5:1) | mf e5( g5 c6) | > a5:3 / :|
       mp b5:2( d6:1 | d6:1.5 b5:.5 f#5:1) | e5:.5. f#5. g5. a5. b5. c6. | > a5:3 |
       p < g5:1( e5 c6) | f b5:3~ | > b5:1 a5( g5) | @rit. p a5:2*( f#5:1) | > g5:3^ /`,
    ],
    [
      "Violin",
      "treble",
      `@pizz. mp r:1 b4 d5 | r b4 e5 | r c5 e5 | r d5 f#5 :|
       @arco p < g4:.5( a4 b4 c5 d5:1) | mf f#5:1( d5 b4) | c5:2!( e5:1) | > f#5:.5( e5 d5 c5 b4 a4) |
       p < c5:2( e5:1) | f d5:.5( e5 d5 b4 g4:1) | > e5:3 | p d5:2( c5:1) | > b4:3^ /`,
    ],
    [
      "Viola",
      "alto",
      `@pizz. mp r:1 d4 g4 | r e4 g4 | r e4 g4 | r f#4 a4 :|
       @arco p < d4:3 | mf d4:2( f#4:1) | e4:2!( a4:1) | > d4:3 |
       p < e4:2( g4:1) | f g4:2( d4:1) | > c4:3 | p f#4:2( a4:1) | > d4:3^ /`,
    ],
    [
      "Cello",
      "bass",
      `@pizz. mf g2:1 r r | e2 r r | c3 r r | d3 r a2 :|
       g2 r d3 | b2 r f#3 | a2 r c3 | d3 a2 d2 |
       @arco p < c3:3 | f b2:2( g2:1) | > a2:3 | p d3:2( d2:1) | > g2:3^ /`,
    ],
  ],
};
