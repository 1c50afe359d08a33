import { WindwireError } from "../base/error.ts";
import { exp2, mix } from "../signal/math.ts";
import { sampleRate } from "../signal/recording.ts";
import { signal, type Signal, type Value } from "../signal/signal.ts";
import { table } from "../signal/table.ts";

/** How far a reed, lip, jet or bow pulls the pitch, as measured by letting the instrument play itself. */
export interface PullTable {
  /** The first column's key. */
  readonly firstKey: number;
  /** The semitones between columns. */
  readonly keyStep: number;
  /** The first row's dynamic. The rows are evenly spaced from it to 1. */
  readonly softest: number;
  /** The sample rates that were measured, rising. */
  readonly rates: readonly number[];
  /** The cents by which to lengthen the resonator, by rate, dynamic and key. */
  readonly cents: readonly (readonly (readonly number[])[])[];
}

/** The measurements at this model's sample rate. What depends on the rate goes about as the sampling interval. */
function atThisRate({ rates, cents }: PullTable): number[] {
  if (rates.length === 1) return cents[0].flat();
  const next = rates.findIndex((rate, i) => i > 0 && (rate >= sampleRate() || i === rates.length - 1));
  const share = Math.max(0, (1 / sampleRate() - 1 / rates[next - 1]) / (1 / rates[next] - 1 / rates[next - 1]));
  const upper = cents[next].flat();
  return cents[next - 1].flat().map((lower, i) => lower + (upper[i] - lower) * share);
}

/** The factor on a resonator's period that cancels its exciter's pull, at a pitch (a key) and a dynamic (0 to 1). */
export function pullCorrection(pull: PullTable, pitch: Value, dynamic: Value): Signal {
  const rows = pull.cents[0]?.length;
  const columns = pull.cents[0]?.[0]?.length;
  const isWhole = (layer: PullTable["cents"][number]): boolean =>
    layer.length === rows && layer.every((row) => row.length === columns);
  if (!columns || pull.cents.length !== pull.rates.length || !pull.cents.every(isWhole)) {
    throw new WindwireError("bad-model", "a pull table needs, for each rate, the same number of rows of one length");
  }
  const cents = atThisRate(pull);
  const column = signal(pitch)
    .sub(pull.firstKey)
    .div(pull.keyStep)
    .clamp(0, columns - 1);
  const row = signal(dynamic)
    .sub(pull.softest)
    .mul((rows - 1) / (1 - pull.softest))
    .clamp(0, rows - 1);
  const along = (whole: Signal): Signal => table(cents, whole.mul(columns).add(column));
  return exp2(
    mix(
      along(row.floor()),
      along(
        row
          .floor()
          .add(1)
          .min(rows - 1),
      ),
      row.sub(row.floor()),
    ).div(1200),
  );
}
