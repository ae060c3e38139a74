// The `{@…}` directives of doc comments, as dartdoc reads them.

const MAX_MACRO_DEPTH = 5;
/** Limits the expanded text, because nested macros can grow exponentially. */
const MAX_MACRO_LENGTH = 100_000;

/** Collects the `{@template}` blocks from all of a package's comments, by name. */
export function templatesIn(comments: string[]): Map<string, string> {
  const templates = new Map<string, string>();
  for (const block of comments.flatMap((comment) => comment.split('{@endtemplate}').slice(0, -1))) {
    const [opening, name] = /\{@template\s+([^\s}][^}\n]{0,200})\}/.exec(block) ?? [];
    if (opening && name) templates.set(name.trim(), block.slice(block.indexOf(opening) + opening.length).trim());
  }
  return templates;
}

/** Expands or removes the directives in a doc comment, and returns plain Markdown. */
export function expandDirectives(comment: string, templates: Map<string, string>): string {
  let added = 0;
  const expand = (text: string, depth: number): string =>
    text.replace(/\{@macro\s+([^\s}][^}]{0,200})\}/g, (_, name: string) => {
      const template = templates.get(name.trim());
      if (template === undefined) return `*The text \`${name.trim()}\` is not in this package.*`;
      added += template.length + 1;
      return depth < MAX_MACRO_DEPTH && added <= MAX_MACRO_LENGTH ? expand(template, depth + 1) : '';
    });
  return expand(comment, 0)
    .split('{@end-inject-html}')
    .map((block) => block.split('{@inject-html}')[0])
    .join('')
    .replace(/\{@(?:youtube|animation)\s[^}]{0,40}?(https:[^\s}]{1,500})[^}]{0,100}\}/g, '[Video]($1)')
    .replace(/\{@\w[^}\n]{0,500}\}/g, '')
    .trim();
}
