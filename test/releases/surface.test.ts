import { join } from 'node:path';
import { ROOT } from '../support/process';
import { breakingChanges } from './breaking-changes';
import { readJson, readProgram, readSchemas, RELEASES } from './surface';

const releasedSurface = (name) => ({
  ...readSchemas(join(__dirname, name)),
  ...readJson(__dirname, name, 'program.json'),
});

test.each(RELEASES)('nothing breaks a program or a migration of %s', (name) => {
  const released = releasedSurface(name);
  const current = { ...readSchemas(join(ROOT, 'schema')), ...readProgram(ROOT, released.settings) };
  expect(breakingChanges(released, current)).toEqual([]);
});

describe('the guard itself', () => {
  const editSdl = (from, to) => (surface) => (surface.sdl = surface.sdl.replace(from, to));
  const keys = ({ openApi }) => openApi.paths['/api/auth/keys'].post;
  const body = (surface) => keys(surface).requestBody.content['application/json'].schema;
  const answer = (surface) => keys(surface).responses[201].content['application/json'].schema;
  const addUser = ({ commands }) => commands['pubgate user add'];

  function findingsAfter(edit) {
    const edited = releasedSurface('v1');
    edit(edited);
    return breakingChanges(releasedSurface('v1'), edited);
  }

  test.each([
    ['Package.isUnlisted was removed', editSdl('isUnlisted: Boolean!', 'isHidden: Boolean!')],
    ['Package.isUnlisted changed type', editSdl('isUnlisted: Boolean!', 'isUnlisted: Boolean')],
    ['POST /api/auth/keys was removed', ({ openApi }) => delete openApi.paths['/api/auth/keys']],
    ['body.scopes is now required', (surface) => body(surface).required.push('scopes')],
    ['body.name accepts less', (surface) => (body(surface).properties.name.maxLength = 5)],
    ['body.packages changed its type', (surface) => body(surface).properties.packages.anyOf.pop()],
    ['answer.secret was removed', (surface) => delete answer(surface).properties.secret],
    ['answer.id changed its type', (surface) => (answer(surface).properties.id.type = ['string', 'null'])],
    ['answer.scopes[] lost "admin"', (surface) => answer(surface).properties.scopes.items.enum.pop()],
    ['no longer answers 201', (surface) => delete keys(surface).responses[201]],
    ['"pubgate verify" was removed', ({ commands }) => delete commands['pubgate verify']],
    ['"pubgate user add --name" was removed', (surface) => delete addUser(surface).flags['--name']],
    ['--role" has another default', (surface) => (addUser(surface).flags['--role'].default = 'viewer')],
    ['needs another argument', (surface) => addUser(surface).arguments.push({ needsValue: true })],
    ['PUBGATE_CACHE_MB was removed', ({ settings }) => delete settings.PUBGATE_CACHE_MB],
    ['PUBGATE_CACHE_MB=0 is now refused', ({ settings }) => delete settings.PUBGATE_CACHE_MB[0]],
    ['PUBGATE_TRASH_DAYS has another default', ({ settings }) => (settings.PUBGATE_TRASH_DAYS[30] = 'effect')],
    ['upstream.ts was edited', ({ migrations }) => (migrations['1797725000000-upstream.ts'] = 'other')],
  ])('finds: %s', (finding, edit) => {
    expect(findingsAfter(edit)).toEqual([expect.stringContaining(finding)]);
  });

  test('lets additions pass', () => {
    const findings = findingsAfter((surface) => {
      editSdl('isUnlisted: Boolean!', 'isUnlisted: Boolean! isNew: Boolean!')(surface);
      body(surface).properties.note = answer(surface).properties.note = { type: 'string' };
      answer(surface).required.push('note');
      addUser(surface).flags['--quiet'] = { needsValue: false };
      surface.settings.PUBGATE_NEW = { 1: 'effect' };
      surface.migrations['1800000000000-new.ts'] = 'hash';
    });
    expect(findings).toEqual([]);
  });
});
