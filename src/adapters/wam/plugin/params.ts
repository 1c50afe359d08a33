import type { WamParameterDataMap } from "@webaudiomodules/api";
import { instruments } from "../../../../instruments/index.ts";
import { checkKeys, findName, checkNumber, quote } from "../../../base/checks.ts";
import { WindwireError } from "../../../base/error.ts";
import type { Instrument } from "../../../model/instrument.ts";
import { fullParams } from "../../../host/settings/settings.ts";
import { INSTRUMENT, type PluginParam, ROOM, VOLUME } from "./protocol.ts";

/** Hosts automate the instrument by its place in this list, so new ones must go at its end. */
export const CHOICES: readonly Instrument[] = Object.values(instruments);
const IDS = CHOICES.map(({ id }) => id);
export const KIT = IDS.indexOf("kit");

const VOLUMES = [-60, 12] as const;

const DECLARED: readonly PluginParam[] = [
  {
    id: INSTRUMENT,
    label: "Instrument",
    type: "choice",
    choices: CHOICES.map(({ name }) => name),
    defaultValue: IDS.indexOf("piano"),
    drums: { kit: KIT, takers: [KIT, IDS.indexOf("drum")] },
  },
  { id: VOLUME, label: "Volume", minValue: VOLUMES[0], maxValue: VOLUMES[1], defaultValue: 0, units: "dB" },
  { id: ROOM, label: "Room", defaultValue: 0.25 },
  ...CHOICES.flatMap((instrument, slot) =>
    Object.entries(instrument.params).map(([name, spec], index): PluginParam => ({
      id: `${instrument.id}/${name}`,
      label: `${instrument.name}: ${name}`,
      type: spec.choices ? "choice" : spec.whole ? "int" : "float",
      discreteStep: spec.choices || spec.whole ? 1 : 0,
      choices: spec.choices && [...spec.choices],
      minValue: spec.min,
      maxValue: spec.max,
      defaultValue: spec.default,
      units: spec.unit,
      slot,
      index,
    })),
  ),
];

/** The parameters that instruments have gained since hosts first stored places in the list, in the order of their coming. */
const GAINED = [/\/phrasing$/, /\/ambience$/, /^(violin|viola|cello|contrabass)\/mute$/, /^kit\/choke$/];
const ageOf = ({ id }: PluginParam): number => GAINED.findIndex((gained) => gained.test(id));

/** The list never changes while the plugin runs, and grows only at its end. An instrument's parameters are named "id/name". */
export const PARAMS: readonly PluginParam[] = DECLARED.toSorted((a, b) => ageOf(a) - ageOf(b));

const FORMAT = "windwire-wam";
const VERSION = 1;

export interface PluginState {
  readonly format: typeof FORMAT;
  readonly version: number;
  readonly instrument: string;
  readonly volume: number;
  readonly room: number;
  /** By instrument. */
  readonly params: Readonly<Record<string, Record<string, number>>>;
}

export function stateOf(values: WamParameterDataMap): PluginState {
  const paramsOf = ({ id, params }: Instrument): [string, Record<string, number>] => [
    id,
    Object.fromEntries(Object.keys(params).map((name) => [name, values[`${id}/${name}`].value])),
  ];
  const [chosen, volume, room] = [INSTRUMENT, VOLUME, ROOM].map((id) => values[id].value);
  return {
    format: FORMAT,
    version: VERSION,
    instrument: IDS[chosen],
    volume,
    room,
    params: Object.fromEntries(CHOICES.map(paramsOf)),
  };
}

/** Earlier releases saved a fraction where a host had set a whole parameter by its normalized value. */
function inWholeSteps(
  { params }: Instrument,
  saved: Record<string, number> | undefined,
): Record<string, number> | undefined {
  if (typeof saved !== "object" || saved === null || Array.isArray(saved)) return saved;
  const isRounded = (name: string, value: unknown): boolean =>
    typeof value === "number" && !!(params[name]?.whole || params[name]?.choices);
  return Object.fromEntries(
    Object.entries(saved).map(([name, value]) => [name, isRounded(name, value) ? Math.round(value) : value]),
  );
}

/** Checks a state, and gives the value of every parameter. */
export function valuesOf(state: PluginState): WamParameterDataMap {
  if (state?.format !== FORMAT || state.version !== VERSION) {
    throw new WindwireError(
      "bad-file",
      `expected a state of format "${FORMAT}" and version ${VERSION}, not ${quote(state?.format)} and ${quote(state?.version)}`,
    );
  }
  checkKeys("instrument", state.params, IDS);
  const values: [string, number][] = [
    [INSTRUMENT, IDS.indexOf(findName("instrument", state.instrument, IDS))],
    [VOLUME, checkNumber(VOLUME, state.volume, ...VOLUMES, "dB")],
    [ROOM, checkNumber(ROOM, state.room, 0, 1)],
    ...CHOICES.flatMap((each) =>
      Object.entries(fullParams(each, inWholeSteps(each, state.params[each.id]))).map(
        ([name, value]): [string, number] => [`${each.id}/${name}`, value],
      ),
    ),
  ];
  return Object.fromEntries(values.map(([id, value]) => [id, { id, value, normalized: false }]));
}
