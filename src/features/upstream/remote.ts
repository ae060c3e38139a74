import { buffer } from 'node:stream/consumers';
import { AppError, notFound, unavailable } from '../../base/errors';
import { isRecord, plural } from '../../base/text';
import { formatSize, MIB, SECOND } from '../../base/units';
import { fetchOutbound, reasonOf } from '../../core/outbound';
import type { Registry } from '../../core/registry';
import { withSpooledArchive, type SpooledFile } from '../../core/storage/scratch';
import { readRemoteListing, type RemoteListing, type RemoteVersion } from './remote-listing';

const MAX_REDIRECTS = 5;
/** After SQL escaping, the JSON must still fit in MariaDB's default maximum packet size of 16 MiB. */
const MAX_JSON_BYTES = 7 * MIB;

/**
 * A client for another pub server. That server's failures are reported as `Unavailable`, so that a client never
 * mistakes its 401 for a 401 from this server.
 */
export class Remote {
  constructor(
    private readonly registry: Registry,
    readonly url: string,
    private readonly token: { value: string | undefined; setting: string },
    /** Whether to refuse redirects of a listing to another host. Some servers redirect unknown names to pub.dev. */
    private readonly refusesOtherHosts = false,
  ) {}

  /** Returns null if the remote server has no such package. */
  async listing(name: string): Promise<RemoteListing | null> {
    const body = await this.json(`api/packages/${name}`);
    if (body === null || (Array.isArray(body.versions) && body.versions.length === 0)) return null;
    return readRemoteListing(name, body) ?? this.fail(`sent something other than a listing of ${name}`);
  }

  async advisories(name: string): Promise<Record<string, unknown> | null> {
    const body = await this.json(`api/packages/${name}/advisories`);
    if (body === null || Array.isArray(body.advisories)) return body;
    return this.fail(`sent something other than the advisories of ${name}`);
  }

  /** Downloads an archive and checks it against the listing's hash. */
  async withArchive<T>(
    { archive_url, archive_sha256 }: RemoteVersion,
    work: (file: SpooledFile) => Promise<T>,
  ): Promise<T> {
    const content =
      (await this.open(archive_url, { 'accept-encoding': 'identity' })) ??
      this.fail('lists an archive that it does not have');
    return withSpooledArchive(this.registry.config, content, (file) =>
      archive_sha256 && file.sha256 !== archive_sha256
        ? this.fail('sent an archive that does not match its SHA-256')
        : work(file),
    );
  }

  private async json(path: string): Promise<Record<string, unknown> | null> {
    const content = await this.open(`${this.url}/${path}`, { accept: 'application/vnd.pub.v2+json' }, MAX_JSON_BYTES);
    if (!content) return null;
    const text = new TextDecoder().decode(await buffer(content));
    try {
      const body: unknown = JSON.parse(text);
      if (isRecord(body)) return body;
    } catch {
      // Reported below, like JSON of another shape.
    }
    return this.fail('sent broken JSON');
  }

  /**
   * Returns the body, or null for a 404 or a 410. JSON must arrive completely within the timeout. For an archive, the
   * timeout restarts with every chunk.
   */
  private async open(
    start: string,
    headers: Record<string, string>,
    maxBytes?: number,
  ): Promise<AsyncIterable<Uint8Array> | null> {
    const seconds = this.registry.config.upstreamTimeoutSeconds;
    const request = new AbortController();
    const timer = setTimeout(
      () => request.abort(new Error(`no answer for ${plural(seconds, 'second')}`)),
      seconds * SECOND,
    ).unref();
    const end = (): void => {
      clearTimeout(timer);
      request.abort();
    };
    const explain = (error: unknown): never => {
      end();
      if (error instanceof AppError) throw error;
      return this.fail(`could not be read (${reasonOf(error)})`);
    };

    const response = await this.follow(start, headers, request.signal).catch(explain);
    if (response.status !== 200) {
      end();
      if (response.status === 404 || response.status === 410) return null;
      const isRefusal = response.status === 401 || response.status === 403;
      this.fail(
        `answered ${response.status}${isRefusal ? `; check ${this.token.setting}, and that its user may read this package` : ''}`,
      );
    }

    return (async function* (): AsyncGenerator<Uint8Array> {
      let size = 0;
      try {
        for await (const chunk of (response.body ?? []) as AsyncIterable<Uint8Array>) {
          size += chunk.length;
          if (maxBytes === undefined) timer.refresh();
          else if (size > maxBytes) throw new Error(`more than ${formatSize(maxBytes)}`);
          yield chunk;
        }
      } catch (error) {
        explain(error);
      } finally {
        end();
      }
    })();
  }

  /** Follows redirects manually, so that each URL is checked before the token is sent to it. */
  private async follow(start: string, headers: Record<string, string>, signal: AbortSignal): Promise<Response> {
    let url = new URL(start);
    for (let hops = 0; hops <= MAX_REDIRECTS; hops++) {
      if (![new URL(this.url).protocol, 'https:'].includes(url.protocol))
        this.fail(`pointed to an insecure ${url.protocol} URL`);
      // Compare in lower case, as `dart pub` does. Gitea can use a different case for the owner's name in archive URLs.
      const isUnderUrl = url.href.toLowerCase().startsWith(`${this.url.toLowerCase()}/`);
      const credential = this.token.value && isUnderUrl && { authorization: `Bearer ${this.token.value}` };
      const response = await fetchOutbound(this.registry, url, {
        signal,
        redirect: 'manual',
        headers: { ...headers, ...credential },
      });
      const location = response.headers.get('location');
      if (response.status < 300 || response.status >= 400 || location === null) return response;
      await response.body?.cancel();
      url = new URL(location, url);
      if (this.refusesOtherHosts && 'accept' in headers && url.host !== new URL(this.url).host) {
        throw notFound(
          `${this.url} does not have it, and points to ${url.origin}, where it may be a stranger's. Check the name, or import from there.`,
        );
      }
    }
    return this.fail('redirected too often');
  }

  private fail(problem: string): never {
    throw unavailable(`${this.url} ${problem}. Try again later.`);
  }
}
