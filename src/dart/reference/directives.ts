// The `{@…}` directives of doc comments, as dartdoc reads them.

const MAX_MACRO_DEPTH = 5;
/** Limits the expanded text, because nested macros can grow exponentially. */
const MAX_MACRO_LENGTH = 100_000;

/** These leave no text of their own. Like dartdoc, Pubgate keeps an unknown directive as it is written. */
const MARKERS =
  /\{@(?:canonicalFor|(?:end)?template|(?:end-)?(?:tool|inject-html)|youtube|animation|image|samples)(?:\s[^}\n]{0,500})?\}/g;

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
      if (template === undefined) return `*See \`${name.trim()}\` in the docs of another package.*`;
      added += template.length + 1;
      return depth < MAX_MACRO_DEPTH && added <= MAX_MACRO_LENGTH ? expand(template, depth + 1) : '';
    });
  const categories: string[] = [];
  const text = expand(comment, 0)
    .replace(/\{@(?:youtube|animation)\s[^}]{0,40}?(https:[^\s}]{1,500})[^}]{0,100}\}/g, '[Video]($1)')
    .replace(/\{@(?:category|subCategory)\s([^}\n]{1,100})\}/g, (_, name: string) => (categories.push(name.trim()), ''))
    .replace(MARKERS, '')
    .trim();
  return text && categories.length > 0 ? `${text}\n\nCategory: ${categories.join(', ')}` : text;
}
