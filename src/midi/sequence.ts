export interface TimedMessage {
  /** In seconds. */
  readonly time: number;
  readonly bytes: readonly number[];
  /** Each port has sixteen channels of its own. */
  readonly port: number;
}

/** The messages of a MIDI file, in order of time. */
export interface Sequence {
  readonly messages: readonly TimedMessage[];
  /** Where the longest track ends. */
  readonly seconds: number;
}
