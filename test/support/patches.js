import { render } from "windwire/core";
import { cents, during, hertz, partial } from "./sound.js";

/** Nodes in a row, of which the last is heard. A node is its kind or its fields, and a guide its length or its fields. */
export function chain(nodes, guides, shared = {}) {
  const fields = (given, name) => (typeof given === "object" ? given : { [name]: given });
  return {
    nodes: Object.fromEntries(
      nodes.map((node, i) => [`n${i}`, { listen: i === nodes.length - 1, ...fields(node, "kind") }]),
    ),
    guides: guides.map((guide, i) => ({ from: `n${i}`, to: `n${i + 1}`, ...shared, ...fields(guide, "length") })),
  };
}

/** The ringing of a struck note, or the steady part of a held one. */
export function toneOf(instrument, key, { velocity = 0.7, sampleRate = 48000, params } = {}) {
  const [from, to] = instrument.excitation === "struck" ? [0.03, 0.63] : [0.5, 1.1];
  const notes = [{ key, velocity, duration: 2 }];
  return during(render(instrument, { notes, seconds: to, sampleRate, params }).channels[0], from, to, sampleRate);
}

export function errorOf(instrument, key, options = {}) {
  const { frequency, level } = partial(toneOf(instrument, key, options), hertz(key), options.sampleRate, 0.08);
  return level > -75 ? cents(frequency, hertz(key)) : Infinity;
}
