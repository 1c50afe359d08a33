export function byId<Element extends HTMLElement>(id: string): Element {
  return document.getElementById(id) as Element;
}

/** Makes an element. Strings among the children stay text. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** Shows a line of news, or an error. */
export function report(news: unknown, about?: string): void {
  const status = byId("status");
  status.textContent = `${about ? `${about}: ` : ""}${news instanceof Error ? news.message : news}`;
  status.classList.toggle("fault", news instanceof Error);
}
