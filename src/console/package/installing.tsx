import type { ReactNode } from 'react';
import { Link, useLocation } from 'wouter';
import { BASE_PATH } from '../api/request';
import { useHostedUrl, useSession } from '../api/session';
import { Section } from '../components/page';
import { Empty } from '../components/states';
import { Snippet, someNames } from '../components/text';
import type { Shown } from './overview';

/** The version to install, which is never a retracted one. The latest version is retracted only if all versions are. */
const offered = ({ pkg, shown }: Shown): Shown['shown'] | undefined =>
  [shown, pkg.latest].find(({ isRetracted }) => !isRetracted);

function addCommand({ pkg }: Shown, { version, usesFlutter }: Shown['shown'], url: string): string {
  const wanted = version === pkg.latest.version && !version.includes('-') ? pkg.name : `"${pkg.name}:^${version}"`;
  return `${usesFlutter ? 'flutter' : 'dart'} pub add ${wanted} --hosted-url ${url}`;
}

/** An import is a URI inside a Dart string, so characters that would break the string are percent-encoded. */
const percentEncoded = (mark: string): string => `%${mark.charCodeAt(0).toString(16).padStart(2, '0')}`;

const ALL_RETRACTED = 'Every version is retracted, so this package cannot be installed.';

export function InstallBox({ base, ...page }: Shown & { base: string }): ReactNode {
  const url = useHostedUrl();
  const [path] = useLocation();
  const version = offered(page);
  return (
    <aside className="install" aria-label="Install">
      <h2>Install{version && version !== page.shown && ` ${version.version}`}</h2>
      {version ? <Snippet label="the install command">{addCommand(page, version, url)}</Snippet> : ALL_RETRACTED}
      {version && unhostedOf(version).length > 0 && (
        <p className="banner warning">
          <span>
            A dependency may come from pub.dev by mistake. <Link href={`${base}/install`}>Read this first.</Link>
          </span>
        </p>
      )}
      <small className="facts">
        {version && <Link href={`${base}/install`}>First time? See all steps</Link>}

        <a className="on-phones" href={`${BASE_PATH}${path}#about`}>
          Licence and links
        </a>
      </small>
    </aside>
  );
}

const unhostedOf = ({ dependencies }: Shown['shown']): Shown['shown']['dependencies'] =>
  dependencies.filter(({ lacksHosted }) => lacksHosted);

function UnhostedWarning({ version }: { version: Shown['shown'] }): ReactNode {
  const url = useHostedUrl();
  const unhosted = unhostedOf(version);
  if (unhosted.length === 0) return null;
  const lines = unhosted.map(
    ({ name, constraint }) => `  ${name}:\n    hosted: ${url}\n    version: ${JSON.stringify(constraint)}`,
  );
  return (
    <div className="banner warning stacked" role="note">
      <strong>
        This version depends on{' '}
        {someNames(
          unhosted.slice(0, 5).map(({ name }) => name),
          unhosted.length,
        )}{' '}
        without <code>hosted:</code>.
      </strong>
      <span>
        Unless you set <code>PUB_HOSTED_URL</code>, dart pub looks on pub.dev, and may install a stranger's package of
        the same name. Until the owners publish a version with <code>hosted:</code>, put this into your{' '}
        <code>pubspec.yaml</code> first:
      </span>
      <Snippet label="the overrides">{['dependency_overrides:', ...lines].join('\n')}</Snippet>
    </div>
  );
}

export function Installing(page: Shown): ReactNode {
  const url = useHostedUrl();
  const { server } = useSession();
  const version = offered(page);
  if (!version) return <Empty>{ALL_RETRACTED}</Empty>;
  const { name, visibility } = page.pkg;
  const isOpen =
    visibility !== 'RESTRICTED' &&
    (server?.allowsAnonymousRead || (visibility === 'PUBLIC' && server?.allowsPublicPackages));
  const executables = Object.keys(Object((version.pubspec as { executables?: unknown }).executables) as object);

  return (
    <>
      {page.shown.isRetracted && (
        <p className="banner">
          {page.shown.version} is retracted, so these steps are for {version.version}.
        </p>
      )}
      <UnhostedWarning version={version} />
      <ol className="steps">
        {!isOpen && (
          <li>
            Once on each machine, <Link href="/my/tokens">create a token</Link>. Then run this command, and paste the
            token when asked:
            <Snippet label="the token command">{`dart pub token add ${url}`}</Snippet>
          </li>
        )}
        <li>
          Add the package:
          <Snippet label="the command">{addCommand(page, version, url)}</Snippet>
          The command adds this to your <code>pubspec.yaml</code>:
          <Snippet label="the dependency">{`dependencies:\n  ${name}:\n    hosted: ${url}\n    version: ^${version.version}`}</Snippet>
        </li>
        {version.libraries.length > 0 && (
          <li>
            Import it:
            <Snippet label="the import">
              {version.libraries
                .map((library) => `import 'package:${name}/${library.replace(/['$\\\p{Cc}]/gu, percentEncoded)}';`)
                .join('\n')}
            </Snippet>
          </li>
        )}
      </ol>
      {executables.length > 0 && (
        <Section
          title="As a command"
          hint={`This package provides ${someNames(executables.slice(0, 5), executables.length)}.`}
        >
          <Snippet label="the activation command">{`${unhostedOf(version).length > 0 ? `PUB_HOSTED_URL=${url} ` : ''}dart pub global activate ${name} ${version.version} --hosted-url ${url}`}</Snippet>
        </Section>
      )}
    </>
  );
}
