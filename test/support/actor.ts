import { packageArchive } from './archive';
import { PubClient } from './pub-client';

/** Someone who calls a registry over HTTP, with a token, a cookie or neither. */
export class Actor {
  readonly pub;

  constructor(
    readonly url,
    readonly details = {},
  ) {
    Object.assign(this, details);
    this.pub = new PubClient(url, details.token);
  }

  /** The same person with other details, or at another node. */
  with(details, url = this.url) {
    return new Actor(url, { ...this.details, ...details });
  }

  async request(method, path, body?, headers = {}) {
    const { token, cookie } = this.details;
    const response = await fetch(this.url + path, {
      method,
      redirect: 'manual',
      body: typeof body === 'string' || Buffer.isBuffer(body) ? body : JSON.stringify(body),
      headers: {
        ...(body !== undefined && { 'content-type': 'application/json' }),
        ...(token && { authorization: `Bearer ${token}` }),
        ...(cookie && { cookie, origin: new URL(this.url).origin }),
        ...headers,
      },
    });
    const text = await response.text();
    const isJson = /json/.test(response.headers.get('content-type')) && text !== '';
    return { status: response.status, headers: response.headers, text, body: isJson ? JSON.parse(text) : undefined };
  }

  get = (path, headers?) => this.request('GET', path, undefined, headers);
  put = (path, body?, headers?) => this.request('PUT', path, body, headers);
  post = (path, body?, headers?) => this.request('POST', path, body, headers);
  delete = (path) => this.request('DELETE', path);

  /** A call that must succeed. Returns its body. */
  async must(method, path, body?) {
    const response = await this.request(method, path, body);
    if (response.status >= 300) throw new Error(`${method} ${path}: ${response.status} ${response.text}`);
    return response.body;
  }

  async graphql(query, variables?) {
    const { body } = await this.post('/graphql', { query, variables });
    return { ...body, code: body.errors?.[0].extensions.code, message: body.errors?.[0].message };
  }

  /** An operation that must succeed. Returns its data. */
  async query(query, variables?) {
    const { data, errors } = await this.graphql(query, variables);
    if (errors) throw new Error(JSON.stringify(errors));
    return data;
  }

  /** Runs one mutation, whose input holds no enum. */
  mutate(name, input, selection = '__typename') {
    const fields = Object.entries(input).map(([key, value]) => `${key}: ${JSON.stringify(value)}`);
    return this.graphql(`mutation { ${name}(input: { ${fields} }) { ${selection} } }`);
  }

  publish = (name, version?, fields?) => this.pub.publish(packageArchive(name, version, fields), name);

  versionsOf = async (name) => (await this.pub.list(name)).versions.map(({ version }) => version);

  /** The kinds in a package's log, oldest first, without `package.`. */
  async history(name) {
    const { entries } = await this.must('GET', `/api/packages/${name}/activity-log?limit=100`);
    return entries.map(({ kind }) => kind.replace('package.', '')).reverse();
  }

  async withToken(request) {
    const { id, secret } = await this.must('POST', '/api/auth/keys', { name: 'test', ...request });
    return this.with({ token: secret, tokenId: id, cookie: undefined });
  }

  async signIn(password = this.details.password) {
    const anonymous = new Actor(this.url);
    const response = await anonymous.post('/api/auth/login', { email: this.details.email, password });
    if (response.status !== 200) throw new Error(response.text);
    return this.with({ token: undefined, cookie: response.headers.get('set-cookie').split(';')[0] });
  }
}
