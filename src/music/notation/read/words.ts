/** What words on a staff mean, in Italian, English, German and French. Few files say it in any other way. */
import type { Technique } from "../../../model/techniques.ts";
import { Controller } from "../../midi/status.ts";
import { anyOf, plain } from "../plain.ts";
import type { FormSign, Meaning } from "../written.ts";
import { dynamicNamed } from "./dynamics.ts";

/** `degree` is below 1 after "poco", and above it after "molto". */
type Entry = readonly [phrases: string, meaning: Meaning | readonly Meaning[] | ((degree: number) => Meaning)];

const plays = (on: Technique[], off: Technique[] = []): Meaning => ({ kind: "technique", on, off });
const form = (sign: FormSign): Meaning => ({ kind: "form", sign });
const pedal = (controller: number, isDown: boolean): Meaning => ({ kind: "pedal", pedal: controller, isDown });
const faster =
  (factor: number, how: "lasting" | "passing" | "gradual") =>
  (degree: number): Meaning => ({ kind: "faster", factor: factor ** degree, how });
const hairpin =
  (steps: number) =>
  (degree: number): Meaning => ({ kind: "hairpin", steps: steps * degree });

const MUTE = "(la |le |les |the )?(\\w+ )?(sord|sordin[oiae]|sourdines?|mutes?|dampfer|dpf)";
const PEDAL = "(ped|pedal|pedale)";
const FADING: Meaning[] = [hairpin(-2)(1), faster(0.8, "gradual")(1)];

/** Each takes the words that it matches out of the text, so longer phrases come first. */
const PHRASES: readonly Entry[] = [
  ["(d c|dc|da capo)( al (fine|coda))?", form("da capo")],
  ["(d s|ds|dal segno)( al (fine|coda))?", form("dal segno")],
  ["(to|al|alla|zur) coda", form("to coda")],
  ["^coda$", form("coda")],
  ["^(fine|fin|ende)$", form("fine")],

  [
    `(senza|via|leva(re|te)?|ohne|sans|otez|enlevez|without|no|remove) ${MUTE}|${MUTE} (off|out|ab|weg)|^(open|offen|aperto|ouvert|unmuted)$`,
    plays([], ["mute"]),
  ],
  ["p m|pm|palm mute[d]?", { kind: "palm mute" }],
  [`${MUTE}|muted|gedampft|gestopft|stopped|bouche|chiuso`, plays(["mute"])],
  ["pizz|pizzicato|pizzic|gezupft|plucked|pince", plays(["pizzicato"])],
  ["arco|bowed|bogen|archet|gestrichen", plays([], ["pizzicato"])],
  ["pont|ponticello|s p|am steg|chevalet|(on|at|near) the bridge", plays(["ponticello"], ["harmonic"])],
  ["harm|harmonics?|flag|flageoletts?|armonic[oi]|harmoniques?", plays(["harmonic"])],
  ["(non|senza) trem(olo)?", plays([], ["tremolo"])],
  ["trem|tremolo|tremolando", plays(["tremolo"])],
  ["flz|flatt|fltz|flatterzunge|flutter( ?tongu(e|ed|ing))?|frull|frullato", plays(["flutter"])],
  ["spicc|spiccato|saltando|sautille|springbogen", plays(["spiccato"])],
  [
    "ord|ordinario|ordinaire|nat|naturale?|naturel(le)?|norm|normale?|gewohnlich|gew",
    plays([], ["ponticello", "harmonic", "tremolo", "flutter", "spiccato"]),
  ],
  ["legato|detache", plays([], ["spiccato"])],
  ["tutt[ie]|tous|toutes|alle|^all$|gli altri", plays([], ["solo"])],
  ["solo|sola|seule?|allein", plays(["solo"])],

  ["tre corde|tutte le corde|t c|ohne verschiebung", pedal(Controller.soft, false)],
  ["una corda|u c|verschiebung|soft pedal", pedal(Controller.soft, true)],
  [`(senza|ohne|sans|no|without) ${PEDAL}`, pedal(Controller.sustain, false)],
  [`sost ${PEDAL}`, pedal(Controller.sostenuto, true)],
  [`^${PEDAL}$`, pedal(Controller.sustain, true)],

  ["morendo|smorz|smorzando|calando|perdendosi|ersterbend|verklingend|en mourant|dying away", FADING],
  ["cresc|cres|crescendo|anschwellend|lauter werdend|augmentez|en augmentant|(getting )?louder", hairpin(1.5)],
  [
    "dim|dimin|diminuendo|decresc|decres|decrescendo|abnehmend|leiser werdend|diminuez|en diminuant|en s eloignant|(getting )?softer",
    hairpin(-1.5),
  ],
  ["piu (f|forte)|meno (p|piano)|plus fort|lauter", { kind: "louder", steps: 0.8 }],
  ["piu (p+|piano)|meno (f+|forte)|plus doux|leiser", { kind: "louder", steps: -0.8 }],

  [
    "tempo (i|1|primo|1o|io)|(1 ?er|premier|i er) mouv\\w*|erstes (zeitmass|tempo)|come prima|first tempo",
    { kind: "a tempo", isFirst: true },
  ],
  ["(a|in|im) tempo|^tempo$|au mouv\\w*|^mouv\\w*$|im zeitmass|in time", { kind: "a tempo", isFirst: false }],
  ["riten|ritenuto|retenu|zuruckhaltend|held back", faster(0.82, "passing")],
  [
    "rit|ritard|ritardando|rall|rallent|rallentando|allarg|allargando|slentando|cedez|ralenti[sr]?\\w*|en (ralentissant|retenant|elargissant)|langsamer werdend|zogernd|slow(ing)? down|slowing",
    faster(0.72, "gradual"),
  ],
  [
    "accel|accelerando|string|stringendo|affrett(ando)?|animando|pressez|serrez|en (serrant|animant|pressant|accelerant)|schneller werdend|drangend|beschleunigend|speed(ing)? up",
    faster(1.3, "gradual"),
  ],
  ["doppio movimento|double time", faster(2, "lasting")],
  [
    "piu (mosso|moto|animato|vivo|allegro|presto)|plus (vite|anime|vif)|schneller|bewegter|faster",
    faster(1.18, "lasting"),
  ],
  [
    "meno (mosso|moto|allegro)|piu (lento|tranquillo|largo)|moins vite|plus lent|langsamer|ruhiger|slower",
    faster(0.84, "lasting"),
  ],
  ["straight|no swing|even eighths", { kind: "swing", share: 0.5, unit: 0.5 }],
  ["swing(ing)? (16|sixteen)\\w*|16th swing", { kind: "swing", share: 2 / 3, unit: 0.25 }],
  ["swing|swung|shuffle", { kind: "swing", share: 2 / 3, unit: 0.5 }],
];

