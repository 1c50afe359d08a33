import type { ComponentChildren, VNode } from "preact";
import { useRef } from "preact/hooks";
import { accepted, type FileKind } from "../files/kinds.ts";
import { openFiles } from "../files/open.ts";

/** It offers files of some kinds, or else of every kind that the lab opens. */
export function FileButton(props: { kinds?: FileKind[]; title?: string; children: ComponentChildren }): VNode {
  const picker = useRef<HTMLInputElement>(null);
  const pick = (input: HTMLInputElement): void => {
    const files = Array.from(input.files ?? []);
    input.value = "";
    void openFiles(files);
  };
  return (
    <>
      <button title={props.title} onClick={() => picker.current?.click()}>
        {props.children}
      </button>
      <input
        ref={picker}
        type="file"
        hidden
        multiple
        accept={accepted(...(props.kinds ?? []))}
        onChange={({ currentTarget }) => pick(currentTarget)}
      />
    </>
  );
}
