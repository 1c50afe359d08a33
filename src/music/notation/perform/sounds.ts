/** Who plays a part, by one of MusicXML's standard sounds or by a name in Italian, English, German or French. */
import { anyOf, plain } from "../plain.ts";

export type Kind = "bowed" | "woodwind" | "brass" | "voice" | "fretted" | "keys" | "struck" | "drums";

export interface Sound {
  /** General MIDI's, from 0. */
  readonly program: number;
  /** The last of the programs from that one on that the same name may mean. */
  readonly lastProgram?: number;
  /** For one unpitched instrument: its key in the kit. */
  readonly drum?: number;
  readonly isDrums?: boolean;
}

/** All of the patterns have to match. */
type Row = readonly [patterns: string | readonly string[], program: number, lastProgram?: number];

const SAX = "sax\\w*|sassofon\\w*";
const GUITAR = "guitars?|guitares?|gitarren?|chitarr[ae]|gtr";

/** The first that matches counts. */
const PITCHED: readonly Row[] = [
  [[SAX, "sopran\\w*|sop"], 64],
  [[SAX, "tenor\\w*|ten"], 66],
  [[SAX, "bari\\w*|baryton|bass"], 67],
  ["tenorsax\\w*", 66],
  [`${SAX}|altsax\\w*`, 65],
  ["english horn|cor anglais|corno inglese|englisch ?horn|eng hn|e h", 69],
  ["(bass|basset|alt)?(clarinet\\w*|klarinetten?)|basset ?horn|cl|clar|klar", 71],
  ["(contra|kontra|contre|contro)?(bassoons?|bassons?|fagott\\w*)|bsn|fg|fag", 70],
  ["obo[ei]s?|oboen|hautbois|ob", 68],
  [["piccolo", "trumpet|tromba"], 56],
  ["piccol[oi]\\w*|picc|ottavino|petite flute|kleine flote", 72],
  ["recorders?|blockfloten?|flute a bec|flauto dolce", 74],
  ["pan ?(flute|pipes|flote)", 75],
  ["shakuhachi", 77],
  ["ocarina", 79],
  ["(tin|penny|irish) ?whistle", 78],
  ["flutes?|flaut[oi]|(quer|alt)?floten?|fl", 73],
  ["(bass)?(trombon\\w*|posaunen?)|tbn|trb|sackbutt?", 57],
  ["trumpets?|tromb[ae]|trompet\\w*|cornet\\w*|kornett|flugelhorn|bugle|tpt|trp", 56],
  ["(bass)?tub(a|as|en|e)|euphonium|sousaphone|tba|baritone horn", 58],
  ["(wald)?horns?|horner|corn[oi]|cors?|hn", 60],
  [["bass", `${GUITAR}|electric|fretless|e|pluck`], 33, 39],
  [
    "contrabass\\w*|double ?bass\\w*|kontrabass\\w*|contrebasses?|contrabbass[oi]|(string|upright|acoustic) bass|violone|cb|kb|db",
    43,
  ],
  ["(violon)?cell(o|os|i|es?)|violoncell|gamba|vc|vlc", 42],
  ["violas?|viole|violen|bratschen?|vla|vle|va|br", 41],
  ["violin\\w*|violons?|geigen?|fiddle|vlns?|vl|vn|vni", 40],
  [[GUITAR, "electri\\w*|elec|elettrica|e"], 27, 30],
  [[GUITAR, "steel|folk|western"], 25],
  ["mandolin\\w*", 25],
  [`${GUITAR}|lute|luth|laute|liuto|ukulele`, 24, 31],
  ["banjo", 105],
  ["sitar", 104],
  ["koto", 107],
  ["harpsichord|(clavi)?cembalo|clavecin|virginal|spinet", 6],
  ["harps?|harpes?|harfen?|arp[ae]|hp", 46],
  ["clavinet|clavichord", 7],
  [["piano", "electric|e"], 4, 5],
  ["rhodes", 4],
  ["celest[ae]", 8],
  ["piano\\w*|fortepiano|klavier|flugel|pno|pf", 0, 5],
  [["organ", "drawbar|percussive|rock|rotary|hammond"], 16, 18],
  ["harmonium|reed organ", 20],
  ["organo?|orgel|orgue", 19, 20],
  ["accordion|accordeon|akkordeon|fisarmonica|concertina", 21],
  ["bandoneon", 23],
  ["(mund)?harmoni[ck]a", 22],
  ["bagpipes?|dudelsack|cornemuse", 109],
  ["timpan[io]|timp|pauken?|timbales d orchestre", 47],
  ["glockenspiel|campanelli|jeu de timbres", 9],
  ["vibra(phone?|fono)|vibes", 11],
  ["marimba\\w*", 12],
  ["xylo(phone?|fon)|[sx]ilofono", 13],
  ["tubular bells|chimes|campane|(rohren)?glocken|cloches", 14],
  ["kalimba", 108],
  ["steel ?(drums?|pans?)", 114],
  ["strings group|^strings$|streicher|archi|cordes", 48, 49],
  ["choir|chorus|chor|coro|choeur", 52],
  [
    "voices?|vocals?|voce|voix|(sing)?stimme|gesang|canto|chant|sopran\\w*|mezzo|contralto|alt[oi]?s?|tenor\\w*|barit\\w*|baryton",
    53,
  ],
];

