import { useEffect, useRef, type MouseEvent, type ReactNode } from 'react';
import { useLocation } from 'wouter';
import { useHostedUrl } from '../api/session';
import { useCopy } from './text';

/** Matches the URL of a file in a package: either its API URL, or the console page that shows it. */
const FILE_URL = /(?:\/api)?(\/packages\/[^/]+\/versions\/[^/]+\/files\/.+)$/;

function scrollToFragment(container: HTMLElement): void {
  const { hash } = location;
  if (!hash) return;
  let name = hash.slice(1);
  try {
    name = decodeURIComponent(name);
  } catch {
    // The fragment is not valid percent-encoding, so it is used unchanged.
  }
  const ids = [name, `doc-${name.replace(/^user-content-/, '')}`].filter((id) => id.startsWith('doc-'));
  const target = ids.map((id) => document.getElementById(id.toLowerCase())).find(Boolean);
  target?.closest('details')?.setAttribute('open', '');
  if (target ?? /^(doc-)?(top|readme)?$/.test(name)) (target ?? container).scrollIntoView();
}

function addCopyButton(block: Element): void {
  const frame = Object.assign(document.createElement('div'), { className: 'copyable' });
  const button = Object.assign(document.createElement('button'), {
    type: 'button',
    textContent: 'Copy',
    ariaLabel: 'Copy the code',
  });
  block.replaceWith(frame);
  frame.append(block, button);
}

/** Shows HTML that the server has sanitised. A link to a file of the package opens within the console. */
export function Prose({ html }: { html: string }): ReactNode {
  const container = useRef<HTMLDivElement>(null);
  const [path, navigate] = useLocation();
  const hostedUrl = useHostedUrl();
  const copy = useCopy();

  useEffect(() => {
    const root = container.current;
    if (!root) return undefined;
    root.innerHTML = html;
    root.querySelectorAll('pre:not(.plain)').forEach(addCopyButton);
    // Because of the page's <base>, a link that is only a fragment would lead to the home page.
    for (const link of root.querySelectorAll('a[href^="#"]'))
      link.setAttribute('href', location.pathname + location.search + link.getAttribute('href'));
    // Links to Markdown files point to the console, so that the file is rendered even when opened in a new tab.
    for (const link of root.querySelectorAll<HTMLAnchorElement>('a[href]'))
      if (link.href.startsWith(`${hostedUrl}/api/`) && /\.(md|markdown)$/i.test(link.pathname))
        link.href = link.href.replace(FILE_URL, '$1');
    const scroll = (): void => scrollToFragment(root);
    scroll();
    addEventListener('hashchange', scroll);
    return () => removeEventListener('hashchange', scroll);
  }, [html, path, hostedUrl]);

  function handleClick(event: MouseEvent): void {
    const code = (event.target as Element).closest('.copyable > button')?.previousElementSibling?.textContent;
    if (code) return void copy(code.trimEnd());

    const href = (event.target as Element).closest('a')?.href ?? '';
    const isWithinPage = href.split('#')[0] === location.href.split('#')[0];
    const page = href.startsWith(`${hostedUrl}/`) && !isWithinPage && FILE_URL.exec(href)?.[1];
    if (!page || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    navigate(page);
  }

  return <div className="prose" ref={container} onClick={handleClick} />;
}
