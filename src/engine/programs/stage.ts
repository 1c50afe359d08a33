import { mapValues } from "../../base/records.ts";
import { CHANNEL_BYTES, type Kernel, type Program } from "../../signal/compiler/program.ts";
import { LANES } from "../../signal/graph.ts";
import type { Arena } from "./arena.ts";
import type { Glides } from "./glides.ts";
import { kernelOf } from "./kernel.ts";
import { copyLane } from "./lanes.ts";
import type { Tape } from "./tape.ts";

const ALL_LANES = 2 ** LANES - 1;

/** Four lanes that run together. The last five fields hold a bit for each lane. */
class Group {
  readonly address: number;
  /** True while an input may differ from its target, or a ramp from its input. */
  unsettled = false;
  /** True if an input has jumped since the last tick. */
  touched = false;
  /** Those whose delay memories hold nothing, which lasts until the group is next rendered. */
  emptied = ALL_LANES;
  running = 0;
  moving = 0;
  sliding = 0;
  stirred = 0;

  constructor(address: number) {
    this.address = address;
  }

  /** Of running lanes. */
  get count(): number {
    const { running } = this;
    return (running & 1) + ((running >> 1) & 1) + ((running >> 2) & 1) + (running >> 3);
  }
}

/** A program running on some lanes. A group with no running lane costs nothing. */
export class Stage {
  readonly heard = new Float32Array(1);
  readonly program: Program;
  /** The address of the shared area. */
  readonly shared: number;
  readonly glides: Glides;
  private readonly arena: Arena;
  private kernel: Kernel;
  private tape: Tape | undefined;
  private readonly groups: Group[];
  /** What each input is gliding to, laid out like the inputs: by group, input and lane. */
  private readonly targets: Float32Array;
  private readonly limit: number;
  /** No group from this one on is running. */
  private reach = 0;

  /** A lane is muted while its output is `limit` or more. */
  constructor(program: Program, arena: Arena, lanes: number, glides: Glides, limit: number) {
    this.program = program;
    this.arena = arena;
    this.glides = glides;
    this.limit = limit;
    this.kernel = kernelOf(program, arena);
    const count = Math.ceil(lanes / LANES);
    this.shared = arena.allocate(program.sharedBytes + count * program.groupBytes);
    new Uint32Array(arena.memory.buffer).set(program.constants, (this.shared + program.constantsAt) / 4);
    const first = this.shared + program.sharedBytes;
    this.groups = Array.from({ length: count }, (_, index) => new Group(first + index * program.groupBytes));
    this.targets = new Float32Array(count * program.inputs * LANES);
  }

  /** No lane from this one on is running. */
  get lanesInUse(): number {
    return this.reach * LANES;
  }

  /** From now on it records what it makes, or takes that from the tape and works nothing out. */
  useTape(tape: Tape): void {
    this.tape = tape;
    if (!tape.isRecording) this.kernel = { ...mapValues({ ...this.kernel }, () => () => 0), mix: this.kernel.mix };
  }

  dispose(): void {
    this.arena.release(this.shared);
  }

  /** Moves an input smoothly to `value`, from the next tick on. */
  glide(lane: number, input: number, value: number): void {
    const cell = ((lane >> 2) * this.program.inputs + input) * LANES + (lane & 3);
    if (this.targets[cell] === Math.fround(value)) return;
    this.targets[cell] = value;
    this.groups[lane >> 2].unsettled = true;
  }

  /** Sets an input at once. `update` or `start` must follow. */
  jump(lane: number, input: number, value: number): void {
    this.glide(lane, input, value);
    this.groups[lane >> 2].unsettled = true;
    this.arena.floats[this.cell(lane, this.program.inputsAt) + input * LANES] = value;
  }

  /** Puts all of a lane's inputs at once where they are gliding to. `update` or `start` must follow. */
  arrive(lane: number): void {
    const first = this.cell(lane, this.program.inputsAt);
    const targets = (lane >> 2) * this.program.inputs * LANES + (lane & 3);
    for (let at = 0; at < this.program.inputs * LANES; at += LANES)
      this.arena.floats[first + at] = this.targets[targets + at];
    this.groups[lane >> 2].unsettled = true;
  }

  /** Where an input has got to. */
  input(lane: number, input: number): number {
    return this.arena.floats[this.cell(lane, this.program.inputsAt) + input * LANES];
  }

  /** Makes the inputs that jumped count from the next sample. */
  update(lane: number): void {
    const group = this.groups[lane >> 2];
    this.kernel.update(group.address, this.shared);
    group.touched = true;
    group.stirred = ALL_LANES;
  }

  /** Starts `count` lanes of one group from rest. */
  start(first: number, count = 1): void {
    const group = this.groups[first >> 2];
    const lanes = ((1 << count) - 1) << (first & 3);
    this.update(first);
    // All that are stopped are emptied with them, for the other notes of a chord.
    if (lanes & ~group.emptied) {
      group.emptied = lanes | (ALL_LANES & ~group.running);
      this.kernel.empty(group.address, this.shared, group.emptied);
    }
    this.kernel.start(group.address, this.shared, lanes);
    group.running |= lanes;
    this.reach = Math.max(this.reach, (first >> 2) + 1);
    for (let lane = first; lane < first + count; lane++) {
      this.arena.floats[this.cell(lane, this.program.limitAt)] = this.limit;
      this.arena.floats[this.cell(lane, this.program.peakAt)] = 0;
    }
  }

