import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { FastifyReply } from 'fastify';
import { codeOf } from '../../base/errors';
import { Html, markup } from '../../base/html';
import { PROJECT_ROOT } from '../../base/project';
import { beginFailure, sendFailure } from './failures';
import { wantsPage } from './negotiation';

const STYLE = `${readFileSync(join(PROJECT_ROOT, 'dist', 'dart', 'markdown', 'palette.css'), 'utf8')}
body { max-width: 36rem; margin: 15vh auto; padding: 0 1rem; background: var(--page); color: var(--text);
  font: 1rem/1.55 Inter, system-ui, sans-serif; overflow-wrap: anywhere }
a { display: inline-block; margin-right: 1.5rem; color: var(--accent) }`;

/** Matches the URLs that a package's page links to: its docs, its files and its archives. */
const OF_PACKAGE =
  /^\/(?:documentation\/([\w.]+)(\/[^/?]+\/(?=[^?]))?|api\/packages\/([\w.]+)\/versions\/[^/]+\/files\/|api\/archives\/([\w.]+)-|packages\/([\w.]+)\/versions\/)/;

/** Sends an error page or a redirect to a person who followed a link. Programs get JSON. */
export function sendFailureOrPage(basePath: string, reply: FastifyReply, error: unknown): void {
  const { url, routeOptions } = reply.request;
  if (!wantsPage(reply.request)) return sendFailure(reply, error);
  if (routeOptions.config.isNavigation)
    return sendPage(reply, error, 'Signing in failed', { 'Back to Pubgate': `${basePath}/sign-in` });

  const [match, documented, docsVersion, ...others] = OF_PACKAGE.exec(url) ?? [];
  if (!match) return sendFailure(reply, error);
  const packagePage = `${basePath}/packages/${documented ?? others.join('')}`;
  if (codeOf(error) === 'MissingAuthentication')
    return void reply.redirect(`${basePath}/sign-in?next=${encodeURIComponent(url)}`);
  // The package's page explains that it is restricted.
  if (codeOf(error) === 'InsufficientPermissions') return void reply.redirect(packagePage);
  sendPage(reply, error, codeOf(error) === 'NotFound' ? 'Page not found' : 'This cannot be shown', {
    ...(docsVersion && { 'First page of the docs': basePath + match }),
    "The package's page": packagePage,
  });
}

function sendPage(reply: FastifyReply, error: unknown, title: string, links: Record<string, string>): void {
  const { message } = beginFailure(reply, error);
  const page = markup`<!doctype html>
<html lang="en"><meta name="viewport" content="width=device-width"><title>${title} · Pubgate</title>
<style>${new Html(STYLE)}</style>
<main><h1>${title}</h1><p role="alert">${message}</p>
<p>${Object.entries(links).map(([label, href]) => markup`<a href="${href}">${label}</a>`)}</p></main></html>`;
  void reply
    .type('text/html; charset=utf-8')
    .headers({
      'content-security-policy': "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'",
      'referrer-policy': 'no-referrer',
    })
    .send(page.text);
}
