import type { ReactNode } from 'react';
import { isInProgress, useData } from '../api/hooks';
import { found } from '../api/request';
import { Section } from '../components/page';
import { Prose } from '../components/prose';
import { Empty, Loaded } from '../components/states';
import { graphql } from '../generated';
import type { Target } from './overview';

const VersionText = graphql(`
  query VersionText($name: String!, $version: String!, $readme: Boolean!, $changelog: Boolean!, $example: Boolean!) {
    package(name: $name) {
      version(version: $version) {
        contentsStatus
        readmeHtml @include(if: $readme)
        changelogHtml @include(if: $changelog)
        example @include(if: $example) {
          path
          html
        }
      }
    }
  }
`);

const VersionFile = graphql(`
  query VersionFile($name: String!, $version: String!, $path: String!) {
    package(name: $name) {
      version(version: $version) {
        contentsStatus
        archiveUrl
        file(path: $path) {
          url
          html
        }
      }
    }
  }
`);

export const isBeingRead = ({ contentsStatus }: { contentsStatus: string }): boolean =>
  isInProgress({ status: contentsStatus });

const NOT_READ_YET = "This version's files are still being read.";

export function VersionProse({ kind, ...target }: Target & { kind: 'README' | 'changelog' | 'example' }): ReactNode {
  const query = useData(
    VersionText,
    { ...target, readme: kind === 'README', changelog: kind === 'changelog', example: kind === 'example' },
    (result) => found(result.package?.version, 'This version'),
    isBeingRead,
  );
  return (
    <Loaded query={query}>
      {(version) => {
        const html = version.readmeHtml ?? version.changelogHtml ?? version.example?.html;
        if (!html?.trim())
          return (
            <Empty>{kind === 'example' && isBeingRead(version) ? NOT_READ_YET : `This version has no ${kind}.`}</Empty>
          );
        return (
          <>
            {version.example && <p className="version">{version.example.path}</p>}
            {/* The key changes once the archive has been read, so that images that failed before then load again. */}
            <Prose key={version.contentsStatus === 'COMPLETED' ? 'read' : 'unread'} html={html} />
          </>
        );
      }}
    </Loaded>
  );
}

export function FileView({ path, ...target }: Target & { path: string }): ReactNode {
  const query = useData(
    VersionFile,
    { ...target, path },
    (result) => found(result.package?.version, 'This version'),
    isBeingRead,
  );
  return (
    <Loaded query={query}>
      {(version) =>
        version.file ? (
          <Section title={path} actions={<a href={version.file.url}>Raw file</a>}>
            {typeof version.file.html !== 'string' ? (
              <Empty>This is not a text file, so it cannot be shown here.</Empty>
            ) : (
              <Prose html={version.file.html} />
            )}
          </Section>
        ) : (
          <Empty>
            {isBeingRead(version) ? NOT_READ_YET : `${path} is not shown here.`}{' '}
            <a href={version.archiveUrl}>Download the archive</a>
          </Empty>
        )
      }
    </Loaded>
  );
}
