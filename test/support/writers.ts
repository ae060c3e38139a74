import { packageArchive } from './archive';

/** Publishes and administers without pause, and keeps what the server acknowledged. */
export class Writers {
  published = [];
  retracted = [];
  unlisted = [];
  failures = new Set();
  private counter = 0;

  /** Runs until `stop`, which resolves when every write under way has ended. */
  start(actor) {
    let isStopping = false;
    const loops = ['busy_a', 'busy_b', 'busy_b', null].map(async (name) => {
      while (!isStopping)
        await this.writeOnce(actor, name).catch((error) => this.failures.add(error.status ?? 'no answer'));
    });
    return {
      stop() {
        isStopping = true;
        return Promise.all(loops);
      },
    };
  }

  private async writeOnce(actor, fixedName) {
    const number = ++this.counter;
    const [name, version] = [fixedName ?? `fresh_${number}`, `1.0.${number}`];
    const put = async (path, body) => {
      const { status } = await actor.put(`/api/packages/${name}${path}`, body);
      if (status !== 200) throw Object.assign(new Error('Refused'), { status });
    };
    await actor.publish(name, version);
    this.published.push({ name, version });
    if (fixedName)
      await put(`/versions/${version}/options`, { isRetracted: true }).then(() =>
        this.retracted.push({ name, version }),
      );
    else await put('/options', { isUnlisted: true }).then(() => this.unlisted.push(name));
  }

  /** What has been acknowledged up to now. */
  acknowledged = () =>
    structuredClone({ published: this.published, retracted: this.retracted, unlisted: this.unlisted });
}

async function allPages(actor, field, selection) {
  const nodes = [];
  for (let after = null, more = true; more;) {
    const { page } = await actor.query(
      `query ($after: String) { page: ${field}(first: 100, after: $after) { nodes { ${selection} } pageInfo { hasNextPage endCursor } } }`,
      { after },
    );
    nodes.push(...page.nodes);
    ({ endCursor: after, hasNextPage: more } = page.pageInfo);
  }
  return nodes;
}

/** Every acknowledged write is there, every listed version has its bytes, and the log says exactly what the state does. */
export async function expectNothingLost(owner, { published, retracted, unlisted }) {
  const facts = [];
  for (const { name, isUnlisted } of await allPages(owner, 'viewerPackages', 'name isUnlisted')) {
    if (isUnlisted) facts.push(`UNLISTED ${name} null`);
    for (const entry of (await owner.pub.list(name)).versions) {
      facts.push(
        `VERSION_PUBLISHED ${name} ${entry.version}`,
        ...(entry.retracted ? [`VERSION_RETRACTED ${name} ${entry.version}`] : []),
      );
      const bytes = Buffer.from(await (await owner.pub.request(entry.archive_url)).arrayBuffer());
      expect(bytes.equals(packageArchive(name, entry.version))).toBe(true);
    }
  }
  const promised = [
    ...published.map(({ name, version }) => `VERSION_PUBLISHED ${name} ${version}`),
    ...retracted.map(({ name, version }) => `VERSION_RETRACTED ${name} ${version}`),
    ...unlisted.map((name) => `UNLISTED ${name} null`),
  ];
  expect(promised.length).toBeGreaterThan(20);
  expect(promised.filter((fact) => !facts.includes(fact))).toEqual([]);

  const entries = (await allPages(owner, 'activityLog', 'kind packageName version')).filter(
    ({ packageName }) => packageName,
  );
  expect(
    entries.map(({ kind, packageName, version }) => `${kind.replace('PACKAGE_', '')} ${packageName} ${version}`).sort(),
  ).toEqual(facts.sort());
}
