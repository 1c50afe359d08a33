/** Who plays each part: which instrument, and how many of them. */
import { anyOf, plain } from "../plain.ts";
import type { WrittenInstrument, WrittenPart } from "../written.ts";
import { type Kind, kindOf, type Sound, soundNamed } from "./sounds.ts";

export interface Player extends Sound {
  readonly kind: Kind;
  /** True if nothing says who plays, so that the piano does. */
  readonly isGuessed: boolean;
}

export const Program = {
  bassGuitar: 33,
  violin: 40,
  viola: 41,
  cello: 42,
  contrabass: 43,
  timpani: 47,
  choir: 52,
  singer: 53,
  trombone: 57,
} as const;

/** The players in a section, by its program. Each costs a voice, and beyond these more add little. */
const SECTIONS = new Map<number, number>([
  [Program.violin, 6],
  [Program.viola, 4],
  [Program.cello, 4],
  [Program.contrabass, 3],
]);
const USUAL_SECTION = 4;
const BASS = anyOf("bass|bass[eoi]s?|basses");
const ALTO = /^alto?s?( [\divx]+)?$/;
const PLURAL = anyOf(
  "violins|violini|violinen|violons|geigen|violas|viole|violen|bratschen|altos|\\w*(celli|cellos|celles)|\\w*(basses|bassi|kontrabasse)",
);
const SOLO = anyOf("solo|principale?|soliste?");

/** What a part's neighbours say about it. */
export class Company {
  /** True if its strings play in sections. */
  readonly isOrchestra: boolean;
  private readonly hasViolins: boolean;
  private readonly singers: number;

  constructor(parts: readonly WrittenPart[]) {
    const named = parts.map(
      ({ name, instruments: [first] }) => soundNamed(first?.sound) ?? soundNamed(name) ?? soundNamed(first?.name),
    );
    this.hasViolins = named.some((sound) => sound?.program === Program.violin);
    this.singers = named.filter((sound) => sound && kindOf(sound) === "voice").length;
    const players = parts.map((part) => this.playerOf(part, part.instruments[0]));
    const bowed = parts.filter((_, i) => players[i].kind === "bowed");
    const winds = players.filter(({ kind }) => kind === "woodwind" || kind === "brass").length;
    const isQuartet = bowed.length === parts.length && parts.length > 1 && parts.length <= 4;
    const hasTimpani = players.some(({ program }) => program === Program.timpani);
    const isPlural = bowed.some(({ name }) => PLURAL.test(plain(name)));
    this.isOrchestra =
      (isPlural && !isQuartet) || (bowed.length >= 3 && (hasTimpani || winds >= 4 || this.singers >= 3));
  }

  /** By its standard sound, else its name, else its program. */
  playerOf(part: WrittenPart, instrument: WrittenInstrument = {}): Player {
    const { sound, name, program, drum } = instrument;
    const names =
      instrument === part.instruments[0] && part.instruments.length === 1 ? [part.name, name] : [name, part.name];
    const standard = soundNamed(sound);
    const named = names.map((each) => this.meantBy(each, part, program)).find(Boolean);
    // The standard sound of any group of strings is the same, so its name says more.
    const found = (standard?.program === 48 ? named : undefined) ?? standard ?? named;
    const isCloser = found && program !== undefined && program > found.program && program <= (found.lastProgram ?? 0);
    const chosen =
      drum !== undefined ? { program: 0, drum, isDrums: true } : !found || isCloser ? { program: program ?? 0 } : found;
    return { ...chosen, kind: kindOf(chosen), isGuessed: !found && program === undefined && drum === undefined };
  }

  playersOf(part: WrittenPart): number {
    const [instrument] = part.instruments;
    const { kind, program } = this.playerOf(part, instrument);
    const isGroup =
      instrument?.isEnsemble ??
      (SOLO.test(plain(part.name)) ? false : instrument?.sound?.includes("group") || undefined);
    const isUsual =
      kind === "bowed"
        ? this.isOrchestra || program > Program.contrabass
        : program === Program.choir || (kind === "voice" && this.singers >= 3);
    return (kind === "bowed" || kind === "voice") && (isGroup ?? isUsual)
      ? (SECTIONS.get(program) ?? USUAL_SECTION)
      : 1;
  }

  /** A bass may be sung, bowed or plucked, and among French strings an alto is a viola. */
  private meantBy(
    name: string | undefined,
    { hasLyrics }: WrittenPart,
    program: number | undefined,
  ): Sound | undefined {
    const [text, sound] = [plain(name ?? ""), soundNamed(name)];
    if (ALTO.test(text) && this.hasViolins && !hasLyrics && this.singers < 2) return { program: Program.viola };
    if (sound || !BASS.test(text)) return sound;
    if (hasLyrics) return { program: Program.singer };
    if (program) return { program };
    return { program: this.singers >= 2 ? Program.singer : this.hasViolins ? Program.contrabass : Program.bassGuitar };
  }
}
