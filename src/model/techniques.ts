/** The ways to play that a score can ask of a note, and the parameter by which an instrument gives each. */

/** What matters here of an instrument's parameters. */
type Params = Readonly<
  Record<
    string,
    { readonly min: number; readonly max: number; readonly role?: string; readonly choices?: readonly string[] }
  >
>;

/** An event has a bit for each, in this order. Where two choose an articulation, the later one wins. */
export const TECHNIQUES = [
  "ponticello",
  "harmonic",
  "spiccato",
  "tremolo",
  "flutter",
  "pizzicato",
  "mute",
  "palmMute",
  "solo",
] as const;
/** A way to play that a score can ask for. An instrument that lacks it plays the note as usual. */
export type Technique = (typeof TECHNIQUES)[number];

/** The index of a parameter, or -1, and the value to give it. */
export type Setting = readonly [index: number, value: number];

/** The weight of a palm that leaves a note its pitch. */
const PALM = 0.7;

function settingFor(technique: Technique, params: Params): Setting {
  const [names, specs] = [Object.keys(params), Object.values(params)];
  if (technique === "solo") return [specs.findIndex(({ role }) => role === "players"), 1];
  if (technique === "mute" || technique === "palmMute") {
    const isPart = params[technique]?.min === 0 && params[technique].max === 1;
    return [isPart ? names.indexOf(technique) : -1, technique === "mute" ? 1 : PALM];
  }
  const choice = params.articulation?.choices?.indexOf(technique) ?? -1;
  return [choice < 0 ? -1 : names.indexOf("articulation"), choice];
}

export function settingsOfTechniques(params: Params): Setting[] {
  return TECHNIQUES.map((technique) => settingFor(technique, params));
}

export function techniqueBits(techniques: readonly Technique[]): number {
  return techniques.reduce((bits, technique) => bits | (1 << TECHNIQUES.indexOf(technique)), 0);
}
