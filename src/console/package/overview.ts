import { graphql } from '../generated';
import type { OverviewQuery, VersionOverviewFragment } from '../generated/graphql';

graphql(`
  fragment VersionOverview on Version {
    version
    description
    pubspec
    publishedAt
    isRetracted
    retractionReason
    score {
      status
      engine
      grantedPoints
      maxPoints
    }
    docs {
      status
      url
    }
  }
`);

export const Overview = graphql(`
  query Overview($name: String!, $version: String!) {
    package(name: $name) {
      name
      isDiscontinued
      replacedBy
      isUnlisted
      visibility
      viewerCanAdminister
      viewerCanModerate
      publisher {
        id
        displayName
      }
      latest {
        ...VersionOverview
      }
      version(version: $version) {
        ...VersionOverview
      }
    }
  }
`);

export type Package = NonNullable<OverviewQuery['package']>;

/** A package, and the version of it that the page is about. */
export interface Shown {
  pkg: Package;
  shown: VersionOverviewFragment;
}

export const PackageUploaders = graphql(`
  query PackageUploaders($name: String!) {
    package(name: $name) {
      uploaders {
        userId
        email
        displayName
        hasAccess
      }
    }
  }
`);

export const PackageVersions = graphql(`
  query PackageVersions($name: String!, $after: String) {
    package(name: $name) {
      versions(first: 20, after: $after) {
        nodes {
          version
          publishedAt
          isRetracted
          retractionReason
          score {
            status
          }
        }
        pageInfo {
          hasNextPage
          endCursor
        }
      }
    }
  }
`);
