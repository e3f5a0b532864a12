/** The page is built from elements and text nodes alone, so no program's text is ever read as markup. */

export type Child = Node | string;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

export function button(className: string, onPress: () => void, ...children: Child[]): HTMLButtonElement {
  return Object.assign(element("button", className, ...children), { type: "button", onclick: () => onPress() });
}

export function labelled<T extends HTMLElement>(label: string, control: T): T {
  control.setAttribute("aria-label", (control.title = label));
  return control;
}

/** An element of `index.html`. */
export function part<T extends HTMLElement = HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

/** A message of rt's, in which backticks mark code. */
export function withCode(message: string): Child[] {
  return message.split(/`([^`\n]+)`/).map((piece, index) => (index % 2 === 1 ? element("code", "", piece) : piece));
}

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;
