/** The wasm that moves sound between programs, four samples at a time. It is the same for every model. */
import { FunctionWriter } from "./function.ts";
import { CHANNEL_BYTES } from "./program.ts";
import { assemble, type Code, control, f32x4, i32, I32, i32x4, local, v128, VECTOR_BYTES } from "./wasm.ts";

/**
 * Takes samples `from` up to `to` of a control period at `left` and `right`, through ramps, to the bus at `bus`.
 * At `ramps` lie the floats 0, 1, 2, 3, and then each side's gain at the period's start and its change with each sample.
 */
export type Transfer = (left: number, right: number, bus: number, ramps: number, from: number, to: number) => void;

export interface MixerKernel {
  /** In place of what is there. */
  put: Transfer;
  add: Transfer;
}

function emitTransfer(name: keyof MixerKernel): ReturnType<FunctionWriter["finish"]> {
  const writer = new FunctionWriter(6);
  const [left, right, bus, ramps, from, to] = [0, 1, 2, 3, 4, 5].map(local.get);
  const everywhere = (whole: Code): Code => writer.keep(i32x4.toFloat(i32x4.splat(whole)));
  const first = writer.keep(i32.shl(i32.shr(from, i32.const(2)), i32.const(2)), I32);
  const [low, high, stride] = [from, to, i32.const(4)].map(everywhere);
  const [leftGain, leftSlope, rightGain, rightSlope] = [0, 1, 2, 3].map((i) =>
    writer.keep(v128.loadSplat(ramps, VECTOR_BYTES + 4 * i)),
  );
  const samples = writer.declare(f32x4.add(everywhere(first), v128.load(ramps, 0)));
  const cursor = writer.declare(i32.shl(first, i32.const(2)), I32);
  const [now, at] = [samples, cursor].map(local.get);
  const isWithin = v128.andNot(f32x4.lessThan(now, high), f32x4.lessThan(now, low));
  const side = (source: Code, gain: Code, slope: Code, offset: number): Code => {
    const sound = f32x4.mul(v128.load(i32.add(source, at), 0), f32x4.add(gain, f32x4.mul(slope, now)));
    const before = v128.load(i32.add(bus, at), offset);
    const after = name === "add" ? f32x4.add(before, v128.and(sound, isWithin)) : v128.select(sound, before, isWithin);
    return v128.store(i32.add(bus, at), offset, after);
  };
  const body = [
    side(left, leftGain, leftSlope, 0),
    side(right, rightGain, rightSlope, CHANNEL_BYTES),
    local.set(samples, f32x4.add(now, stride)),
    local.set(cursor, i32.add(at, i32.const(VECTOR_BYTES))),
  ];
  writer.add(control.doWhile(body, i32.lessThan(at, i32.shl(to, i32.const(2)))));
  return writer.finish([name]);
}

export function mixerWasm(): Uint8Array<ArrayBuffer> {
  return assemble([emitTransfer("put"), emitTransfer("add")]);
}
