import type { FastifyReply } from 'fastify';
import { codeOf } from '../../base/errors';
import { beginFailure, sendFailure } from './failures';
import { acceptsType } from './negotiation';

/** What a person sees who has followed a link. Programs get JSON. */
export function sendFailureOrPage(basePath: string, reply: FastifyReply, error: unknown): void {
  const { url, headers, routeOptions } = reply.request;
  const isDocsPage = headers['sec-fetch-dest'] === 'document' && url.startsWith('/documentation/');
  if (isDocsPage && codeOf(error) === 'MissingAuthentication') {
    void reply.redirect(`${basePath}/sign-in?next=${encodeURIComponent(url)}`);
  } else if (isDocsPage && codeOf(error) === 'InsufficientPermissions') {
    // The package's page explains that it is restricted.
    void reply.redirect(`${basePath}/packages/${url.split(/[/?]/)[2]}`);
  } else if (routeOptions.config.isNavigation && acceptsType(reply.request, 'text/html')) {
    const { message } = beginFailure(reply, error);
    void reply
      .type('text/html; charset=utf-8')
      .headers({
        'content-security-policy': "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'",
        'referrer-policy': 'no-referrer',
      })
      .send(pageOf('Signing in failed', message, `${basePath}/sign-in`));
  } else sendFailure(reply, error);
}

const asText = (text: string): string => text.replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);

const pageOf = (title: string, message: string, back: string): string => `<!doctype html>
<html lang="en">
<meta name="viewport" content="width=device-width">
<meta name="color-scheme" content="light dark">
<title>${title} · Pubgate</title>
<main style="font: 16px/1.5 system-ui, sans-serif; max-width: 36rem; margin: 15vh auto; padding: 0 1rem; overflow-wrap: anywhere">
<h1>${title}</h1>
<p role="alert">${asText(message)}</p>
<p><a href="${asText(back)}">Back to Pubgate</a></p>
</main>
</html>`;
