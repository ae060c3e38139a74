const COMMIT = '0123456789abcdef0123456789abcdef01234567';

/** The claims of a job that a tag started, by each system's docs. */
export const CLAIMS = {
  github: (repository, tag) => ({
    sub: 'whatever the owner has configured',
    repository,
    repository_id: '101',
    repository_owner_id: '7',
    ref: `refs/tags/${tag}`,
    event_name: 'push',
    workflow_ref: `${repository}/.github/workflows/publish.yml@refs/tags/${tag}`,
    environment: 'Production',
    sha: COMMIT,
    run_id: '555',
  }),
  gitlab: (repository, tag) => ({
    sub: 'whatever the owner has configured',
    project_path: repository,
    project_id: '101',
    namespace_id: '7',
    ref: tag,
    ref_path: `refs/tags/${tag}`,
    pipeline_source: 'push',
    ci_config_ref_uri: `gitlab.example.com/${repository}//publish.yml@refs/tags/${tag}`,
    environment: 'Production',
    sha: COMMIT,
    pipeline_id: '555',
  }),
};

/** A GitHub job on this tag. */
export const githubJob = async (app, issuer, repository, tag) =>
  app.anonymous.with({ token: await issuer.sign({ aud: app.url, ...CLAIMS.github(repository, tag) }) });

export const trust = (actor, name, rule) =>
  actor.must('POST', `/api/packages/${name}/trusted-publishing/rules`, {
    provider: 'github',
    tagPattern: 'v{{version}}',
    ...rule,
  });

export const allowJobs = (admin, account, rule = {}) =>
  admin.must('POST', `/api/admin/service-accounts/${account.id}/rules`, {
    provider: 'github',
    repository: `acme/${account.name}`,
    refPattern: 'refs/*',
    scopes: ['read', 'publish'],
    ...rule,
  });

/** A job on the main branch that acts as this service account. */
export async function serviceJob(account, issuer, claims = {}, provider = 'github') {
  const ref = provider === 'github' ? { ref: 'refs/heads/main' } : { ref_path: 'refs/heads/main' };
  const aud = `${account.url}/service-accounts/${account.name}`;
  return account.with({
    token: await issuer.sign({ aud, exp: 2 ** 32, ...CLAIMS[provider](`acme/${account.name}`, ''), ...ref, ...claims }),
  });
}
