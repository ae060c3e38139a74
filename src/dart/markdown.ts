import hljs from 'highlight.js/lib/core';
import bash from 'highlight.js/lib/languages/bash';
import dart from 'highlight.js/lib/languages/dart';
import json from 'highlight.js/lib/languages/json';
import yaml from 'highlight.js/lib/languages/yaml';
import MarkdownIt from 'markdown-it';
import { escapeAttrValue, FilterXSS } from 'xss';

for (const [name, language] of Object.entries({ bash, dart, json, yaml })) hljs.registerLanguage(name, language);

const PLAIN_TAGS =
  'p br hr h1 h2 h3 h4 h5 h6 ul ol li dl dt dd blockquote pre code kbd em strong b i s del sub sup details summary table thead tbody tr th td span';

const sanitizer = new FilterXSS({
  whiteList: { ...Object.fromEntries(PLAIN_TAGS.split(' ').map((tag) => [tag, []])), a: [] },
  stripIgnoreTag: true,
  stripIgnoreTagBody: ['script', 'style'],
  onIgnoreTagAttr(tag, name, value) {
    const isLink = tag === 'a' && name === 'href' && /^(https?:\/\/|mailto:)/i.test(value);
    const isHighlight = tag === 'span' && name === 'class' && /^hljs-[\w -]+$/.test(value);
    if (isLink) return `href="${escapeAttrValue(value.replaceAll('&amp;', '&'))}" rel="noreferrer"`;
    return isHighlight ? `class="${value}"` : undefined;
  },
});

export function createMarkdown(options: { html: boolean; defaultLanguage?: string }): MarkdownIt {
  return new MarkdownIt({
    html: options.html,
    highlight(code, label) {
      const language = label || (options.defaultLanguage ?? '');
      return hljs.getLanguage(language) ? hljs.highlight(code, { language, ignoreIllegals: true }).value : '';
    },
  });
}

const withHtml = createMarkdown({ html: true });

/** Renders Markdown that may hold anyone's HTML. Only text markup and links to the web are left. */
export const renderUntrusted = (markdown: string): string => sanitizer.process(withHtml.render(markdown));
