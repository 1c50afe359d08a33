/** The air in a bore, and what its far end opens into. */
import { checkNumber, findName } from "../../base/checks.ts";

export const ENDS = ["unflanged", "flanged"] as const;

/** What a bore stands in. */
export interface Surroundings {
  /** In °C, from -40 to 60. The default is 20. */
  readonly temperature?: number;
  /** Relative, in %. A player's breath is near 100. The default is 0, for dry air. */
  readonly humidity?: number;
  /** "flanged" if the far end opens in a wall, which makes it seem longer and radiate more. The default is "unflanged". */
  readonly end?: (typeof ENDS)[number];
}
export const SURROUNDINGS = ["temperature", "humidity", "end"] as const;

export interface Air {
  readonly speed: number;
  readonly density: number;
  /** In m²/s: how fast momentum and heat spread. */
  readonly viscosity: number;
  readonly diffusivity: number;
}

const PRANDTL = 0.71;
/** In Pa. */
const ATMOSPHERE = 101325;
/** Water's molar mass over dry air's, and the specific heats of each at constant volume, in gas constants. */
const VAPOUR = { mass: 0.622, heat: 3.03, dryHeat: 2.49 };

export function checkSurroundings({
  temperature = 20,
  humidity = 0,
  end = "unflanged",
}: Partial<Record<keyof Surroundings, unknown>>): Required<Surroundings> {
  return {
    temperature: checkNumber("temperature", temperature, -40, 60, "°C"),
    humidity: checkNumber("humidity", humidity, 0, 100, "%"),
    end: findName("end", end, ENDS),
  };
}

/** Air at sea level, after Chaigne and Kergomard, Acoustics of Musical Instruments. Vapour, by Magnus's formula, makes it lighter and so faster. */
export function airAt({ temperature: celsius, humidity }: Required<Surroundings>): Air {
  const warmth = 1 + celsius / 273.15;
  const vapour = ((humidity / 100) * 611.2 * Math.exp((17.62 * celsius) / (243.12 + celsius))) / ATMOSPHERE;
  const lighter = 1 - vapour * (1 - VAPOUR.mass);
  const softer = (1 + 1 / (VAPOUR.dryHeat + vapour * (VAPOUR.heat - VAPOUR.dryHeat))) / (1 + 1 / VAPOUR.dryHeat);
  const density = (1.2929 / warmth) * lighter;
  const viscosity = (1.708e-5 * (1 + 0.0029 * celsius)) / density;
  return {
    speed: 331.45 * Math.sqrt((warmth * softer) / lighter),
    density,
    viscosity,
    diffusivity: viscosity / PRANDTL,
  };
}
