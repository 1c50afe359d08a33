import { checkKeys, checkName, checkNumber, checkWhole, findName, quote } from "../base/checks.ts";
import { WindwireError } from "../base/error.ts";
import { MOST_PLAYERS, type Role, ROLES } from "./compiled.ts";

/** A physical quantity that can be set, and moved while the model sounds. */
export interface ParamSpec {
  /** The least value, in its unit. */
  readonly min: number;
  /** The greatest value. */
  readonly max: number;
  /** Its value until it is set. */
  readonly default: number;
  /** Empty for a pure number. */
  readonly unit: string;
  /** One line on what it does. */
  readonly help: string;
  /** Where in the model it acts. */
  readonly group: "exciter" | "resonator" | "body";
  /** If given, the value is an index into these names, and a name may be given in its place. */
  readonly choices?: readonly string[];
  /** True if it takes only whole numbers. */
  readonly whole?: boolean;
  /** Where a sound controller takes it at 0 and at 127, if not to its `min` and its `max`. The first may be the greater. */
  readonly reach?: readonly [number, number];
  /** True if a note keeps the value with which it began. */
  readonly perNote?: boolean;
  /**
   * What the engine does with it besides. While "human" is above 0, each strike, synth and slot has a seed of its own.
   * "players" is how many voices each note gets. While "phrasing" is above 0, notes that touch are joined on one voice.
   * "strum" is the least time in seconds from one note to the next, so that a chord is played from its lowest note up.
   * "ambience" is the player's surroundings. In a slot that feeds a rack's room, it is at its least unless it is given.
   */
  readonly role?: Role;
}

/** A parameter as a model declares it: its range and its default are all that it needs. */
export type ParamDeclaration = Pick<ParamSpec, "min" | "max" | "default"> & Partial<ParamSpec>;
/** A model's parameters, by name. */
export type ParamSpecs<Name extends string = string> = Readonly<Record<Name, ParamSpec>>;
/** A number, or for a parameter with choices, the name of one. */
export type ParamValue = number | string;
/** For types alone: the names that each of a model's parameters with choices takes. */
export type Choices = Readonly<Record<string, string>>;
/** Values for some of a model's parameters. */
export type ParamValues<Name extends string = string, Chosen extends Choices = Choices> = {
  [Param in Name]?: Param extends keyof Chosen ? number | Chosen[Param] : number;
};

/** Web Audio carries at most 32 channels on a connection, and each parameter takes one. */
const MOST_PARAMS = 32;

/** Hosts take these options in the same object as the parameters. */
const HOST_OPTIONS = [
  "context",
  "voices",
  "maxPolyphony",
  "volume",
  "wet",
  "workletUrl",
  "onerror",
  "tuning",
  "controllers",
];

/** Checks a model's declarations and fills in what they leave out. */
export function declareParams<Name extends string>(
  id: string,
  declarations: Readonly<Record<Name, ParamDeclaration>> | undefined,
): ParamSpecs<Name> {
  const entries = Object.entries<ParamDeclaration>(declarations ?? {});
  if (entries.length > MOST_PARAMS) {
    throw new WindwireError("too-large", `${id} has ${entries.length} parameters; the limit is ${MOST_PARAMS}`);
  }
  const specs = entries.map(([name, declaration]) => {
    if (!/^[a-z]\w*$/i.test(name) || HOST_OPTIONS.includes(name)) {
      const rule = `a name is letters and digits, and not one of ${HOST_OPTIONS.join(", ")}`;
      throw new WindwireError("bad-model", `${id} cannot have a parameter named ${quote(name)}: ${rule}`);
    }
    const min = checkNumber(`the min of ${id}'s ${name}`, declaration?.min, -Infinity, Infinity);
    const max = checkNumber(`the max of ${id}'s ${name}`, declaration.max, min, Infinity);
    checkNumber(`the default of ${id}'s ${name}`, declaration.default, min, max);
    for (const end of declaration.reach ?? []) checkNumber(`the reach of ${id}'s ${name}`, end, min, max);
    if (declaration.role) checkName(`role for ${id}'s ${name}`, declaration.role, ROLES);
    if (declaration.role === "players") checkNumber(`the max of ${id}'s ${name}`, max, 1, MOST_PLAYERS);
    return [name, Object.freeze({ unit: "", help: "", group: "resonator", ...declaration })];
  });
  return Object.freeze(Object.fromEntries(specs));
}

interface HasParams {
  readonly id: string;
  readonly params: ParamSpecs;
}

/** The number that `value` stands for, if the parameter allows it. */
export function checkValue(name: string, { min, max, unit, choices, whole }: ParamSpec, value: unknown): number {
  if (!choices) return whole ? checkWhole(name, value, min, max) : checkNumber(name, value, min, max, unit);
  if (typeof value === "string") return choices.indexOf(findName(name, value, choices));
  return checkWhole(`${name} (${choices.map((choice, i) => `${i} is ${choice}`).join(", ")})`, value, min, max);
}

/** The same, if the model has such a parameter. */
export function checkParam({ id, params }: HasParams, name: string, value: unknown): number {
  return checkValue(name, params[checkName(`${id} parameter`, name, Object.keys(params))], value);
}

/** The value of every parameter, in the order declared: the given one if there is one, else the default. */
export function resolveParams(model: HasParams, values: ParamValues = {}): number[] {
  checkKeys(`${model.id} parameter`, values, Object.keys(model.params));
  return Object.entries(model.params).map(([name, spec]) =>
    !Object.hasOwn(values, name) || values[name] === undefined ? spec.default : checkParam(model, name, values[name]),
  );
}

/** The values that take away a model's vibrato, drift and swells. */
export function steadyParams({ params }: HasParams): ParamValues {
  const unsteady = Object.entries(params).filter(
    ([name, { role }]) => name === "vibrato" || role === "human" || role === "phrasing",
  );
  return Object.fromEntries(unsteady.map(([name, { min }]) => [name, min]));
}

/** The parameter that each MIDI controller moves over its whole range, in place of its usual meaning. */
export type ControllerMap<Name extends string = string> = Readonly<Partial<Record<number, Name>>>;

/** Controllers from 120 on are not controls, but commands. */
const CONTROLLERS = 120;

/** For each controller, the index of its parameter, or -1. */
export function resolveControllers(model: HasParams, controllers: ControllerMap = {}): number[] {
  if (typeof controllers !== "object" || controllers === null || Array.isArray(controllers)) {
    throw new WindwireError(
      "bad-value",
      `controllers must be an object such as { 16: "decay" }, not ${quote(controllers)}`,
    );
  }
  const names = Object.keys(model.params);
  const mapped = Array<number>(CONTROLLERS).fill(-1);
  for (const [controller, name] of Object.entries(controllers)) {
    const number = checkWhole(
      "a controller",
      /^\d+$/.test(controller) ? Number(controller) : controller,
      0,
      CONTROLLERS - 1,
    );
    if (name !== undefined) mapped[number] = names.indexOf(checkName(`${model.id} parameter`, name, names));
  }
  return mapped;
}
