import type { Barlines } from "../written.ts";
import { childOf, type Element, looseNumber, numbersIn, textIn } from "./xml.ts";

/** Adds what a `barline` says to its own bar's lines, or to those of the bar before or after where that is meant. */
export function readBarline(barline: Element, lines: Readonly<Record<"before" | "own" | "after", Barlines>>): void {
  const { location = "right" } = barline.attributes;
  const [closed, opened] = [
    location === "left" ? lines.before : lines.own,
    barline.attributes.location === "right" ? lines.after : lines.own,
  ];
  const [repeat, ending] = [childOf(barline, "repeat")?.attributes, childOf(barline, "ending")];
  if (repeat?.direction === "forward") opened.startsRepeat = true;
  if (repeat?.direction === "backward")
    closed.repeat = { times: looseNumber(repeat.times), afterJump: repeat["after-jump"] === "yes" };
  if (ending?.attributes.type === "start")
    lines.own.ending = numbersIn(ending.attributes.number) ?? numbersIn(ending.text) ?? [];
  else if (ending) closed.closesEnding = true;
  if (location === "right" && textIn(barline, "bar-style") === "light-heavy") closed.isFinal = true;
  if (childOf(barline, "fermata")) closed.hasFermata = true;
}
