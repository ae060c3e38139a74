import type { CiProvider, RuleFragment } from '../generated/graphql';

export const CI_NAMES: Record<CiProvider, string> = { GITHUB: 'GitHub Actions', GITLAB: 'GitLab CI' };

/** JSON's strings are YAML's too. */
const quoted = JSON.stringify;
const forShell = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;

const publishCommands = (url: string): string[] => [
  `dart pub token add ${forShell(url)} --env-var PUBGATE_TOKEN`,
  'dart pub publish --force',
];

const gitHub = ({ tagPattern, environment }: RuleFragment, url: string): (string | null)[] => [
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
  '      - uses: dart-lang/setup-dart@v1',
  '      # The token lasts five minutes, so build and test before this step.',
  '      - shell: bash',
  '        run: |',
  ...[
    'PUBGATE_TOKEN=$(curl -fsS -H "Authorization: Bearer $ACTIONS_ID_TOKEN_REQUEST_TOKEN" \\',
    `  "$ACTIONS_ID_TOKEN_REQUEST_URL&audience="${forShell(encodeURIComponent(url))} | jq -r .value)`,
    'echo "::add-mask::$PUBGATE_TOKEN"',
    'export PUBGATE_TOKEN',
    ...publishCommands(url),
  ].map((line) => `          ${line}`),
];

const gitLab = ({ tagPattern, environment }: RuleFragment, url: string): (string | null)[] => [
  'publish:',
  '  image: dart:stable',
  '  rules:',
  `    - if: $CI_COMMIT_TAG =~ /^${tagPattern.replace(/[./]/g, '\\$&').replace('{{version}}', '\\d+\\.\\d+\\.\\d+.*')}$/`,
  environment ? `  environment: ${quoted(environment)}` : null,
  '  id_tokens:',
  '    PUBGATE_TOKEN:',
  `      aud: ${quoted(url)}`,
  '  script:',
  ...publishCommands(url).map((line) => `    - ${line}`),
];

/** A CI file whose job matches this rule. */
export function workflowFor(rule: RuleFragment, url: string): { file: string; text: string } {
  const [file, lines] =
    rule.provider === 'GITHUB'
      ? [`.github/workflows/${rule.workflow ?? 'publish.yml'}`, gitHub(rule, url)]
      : [rule.workflow ?? '.gitlab-ci.yml', gitLab(rule, url)];
  return { file, text: `${lines.filter(Boolean).join('\n')}\n` };
}
