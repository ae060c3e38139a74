export const archiveUrl = (baseUrl: string, name: string, version: string): string =>
  `${baseUrl}/api/archives/${name}-${encodeURIComponent(version)}.tar.gz`;
