import {
  decayGain,
  defineEffect,
  delay,
  distanceToDelay,
  feedbackDelayNetwork,
  gerzonAllpass,
  hadamard,
  lowpass,
  mix,
  mutuallyPrime,
  sampleRate,
  samples,
  schroederAllpass,
  sideBySide,
  type Signal,
  sum,
  type Tap,
  tappedDelay,
} from "windwire/model";

/** In metres, and in seconds. */
const LARGEST = 40;
const LONGEST_PREDELAY = 0.2;

/** Early reflections on each side: the extra path as a part of the room's size, and the gain. */
const EARLY = [
  [
    [0.19, 0.2],
    [0.37, -0.17],
    [0.52, 0.15],
    [0.83, 0.12],
    [1.09, -0.1],
    [1.41, 0.08],
  ],
  [
    [0.23, 0.19],
    [0.33, 0.17],
    [0.59, -0.15],
    [0.76, 0.12],
    [1.17, 0.1],
    [1.33, -0.08],
  ],
] as const;

/** The paths of the late sound, as parts of the room's size: in a geometric series, nudged off every simple ratio. */
const PATHS = Array.from({ length: 16 }, (_, line) => 0.55 * 3 ** ((line + 0.3 * Math.sin(line * line)) / 15));

/** In seconds: the delays of the diffusing allpasses, for each side and then for the four channels that feed the network. */
const DIFFUSERS = [
  [0.0013, 0.0037],
  [0.0017, 0.0031],
];
const MIXERS = [0.0043, 0.0059, 0.0079, 0.0101];
const DIFFUSION = 0.6;

/** In Hz: where the walls and the air take the treble. */
const DAMPING_CROSSOVER = 9000;
const BRIGHTEST = 6000;

/** A room: the direct sound, tapped early reflections, allpass diffusion, and a feedback delay network in stereo. */
export const room = defineEffect({
  id: "room",
  deferred: true,
  name: "Room",
  widens: true,
  params: {
    decay: {
      min: 0.3,
      max: 15,
      default: 1.6,
      unit: "s",
      help: "Reverberation time: how long the middle frequencies take to fall 60 dB",
    },
    size: { min: 4, max: LARGEST, default: 16, unit: "m", help: "The distance between its walls" },
    damping: { min: 0, max: 1, default: 0.3, help: "How much sooner the treble dies away" },
    predelay: { min: 0, max: LONGEST_PREDELAY, default: 0, unit: "s", help: "Extra time before the first reflection" },
    direct: { min: 0, max: 1, default: 1, help: "Gain of the direct sound" },
    reverb: {
      min: 0,
      max: 2,
      default: 1,
      help: "Gain of the reflected sound; at 1 it is about as strong as the input",
    },
  },
  process(input, { decay, size, damping, predelay, direct, reverb }) {
    const crossing = distanceToDelay(size);
    const maxDelay = distanceToDelay(LARGEST * Math.max(...PATHS)).constant;
    const whole = (seconds: readonly number[]): number[] => mutuallyPrime(seconds.map((time) => time * sampleRate()));
    const waiting = { maxDelay: LONGEST_PREDELAY * sampleRate(), reachesZero: true };
    const sent = sideBySide(
      input.map((side) => ({ side })),
      ({ side }) => delay(lowpass(BRIGHTEST).apply(side), samples(predelay), waiting),
    );

    // Each side's reflections are shared between two lanes.
    const halves = sent.flatMap((side, s) =>
      [EARLY[s].slice(0, 3), EARLY[s].slice(3)].map(([[a, x], [b, y], [c, z]]) => ({ side, a, b, c, x, y, z })),
    );
    const reflections = sideBySide(halves, ({ side, a, b, c, x, y, z }) => {
      const tap = (path: Signal, gain: Signal): Tap => [
        crossing.mul(path),
        decayGain(crossing.mul(path), decay).mul(gain),
      ];
      return tappedDelay(side, [tap(a, x), tap(b, y), tap(c, z)], {
        maxDelay,
        interpolation: "linear",
        reachesZero: false,
      });
    });
    const early = [sum(reflections.slice(0, 2)), sum(reflections.slice(2))];
    const diffusers = DIFFUSERS.map(whole);
    const diffusing = { gain: DIFFUSION, interpolation: "none", maxDelay: Math.max(...diffusers.flat()) } as const;
    const [left, right] = sideBySide(
      diffusers.map(([first, second], s) => ({ side: sent[s], first, second })),
      ({ side, first, second }) =>
        [first, second].reduce((sound, length) => schroederAllpass(sound, { ...diffusing, delay: length }), side),
    );
    const diffused = gerzonAllpass([left, right, right, left.neg()], {
      delays: whole(MIXERS),
      gain: DIFFUSION,
      matrix: hadamard(4),
    });

    // Two rows of signs at right angles, and like no row of the feedback matrix, make left and right unrelated.
    const matrix = hadamard(PATHS.length);
    const twist = PATHS.map((_, line) => (line % 3 ? 1 : -1));
    const late = feedbackDelayNetwork(diffused, {
      delays: PATHS.map((path) => crossing.mul(path)),
      matrix,
      maxDelay,
      decay: { times: [decay, decay.div(mix(1, 5, damping.square()))], crossovers: [DAMPING_CROSSOVER] },
      outputGains: twist.map((sign, line) => [sign * matrix[5][line], sign * matrix[11][line]]),
    });
    // The lines' energy adds up as g² / (1 - g²) for a gain g on each pass. Undoing that keeps the level at any decay.
    const kept = sum(PATHS.map((path) => decayGain(crossing.mul(path), decay).square())).div(PATHS.length);
    const level = kept.complement().div(kept.max(0.02)).sqrt();
    return input.map((side, s) => side.mul(direct).add(early[s].add(late[s].mul(level)).mul(reverb)));
  },
});
