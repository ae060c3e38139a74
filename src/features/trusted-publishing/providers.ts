import { CiProvider, type Provenance } from '../../core/db/entities/packages';

/** What differs between the CI systems. The `sub` claim is never used, because its format can be customised. */
interface Dialect {
  /** The name of the token claim for each field of `Run`. */
  claims: Record<keyof Run, string>;
  events: string[];
  repositoryPattern: RegExp;
  workflowPattern: RegExp;
  /** Whether the run's workflow is the given file in the run's own repository. */
  runsWorkflow(run: Run, file: string, issuer: string): boolean;
  isSameEnvironment(a: string, b: string): boolean;
  links(run: Run, issuer: string): Pick<Provenance, 'commitUrl' | 'runUrl'>;
}

/** The details of a CI run, from its token. A missing claim is the empty string. */
export type Run = Record<
  'repository' | 'repositoryId' | 'ownerId' | 'ref' | 'event' | 'workflow' | 'environment' | 'commit' | 'runId',
  string
>;

export const DIALECTS: Record<CiProvider, Dialect> = {
  [CiProvider.GITHUB]: {
    claims: {
      repository: 'repository',
      repositoryId: 'repository_id',
      ownerId: 'repository_owner_id',
      ref: 'ref',
      event: 'event_name',
      workflow: 'workflow_ref',
      environment: 'environment',
      commit: 'sha',
      runId: 'run_id',
    },
    events: ['push', 'release', 'workflow_dispatch'],
    repositoryPattern: /^[\w.-]+\/[\w.-]+$/,
    workflowPattern: /^\w[\w.-]*\.ya?ml$/,
    runsWorkflow: ({ repository, workflow }, file) =>
      workflow.startsWith(`${repository}/.github/workflows/${file}@refs/`),
    isSameEnvironment: (a, b) => a.toLowerCase() === b.toLowerCase(),
    links({ repository, commit, runId }, issuer) {
      const { hostname, origin } = new URL(issuer);
      const site =
        hostname === 'token.actions.githubusercontent.com'
          ? 'https://github.com'
          : origin.replace('//token.actions.', '//');
      return {
        commitUrl: `${site}/${repository}/commit/${commit}`,
        runUrl: `${site}/${repository}/actions/runs/${runId}`,
      };
    },
  },
  [CiProvider.GITLAB]: {
    claims: {
      repository: 'project_path',
      repositoryId: 'project_id',
      ownerId: 'namespace_id',
      ref: 'ref_path',
      event: 'pipeline_source',
      workflow: 'ci_config_ref_uri',
      environment: 'environment',
      commit: 'sha',
      runId: 'pipeline_id',
    },
    events: ['push', 'web'],
    repositoryPattern: /^[\w.-]+(\/[\w.-]+)+$/,
    workflowPattern: /^[\w.-]+(\/[\w.-]+)*\.ya?ml$/,
    // The claim has the form host/group/project//file@ref. A GitLab instance can also be served under a path.
    runsWorkflow: ({ repository, workflow, ref }, file, issuer) =>
      workflow.replace(/^[^/]*/, '') === `${new URL(issuer).pathname.replace(/\/$/, '')}/${repository}//${file}@${ref}`,
    isSameEnvironment: (a, b) => a === b,
    links: ({ repository, commit, runId }, issuer) => ({
      commitUrl: `${issuer}/${repository}/-/commit/${commit}`,
      runUrl: `${issuer}/${repository}/-/pipelines/${runId}`,
    }),
  },
};

export function runOf(provider: CiProvider, claims: Record<string, unknown>): Run {
  const textOf = (value: unknown): string =>
    typeof value === 'string' || typeof value === 'number' ? String(value) : '';
  return Object.fromEntries(
    Object.entries(DIALECTS[provider].claims).map(([fact, claim]) => [fact, textOf(claims[claim])]),
  ) as Run;
}
