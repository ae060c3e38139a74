/** Markup that is safe to put into a page. */
export class Html {
  constructor(readonly text: string) {}
}

type Content = Html | string | number | false | null | undefined | Content[];

function render(content: Content): string {
  if (content instanceof Html) return content.text;
  if (Array.isArray(content)) return content.map(render).join('');
  return content === 0 || content
    ? String(content).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)
    : '';
}

/** Escapes every value that is not `Html` already. Named so that the formatter leaves its white space alone. */
export function markup(strings: TemplateStringsArray, ...values: Content[]): Html {
  return new Html(strings.map((text, index) => text + render(values[index])).join(''));
}
