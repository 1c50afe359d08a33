/** One message of a MIDI file. */
export interface TimedMessage {
  /** In seconds. */
  readonly time: number;
  /** The whole message, from its status byte on. */
  readonly bytes: readonly number[];
  /** Each port has sixteen channels of its own. */
  readonly port: number;
}

/** The messages of a MIDI file, in order of time. */
export interface Sequence {
  /** Those of all its tracks. */
  readonly messages: readonly TimedMessage[];
  /** Where the longest track ends, in seconds. */
  readonly seconds: number;
}
