import type { Kernel, Program } from "../../signal/compiler/program.ts";
import type { Arena } from "./arena.ts";

/** Compiling is kept for each program, so that a second instance starts on optimised code. */
const modules = new WeakMap<Program, WebAssembly.Module>();

/** V8 turns a function into machine code when it is first called, which takes many blocks' time. So each is called now. */
function rehearse(kernel: Kernel, { sharedBytes, groupBytes, constants, constantsAt }: Program, arena: Arena): void {
  const shared = arena.allocate(sharedBytes + groupBytes);
  const group = shared + sharedBytes;
  new Uint32Array(arena.memory.buffer).set(constants, (shared + constantsAt) / 4);
  for (const prepare of [kernel.update, kernel.empty, kernel.start, kernel.retarget, kernel.tick])
    prepare(group, shared, 0);
  for (const loop of [kernel.usual, kernel.stirred, kernel.moving, kernel.sliding]) loop(group, shared, 0, 1);
  kernel.mix(shared, shared, 0, 1);
  arena.release(shared);
}

/** A program's functions, on that memory. This allocates. */
export function kernelOf(program: Program, arena: Arena): Kernel {
  const known = modules.get(program);
  const module = known ?? new WebAssembly.Module(program.wasm);
  modules.set(program, module);
  const kernel = new WebAssembly.Instance(module, { host: { memory: arena.memory } }).exports as unknown as Kernel;
  if (arena.isLive && !known) rehearse(kernel, program, arena);
  return kernel;
}
