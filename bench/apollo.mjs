// A peer: plain Apollo Server, answering the page of packages from memory, with no credential to check.
import { ApolloServer } from '@apollo/server';
import { startStandaloneServer } from '@apollo/server/standalone';
import { nameOf, PACKAGES, versionCount, versionOf } from './data.mjs';

const packages = Array.from({ length: PACKAGES }, (_, index) => ({
  name: nameOf(index),
  latest: { version: versionOf(versionCount(index, PACKAGES) - 1) },
  publisher: index % 2 ? { id: `team-${index % 20}`, displayName: `Team ${index % 20}` } : null,
  uploaders: [{ email: 'owner@localhost' }, { email: `user${index % 19}@example.com` }],
}));

const typeDefs = `
  type Query { packages(first: Int, after: String): PackageConnection! }
  type PackageConnection { nodes: [Package!]! }
  type Package { name: String! latest: Version! publisher: Publisher uploaders: [Uploader!] }
  type Version { version: String! }
  type Publisher { id: ID! displayName: String! }
  type Uploader { email: String! }`;

function page(_, { first, after }) {
  const start = Number(/\d+$/.exec(Buffer.from(after, 'base64url').toString())) + 1;
  return { nodes: packages.slice(start, start + first) };
}

await startStandaloneServer(new ApolloServer({ typeDefs, resolvers: { Query: { packages: page } } }), {
  listen: { host: '127.0.0.1', port: Number(process.argv[2]) },
});
