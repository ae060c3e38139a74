// Loaded on demand. It parses with marked, since the server's markdown-it would double this file's weight.
import DOMPurify from 'dompurify';
import hljs from 'highlight.js/lib/core';
import bash from 'highlight.js/lib/languages/bash';
import dart from 'highlight.js/lib/languages/dart';
import json from 'highlight.js/lib/languages/json';
import yaml from 'highlight.js/lib/languages/yaml';
import { marked } from 'marked';
import { useEffect, useRef, type ReactNode } from 'react';

for (const [name, language] of Object.entries({ bash, dart, json, yaml })) hljs.registerLanguage(name, language);

const ALLOWED_TAGS =
  'a img p br hr h1 h2 h3 h4 h5 h6 ul ol li dl dt dd blockquote pre code kbd em strong b i s del sub sup details summary table thead tbody tr th td div span'.split(
    ' ',
  );

function toSafeNodes(html: string): HTMLElement {
  // Built in a document of its own, where images do not load.
  const root = DOMPurify.sanitize(html, {
    ALLOWED_TAGS,
    ALLOWED_ATTR: ['href', 'src', 'alt', 'class'],
    ALLOW_DATA_ATTR: false,
    ALLOW_ARIA_ATTR: false,
    RETURN_DOM: true,
  }) as HTMLElement;

  // No request leaves for another host, so an image is shown as a link to it.
  for (const image of root.querySelectorAll('img')) {
    const link = root.ownerDocument.createElement(image.closest('a') ? 'span' : 'a');
    link.setAttribute('href', image.getAttribute('src') ?? '');
    link.textContent = image.alt || 'image';
    image.replaceWith(link);
  }
  for (const link of root.querySelectorAll('[href]')) {
    const href = link.getAttribute('href') ?? '';
    if (href.startsWith('#')) link.setAttribute('href', `${location.pathname}#doc-${href.slice(1).toLowerCase()}`);
    else if (/^(https?:\/\/|mailto:)/i.test(href)) link.setAttribute('rel', 'noreferrer');
    else link.removeAttribute('href');
  }
  for (const heading of root.querySelectorAll('h1, h2, h3, h4, h5, h6')) {
    heading.id = `doc-${heading.textContent
      .trim()
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, '')
      .replaceAll(' ', '-')}`;
  }
  // An author's classes go, so that a README cannot dress up as the console.
  for (const element of root.querySelectorAll('[class]')) {
    const language = element.matches('pre > code') ? element.className.replace('language-', '') : '';
    element.removeAttribute('class');
    if (hljs.getLanguage(language))
      element.innerHTML = hljs.highlight(element.textContent, { language, ignoreIllegals: true }).value;
  }
  for (const block of root.querySelectorAll<HTMLElement>('pre, table')) block.tabIndex = 0;
  return root;
}

/** Shows Markdown or HTML that anyone may have written. */
export default function Prose(source: { markdown: string } | { html: string }): ReactNode {
  const container = useRef<HTMLDivElement>(null);
  const [text, isMarkdown] = 'markdown' in source ? [source.markdown, true] : [source.html, false];
  useEffect(() => {
    container.current?.replaceChildren(...toSafeNodes(isMarkdown ? marked(text, { async: false }) : text).childNodes);
  }, [text, isMarkdown]);
  return <div className="prose" ref={container} />;
}
