import { sha256 } from './archive';

const BOUNDARY = `dart-http-boundary-${'+_-.aZ09'.repeat(7)}`.slice(0, 70);

export class PubError extends Error {
  constructor(
    readonly status,
    message,
    readonly code?,
  ) {
    super(message);
  }
}

/** The client reads 4.00.0 as 4.0.0. */
const canonical = (version) => version.replace(/\b0+(?=\d)/g, '');

function demand(condition, problem) {
  if (!condition) throw new Error(`dart pub would fail: ${problem}`);
}

/** The client shows a server's message as one line of ASCII. */
const forTerminal = (message) => message.replace(/[^ -\x7f]/gu, ' ').slice(0, 1024);

/**
 * An imitation of `dart pub` that is as strict as the real client. The message of its errors is what the real client
 * shows of the server's answer. The tests in test/client check the same points with the real one.
 */
export class PubClient {
  constructor(
    readonly hostedUrl,
    public token,
  ) {}

  /** `reads` names the package when a listing or an archive is fetched. The client then shows no error's body. */
  async request(url, { headers, reads, ...options } = {}) {
    demand(URL.canParse(url), `${url} is not absolute`);
    for (let attempt = 1; ; attempt++) {
      const authorization = this.token &&
        url.toLowerCase().startsWith(`${this.hostedUrl.toLowerCase()}/`) && { authorization: `Bearer ${this.token}` };
      const all = { accept: 'application/vnd.pub.v2+json', ...headers, ...authorization };
      const response = await fetch(url, { ...options, redirect: 'manual', headers: all }).catch((error) => {
        if (attempt === 7) throw error;
      });
      if (response && (attempt === 7 || !(response.status >= 500 || [408, 429].includes(response.status)))) {
        return response.ok ? response : this.fail(response, reads);
      }
      await response?.arrayBuffer();
    }
  }

  async fail(response, reads) {
    const { status, statusText } = response;
    const { error } = await response.json();
    if (status === 401) this.token = null;
    if (![401, 403].includes(status)) {
      const onRead =
        status === 404 ? `could not find package ${reads}` : `${status} ${statusText} trying to find package ${reads}`;
      throw new PubError(status, reads ? onRead : forTerminal(error.message), error.code);
    }
    const challenge = /^Bearer realm="pub", message="([ !#-[\]-~]{1,1024})"$/.exec(
      response.headers.get('www-authenticate'),
    );
    demand(challenge, 'the WWW-Authenticate header is unreadable');
    throw new PubError(response.status, challenge[1], error.code);
  }

  async list(name) {
    const response = await this.request(`${this.hostedUrl}/api/packages/${name}`, { reads: name });
    demand(response.headers.get('content-type') === 'application/vnd.pub.v2+json; charset=utf-8', 'content type');
    const listing = await response.json();
    demand(typeof (listing.isDiscontinued ?? false) === 'boolean', 'isDiscontinued');
    demand(!Number.isNaN(Date.parse(listing.advisoriesUpdated ?? '2000-01-01')), 'advisoriesUpdated');
    for (const entry of [listing.latest, ...listing.versions]) {
      demand(entry.pubspec.name === name && canonical(entry.pubspec.version) === canonical(entry.version), 'pubspec');
      demand(typeof (entry.retracted ?? false) === 'boolean', 'retracted');
      demand(/^[0-9a-f]{64}$/.test(entry.archive_sha256) && URL.canParse(entry.archive_url), 'archive');
    }
    return listing;
  }

  async download(name, version) {
    const entry = (await this.list(name)).versions.find((each) => each.version === version);
    const response = await this.request(entry.archive_url, {
      reads: name,
      headers: { 'accept-encoding': 'gzip' },
    }).catch((error) => {
      throw [401, 403].includes(error.status)
        ? new PubError(error.status, 'Package not available (authorization failed).')
        : error;
    });
    demand(!response.headers.has('content-encoding'), 'the archive has a Content-Encoding');
    const bytes = Buffer.from(await response.arrayBuffer());
    demand(sha256(bytes) === entry.archive_sha256, 'the hash does not match');
    return bytes;
  }