  stop(lane: number): void {
    this.groups[lane >> 2].running &= ~(1 << (lane & 3));
    this.arena.floats[this.cell(lane, this.program.limitAt)] = 0;
    while (this.reach && !this.groups[this.reach - 1].running) this.reach--;
  }

  /** The stopped lane that best fills a group that runs already, or -1 if there is none. It is not in the group of lane `apart`. */
  spareLane(apart = -1): number {
    let best = -1;
    let fullest = -1;
    for (let index = 0; index < this.groups.length; index++) {
      const { running, count } = this.groups[index];
      if (count === LANES || count <= fullest || index === apart >> 2) continue;
      fullest = count;
      best = index * LANES + 31 - Math.clz32(~running & (running + 1));
    }
    return best;
  }

  /** A lane of the emptiest group, if the other running groups have room for all of its lanes, and otherwise -1. */
  strayLane(): number {
    let stray = -1;
    let fewest = LANES;
    let spare = 0;
    for (let index = 0; index < this.reach; index++) {
      const { running, count } = this.groups[index];
      if (!count) continue;
      spare += LANES - count;
      if (count > fewest) continue;
      fewest = count;
      stray = index * LANES + 31 - Math.clz32(running);
    }
    return spare < LANES ? -1 : stray;
  }

  /** Lets a stopped lane of another group go on in a running one's place. It must be called just before a tick. */
  move(from: number, to: number): void {
    const { program, groups, targets } = this;
    const group = groups[to >> 2];
    copyLane(program, this.arena, groups[from >> 2].address, from & 3, group.address, to & 3);
    const cells = program.inputs * LANES;
    for (let at = 0; at < cells; at += LANES)
      targets[(to >> 2) * cells + at + (to & 3)] = targets[(from >> 2) * cells + at + (from & 3)];
    group.running |= 1 << (to & 3);
    group.emptied = 0;
    group.unsettled = group.touched = true;
    this.reach = Math.max(this.reach, (to >> 2) + 1);
    this.stop(from);
  }

  /** Puts a lane's peak since this was last asked into `heard`, or Infinity if it has blown up. A returned number might be boxed. */
  listen(lane: number): void {
    const cell = this.cell(lane, this.program.peakAt);
    this.tape?.pass(this.arena.floats, cell, cell + 1);
    const peak = this.arena.floats[cell];
    this.arena.floats[cell] = 0;
    this.heard[0] = peak;
    if (!(peak < this.limit)) this.heard[0] = Infinity;
  }

  tick(): void {
    for (let index = 0; index < this.reach; index++) {
      const group = this.groups[index];
      if (!group.running) continue;
      let aimed = 0;
      if (group.unsettled) {
        const glided = this.advanceInputs(index);
        if (glided) this.update(index * LANES);
        aimed = this.kernel.retarget(group.address, this.shared);
        group.unsettled = glided || ((aimed >> LANES) & group.running) !== 0;
      }
      const lanes = this.kernel.tick(group.address, this.shared);
      group.moving = aimed >> LANES;
      group.sliding = (aimed | lanes) & ALL_LANES;
      group.stirred = group.touched ? ALL_LANES : lanes >> LANES;
      group.touched = false;
    }
  }

  /** Renders samples `from` up to `to` of the current control period. */
  render(from: number, to: number): void {
    const { kernel, groups, shared } = this;
    for (let index = 0; index < this.reach; index++) {
      const { address, running, sliding, moving, stirred } = groups[index];
      if (!running) continue;
      groups[index].emptied = 0;
      if (sliding & running) kernel.sliding(address, shared, from, to);
      else if (moving & running) kernel.moving(address, shared, from, to);
      else if (stirred & running) kernel.stirred(address, shared, from, to);
      else kernel.usual(address, shared, from, to);
    }
  }

  /** Moves the sum of what the lanes rendered into the audio inputs of another stage. */
  mixInto(next: Stage, from: number, to: number): void {
    const inputs = next.shared + next.program.audioInputsAt;
    this.kernel.mix(inputs, this.shared, from, to);
    for (let channel = 0; this.tape && this.reach && channel < this.program.outputs; channel++) {
      const first = (inputs + channel * CHANNEL_BYTES) >>> 2;
      this.tape.pass(this.arena.floats, first + from, first + to);
    }
  }

  private cell(lane: number, offset: number): number {
    return ((this.groups[lane >> 2].address + offset) >>> 2) + (lane & 3);
  }

  /** Returns true if any input moved. */
  private advanceInputs(index: number): boolean {
    const { floats } = this.arena;
    const { paces, strides, tolerances } = this.glides;
    const cells = this.program.inputs * LANES;
    const first = this.cell(index * LANES, this.program.inputsAt);
    let glided = false;
    for (let cell = 0; cell < cells; cell++) {
      const target = this.targets[index * cells + cell];
      const value = floats[first + cell];
      if (value === target) continue;
      const stride = strides[cell >> 2];
      const next = Math.fround(value + Math.max(-stride, Math.min(stride, (target - value) * paces[cell >> 2])));
      floats[first + cell] = next === value || Math.abs(target - next) <= tolerances[cell >> 2] ? target : next;
      glided = true;
    }
    return glided;
  }
}
