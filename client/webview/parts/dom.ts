// The page is built from elements and text nodes only, so nothing from a user's file is ever read as markup.

type Attributes = Record<string, string | number | boolean | undefined>;
export type Content = Node | string | false | null | undefined | Content[];

export function element<Name extends keyof HTMLElementTagNameMap>(
  name: Name,
  attributes: Attributes = {},
  content?: Content,
): HTMLElementTagNameMap[Name] {
  return filled(document.createElement(name), attributes, content);
}

export function svgElement(name: string, attributes: Attributes, content?: Content): SVGElement {
  return filled(document.createElementNS('http://www.w3.org/2000/svg', name), attributes, content);
}

export function button(content: Content, onClick: () => void, attributes: Attributes = {}): HTMLButtonElement {
  const made = element('button', { type: 'button', ...attributes }, content);
  made.addEventListener('click', onClick);
  return made;
}

/** Leaves equal text alone, which keeps the user's selection and spares screen readers a repeat. */
export function setText(target: HTMLElement, text: string): void {
  if (target.textContent !== text) target.textContent = text;
}

const keys = new WeakMap<Element, string>();

/** Rebuilds an element's children only when `key` changes, so that focus and selection survive a live update. */
export function replaceIfChanged(target: Element, key: unknown, build: () => Content): void {
  const written = JSON.stringify(key) ?? '';
  if (keys.get(target) === written) return;
  keys.set(target, written);
  target.replaceChildren(...nodesOf(build()));
}

export class Choice<Value extends string> {
  readonly element: HTMLElement;
  private readonly select = element('select');

  constructor(label: string, onChange: (value: Value) => void) {
    this.element = element('label', { class: 'field' }, [label, this.select]);
    this.select.addEventListener('change', () => onChange(this.select.value as Value));
  }

  /** It hides when there is nothing to choose. */
  show(options: [value: string, label: string][], chosen: Value): void {
    replaceIfChanged(this.select, options, () => options.map(([value, label]) => element('option', { value }, label)));
    if (this.select.value !== chosen) this.select.value = chosen;
    this.element.hidden = options.length < 2;
  }
}

function filled<Made extends Element>(made: Made, attributes: Attributes, content: Content): Made {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== false) made.setAttribute(name, value === true ? '' : String(value));
  }
  made.append(...nodesOf(content));
  return made;
}

function nodesOf(content: Content): (Node | string)[] {
  if (Array.isArray(content)) return content.flatMap(nodesOf);
  return content ? [content] : [];
}
