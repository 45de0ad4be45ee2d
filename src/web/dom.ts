type Child = Node | string | false | undefined;

/** Strings become text nodes, so nothing from a model is ever parsed as markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...children.filter((child): child is Node | string => Boolean(child)));
  return node;
}

export function button(label: string, className: string, onClick: () => void): HTMLButtonElement {
  const node = element("button", className, label);
  node.type = "button";
  node.addEventListener("click", onClick);
  return node;
}

export function byId<T extends HTMLElement = HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

export function isChecked(id: string): boolean {
  return byId<HTMLInputElement>(id).checked;
}

/** The value of a field or a list of choices. Undefined if it is empty. */
export function textIn(id: string): string | undefined {
  return byId<HTMLInputElement>(id).value.trim() || undefined;
}

export function download(name: string, content: Blob): void {
  const link = element("a", "");
  link.href = URL.createObjectURL(content);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** Has a button open a file input. */
export function onPicked(buttonId: string, inputId: string, take: (files: File[]) => void): void {
  const input = byId<HTMLInputElement>(inputId);
  byId(buttonId).onclick = () => input.click();
  input.onchange = () => {
    const files = [...(input.files ?? [])];
    // Cleared, so that picking the same file again after fixing it is a change too.
    input.value = "";
    if (files.length > 0) take(files);
  };
}

const MORE_SHOWN = 200;

/** A long list starts with its first few items, so that the page stays short and quick. */
export function growingList<T>(items: readonly T[], firstShown: number, view: (item: T) => HTMLElement): HTMLElement {
  const list = element("ul", "");
  let shown = 0;
  const more = button("", "link", () => {
    const first = shown;
    show(MORE_SHOWN);
    // The keyboard goes on from the first new item.
    list.children[first]?.querySelector("button")?.focus();
  });
  const last = element("li", "", more);
  const show = (count: number) => {
    last.before(...items.slice(shown, shown + count).map(view));
    shown += count;
    more.textContent = `Show ${Math.min(items.length - shown, MORE_SHOWN)} more`;
    if (shown >= items.length) last.remove();
  };
  list.append(last);
  show(firstShown);
  return list;
}
