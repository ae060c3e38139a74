import fc from 'fast-check';
import { verifyLog } from '../../../src/features/activity/verify';
import { uniqueName, useRegistry } from '../../support/registry';

const app = useRegistry();

const ASCENDING = ['1.0.0', '1.1.0-dev', '1.1.0', '2.0.0-dev'];
// Users 0 and 1 are members, 2 is the publisher's admin, 3 a server admin.
const [LEAD, ADMIN] = [2, 3];
let users, publisherId;

const live = (model) => ASCENDING.filter((version) => model.versions[version] && !model.versions[version].isDeleted);
const owns = (model, who) => (model.hasPublisher ? who === LEAD : model.uploaders.has(who));
const administers = (model, who) => !model.deleted && (who === ADMIN || owns(model, who));

function set(target, field, value) {
  const entries = Number((target[field] ?? false) !== value);
  target[field] = value;
  return entries;
}

const retraction =
  (value) =>
  (model, { who, version }) =>
    administers(model, who) && live(model).includes(version) && set(model.versions[version], 'isRetracted', value);

// Each changes the model and returns how many entries are logged, or false for a refusal.
const MODEL = {
  publish(model, { who, version }) {
    if (model.deleted || !owns(model, who) || model.versions[version]?.isDeleted) return false;
    return model.versions[version] ? 0 : set(model.versions, version, {});
  },
  retractVersion: retraction(true),
  unretractVersion: retraction(false),
  updatePackageOptions: (model, { who, flag }) => administers(model, who) && set(model, 'isUnlisted', flag),
  addUploader: (model, { who, other }) =>
    administers(model, who) && -model.uploaders.size + model.uploaders.add(other).size,
  removeUploader: (model, { who, other }) =>
    administers(model, who) && model.uploaders.size > 1 && model.uploaders.delete(other) && 1,
  setPublisher: (model, { who }) => administers(model, who) && who >= LEAD && set(model, 'hasPublisher', true),
  clearPublisher: (model, { who }) => administers(model, who) && set(model, 'hasPublisher', false),
  deletePackage: (model, { who }) => administers(model, who) && set(model, 'deleted', 'by its admins'),
  adminDeletePackage: (model, { who }) => who === ADMIN && set(model, 'deleted', 'by moderation'),
  restorePackage: (model, { who }) =>
    (who === ADMIN || (owns(model, who) && model.deleted !== 'by moderation')) && set(model, 'deleted', false),
  deleteVersion(model, { who, version }) {
    if (who !== ADMIN || !live(model).includes(version)) return false;
    if (live(model).length === 1 && model.deleted === 'by moderation') return false;
    return live(model).length === 1
      ? 1 + set(model, 'deleted', 'by moderation')
      : set(model.versions[version], 'isDeleted', true);
  },
  restoreVersion(model, { who, version }) {
    if (who !== ADMIN || !model.versions[version]) return false;
    if (!model.deleted) return set(model.versions[version], 'isDeleted', false);
    const others = live(model).filter((each) => each !== version);
    if (others.length > 0 && (live(model).length > 1 || model.deleted !== 'by moderation')) return false;
    for (const each of [version, ...others]) model.versions[each].isDeleted = each !== version;
    return 1 + set(model, 'deleted', false);
  },
  purgeVersion: (model, { who, version }) =>
    who === ADMIN && !!model.versions[version]?.isDeleted && delete model.versions[version] && 1,
};

async function perform(name, { action, who, other, version, flag }) {
  if (action === 'publish')
    return users[who].publish(name, version).then(
      () => true,
      (error) => error.status >= 500 && Promise.reject(error),
    );
  const input = {
    package: name,
    ...(/Version$/.test(action) && { version }),
    ...(/Uploader$/.test(action) && { email: users[other].email }),
    ...(action === 'setPublisher' && { publisherId }),
    ...(action === 'updatePackageOptions' && { isUnlisted: flag }),
  };
  const { code } = await users[who].mutate(action, input);
  expect(code).not.toBe('INTERNAL_SERVER_ERROR');
  return code === undefined;
}

async function observe(name) {
  const data = await app.owner.query(`{ activityLog(package: "${name}") { totalCount } package(name: "${name}") {
    isUnlisted publisher { id } uploaders { id hasAccess } latest { version } versions { nodes { version } } } }`);
  const found = data.package;
  return {
    entries: data.activityLog.totalCount,
    state: found && {
      isUnlisted: found.isUnlisted,
      owners: found.publisher ? [] : found.uploaders.map(({ id }) => users.findIndex((user) => user.id === id)).sort(),
      hasOneMode:
        found.uploaders.length > 0 && found.uploaders.every(({ hasAccess }) => hasAccess === !found.publisher),
      latest: found.latest.version,
      versions: found.versions.nodes.map(({ version }) => version).reverse(),
    },
  };
}

function expected(model) {
  const versions = live(model);
  const prefer = (list, test) => (list.some(test) ? list.filter(test) : list);
  const latest = prefer(
    prefer(versions, (each) => !model.versions[each].isRetracted),
    (each) => !each.includes('-'),
  ).at(-1);
  const owners = model.hasPublisher ? [] : [...model.uploaders].sort();
  return {
    entries: model.entries,
    state: model.deleted ? null : { isUnlisted: !!model.isUnlisted, owners, hasOneMode: true, latest, versions },
  };
}

test('random administration keeps one ownership mode, an owner, the right latest, one entry per change and a valid chain', async () => {
  users = [await app.user(), await app.user(), await app.user(), await app.user('admin')];
  publisherId = await app.publisher({ admins: [users[LEAD]] });
  const step = fc.record({
    action: fc.constantFrom(
      ...Object.keys(MODEL),
      'publish',
      'publish',
      'restorePackage',
      'restorePackage',
      'deleteVersion',
      'retractVersion',
      'unretractVersion',
      'purgeVersion',
    ),
    who: fc.constantFrom(0, 0, 1, LEAD, ADMIN, ADMIN, ADMIN),
    other: fc.constantFrom(0, 1, ADMIN),
    version: fc.constantFrom(...ASCENDING),
    flag: fc.boolean(),
  });
  const effective = new Set();

  const property = fc.asyncProperty(fc.array(step, { minLength: 50, maxLength: 60 }), async (steps) => {
    const name = uniqueName();
    for (const version of ['1.0.0', '1.1.0-dev', '1.1.0']) await users[0].publish(name, version);
    const model = { versions: { '1.0.0': {}, '1.1.0-dev': {}, '1.1.0': {} }, uploaders: new Set([0]), entries: 3 };
    for (const each of steps) {
      // Purges within a deleted package have their own tests.
      if (each.action === 'purgeVersion' && model.deleted) continue;
      const entries = MODEL[each.action](model, each);
      model.entries += entries || 0;
      if (entries) effective.add(each.action);
      expect({ each, succeeded: await perform(name, each) }).toEqual({ each, succeeded: entries !== false });
      expect(await observe(name)).toEqual(expected(model));
    }
    expect((await verifyLog(app.registry.db.reader)).problem).toBeNull();
  });
  await fc.assert(property, { seed: 4, numRuns: 15, endOnFailure: true });
  expect([...effective].sort()).toEqual(Object.keys(MODEL).sort());
}, 180_000);
