import type { CiProvider, RuleFragment } from '../generated/graphql';

export const CI_NAMES: Record<CiProvider, string> = { GITHUB: 'GitHub Actions', GITLAB: 'GitLab CI' };

/** What a CI job needs to know about the package that it publishes. */
export interface Job {
  url: string;
  usesFlutter: boolean;
  /** The package's folder in its repository. Empty for the root. */
  folder: string;
}

/** Allows only characters that have no special meaning to a shell or to the CI system. */
export const isFolder = (text: string): boolean => /^([\w.][\w./-]*)?$/.test(text);

/** The folder that a link such as https://github.com/acme/tools/tree/main/pkgs/lints points at. */
export function folderIn(repositoryUrl: unknown): string {
  const folder = /\/tree\/[^/]+\/(.+?)\/?$/.exec(typeof repositoryUrl === 'string' ? repositoryUrl : '')?.[1] ?? '';
  return isFolder(folder) ? folder : '';
}

/** A JSON string is also a valid YAML string. */
export const quoted = JSON.stringify;
const forShell = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;

/** Neither CI system has an official Flutter setup step, and a publishing job should not run a third-party one. */
const CLONE_FLUTTER = 'git clone --depth 1 --branch stable https://github.com/flutter/flutter.git "$HOME/flutter"';

export const addTokenCommand = (url: string, pub = 'dart pub'): string =>
  `${pub} token add ${forShell(url)} --env-var PUBGATE_TOKEN`;

/** The shell lines with which a GitHub job gets its OIDC token. */
export const gitHubTokenCommands = (audience: string): string[] => [
  'PUBGATE_TOKEN=$(curl -fsS -H "Authorization: Bearer $ACTIONS_ID_TOKEN_REQUEST_TOKEN" \\',
  `  "$ACTIONS_ID_TOKEN_REQUEST_URL&audience="${forShell(encodeURIComponent(audience))} | jq -r .value)`,
  'echo "::add-mask::$PUBGATE_TOKEN"',
  'export PUBGATE_TOKEN',
];

function publishCommands({ url, usesFlutter, folder }: Job): string[] {
  const pub = usesFlutter ? 'flutter pub' : 'dart pub';
  return [
    ...(folder ? [`cd ${folder}`] : []),
    addTokenCommand(url, pub),
    // --server overrides publish_to. Without either, the client would upload the source to pub.dev.
    `${pub} publish --force --server ${forShell(url)}`,
  ];
}

const gitHub = ({ tagPattern, environment }: RuleFragment, job: Job): (string | null)[] => [
  'name: Publish',
  'on:',
  '  push:',
  `    tags: [${quoted(tagPattern.replace('{{version}}', '[0-9]+.[0-9]+.[0-9]+*'))}]`,
  'jobs:',
  '  publish:',
  '    runs-on: ubuntu-latest',
  environment ? `    environment: ${quoted(environment)}` : null,
  '    permissions:',
  '      contents: read',
  '      id-token: write',
  '    steps:',
  '      - uses: actions/checkout@v4',
  ...(job.usesFlutter
    ? [
        '      - run: |',
        `          ${CLONE_FLUTTER}`,
        '          "$HOME/flutter/bin/flutter" --version',
        '          echo "$HOME/flutter/bin" >> "$GITHUB_PATH"',
      ]
    : ['      - uses: dart-lang/setup-dart@v1']),
  '      # The token lasts five minutes, so build and test before this step.',
  '      # Keep --server, which stops the job from publishing anywhere else.',
  '      - shell: bash',
  '        run: |',
  ...[...gitHubTokenCommands(job.url), ...publishCommands(job)].map((line) => `          ${line}`),
];

const gitLab = ({ tagPattern, environment }: RuleFragment, job: Job): (string | null)[] => [
  'publish:',
  '  image: dart:stable',
  '  rules:',
  `    - if: $CI_COMMIT_TAG =~ /^${tagPattern.replace(/[./]/g, '\\$&').replace('{{version}}', '\\d+\\.\\d+\\.\\d+.*')}$/`,
  environment ? `  environment: ${quoted(environment)}` : null,
  '  id_tokens:',
  '    PUBGATE_TOKEN:',
  `      aud: ${quoted(job.url)}`,
  '  # Keep --server, which stops the job from publishing anywhere else.',
  '  script:',
  ...[
    ...(job.usesFlutter ? [CLONE_FLUTTER, 'export PATH="$HOME/flutter/bin:$PATH"'] : []),
    ...publishCommands(job),
  ].map((line) => `    - ${line}`),
];

/** A CI file whose job matches this rule. */
export function workflowFor(rule: RuleFragment, job: Job): { file: string; text: string } {
  const isGitHub = rule.provider === 'GITHUB';
  const file = isGitHub ? `.github/workflows/${rule.workflow ?? 'publish.yml'}` : (rule.workflow ?? '.gitlab-ci.yml');
  const lines = isGitHub ? gitHub(rule, job) : gitLab(rule, job);
  return { file, text: `${lines.filter(Boolean).join('\n')}\n` };
}