  advisoryCache = new Map();

  /** Null where the client only warns that it got none. With a warm cache it asks here without a listing that succeeded. */
  async advisories(name) {
    try {
      return await (await this.request(`${this.hostedUrl}/api/packages/${name}/advisories`)).json();
    } catch (error) {
      demand(
        error instanceof PubError && ![401, 403].includes(error.status),
        'it crashes on a 401 or a 403 for advisories',
      );
      return null;
    }
  }

  /** The links that `dart pub get` would print for this version. It asks only if the listing's stamp is later than its copy. */
  async warnings(name, version) {
    const { advisoriesUpdated } = await this.list(name);
    if (advisoriesUpdated === undefined) return [];
    const stamp = Date.parse(advisoriesUpdated);
    demand(stamp <= Date.now(), 'a stamp in the future, which makes it ask each time');
    const cached = this.advisoryCache.get(name);
    if (!cached || stamp > cached.writtenAt || stamp > Date.parse(cached.body.advisoriesUpdated)) {
      const body = await this.advisories(name);
      if (!body) return [];
      this.advisoryCache.set(name, { body, writtenAt: Date.now() });
    }
    const { body } = this.advisoryCache.get(name);
    const areTexts = (list) => Array.isArray(list) && list.every((each) => typeof each === 'string');
    demand(typeof body.advisoriesUpdated === 'string', 'advisoriesUpdated');
    return body.advisories.flatMap(({ id, summary, aliases, affected, database_specific }) => {
      demand(areTexts([id, summary, database_specific?.pub_display_url ?? '']) && areTexts(aliases), 'an advisory');
      demand(
        affected.every((each) => areTexts([each.package.name, each.package.ecosystem]) && areTexts(each.versions)),
        'affected',
      );
      const isAffected = affected.some(
        (each) =>
          each.package.name === name &&
          /^pub$/i.test(each.package.ecosystem) &&
          each.versions.includes(canonical(version)),
      );
      return isAffected ? (database_specific?.pub_display_url ?? id) : [];
    });
  }

  async begin() {
    const target = await (await this.request(`${this.hostedUrl}/api/packages/versions/new`)).json();
    demand(
      Object.values(target.fields).every((value) => typeof value === 'string'),
      'fields',
    );
    return target;
  }

  async send({ url, fields }, archive) {
    const part = (headers, content) => [`--${BOUNDARY}\r\n${headers}\r\n\r\n`, content, '\r\n'];
    const parts = [
      ...Object.entries(fields).flatMap(([name, value]) =>
        part(`content-disposition: form-data; name="${name}"`, value),
      ),
      ...part(
        'content-type: application/octet-stream\r\ncontent-disposition: form-data; name="file"; filename="package.tar.gz"',
        archive,
      ),
      `--${BOUNDARY}--\r\n`,
    ];
    const headers = { 'content-type': `multipart/form-data; boundary=${BOUNDARY}` };
    const body = Buffer.concat(parts.map((each) => Buffer.from(each)));
    const response = await this.request(url, { method: 'POST', headers, body }).catch((error) => {
      throw error.status >= 400 && ![401, 403].includes(error.status)
        ? new PubError(error.status, 'Failed to upload the package.')
        : error;
    });
    demand(response.status === 204, 'step 2 did not answer 204');
    return response.headers.get('location');
  }

  async finish(location) {
    return forTerminal((await (await this.request(location)).json()).success.message);
  }

  /** Given the package's name, it first asks for the listing as the client does, and ignores a refusal. A 401 still costs the token. */
  async publish(archive, name?) {
    if (name)
      await this.request(`${this.hostedUrl}/api/packages/${name}`, { reads: name }).then(
        (response) => response.arrayBuffer(),
        () => undefined,
      );
    return this.finish(await this.send(await this.begin(), archive));
  }
}
