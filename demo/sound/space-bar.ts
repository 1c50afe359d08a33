import { isTyping } from "./computer-keys.ts";
import { toggleSong } from "./song.ts";

/** Space plays and pauses the song, unless it is for a control that was reached with the Tab key. */
export function listenToSpace(): void {
  let [isTabbing, isTaken] = [false, false];
  addEventListener("pointerdown", () => (isTabbing = false), { capture: true });
  addEventListener("keydown", (event) => {
    isTabbing ||= event.key === "Tab";
    const isControl =
      event.target instanceof Element && event.target.matches("button, select, input:not([type=range])");
    if (event.code !== "Space" || isTyping(event) || (isTabbing && isControl)) return;
    event.preventDefault();
    isTaken = true;
    if (!event.repeat) toggleSong();
  });
  // A button that has the focus would be pressed as the key comes up.
  addEventListener("keyup", (event) => {
    if (event.code === "Space" && isTaken) event.preventDefault();
    isTaken &&= event.code !== "Space";
  });
}