const DRUMS: readonly (readonly [pattern: string, key: number])[] = [
  ["bass drum|gran cassa|grosse (trommel|caisse)|kick", 36],
  ["side stick|cross stick", 37],
  ["snare|side drum|tamburo|kleine trommel|caisse claire", 38],
  ["open hi ?hat|hi ?hat open", 46],
  ["pedal hi ?hat|hi ?hat (pedal|foot)", 44],
  ["hi ?hat", 42],
  ["ride", 51],
  ["tam ?tam|gong", 52],
  ["cymbal\\w*|piatt[io]|becken|crash", 49],
  ["triang\\w*", 81],
  ["tambourine?|tamburin\\w*|tambour de basque", 54],
  ["castanets?|castagnett\\w*|kastagnetten|nacchere", 85],
  ["wood ?blocks?|temple blocks?|holzblock", 76],
  ["cowbell", 56],
  ["claves", 75],
  ["maracas?", 70],
  ["shaker", 82],
  ["guiro", 74],
  ["bongos?", 60],
  ["congas?", 63],
  ["tom( ?tom)?s?|tenor drum", 47],
  ["sleigh ?bells|schellen", 83],
  ["(hand ?)?clap\\w*", 39],
];
const ANY_DRUMS = anyOf("drum\\w*|(?<!pitched )percussion\\w*|perc|schlagzeug|batteri[ae]");

const PITCHED_PATTERNS = PITCHED.map(([patterns, program, lastProgram]) => ({
  patterns: [patterns].flat().map(anyOf),
  sound: { program, lastProgram },
}));
const DRUM_PATTERNS = DRUMS.map(([pattern, drum]) => ({
  patterns: [anyOf(pattern)],
  sound: { program: 0, drum, isDrums: true },
}));
const KNOWN = [...DRUM_PATTERNS, ...PITCHED_PATTERNS, { patterns: [ANY_DRUMS], sound: { program: 0, isDrums: true } }];

export function soundNamed(name: string | undefined): Sound | undefined {
  const text = plain(name ?? "").replace(/(\p{L})(\d)/gu, "$1 $2");
  return KNOWN.find(({ patterns }) => patterns.every((pattern) => pattern.test(text)))?.sound;
}

/** The first program of each run of one kind. */
const KINDS: readonly (readonly [number, Kind])[] = [
  [0, "keys"],
  [24, "fretted"],
  [40, "bowed"],
  [46, "struck"],
  [48, "bowed"],
  [52, "voice"],
  [55, "brass"],
  [64, "woodwind"],
  [80, "keys"],
  [104, "fretted"],
  [107, "struck"],
  [109, "woodwind"],
  [110, "bowed"],
  [111, "woodwind"],
  [112, "struck"],
];

export function kindOf({ program, isDrums }: Sound): Kind {
  return isDrums ? "drums" : (KINDS.findLast(([first]) => first <= program) ?? KINDS[0])[1];
}

/** Where a drum set is usually written, by the keys at those places on a treble staff. The second is for a crossed head. */
const DRUM_SET: readonly (readonly [highest: number, plain: number, crossed: number])[] = [
  [62, 44, 44],
  [65, 36, 44],
  [69, 43, 43],
  [71, 38, 37],
  [72, 38, 37],
  [74, 47, 47],
  [76, 50, 42],
  [77, 50, 51],
  [79, 42, 42],
  [Infinity, 49, 49],
];

export function drumAt(place: number, head: string | undefined): number {
  const [, usual, crossed] = DRUM_SET.find(([highest]) => place <= highest) ?? DRUM_SET[0];
  return head === "circle-x" && place > 74 ? 46 : head === "x" || head === "cross" ? crossed : usual;
}
