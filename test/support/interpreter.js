/** A plain reading of what a graph means, one sample at a time, that shares no code with the compiler. */
const PERIOD = 64;
const LANES = [0, 1, 2, 3];
const float = new Float32Array(1);
const bits = new Uint32Array(float.buffer);

function nearestEven(x) {
  return Math.abs(x % 1) === 0.5 ? 2 * Math.round(x / 2) : Math.round(x);
}

const ARITHMETIC = {
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  div: (a, b) => a / b,
  min: (a, b) => (b < a ? b : a),
  max: (a, b) => (a < b ? b : a),
  neg: (a) => -a,
  abs: Math.abs,
  sqrt: Math.sqrt,
  floor: Math.floor,
  choose: (a, b, c, d) => (a < b ? c : d),
  powerOfTwo: (a) => 2 ** a,
  exponent: (a) => ((float[0] = a), (bits[0] >>> 23) - 127),
  scramble(a) {
    float[0] = a;
    return 1 + Number((BigInt(bits[0]) * 1664525n + 7271263n) % 2n ** 23n) / 2 ** 23;
  },
};

const argsOf = (node) => (node.op === "wire" ? [node.source] : (node.args ?? []));

/** Returns each output as a list of samples, each of four lanes. `inputsAt(period)` gives each input's four lanes. */
export function interpret(graph, frames, inputsAt, audio) {
  const nodes = new Set(graph.outputs);
  for (const node of nodes) {
    for (const source of [...argsOf(node), node.next, node.initial, node.memory?.input]) if (source) nodes.add(source);
  }
  const audible = new Map();
  const isAudio = (node) => {
    if (!audible.has(node)) {
      const own =
        ["audioInput", "read", "ramp", "stair", "hold"].includes(node.op) || (node.op === "state" && !node.perTick);
      audible.set(node, own || argsOf(node).some(isAudio));
    }
    return audible.get(node);
  };
  const states = new Map();
  const histories = new Map([...nodes].filter((node) => node.memory).map((node) => [node.memory, []]));
  const ramps = new Map();
  let [frame, inputs, control, now] = [0, inputsAt(0), new Map(), new Map()];

  const heard = (node) => (isAudio(node) ? value(node) : ramps.get(node).value);
  const value = (node) => {
    const cache = isAudio(node) ? now : control;
    if (!cache.has(node)) cache.set(node, work(node).map(Math.fround));
    return cache.get(node);
  };
  function work(node) {
    const sources = argsOf(node);
    const jumps = node.op === "hold" || node.op === "read" || !isAudio(node);
    const args = sources.map(jumps ? value : heard);
    const index = (lane, low, high) => nearestEven(Math.min(high, Math.max(low, args[0][lane])));
    switch (node.op) {
      case "constant":
        return LANES.map(() => node.value);
      case "input":
        return inputs[node.index];
      case "audioInput":
        return LANES.map(() => audio[frame]);
      case "state":
        return states.get(node);
      case "wire":
      case "ramp":
      case "hold":
        return args[0];
      case "stair": {
        const { from, target } = ramps.get(sources[0]) ?? {};
        const change = (lane) => Math.fround(target[lane] - from[lane]);
        return LANES.map((lane) =>
          !from || Math.abs(change(lane)) > 0.5 ? args[0][lane] : from[lane] + change(lane) / 2,
        );
      }
      case "read":
        return LANES.map(
          (lane) => histories.get(node.memory)[frame - index(lane, 1, node.memory.length) - node.older]?.[lane] ?? 0,
        );
      case "lookup":
        return LANES.map((lane) => node.table[index(lane, 0, node.table.length - 1)]);
      case "pack":
        return LANES.map((lane) => args[lane][lane]);
      case "shuffle":
        return node.lanes.map((lane) => args[0][lane]);
      case "sumLanes":
        return LANES.map(() => Math.fround(args[0][0] + args[0][2]) + Math.fround(args[0][1] + args[0][3]));
      default:
        return LANES.map((lane) => ARITHMETIC[node.op](...args.map((arg) => arg[lane])));
    }
  }

  const stateful = [...nodes].filter((node) => node.op === "state");
  for (const node of stateful) states.set(node, value(node.initial));
  const slow = [...nodes].filter((node) => !isAudio(node));
  for (const node of slow) ramps.set(node, { target: value(node) });
  const outputs = graph.outputs.map(() => []);
  for (; frame < frames; frame++) {
    if (frame % PERIOD === 0) {
      [inputs, control] = [inputsAt(frame / PERIOD), new Map()];
      for (const node of slow) {
        const [from, target] = [ramps.get(node).target, value(node)];
        ramps.set(node, {
          value: from,
          from,
          target,
          slope: LANES.map((lane) => Math.fround(target[lane] - from[lane]) / PERIOD),
        });
      }
      for (const node of stateful) if (node.perTick) states.set(node, value(node.next));
    }
    now = new Map();
    graph.outputs.forEach((node, channel) => outputs[channel].push(heard(node)));
    const written = [...histories].map(([memory, history]) => [history, heard(memory.input)]);
    const nexts = stateful.filter((node) => !node.perTick).map((node) => [node, heard(node.next)]);
    for (const [history, sample] of written) history.push(sample);
    for (const [node, next] of nexts) states.set(node, next);
    for (const ramp of ramps.values())
      ramp.value = LANES.map((lane) => Math.fround(ramp.value[lane] + ramp.slope[lane]));
  }
  return outputs;
}
