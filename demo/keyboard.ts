import { element } from "./dom.ts";

/** The computer's keys by position, a semitone apart from a C. */
const CODES = [..."AWSEDFTGYHUJKOLP"].map((letter) => `Key${letter}`).concat("Semicolon");
const BLACK = new Set([1, 3, 6, 8, 10]);
const VELOCITY = 90;

/** A piano keyboard on the page, played by pointer or from the computer's keys. It sends MIDI messages. */
export class Keyboard {
  private readonly keys: HTMLElement[];
  private readonly send: (message: number[]) => void;
  /** What each pointer or computer key holds down. */
  private readonly held = new Map<string | number, { index: number; key: number }>();
  private firstKey = 60;

  constructor(container: HTMLElement, send: (message: number[]) => void) {
    this.send = send;
    this.keys = CODES.map((_, index) => {
      const key = element("div", { className: BLACK.has(index % 12) ? "black" : "" });
      key.addEventListener("pointerdown", ({ pointerId }) => this.press(pointerId, index));
      return key;
    });
    container.append(...this.keys);
    for (const end of ["pointerup", "pointercancel"] as const)
      addEventListener(end, ({ pointerId }) => this.lift(pointerId));
    addEventListener("keydown", (event) => this.keyDown(event));
    addEventListener("keyup", ({ code, key }) => (key === "Shift" ? send([0xb0, 64, 0]) : this.lift(code)));
    addEventListener("blur", () => this.liftAll());
  }

  /** Puts the first key on the lowest C that leaves room for an octave below the middle of the range. */
  centreOn([low, high]: readonly [number, number]): void {
    this.moveTo(12 * Math.max(Math.ceil(low / 12), Math.round((low + high) / 24 - 0.7)));
  }

  liftAll(): void {
    for (const holder of this.held.keys()) this.lift(holder);
    this.send([0xb0, 64, 0]);
  }

  private moveTo(firstKey: number): void {
    this.firstKey = Math.min(108, Math.max(12, firstKey));
    this.keys.forEach((key, index) => {
      const name = index % 12 ? "" : `C${(this.firstKey + index) / 12 - 1}\n`;
      key.textContent = name + (CODES[index] === "Semicolon" ? ";" : CODES[index].slice(3));
    });
  }

  private keyDown(event: KeyboardEvent): void {
    const { code, key, repeat, ctrlKey, metaKey, altKey } = event;
    if (ctrlKey || metaKey || altKey) return;
    const isOctave = code === "KeyZ" || code === "KeyX";
    // Otherwise a letter would also choose from the instrument menu, if that has the focus.
    if (isOctave || CODES.includes(code)) event.preventDefault();
    if (repeat) return;
    if (key === "Shift") this.send([0xb0, 64, 127]);
    else if (isOctave) this.moveTo(this.firstKey + (code === "KeyZ" ? -12 : 12));
    else if (CODES.includes(code)) this.press(code, CODES.indexOf(code));
  }

  private press(holder: string | number, index: number): void {
    this.lift(holder);
    this.held.set(holder, { index, key: this.firstKey + index });
    this.keys[index].classList.add("down");
    this.send([0x90, this.firstKey + index, VELOCITY]);
  }

  private lift(holder: string | number): void {
    const note = this.held.get(holder);
    if (!note) return;
    this.held.delete(holder);
    this.keys[note.index].classList.remove("down");
    this.send([0x80, note.key, 0]);
  }
}
