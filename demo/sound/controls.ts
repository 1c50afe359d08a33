/** What the channels have been told, as the fewest messages that tell a new channel the same. */

const CONTROL = 0xb;
/** The controllers that choose a parameter, registered or not, and those that then set it or step it. */
const CHOOSING = [98, 99, 100, 101];
const [SETTING, STEPPING] = [
  [6, 38],
  [96, 97],
];
/** These end notes, and leave nothing behind. */
const PASSING = [120, 123];
const MOST_MESSAGES = 4096;

export class Controls {
  /** In the order in which they last came. Each is a port and a message's bytes. */
  private readonly standing = new Map<string, number[][]>();
  private count = 0;

  get messages(): number[][] {
    return [...this.standing.values()].flat();
  }

  hear(bytes: readonly number[], port: number): void {
    const [status, controller] = bytes;
    const isControl = status >> 4 === CONTROL;
    if (status >> 4 < CONTROL || status >= 0xf0 || (isControl && PASSING.includes(controller))) return;
    const keyOf = (what: unknown): string => `${port} ${status} ${what}`;
    const isData = isControl && [...SETTING, ...STEPPING].includes(controller);
    // A value belongs to the parameter that was chosen when it came.
    const chosen = isData ? [...this.standing].filter(([key]) => CHOOSING.map(keyOf).includes(key)).slice(-2) : [];
    const choice = chosen.flatMap(([, messages]) => messages);
    const named = isControl ? `${controller}${choice.toSorted().join()}` : "";
    const key = keyOf(isControl && STEPPING.includes(controller) ? `step ${this.count++}` : named);
    this.standing.delete(key);
    this.standing.set(key, [...choice, [port, ...bytes]]);
    if (this.standing.size > MOST_MESSAGES) this.standing.delete([...this.standing.keys()][0]);
  }
}
