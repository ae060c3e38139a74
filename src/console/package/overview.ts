import { graphql } from '../generated';
import type { OverviewQuery, VersionOverviewFragment } from '../generated/graphql';

graphql(`
  fragment VersionOverview on Version {
    version
    description
    pubspec
    topics
    platforms
    inferredPlatforms
    usesFlutter
    libraries
    archiveUrl
    archiveSize
    contentsStatus
    dependencies {
      name
      constraint
      lacksHosted
    }
    advisories {
      id
      summary
    }
    example {
      path
    }
    screenshots {
      description
      url
    }
    license {
      spdxId
      path
    }
    publishedAt
    isRetracted
    retractionReason
    provenance {
      provider
      repository
      commit
      ref
      commitUrl
      runUrl
    }
    score {
      status
      ...Rated
    }
    docs {
      status
      url
      standInReason
    }
  }
`);

export const Overview = graphql(`
  query Overview($name: String!, $version: String!) {
    package(name: $name) {
      name
      isDiscontinued
      replacedBy
      replacement {
        name
      }
      canBePublished
      advisories(first: 0) {
        totalCount
      }
      downloads {
        last30Days
      }
      newerPrerelease {
        version
      }
      isUnlisted
      visibility
      requiresTrustedPublishing
      viewerCanAdminister
      viewerCanModerate
      publisher {
        id
        displayName
      }
      uploaders {
        userId
        email
        isEmailVerified
        displayName
        hasAccess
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

export interface Target {
  name: string;
  version: string;
}

/** A package, and the version of it that the page is about. */
export interface Shown {
  pkg: Package;
  shown: VersionOverviewFragment;
}

export const PackageVersions = graphql(`
  query PackageVersions($name: String!, $after: String) {
    package(name: $name) {
      versions(first: 20, after: $after) {
        nodes {
          version
          publishedAt
          isRetracted
          retractionReason
          isPrerelease
          advisories {
            id
          }
          apiDiff {
            breaksSemver
          }
          archiveUrl
          archiveSize
          docs {
            url
          }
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

export const PackageRules = graphql(`
  query PackageRules($name: String!) {
    package(name: $name) {
      trustedPublishers {
        ...Rule
      }
    }
  }
`);

graphql(`
  fragment Rule on TrustedPublisher {
    id
    provider
    repository
    tagPattern
    environment
    workflow
    repositoryId
    addedBy
    isOrphaned
    createdAt
  }
`);