/** In quarter notes a minute, for music in quarters. The first that matches counts. */
const TEMPI: readonly (readonly [phrases: string, rate: number])[] = [
  ["larghissimo|grave|tres lent|sehr langsam|very slow(ly)?", 40],
  ["prestissimo|tres vif|sehr schnell|very fast", 196],
  ["allegro moderato|allegro (ma )?non troppo|assez (vif|anime)", 116],
  ["allegro (molto|assai|vivace|con brio)|molto allegro|tres anime", 148],
  ["andante (moderato|con moto)|andantino", 88],
  ["largo|breit", 48],
  ["lento|lent|lentement|langsam|slow|slowly", 54],
  ["larghetto", 60],
  ["adagio", 64],
  ["adagietto", 70],
  ["andante|gehend|allant|tres modere", 80],
  ["allegretto", 112],
  ["allegro|anime|lebhaft|fast|lively|quickly", 132],
  ["vivace|vivo|vif|vite|schnell|rasch", 156],
  ["presto", 180],
  ["moderato|modere|massig|moderate(ly)?", 104],
];

const PATTERNS = PHRASES.map(([phrases, meaning]) => [anyOf(phrases), meaning] as const);
const TEMPO_PATTERNS = TEMPI.map(([phrases, rate]) => [anyOf(phrases), rate] as const);
const DEGREES = [
  [anyOf("poco a poco|peu a peu|nach und nach"), 1.3],
  [anyOf("poco|pochiss\\w*|un peu|etwas|slight(ly)?|a little"), 0.55],
  [anyOf("molto|assai|tres|sehr|viel|much"), 1.6],
] as const;

export function meaningsOf(words: string): Meaning[] {
  let text = plain(words);
  const degree = DEGREES.find(([pattern]) => pattern.test(text))?.[1] ?? 1;
  const meanings: Meaning[] = [];
  for (const [pattern, meaning] of PATTERNS) {
    if (!pattern.test(text)) continue;
    text = text.replace(pattern, " _");
    meanings.push(...[typeof meaning === "function" ? meaning(degree) : meaning].flat());
  }
  const rate = TEMPO_PATTERNS.find(([pattern]) => pattern.test(text))?.[1];
  if (rate && !meanings.some(({ kind }) => kind === "a tempo"))
    meanings.unshift({ kind: "tempo", rate, certainty: "word" });
  // A capital is more likely a key, a chord or a rehearsal letter.
  const letters = text
    .split(" ")
    .find((word) => word !== "n" && dynamicNamed(word).length && !words.includes(word.toUpperCase()));
  return letters ? [...dynamicNamed(letters), ...meanings] : meanings;
}
