/** What one part's marks have set at each place: who plays, how, and how loud. */
import { firstReached } from "../../../base/search.ts";
import type { Technique } from "../../../model/techniques.ts";
import type { Notices, PassOver } from "../notices.ts";
import { SAME_PLACE, type WrittenInstrument, type WrittenNote, type WrittenPart } from "../written.ts";
import type { PlayedBar } from "./form.ts";
import { Loudness } from "./loudness.ts";
import { type Placed, Setting } from "./marks.ts";
import type { Company, Player } from "./players.ts";
import type { Kind } from "./sounds.ts";
import type { Stroke } from "./voices.ts";

/** What each kind of player can do. */
const ABLE: Readonly<Partial<Record<Kind, readonly Technique[]>>> = {
  bowed: ["pizzicato", "spiccato", "tremolo", "ponticello", "harmonic", "mute"],
  woodwind: ["flutter"],
  brass: ["flutter", "mute"],
  voice: ["flutter"],
  fretted: ["harmonic", "palmMute"],
};
const NAMES: Readonly<Partial<Record<Technique, string>>> = {
  palmMute: "a palm mute",
  mute: "a mute",
  harmonic: "harmonics",
  flutter: "flutter tongue",
};
/** A part's staves beyond this many are played as the last. */
const MOST_STAVES = 8;

function followTechniques(mark: Placed, before: readonly Technique[]): readonly Technique[] {
  if (mark.kind !== "technique") return before;
  return [...new Set([...before, ...mark.on])].filter((technique) => !mark.off.includes(technique));
}

export class Desk {
  private readonly instrument: Setting<WrittenInstrument | undefined>;
  private readonly techniques: Setting<readonly Technique[]>;
  private readonly palmMutes: readonly Placed[];
  private readonly players = new Map<WrittenInstrument | undefined, Player>();
  private readonly staves: Loudness[] = [];
  private readonly byId: ReadonlyMap<string | undefined, WrittenInstrument>;

  constructor(
    private readonly part: WrittenPart,
    private readonly marks: readonly Placed[],
    private readonly company: Company,
    private readonly notices: Notices,
  ) {
    this.instrument = new Setting(marks, part.instruments.at(0), (mark, before) =>
      mark.kind === "instrument" ? mark.instrument : before,
    );
    this.techniques = new Setting(marks, [], followTechniques);
    this.palmMutes = marks.filter(({ kind }) => kind === "palm mute");
    this.byId = new Map(part.instruments.length > 1 ? part.instruments.map((each) => [each.id ?? "", each]) : []);
  }

  passOver({ written }: PlayedBar): PassOver {
    return this.notices.at(this.part.name, written.number, written.index);
  }

  playerOf({ at, chord }: Stroke, note: WrittenNote | undefined = chord.notes[0]): Player {
    const instrument = this.byId.get(note?.instrument) ?? this.instrument.at(at);
    const player = this.players.get(instrument) ?? this.company.playerOf(this.part, instrument);
    this.players.set(instrument, player);
    return player;
  }

  loudnessOf({ chord }: Stroke): Loudness {
    const staff = Math.min(MOST_STAVES, Math.max(1, Math.round(chord.staff)));
    return (this.staves[staff] ??= new Loudness(this.marks, staff));
  }

  /** Where nothing says who plays, all are kept for whichever instrument is given the part. */
  techniquesOf(stroke: Stroke, note: WrittenNote, { kind, isGuessed }: Player): Technique[] {
    const wanted = new Set([...this.techniques.at(stroke.at), ...note.techniques]);
    if (stroke.technique) wanted.add(stroke.technique);
    if (note.harmonic) wanted.add("harmonic");
    if (note.isStopped && kind !== "drums") wanted.add(kind === "bowed" ? "pizzicato" : "mute");
    if (kind === "bowed" && note.articulations.includes("spiccato")) wanted.add("spiccato");
    // On a guitar these words mean the palm.
    if (kind === "fretted" && [wanted.delete("pizzicato"), wanted.delete("mute")].includes(true))
      wanted.add("palmMute");
    if (this.isUnderPalm(stroke.at)) wanted.add("palmMute");
    return [...wanted].filter((technique) => {
      const isAble = isGuessed || technique === "solo" || ABLE[kind]?.includes(technique);
      if (!isAble) this.passOver(stroke.bar)(`${NAMES[technique] ?? technique} on an instrument that has none`);
      return isAble;
    });
  }

  private isUnderPalm(position: number): boolean {
    const mark = this.palmMutes[firstReached(this.palmMutes, ({ at }) => at > position + SAME_PLACE) - 1];
    return !!mark && (position < mark.at + SAME_PLACE || position < (mark.until ?? 0) - SAME_PLACE);
  }
}
